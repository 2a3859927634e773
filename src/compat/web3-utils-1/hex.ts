import { isHex } from '../web3-1/hex.js';
import { hexToNumberString, type Numeric, hexToNumber as safeNumberOf } from '../web3-1/numbers.js';
import { toHex as hexByType } from '../web3-1/to-hex.js';
import { asPrinted } from './numbers.js';

/** Hex without its `0x`. A sign stays, and anything but hex comes back as it is. */
export function stripHexPrefix(value: string): string {
  return typeof value === 'string' && isHex(value) ? value.replace(/0x/i, '') : value;
}

/** Any value as hex, by its detected type. With `returnType`, that type instead. */
export function toHex(value: Numeric | boolean | object, returnType?: boolean): string {
  const result = hexByType(asPrinted(value), returnType);
  return result === 'buffer' ? 'bytes' : result;
}

/** Hex as a safe `number`. A larger one is refused, or with `bigIntOnOverflow` is a `bigint`. */
export function hexToNumber(value: Numeric): number;
export function hexToNumber(value: Numeric, bigIntOnOverflow?: boolean): number | bigint;
export function hexToNumber(value: Numeric, bigIntOnOverflow?: boolean): number | bigint {
  if (!value || !bigIntOnOverflow) return safeNumberOf(value);
  const integer = BigInt(hexToNumberString(value));
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
}

/** Like `hexToNumber`, of any value that `toHex` takes. A number comes back as it is. */
export function toNumber(value: Numeric): number;
export function toNumber(value: Numeric, bigIntOnOverflow?: boolean): number | bigint;
export function toNumber(value: Numeric, bigIntOnOverflow?: boolean): number | bigint {
  return typeof value === 'number' ? value : hexToNumber(toHex(value), bigIntOnOverflow);
}
