import { type Integer, toBigInt } from '../bytes/integer.js';
import { wholeNumber } from '../options.js';
import { formatDecimal, parseDecimal, scaleExactly } from './decimal.js';
import { divideRounded, type Rounding, toRounding } from './rounding.js';

/** ERC-20's `decimals()` is a `uint8`. */
const MAX_DECIMALS = 255;

/**
 * Decimal text as an integer of the smallest unit. Too many decimals is an error, unless a
 * rounding is given.
 *
 * @example
 * parseUnits('1.5', 6); // => 1500000n
 * parseUnits('1e-7', 18); // => 100000000000n
 * parseUnits('2.0000019', 6, 'floor'); // => 2000001n
 */
export function parseUnits(text: string, decimals: number | bigint, rounding?: Rounding): bigint {
  const scale = toDecimals(decimals);
  const plain = withoutExponent(text);
  if (rounding === undefined) return scaleExactly(plain, scale);
  const { digits, places } = parseDecimal(plain);
  const scaled = digits * 10n ** BigInt(scale);
  return divideRounded(scaled, 10n ** BigInt(places), toRounding(rounding));
}

/**
 * An integer of the smallest unit as the shortest exact decimal text.
 *
 * @example
 * formatUnits(-50000n, 6); // => '-0.05'
 */
export function formatUnits(value: Integer, decimals: number | bigint): string {
  return formatDecimal(toBigInt(value), toDecimals(decimals));
}

/** `String(0.0000001)` is `1e-7`, so small amounts often come that way. */
function withoutExponent(text: unknown): unknown {
  const match =
    typeof text === 'string' && /e/i.test(text) && /^(-?\.?\d[\d.]*)e([+-]?\d{1,3})$/i.exec(text);
  if (!match) return text;
  const { digits, places } = parseDecimal(match[1]);
  const shift = Number(match[2]) - places;
  return formatDecimal(digits * 10n ** BigInt(Math.max(shift, 0)), Math.max(-shift, 0));
}

/** ethers gives a token's `decimals()` as a bigint. */
function toDecimals(decimals: unknown): number {
  return wholeNumber(
    'decimals',
    typeof decimals === 'bigint' ? Number(decimals) : decimals,
    0,
    MAX_DECIMALS,
  );
}
