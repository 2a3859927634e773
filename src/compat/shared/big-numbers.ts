import type BigNumber from 'bignumber.js';
import type BN from 'bn.js';
import { isRecord } from '../../is-record.js';

/** Whether a value comes from any copy of bn.js. */
export function isBN(value: unknown): value is BN {
  if (!isRecord(value)) return false;
  // bn.js knows its own by the same two marks.
  return (
    (value.constructor as { wordSize?: number })?.wordSize === 26 && Array.isArray(value.words)
  );
}

/** Whether a value comes from any copy of bignumber.js, or from ethers 5, which bears the same mark. */
export function isBigNumber(value: unknown): value is BigNumber {
  return isRecord(value) && value._isBigNumber === true;
}

/** Whether a value is a `BN` or a `BigNumber`. */
export function isBig(value: unknown): value is BN | BigNumber {
  return isBN(value) || isBigNumber(value);
}

/** A `BN` or a `BigNumber` in decimal, with no exponent. */
export function decimalOf(value: BN | BigNumber): string {
  const big = value as BigNumber;
  return typeof big.toFixed === 'function' ? big.toFixed() : value.toString();
}
