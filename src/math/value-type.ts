// What a user-defined value type offers, and how TypeScript tells one from another.
import type { Integer } from '../bytes/integer.js';
import type { IntegerType } from './integers.js';
import type { Rounding } from './rounding.js';

declare const brand: unique symbol;

/**
 * A `bigint` that only its own type takes. The brand is a function so that a type whose decimals
 * are known only at run time does not take every other.
 */
export type Branded<Id extends string> = bigint & { readonly [brand]: (id: Id) => Id };

/** The values of a value type: `ValueOf<typeof USDC>`. */
export type ValueOf<Type extends { readonly zero: bigint }> = Type['zero'];

/** A value type's name, integer type and scale, as in `USDC uint256 / 10^6`. */
export type IdOf<
  Name extends string,
  Signed extends boolean,
  Bits extends number,
  Scale extends string,
> = `${Name extends '' ? '' : `${Name} `}${Signed extends true ? '' : 'u'}int${Bits} / ${Scale}`;

/** What all value types are declared with. */
export interface ValueTypeOptions<Name, Signed, Bits> {
  /** Keeps it apart from other types of the same scale. */
  readonly name?: Name;
  /** The width of the underlying integer: 256 by default. */
  readonly bits?: Bits;
  /** Whether the underlying integer is signed: false by default. */
  readonly signed?: Signed;
  /** How arithmetic rounds unless a call says otherwise: `trunc`, toward zero, by default. */
  readonly rounding?: Rounding;
}

/** A user-defined value type. Its arithmetic is checked, and panics where a contract's does. */
export interface ValueType<Value extends bigint> {
  /** The underlying integer type, as an ABI names it. */
  readonly type: IntegerType['type'];
  /** The least value. */
  readonly min: Value;
  /** The greatest value. */
  readonly max: Value;
  /** `0n`, with the brand. */
  readonly zero: Value;
  /** The raw integer that stands for 1. In a type of fractions alone it lies beyond `max`. */
  readonly one: Value;
  /** Addition and subtraction that wrap, as accumulators use them. */
  readonly unchecked: { add(a: Value, b: Value): Value; sub(a: Value, b: Value): Value };

  /** `T.wrap(raw)`: the value that a raw integer stands for. */
  wrap(raw: Integer): Value;
  /** `T.unwrap(value)`: the raw integer. */
  unwrap(value: Value): bigint;
  /** Reads decimal text. What the type cannot hold exactly is an error, unless a rounding is given. */
  parse(text: string, rounding?: Rounding): Value;
  /** The shortest exact decimal text. */
  format(value: Value): string;
  /** A value of another type, at this one's scale. */
  from<Other extends bigint>(
    type: ValueType<Other>,
    value: NoInfer<Other>,
    rounding?: Rounding,
  ): Value;

  /** `a + b` */
  add(a: Value, b: Value): Value;
  /** `a - b` */
  sub(a: Value, b: Value): Value;
  /** `a * b / one`, rounded once. */
  mul(a: Value, b: Value, rounding?: Rounding): Value;
  /** `a * one / b`, rounded once. */
  div(a: Value, b: Value, rounding?: Rounding): Value;
  /** `a` times a ratio of two values of any one type, rounded once: `mulDiv(amount, fee, Rate.one)`. */
  mulDiv<Other extends bigint>(
    a: Value,
    numerator: Other,
    denominator: NoInfer<Other extends Branded<infer _> ? Other : bigint>,
    rounding?: Rounding,
  ): Value;
  /** The remainder, with the sign of `a`. */
  mod(a: Value, b: Value): Value;
  /** `-a`, for signed types only. */
  neg(a: Value): Value;
  /** The magnitude, which panics for the least value of a signed type. */
  abs(a: Value): Value;
  /** The square root, exact to the last place. */
  sqrt(a: Value, rounding?: Rounding): Value;

  /** `a == b` */
  eq(a: Value, b: Value): boolean;
  /** `a < b` */
  lt(a: Value, b: Value): boolean;
  /** `a <= b` */
  lte(a: Value, b: Value): boolean;
  /** `a > b` */
  gt(a: Value, b: Value): boolean;
  /** `a >= b` */
  gte(a: Value, b: Value): boolean;
  /** -1, 0 or 1, as `sort` takes it. */
  compare(a: Value, b: Value): number;
}
