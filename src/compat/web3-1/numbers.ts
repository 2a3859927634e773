import type BigNumber from 'bignumber.js';
import BN from 'bn.js';
import { hexToInteger, integerToHex } from '../../bytes/convert.js';
import { outOfRange, toBigInt } from '../../bytes/integer.js';
import { unexpected } from '../../errors.js';
import { decimalOf, isBig, isBN } from '../shared/big-numbers.js';
import { evenHex, isHexBytes, isHexStrict } from './hex.js';

/** What web3.js 1.x and caver take for an integer. A `bigint` is not among them. */
export type Numeric = number | string | BN | BigNumber;

/** Whether JavaScript reads text as a finite number, or it is hex with a prefix. */
export function isNumeral(text: string): boolean {
  return Number.isFinite(Number(text)) || isHexStrict(text);
}

/** Reads an integer as `toBN` does: text may be padded with spaces, empty, or hex with no prefix. */
export function integerOf(value: unknown): bigint {
  if (isBig(value)) return toBigInt(decimalOf(value));
  // A number past 2^53 stands for the digits that it prints as, so that 1e18 is what was typed.
  if (Number.isInteger(value)) return toBigInt(String(value));
  if (typeof value !== 'string') throw unexpected('an integer as a number, string or BN', value);

  const text = value.trim();
  const negative = text.startsWith('-');
  const magnitude = magnitudeOf(negative ? text.slice(1) : text);
  if (magnitude === undefined) throw unexpected('an integer in plain decimal or 0x hex', value);
  return negative ? -magnitude : magnitude;
}

function magnitudeOf(text: string): bigint | undefined {
  if (/^\d*$/.test(text)) return text === '' ? 0n : toBigInt(text);
  if (isHexBytes(text)) return hexToInteger(evenHex(text));
  // "1e18" and "0b11" are made of hex digits too, but nobody who writes them means hex.
  const isBareHex = /^[\da-f]+$/i.test(text) && Number.isNaN(Number(text));
  return isBareHex ? hexToInteger(evenHex(`0x${text}`)) : undefined;
}

/** Like `integerOf`, but with no unsafe numbers and no bare hex. */
export function exactIntegerOf(value: unknown): bigint {
  if (typeof value === 'number') return toBigInt(value);
  if (typeof value === 'string' && !isNumeral(value) && !/^-?\d+$/.test(value)) {
    throw unexpected('an integer in plain decimal or 0x hex', value);
  }
  return integerOf(value);
}

/** An integer as a `BN`. */
export function toBN(value: Numeric): BN {
  return isBN(value) ? value : bnOf(integerOf(value));
}

/** A bigint as a `BN`. */
export function bnOf(integer: bigint): BN {
  return new BN(integer.toString(16), 16);
}

/** An integer as the shortest hex, with any sign before the prefix. */
export function numberToHex(value: Numeric): string {
  if (value === null || value === undefined) return value;
  const integer = exactIntegerOf(value);
  return integer < 0n ? `-0x${(-integer).toString(16)}` : `0x${integer.toString(16)}`;
}

/** Hex as decimal text. A falsy value comes back as it is. */
export function hexToNumberString(value: Numeric): string {
  if (!value) return value as string;
  if (typeof value === 'string' && !isHexStrict(value)) {
    throw unexpected('0x hex', value, 'INVALID_HEX');
  }
  return String(integerOf(value));
}

/** Hex as a safe `number`. A falsy value comes back as it is. */
export function hexToNumber(value: Numeric): number {
  if (!value) return value as number;
  const number = Number(hexToNumberString(value));
  if (Number.isSafeInteger(number)) return number;
  throw outOfRange(integerOf(value), 'a number; use hexToNumberString or toBN');
}

/** An integer as one word, in two's complement if it is negative. */
export function toTwosComplement(value: Numeric): string {
  const integer = integerOf(value);
  return integerToHex(integer, { signed: integer < 0n });
}
