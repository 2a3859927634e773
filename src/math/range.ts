import { outOfRange, toBigInt } from '../bytes/integer.js';
import { unexpected } from '../errors.js';
import { show } from '../text.js';
import { DIVISION_BY_ZERO, OVERFLOW, panic } from './panic.js';
import { divideRounded, type Rounding } from './rounding.js';

/** The values of a Solidity integer type, and the three ways in which a number gets into them. */
export class Range {
  /** Such as `uint128`. */
  readonly type: `${'u' | ''}int${number}`;
  readonly bits: number;
  readonly signed: boolean;
  readonly min: bigint;
  readonly max: bigint;

  constructor(bits: number, signed: boolean) {
    if (!Number.isInteger(bits) || bits < 8 || bits > 256 || bits % 8 !== 0) {
      throw unexpected('bits to be a multiple of 8 from 8 to 256', bits, 'INVALID_OPTION');
    }
    this.type = `${signed ? 'int' : 'uint'}${bits}`;
    this.bits = bits;
    this.signed = signed;
    this.max = (1n << BigInt(signed ? bits - 1 : bits)) - 1n;
    this.min = signed ? -this.max - 1n : 0n;
  }

  /** An argument. One that does not fit could never reach a contract, so that is no panic. */
  operand(value: unknown): bigint {
    const integer = toBigInt(value);
    if (integer >= this.min && integer <= this.max) return integer;
    throw outOfRange(integer, this.type);
  }

  /** A result of checked arithmetic. */
  checked(result: bigint): bigint {
    if (result >= this.min && result <= this.max) return result;
    throw panic(OVERFLOW, `${show(result)} does not fit ${this.type}`);
  }

  /** A result of unchecked arithmetic, or of a conversion: its low bits. */
  wrapped(result: bigint): bigint {
    return this.signed ? BigInt.asIntN(this.bits, result) : BigInt.asUintN(this.bits, result);
  }
}

export const UINT256 = /* @__PURE__ */ new Range(256, false);

/** Panics if a divisor is zero, which `unchecked` does not switch off. */
export function nonZero(divisor: bigint): bigint {
  if (divisor !== 0n) return divisor;
  throw panic(DIVISION_BY_ZERO, 'the divisor is 0');
}

/** Divides, and panics on zero. */
export function divide(numerator: bigint, denominator: bigint, rounding: Rounding): bigint {
  nonZero(denominator);
  // A second division finds the remainder, which most calls do not need.
  const truncates =
    rounding === 'trunc' || (rounding === 'floor' && numerator >= 0n && denominator > 0n);
  return truncates ? numerator / denominator : divideRounded(numerator, denominator, rounding);
}
