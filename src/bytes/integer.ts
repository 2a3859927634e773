import { SolwireError, unexpected } from '../errors.js';
import { show } from '../text.js';

/** An integer: a `bigint`, a safe `number`, or a decimal or `0x` string. */
export type Integer = bigint | number | `${bigint}` | `0x${string}` | `-0x${string}`;

/** Far more digits than any EVM number has, yet few enough to convert at once. */
export const MAX_DIGITS = 1000;

/** Reads an integer exactly, or refuses it. */
export function toBigInt(value: unknown): bigint {
  if (typeof value === 'bigint') return value;
  if (Number.isSafeInteger(value)) return BigInt(value as number);
  if (typeof value === 'string' && /^-?(?:\d+|0x[\da-f]+)$/i.test(value)) {
    if (value.length > MAX_DIGITS) throw tooManyDigits(value);
    return value.startsWith('-') ? -BigInt(value.slice(1)) : BigInt(value);
  }
  if (Number.isInteger(value)) {
    throw new SolwireError(
      'INVALID_VALUE',
      `${value} is an unsafe integer, which may have lost digits; pass a bigint or a string`,
    );
  }
  throw unexpected('an integer', value);
}

/** Reads an integer and refuses it unless it fits in `bits`. `type` names that range in errors. */
export function toIntegerOf(value: unknown, bits: number, signed: boolean, type: string): bigint {
  const integer = toBigInt(value);
  if (fits(integer, bits, signed)) return integer;
  throw outOfRange(integer, type);
}

/** Whether an integer type can hold a value. */
export function fits(value: bigint, bits: number, signed: boolean): boolean {
  return (signed ? BigInt.asIntN : BigInt.asUintN)(bits, value) === value;
}

/** The error for a number that its type cannot hold. */
export function outOfRange(value: unknown, type: string): SolwireError {
  return new SolwireError('OUT_OF_RANGE', `${show(value)} does not fit ${type}`);
}

/** The error for a numeral past `MAX_DIGITS`. */
export function tooManyDigits(text: string): SolwireError {
  return new SolwireError('LIMIT_EXCEEDED', `${show(text)} has more than ${MAX_DIGITS} digits`);
}
