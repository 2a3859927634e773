// Functions of `uint256` values whose steps never overflow.
import type { Integer } from '../bytes/integer.js';
import { divide, nonZero, UINT256 } from './range.js';
import { type Rounding, toRounding } from './rounding.js';

/**
 * `a * b / denominator` with a 512-bit product, like OpenZeppelin's `Math.mulDiv`. It panics if the
 * result does not fit a `uint256`.
 *
 * @example
 * mulDiv(2n ** 255n, 6n, 2n ** 254n); // => 12n
 * mulDiv(10n, 1n, 3n, 'ceil'); // => 4n
 */
export function mulDiv(
  a: Integer,
  b: Integer,
  denominator: Integer,
  rounding: Rounding = 'floor',
): bigint {
  const product = UINT256.operand(a) * UINT256.operand(b);
  return UINT256.checked(divide(product, UINT256.operand(denominator), toRounding(rounding)));
}

/**
 * The exact square root of a `uint256`, rounded down by default, like OpenZeppelin's `Math.sqrt`.
 *
 * @example
 * sqrt(2n ** 256n - 1n); // => 2n ** 128n - 1n
 */
export function sqrt(a: Integer, rounding: Rounding = 'floor'): bigint {
  return squareRoot(UINT256.operand(a), toRounding(rounding));
}

/**
 * Solidity's `addmod`: the sum does not wrap.
 *
 * @example
 * addmod(2n ** 256n - 1n, 2n, 10n); // => 7n
 */
export function addmod(a: Integer, b: Integer, modulus: Integer): bigint {
  return (UINT256.operand(a) + UINT256.operand(b)) % nonZero(UINT256.operand(modulus));
}

/**
 * Solidity's `mulmod`: the product does not wrap.
 *
 * @example
 * mulmod(2n ** 255n, 2n, 10n); // => 6n
 */
export function mulmod(a: Integer, b: Integer, modulus: Integer): bigint {
  return (UINT256.operand(a) * UINT256.operand(b)) % nonZero(UINT256.operand(modulus));
}

/** The root of an integer from 0 up to the largest double. */
export function squareRoot(square: bigint, rounding: Rounding): bigint {
  if (square === 0n) return 0n;
  // A double gives 52 good bits. One step of Newton's method from anywhere lands on or above the
  // root, and from there each step goes down until it is reached.
  let root = BigInt(Math.ceil(Math.sqrt(Number(square))));
  let excess: bigint;
  do {
    root = (root + square / root) >> 1n;
    excess = square - root * root;
  } while (excess < 0n);
  // (root + ½)² is root² + root + ¼.
  const up = rounding === 'nearest' ? excess > root : rounding === 'ceil' && excess > 0n;
  return up ? root + 1n : root;
}
