import { MAX_DIGITS, tooManyDigits } from '../bytes/integer.js';
import { SolwireError, unexpected } from '../errors.js';
import { plural, show } from '../text.js';

/** A decimal number, exactly: `digits` divided by ten to the power `places`. */
export interface Decimal {
  readonly digits: bigint;
  readonly places: number;
}

/** Reads plain decimal text, such as `-2.5`. Zeros that end the fraction count only up to `leastPlaces`. */
export function parseDecimal(text: unknown, leastPlaces = 0): Decimal {
  if (typeof text !== 'string' || !/^-?(?=\.?\d)\d*(?:\.\d*)?$/.test(text)) {
    throw unexpected('a decimal string such as "-2.5"', text);
  }
  if (text.length > MAX_DIGITS) throw tooManyDigits(text);
  const point = text.indexOf('.') + 1 || text.length + 1;
  let end = text.length;
  while (end > point && text[end - 1] === '0') end--;
  const fraction = text.slice(point, end).padEnd(leastPlaces, '0');
  const digits = text.slice(0, point - 1) + fraction;
  return { digits: digits === '-' ? 0n : BigInt(digits), places: fraction.length };
}

/** Decimal text times ten to the power `decimals`, which must come out whole. */
export function scaleExactly(text: unknown, decimals: number): bigint {
  const { digits, places } = parseDecimal(text, decimals);
  if (places === decimals) return digits;
  throw new SolwireError(
    'TOO_MANY_DECIMALS',
    `${show(text)} has ${plural(places, 'decimal')}, ${decimals} allowed; round it first`,
  );
}

/** An integer divided by ten to the power `places`, as the shortest exact text. */
export function formatDecimal(value: bigint, places: number): string {
  const digits = String(value < 0n ? -value : value).padStart(places + 1, '0');
  const point = digits.length - places;
  let end = digits.length;
  while (end > point && digits[end - 1] === '0') end--;
  const fraction = end > point ? `.${digits.slice(point, end)}` : '';
  return `${value < 0n ? '-' : ''}${digits.slice(0, point)}${fraction}`;
}
