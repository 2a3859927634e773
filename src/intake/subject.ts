import type { Hex } from '../bytes/hex.js';
import type { Settings } from '../codec/options.js';
import type { Log } from '../contract/read-log.js';
import { itemToJson } from '../schema/format.js';
import type { Item } from '../schema/item.js';
import type { Types } from '../schema/types.js';
import { type Build, isCreation, readCreation } from './creation.js';
import type { Part } from './pasted.js';

/** What to hand to `explain` for a part, when the user has not said how to read it. */
export interface Subject {
  readonly data: Hex | Log;
  readonly items: readonly Item[];
  readonly options: { readonly error?: true; readonly types?: Types };
  readonly notes: readonly string[];
}

export function subjectOf(
  part: Part,
  given: readonly Item[],
  settings: Settings,
  builds: readonly Build[] = [],
): Subject {
  // The same array lets `explain` keep its index of the ABI from one part to the next.
  const items = part.items?.length ? [...given, ...part.items] : given;
  if (!isCreation(part, items, builds)) {
    const options = part.role === 'revert' ? ({ error: true } as const) : {};
    return { data: part.data, items, options, notes: [] };
  }
  const { item, start, encoded, doubt } = readCreation(part.data as Hex, items, builds, settings);
  const lead = `this is a deployment: ${start} bytes of code, and then the constructor's arguments, which are shown`;
  const options = item ? { types: itemToJson(item).inputs as Types } : {};
  return { data: encoded, items, options, notes: doubt ? [lead, doubt] : [lead] };
}
