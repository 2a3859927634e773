import { type Integer, toBigInt } from '../bytes/integer.js';
import { SolwireError } from '../errors.js';
import { show } from '../text.js';
import { OVERFLOW, panic } from './panic.js';
import { divide, nonZero, Range, UINT256 } from './range.js';
import { type Rounding, toRounding } from './rounding.js';

/** The operators that `unchecked` changes. */
export interface Arithmetic {
  /** `a + b` */
  add(a: Integer, b: Integer): bigint;
  /** `a - b` */
  sub(a: Integer, b: Integer): bigint;
  /** `a * b` */
  mul(a: Integer, b: Integer): bigint;
  /** `a / b`, toward zero. */
  div(a: Integer, b: Integer): bigint;
  /** `a % b`, with the sign of `a`. */
  mod(a: Integer, b: Integer): bigint;
  /** `base ** exponent`, where the exponent is a `uint256`. */
  pow(base: Integer, exponent: Integer): bigint;
  /** `-a`, which Solidity has for signed types only. */
  neg(a: Integer): bigint;
}

/** A Solidity integer type. Its arithmetic panics where a contract's does. */
export interface IntegerType extends Arithmetic {
  /** Its name in an ABI, such as `uint128`. */
  readonly type: Range['type'];
  /** `type(T).min` */
  readonly min: bigint;
  /** `type(T).max` */
  readonly max: bigint;
  /** The arithmetic of an `unchecked` block, which wraps. Division by zero still panics. */
  readonly unchecked: Arithmetic;
  /** `a * b / denominator` with a product that cannot overflow, toward zero by default. */
  mulDiv(a: Integer, b: Integer, denominator: Integer, rounding?: Rounding): bigint;
  /** `a << places`. The bits that leave are lost, with no panic. */
  shl(a: Integer, places: Integer): bigint;
  /** `a >> places`, which rounds a negative number down. */
  shr(a: Integer, places: Integer): bigint;
  /** `a & b` */
  and(a: Integer, b: Integer): bigint;
  /** `a | b` */
  or(a: Integer, b: Integer): bigint;
  /** `a ^ b` */
  xor(a: Integer, b: Integer): bigint;
  /** `~a` */
  not(a: Integer): bigint;
  /** The conversion `T(value)`, which keeps the low bits. */
  cast(value: Integer): bigint;
  /** The same value, or `OUT_OF_RANGE` where OpenZeppelin's `SafeCast` reverts. */
  safeCast(value: Integer): bigint;
}

/**
 * Solidity's `uintN`.
 *
 * @example
 * uint(8).add(255, 1); // throws PANIC
 * uint(8).unchecked.add(255, 1); // => 0n
 */
export function uint(bits = 256): IntegerType {
  return integerType(new Range(bits, false));
}

/**
 * Solidity's `intN`.
 *
 * @example
 * int(24).div(-7, 2); // => -3n
 * int(24).shr(-7, 1); // => -4n
 */
export function int(bits = 256): IntegerType {
  return integerType(new Range(bits, true));
}

/** A range's operators. */
export function integerType(range: Range): IntegerType {
  const { type, min, max } = range;
  const own = (value: Integer): bigint => range.operand(value);
  const width = BigInt(range.bits);
  // A longer shift gives the same, and could ask for more memory than there is.
  const distance = (places: Integer): bigint => {
    const asked = UINT256.operand(places);
    return asked < width ? asked : width;
  };
  return Object.freeze({
    type,
    min,
    max,
    ...arithmetic(range, (result) => range.checked(result), checkedPower),
    unchecked: Object.freeze(arithmetic(range, (result) => range.wrapped(result), wrappedPower)),
    mulDiv: (a, b, denominator, rounding = 'trunc') =>
      range.checked(divide(own(a) * own(b), own(denominator), toRounding(rounding))),
    shl: (a, places) => range.wrapped(own(a) << distance(places)),
    shr: (a, places) => own(a) >> distance(places),
    and: (a, b) => own(a) & own(b),
    or: (a, b) => own(a) | own(b),
    xor: (a, b) => own(a) ^ own(b),
    not: (a) => range.wrapped(~own(a)),
    cast: (value) => range.wrapped(toBigInt(value)),
    safeCast: own,
  } satisfies IntegerType);
}

type Power = (base: bigint, exponent: bigint, range: Range) => bigint;

function arithmetic(range: Range, settle: (result: bigint) => bigint, power: Power): Arithmetic {
  return {
    add: (a, b) => settle(range.operand(a) + range.operand(b)),
    sub: (a, b) => settle(range.operand(a) - range.operand(b)),
    mul: (a, b) => settle(range.operand(a) * range.operand(b)),
    div: (a, b) => settle(range.operand(a) / nonZero(range.operand(b))),
    mod: (a, b) => range.operand(a) % nonZero(range.operand(b)),
    pow: (base, exponent) => power(range.operand(base), UINT256.operand(exponent), range),
    neg(a) {
      if (range.signed) return settle(-range.operand(a));
      throw new SolwireError('INVALID_TYPE', `Solidity cannot negate a ${range.type}; use sub`);
    },
  };
}

function checkedPower(base: bigint, exponent: bigint, range: Range): bigint {
  if (base >= -1n && base <= 1n) return wrappedPower(base, exponent, range);
  if (exponent < range.bits) return range.checked(base ** exponent);
  throw panic(OVERFLOW, `${show(base)} ** ${show(exponent)} does not fit ${range.type}`);
}

function wrappedPower(base: bigint, exponent: bigint, range: Range): bigint {
  let result = 1n;
  for (let square = base, rest = exponent; rest > 0n; rest >>= 1n) {
    if (rest & 1n) result = range.wrapped(result * square);
    square = range.wrapped(square * square);
  }
  return result;
}
