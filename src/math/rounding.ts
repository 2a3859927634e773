import { oneOf } from '../options.js';

/** Which way an inexact result goes: down, up, toward zero, or to the nearest (halves away from zero). */
export type Rounding = 'floor' | 'ceil' | 'trunc' | 'nearest';

export const ROUNDINGS: readonly Rounding[] = ['floor', 'ceil', 'trunc', 'nearest'];

/** Checks a rounding that a caller gave. */
export function toRounding(value: unknown): Rounding {
  return oneOf('rounding', value, ROUNDINGS);
}

/** Divides by a denominator that is not zero. */
export function divideRounded(numerator: bigint, denominator: bigint, rounding: Rounding): bigint {
  const quotient = numerator / denominator;
  const remainder = numerator % denominator;
  if (remainder === 0n || rounding === 'trunc') return quotient;
  const negative = numerator < 0n !== denominator < 0n;
  const awayFromZero =
    rounding === 'nearest'
      ? 2n * abs(remainder) >= abs(denominator)
      : negative === (rounding === 'floor');
  return awayFromZero ? quotient + (negative ? -1n : 1n) : quotient;
}

/** The magnitude of an integer. */
export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}
