import type BN from 'bn.js';
import { unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { formatDecimal } from '../../math/decimal.js';
import { isBN } from '../shared/big-numbers.js';
import { bnOf, integerOf, type Numeric } from '../web3-1/numbers.js';
import { scaleUp } from '../web3-1/units.js';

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

function klayDecimals(unit: unknown): number {
  const name = isRecord(unit) ? unit.unit : unit || 'KLAY';
  if (typeof name === 'string' && Object.hasOwn(KLAY_DECIMALS, name)) {
    return KLAY_DECIMALS[name as Unit];
  }
  throw unexpected(`a unit (${Object.keys(KLAY_DECIMALS).join(', ')})`, name, 'INVALID_OPTION');
}
