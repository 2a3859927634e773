import { type Binary, sizeOf } from '../bytes/hex.js';
import type { Settings } from '../codec/options.js';
import { SolwireError } from '../errors.js';
import type { Item } from '../schema/item.js';
import { decodeSelected, refuseSelector } from './calls.js';
import { Catalog } from './catalog.js';
import { compilerErrors, type DecodedError, withReason } from './reverts.js';

/** Decodes data that is either a call or a revert, as its selector says. */
export function decodeCallOrRevert(
  items: readonly Item[],
  data: Binary,
  settings: Settings,
): { kind: 'call' | 'revert' } & DecodedError {
  const functions = new Catalog('function', items, settings);
  const call = decodeSelected(functions, data);
  if (call) return { kind: 'call', ...call };
  const errors = new Catalog('error', [...compilerErrors(), ...items], settings);
  if (sizeOf(data) === 0) {
    const problem = 'the data is empty: a plain transfer, or a revert with no reason';
    throw new SolwireError('DATA_TOO_SHORT', problem, { offset: 0 });
  }
  const error = decodeSelected(errors, data) ?? refuseSelector(functions, data);
  return { kind: 'revert', ...withReason(error) };
}
