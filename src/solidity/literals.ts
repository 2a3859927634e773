// Number literals, which solc works out exactly and which have no type until they are used.
import { formatDecimal } from '../math/decimal.js';

/** A value and the name of its type. */
export interface Evaluated {
  /** As solc's `internalType` spells it: `uint8`, `struct Order[]`, `Price`, `(bool,string)`. */
  readonly type: string;
  /** As `decode` gives it. A tuple is an array, and a fraction is exact text: `2.5` or `1/3`. */
  readonly value: unknown;
}

/** The number that one of solc's type identifiers holds, if it is that of a number literal. */
export function literalIn(typeIdentifier: string): [bigint, bigint] | undefined {
  const [, minus, top, bottom] = /^t_rational_(minus_)?(\d+)_by_(\d+)$/.exec(typeIdentifier) ?? [];
  if (top === undefined || bottom === undefined) return undefined;
  return [minus ? -BigInt(top) : BigInt(top), BigInt(bottom)];
}

/** The narrowest type that holds an integer, which is what solc gives it in `[1]` or `c ? 1 : 2`. */
export function narrowestType(value: bigint): string {
  const magnitudeBits = (value < 0n ? 2n * -value - 1n : value).toString(2).length;
  return `${value < 0n ? 'int' : 'uint'}${8 * Math.ceil(magnitudeBits / 8)}`;
}

/** A fraction in lowest terms, as a decimal if it has one that ends. */
export function fractionOf(numerator: bigint, denominator: bigint): Evaluated {
  // A denominator has fewer factors of 2 or 5 than it has bits.
  const places = denominator.toString(2).length;
  const scaled = numerator * 10n ** BigInt(places);
  const value =
    scaled % denominator === 0n
      ? formatDecimal(scaled / denominator, places)
      : `${numerator}/${denominator}`;
  return { type: 'rational_const', value };
}
