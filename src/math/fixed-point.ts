import { outOfRange, toBigInt } from '../bytes/integer.js';
import { SolwireError, unexpected } from '../errors.js';
import { isRecord } from '../is-record.js';
import { flag, onlyOptions, wholeNumber } from '../options.js';
import { shorten, show } from '../text.js';
import { squareRoot } from './full-precision.js';
import { integerType } from './integers.js';
import { OVERFLOW, panic } from './panic.js';
import { divide, Range } from './range.js';
import { type Rounding, toRounding } from './rounding.js';
import { binaryScale, decimalScale, type Scale } from './scale.js';
import type { Branded, IdOf, ValueType, ValueTypeOptions } from './value-type.js';

type Options = ValueTypeOptions<string, boolean, number>;

const COMMON_OPTIONS = ['name', 'bits', 'signed', 'rounding'] as const;

/** As in the ABI's `fixedMxN`. */
const MAX_DECIMALS = 80;
const INT256_MIN = -0x8000000000000000000000000000000000000000000000000000000000000000n;

/**
 * A fixed-point type with a number of decimals.
 *
 * @example
 * const Wad = fixedPoint({ decimals: 18 });
 * Wad.format(Wad.mul(Wad.parse('1.5'), Wad.parse('0.1'))); // => '0.15'
 */
export function fixedPoint<
  Decimals extends number,
  Name extends string = '',
  Signed extends boolean = false,
  Bits extends number = 256,
>(
  options: ValueTypeOptions<Name, Signed, Bits> & { decimals: Decimals; fractionBits?: never },
): ValueType<Branded<IdOf<Name, Signed, Bits, `10^${Decimals}`>>>;
/**
 * A binary fixed-point type, such as Q64.96.
 *
 * @example
 * fixedPoint({ fractionBits: 96, bits: 160 }).parse('0.5'); // => 2n ** 95n
 */
export function fixedPoint<
  FractionBits extends number,
  Name extends string = '',
  Signed extends boolean = false,
  Bits extends number = 256,
>(
  options: ValueTypeOptions<Name, Signed, Bits> & { fractionBits: FractionBits; decimals?: never },
): ValueType<Branded<IdOf<Name, Signed, Bits, `2^${FractionBits}`>>>;
export function fixedPoint(
  options: Options & { decimals?: number; fractionBits?: number },
): unknown {
  const { decimals, fractionBits, ...rest } = onlyOptions(
    options,
    'decimals',
    'fractionBits',
    ...COMMON_OPTIONS,
  );
  if ((decimals === undefined) === (fractionBits === undefined)) {
    throw new SolwireError('INVALID_OPTION', 'give either decimals or fractionBits');
  }
  const scale =
    decimals === undefined
      ? binaryScale(wholeNumber('fractionBits', fractionBits, 0, 256))
      : decimalScale(wholeNumber('decimals', decimals, 0, MAX_DECIMALS));
  return valueTypeOf(scale, rest);
}

/**
 * An integer under a name of its own, like `type Tick is int24`.
 *
 * @example
 * const Tick = namedInteger({ name: 'Tick', bits: 24, signed: true });
 * Tick.add(Tick.max, Tick.one); // throws PANIC
 */
export function namedInteger<
  Name extends string,
  Signed extends boolean = false,
  Bits extends number = 256,
>(
  options: ValueTypeOptions<Name, Signed, Bits> & { name: Name },
): ValueType<Branded<IdOf<Name, Signed, Bits, '10^0'>>>;
export function namedInteger(options: Options): unknown {
  const { name } = onlyOptions(options, ...COMMON_OPTIONS);
  if (!name) throw unexpected('a name for the type', name, 'INVALID_OPTION');
  return valueTypeOf(decimalScale(0), options);
}

function valueTypeOf(scale: Scale, options: Options): ValueType<bigint> {
  const { name = '', bits = 256, signed, rounding: usual = 'trunc' } = options;
  if (typeof name !== 'string') throw unexpected('name to be a string', name, 'INVALID_OPTION');
  toRounding(usual);

  const range = new Range(bits, flag('signed', signed));
  const integer = integerType(range);
  const { type, min, max } = range;
  const { one } = scale;
  const own = (value: bigint): bigint => range.operand(bigintOnly(value));
  const quotient = (top: bigint, bottom: bigint, rounding: Rounding = usual): bigint =>
    range.checked(divide(top, bottom, toRounding(rounding)));
  // Contracts multiply and divide signed fixed-point numbers through their magnitudes.
  const factor = range.min === INT256_MIN && one > 1n ? withMagnitude : (value: bigint) => value;

  return Object.freeze({
    type,
    min,
    max,
    zero: 0n,
    one,
    unchecked: Object.freeze({
      add: (a: bigint, b: bigint) => range.wrapped(own(a) + own(b)),
      sub: (a: bigint, b: bigint) => range.wrapped(own(a) - own(b)),
    }),

    wrap: integer.safeCast,
    unwrap: own,
    parse(text, rounding) {
      const raw = scale.parse(text, rounding);
      if (raw >= min && raw <= max) return raw;
      throw outOfRange(
        text,
        `${shorten(name) || 'the type'}, from ${scale.format(min)} to ${scale.format(max)}`,
      );
    },
    format: (value) => scale.format(own(value)),
    from(other, value, rounding) {
      if (!isRecord(other) || typeof other.unwrap !== 'function' || typeof other.one !== 'bigint') {
        throw unexpected("the value's type, and then the value", other);
      }
      return quotient(toBigInt(other.unwrap(value)) * one, other.one, rounding);
    },

    add: (a, b) => range.checked(own(a) + own(b)),
    sub: (a, b) => range.checked(own(a) - own(b)),
    mul: (a, b, rounding) => factor(quotient(factor(own(a)) * factor(own(b)), one, rounding)),
    div: (a, b, rounding) => factor(quotient(factor(own(a)) * one, factor(own(b)), rounding)),
    mulDiv: (a, numerator, denominator, rounding) =>
      quotient(own(a) * bigintOnly(numerator), bigintOnly(denominator), rounding),
    mod: (a, b) => integer.mod(own(a), own(b)),
    neg: (a) => integer.neg(own(a)),
    abs: (a) => (own(a) < 0n ? integer.neg(a) : a),
    sqrt(a, rounding = usual) {
      if (own(a) >= 0n) return range.checked(squareRoot(a * one, toRounding(rounding)));
      throw new SolwireError('OUT_OF_RANGE', `${show(scale.format(a))} has no square root`);
    },

    eq: (a, b) => own(a) === own(b),
    lt: (a, b) => own(a) < own(b),
    lte: (a, b) => own(a) <= own(b),
    gt: (a, b) => own(a) > own(b),
    gte: (a, b) => own(a) >= own(b),
    compare: (a, b) => (own(a) < own(b) ? -1 : Number(a > b)),
  } satisfies ValueType<bigint>);
}

/** `1` or `'1'` could mean one unit or one raw step, so neither is taken for a value. */
function bigintOnly(value: unknown): bigint {
  if (typeof value === 'bigint') return value;
  throw unexpected('a bigint, as parse and wrap give', value);
}

/** PRBMath's `SD59x18` reverts on this one value, as an operand or as a result. */
function withMagnitude(value: bigint): bigint {
  if (value !== INT256_MIN) return value;
  throw panic(OVERFLOW, 'the magnitude of the least int256 does not fit int256');
}
