import type BN from 'bn.js';
import { SolwireError, unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { formatDecimal, scaleExactly } from '../../math/decimal.js';
import { plural, show } from '../../text.js';
import { bnOf, decimalOf, integerOf, isBig, isBN, type Numeric } from './numbers.js';

/** The decimals of each unit. */
const KAIA_DECIMALS = { kei: 0, Gkei: 9, KAIA: 18 };
const KLAY_DECIMALS = {
  peb: 0,
  kpeb: 3,
  Mpeb: 6,
  Gpeb: 9,
  Ston: 9,
  ston: 9,
  uKLAY: 12,
  mKLAY: 15,
  KLAY: 18,
  kKLAY: 21,
  MKLAY: 24,
  GKLAY: 27,
  TKLAY: 30,
  ...KAIA_DECIMALS,
};

/** The names of ether's units. Each row is a thousand times the one before. */
const ETHER_UNITS = [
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
];

/** A unit of KLAY or of KAIA. */
export type Unit = keyof typeof KLAY_DECIMALS;

/** An entry of `klayUnit`. */
export interface UnitInfo {
  unit: string;
  pebFactor: number;
}

type GivenUnit = string | { readonly unit: string };

/** The peb in each unit. */
export const unitMap = /* @__PURE__ */ table(
  KLAY_DECIMALS,
  (_, decimals) => `1${'0'.repeat(decimals)}`,
) as Record<Unit, string>;

/** The units of KLAY and KAIA, with their decimals. */
export const klayUnit = /* @__PURE__ */ table(KLAY_DECIMALS, (unit, pebFactor) =>
  unit === 'Ston' ? undefined : { unit, pebFactor },
) as Record<Exclude<Unit, 'Ston'>, UnitInfo> & Record<string, UnitInfo>;

/** The units of KAIA, with their decimals. */
export const kaiaUnit = /* @__PURE__ */ table(KAIA_DECIMALS, (unit, keiFactor) => ({
  unit,
  keiFactor,
})) as Record<keyof typeof KAIA_DECIMALS, { unit: string; keiFactor: number }>;

function table<Entry>(
  units: Record<string, number>,
  entryOf: (unit: string, decimals: number) => Entry | undefined,
): Record<string, Entry> {
  const entries = Object.entries(units).map(([unit, decimals]) => [unit, entryOf(unit, decimals)]);
  return Object.fromEntries(entries.filter(([, entry]) => entry !== undefined));
}

/** An amount of KLAY, or of another unit, in peb. A `BN` gives a `BN`, and all else gives text. */
export function toPeb(amount: BN, unit?: GivenUnit): BN;
export function toPeb(amount: Numeric, unit?: GivenUnit): string;
export function toPeb(amount: Numeric, unit?: GivenUnit): string | BN {
  const peb = scaleUp(amount, klayDecimals(unit));
  return isBN(amount) ? bnOf(peb) : String(peb);
}

/** Like `toPeb`, but it always gives text. */
export function convertToPeb(amount: Numeric, unit?: GivenUnit): string {
  return String(scaleUp(amount, klayDecimals(unit)));
}

/** An amount of peb in KLAY, or in another unit. */
export function fromPeb(amount: Numeric, unit?: GivenUnit): string {
  return formatDecimal(integerOf(amount), klayDecimals(unit));
}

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

function scaleUp(amount: unknown, decimals: number): bigint {
  if (typeof amount === 'number' && !Number.isInteger(amount)) {
    throw unexpected('a fraction as a string, which loses no digits', amount);
  }
  const text = isBig(amount)
    ? decimalOf(amount)
    : typeof amount === 'number'
      ? `${amount}`
      : amount;
  const scaled = scaleExactly(text, decimals);
  // Unlike parseUnits, caver counts the zeros that end a fraction.
  const written = (text as string).split('.')[1]?.length ?? 0;
  if (written <= Math.max(decimals, 1)) return scaled;
  const problem = `${show(text)} has ${plural(written, 'decimal')}, ${decimals} allowed`;
  throw new SolwireError('TOO_MANY_DECIMALS', problem);
}

function klayDecimals(unit: unknown): number {
  const name = isRecord(unit) ? unit.unit : unit || 'KLAY';
  if (typeof name === 'string' && Object.hasOwn(KLAY_DECIMALS, name)) {
    return KLAY_DECIMALS[name as Unit];
  }
  throw unexpected(`a unit (${Object.keys(KLAY_DECIMALS).join(', ')})`, name, 'INVALID_OPTION');
}

function etherDecimals(unit: unknown): number {
  const name = typeof unit === 'string' ? unit.toLowerCase() : unit;
  const row = ETHER_UNITS.findIndex((names) => names.includes((name || 'ether') as string));
  if (row >= 0) return 3 * row;
  throw unexpected('a unit of ether, such as gwei; for KLAY use toPeb', unit, 'INVALID_OPTION');
}
