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
 * parseUnits('2.0000019', 6, 'floor'); // => 2000001n
 */
export function parseUnits(text: string, decimals: number | bigint, rounding?: Rounding): bigint {
  const scale = toDecimals(decimals);
  if (rounding === undefined) return scaleExactly(text, scale);
  const { digits, places } = parseDecimal(text);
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

/** ethers gives a token's `decimals()` as a bigint. */
function toDecimals(decimals: unknown): number {
  return wholeNumber(
    'decimals',
    typeof decimals === 'bigint' ? Number(decimals) : decimals,
    0,
    MAX_DECIMALS,
  );
}
