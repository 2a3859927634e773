import PlainBN from 'bn.js';
import * as big from '../shared/big-numbers.js';
import * as shared from '../web3-1/numbers.js';

/** bn.js, which here also reads `0x` hex. */
export const BN: typeof PlainBN = /* @__PURE__ */ new Proxy(PlainBN, {
  construct: (_, args) => bnFrom(args),
  apply: (_, __, args) => bnFrom(args),
});

function bnFrom(args: unknown[]): PlainBN {
  const [value] = args;
  if (typeof value === 'string' && /^-?0x/.test(value)) return shared.toBN(value);
  return new PlainBN(...(args as [string, number]));
}

/** Whether a value is a `BigNumber`. A falsy value comes back as it is. */
export function isBigNumber(value: unknown): boolean {
  return (value && big.isBigNumber(value)) as boolean;
}

/** An integer as the shortest hex, with any sign before the prefix. */
export function numberToHex(value: shared.Numeric): string {
  return shared.numberToHex(asPrinted(value));
}

/** Unlike caver, web3.js takes a number past 2^53, such as 1e18, for the digits that it prints as. */
export function asPrinted<Value>(value: Value): Value | string {
  return Number.isInteger(value) && !Number.isSafeInteger(value) ? String(value) : value;
}
