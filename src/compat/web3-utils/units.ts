import { MAX_DIGITS } from '../../bytes/integer.js';
import { type Decimal, formatDecimal } from '../../math/decimal.js';
import { invalid } from './errors.js';
import { checkedInteger, exactInteger, toNumber } from './numbers.js';
import type { Numbers } from './types.js';

/** How many wei each unit is. */
export const ethUnitMap = {
  noether: 0n,
  wei: 1n,
  kwei: 10n ** 3n,
  Kwei: 10n ** 3n,
  babbage: 10n ** 3n,
  femtoether: 10n ** 3n,
  mwei: 10n ** 6n,
  Mwei: 10n ** 6n,
  lovelace: 10n ** 6n,
  picoether: 10n ** 6n,
  gwei: 10n ** 9n,
  Gwei: 10n ** 9n,
  shannon: 10n ** 9n,
  nanoether: 10n ** 9n,
  nano: 10n ** 9n,
  szabo: 10n ** 12n,
  microether: 10n ** 12n,
  micro: 10n ** 12n,
  finney: 10n ** 15n,
  milliether: 10n ** 15n,
  milli: 10n ** 15n,
  ether: 10n ** 18n,
  kether: 10n ** 21n,
  grand: 10n ** 21n,
  mether: 10n ** 24n,
  gether: 10n ** 27n,
  tether: 10n ** 30n,
};

/** The name of a unit. */
export type EtherUnits = keyof typeof ethUnitMap;

/**
 * Wei as an exact decimal amount of a unit, which is a name or a number of decimals.
 *
 * @example
 * fromWei('-50000000000000000', 'ether'); // => '-0.05'
 */
export function fromWei(number: Numbers, unit: EtherUnits | number): string {
  const decimals = decimalsOf(unit);
  const { digits, places } = decimalOf(toNumber(number));
  return formatDecimal(digits, places + decimals);
}

/** An amount of a unit as wei. Any fraction of a wei is cut off. */
export function toWei(number: Numbers, unit: EtherUnits | number): string {
  if (typeof number === 'bigint') checkedInteger(number);
  const { digits, places } = decimalOf(typeof number === 'number' ? toNumber(number) : number);
  return String((digits * 10n ** BigInt(decimalsOf(unit))) / 10n ** BigInt(places));
}

function decimalsOf(unit: EtherUnits | number): number {
  if (typeof unit === 'string') {
    const wei = Object.hasOwn(ethUnitMap, unit) && ethUnitMap[unit];
    if (!wei) throw invalid('a unit such as "ether" or "gwei"', unit, 'InvalidUnitError');
    return String(wei).length - 1;
  }
  if (Number.isInteger(unit) && unit >= 0 && unit <= MAX_DIGITS) return unit;
  throw invalid(`a unit, or decimals from 0 to ${MAX_DIGITS}`, unit, 'InvalidIntegerError');
}

/** A number counts as the decimal that prints for it, so that 0.1 is one tenth. */
function decimalOf(amount: unknown): Decimal {
  const [text, exponent = 0] = typeof amount === 'number' ? String(amount).split('e') : [amount];
  const parts = typeof text === 'string' && /^([+-]?\d+|[+-](?=\.\d)|)\.(\d*)$/.exec(text.trim());
  const [, whole, fraction = ''] = parts || [];
  const digits = exactInteger(parts ? whole + fraction : text);
  if (digits === undefined) throw invalid('a decimal number', amount);
  const places = fraction.length - Number(exponent);
  return places < 0 ? { digits: digits * 10n ** BigInt(-places), places: 0 } : { digits, places };
}
