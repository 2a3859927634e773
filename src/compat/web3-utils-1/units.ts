import { ETHER_UNITS } from '../web3-1/units.js';

/** A unit of ether. */
export type Unit = 'noether' | 'Kwei' | 'Mwei' | 'Gwei' | (typeof ETHER_UNITS)[number][number];

/** The wei in each unit. */
export type Units = Record<Unit, string>;

/** The wei in each unit. */
export const unitMap: Units = /* @__PURE__ */ weiByUnit();

function weiByUnit(): Units {
  const entries = ETHER_UNITS.flatMap((names, row) =>
    names.map((name) => [name, `1${'000'.repeat(row)}`]),
  );
  const units = Object.fromEntries(entries);
  return { noether: '0', ...units, Kwei: units.kwei, Mwei: units.mwei, Gwei: units.gwei };
}
