import type BN from 'bn.js';
import { SolwireError, unexpected } from '../../errors.js';
import { formatDecimal, scaleExactly } from '../../math/decimal.js';
import { plural, show } from '../../text.js';
import { decimalOf, isBig, isBN } from '../shared/big-numbers.js';
import { bnOf, integerOf } from './numbers.js';

/** The names of ether's units. Each row is a thousand times the one before. */
export const ETHER_UNITS = [
  ['wei'],
  ['kwei', 'babbage', 'femtoether'],
  ['mwei', 'lovelace', 'picoether'],
  ['gwei', 'shannon', 'nanoether', 'nano'],
  ['szabo', 'microether', 'micro'],
  ['finney', 'milliether', 'milli'],
  ['ether'],
  ['kether', 'grand'],
  ['mether'],
  ['gether'],
  ['tether'],
] as const;

/** An amount of ether, or of another of its units, in wei. A `BN` gives a `BN`. */
export function toWei(amount: BN, unit?: string): BN;
export function toWei(amount: string, unit?: string): string;
export function toWei(amount: string | BN, unit?: string): string | BN {
  const isNoEther = typeof unit === 'string' && unit.toLowerCase() === 'noether';
  const scaled = scaleUp(checkWeiAmount(amount), isNoEther ? 0 : etherDecimals(unit));
  const wei = isNoEther ? 0n : scaled;
  return isBN(amount) ? bnOf(wei) : String(wei);
}

/** An amount of wei in ether, or in another of its units. */
export function fromWei(amount: string | BN, unit?: string): string {
  return formatDecimal(integerOf(checkWeiAmount(amount)), etherDecimals(unit));
}

function checkWeiAmount(amount: unknown): string | BN {
  if (typeof amount === 'string' || isBN(amount)) return amount;
  throw unexpected('the amount as a string or a BN', amount);
}

/** A decimal amount as a whole number of the smallest unit. */
export function scaleUp(amount: unknown, decimals: number): bigint {
  if (typeof amount === 'number' && !Number.isInteger(amount)) {
    throw unexpected('a fraction as a string, which loses no digits', amount);
  }
  const text = isBig(amount)
    ? decimalOf(amount)
    : typeof amount === 'number'
      ? `${amount}`
      : amount;
  const scaled = scaleExactly(text, decimals);
  // Unlike parseUnits, the originals count the zeros that end a fraction.
  const written = (text as string).split('.')[1]?.length ?? 0;
  if (written <= Math.max(decimals, 1)) return scaled;
  const problem = `${show(text)} has ${plural(written, 'decimal')}, ${decimals} allowed`;
  throw new SolwireError('TOO_MANY_DECIMALS', problem);
}

function etherDecimals(unit: unknown): number {
  const name = typeof unit === 'string' ? unit.toLowerCase() : unit;
  const row = ETHER_UNITS.findIndex((names: readonly string[]) =>
    names.includes((name || 'ether') as string),
  );
  if (row >= 0) return 3 * row;
  throw unexpected('a unit of ether, such as gwei', unit, 'INVALID_OPTION');
}
