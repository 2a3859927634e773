// What may be a mistake in an airdrop list, yet may be meant.

import type { MerkleTree } from '../../merkle/tree.js';
import type { TupleType } from '../../schema/model.js';
import { plural } from '../../text.js';
import { SPREADSHEET_DIGITS } from './cells.js';
import type { AirdropList } from './list.js';

const MOST_OF_A_KIND = 10;

/** The warnings for a list and the tree that was made of it. */
export function airdropWarnings(list: TupleType, entries: AirdropList, tree: MerkleTree): string[] {
  const { duplicates, repeats } = findRepeats(list, entries, tree);
  return [duplicates, repeats, findCutAmounts(list, entries)].flatMap((warnings) => {
    const more = warnings.length - MOST_OF_A_KIND;
    if (more <= 0) return warnings;
    return [...warnings.slice(0, MOST_OF_A_KIND), `and ${plural(more, 'more row')} like those`];
  });
}

function findRepeats(
  { fields }: TupleType,
  { values, rowNumbers }: AirdropList,
  tree: MerkleTree,
): { duplicates: string[]; repeats: string[] } {
  const column = fields.findIndex(({ type }) => type.kind === 'address');
  const [duplicates, repeats]: [string[], string[]] = [[], []];
  const firstWithKey = new Map<string, number>();
  // Only rows whose key comes twice are here, which spares a large list a second large map.
  const firstWithHash = new Map<string, number>();
  values.forEach((value, i) => {
    const key = column < 0 ? tree.leafHash(i) : (value[column] as string).toLowerCase();
    const first = firstWithKey.get(key);
    if (first === undefined) {
      firstWithKey.set(key, i);
      return;
    }
    const twin = firstWithHash.set(tree.leafHash(first), first).get(tree.leafHash(i));
    if (twin === undefined) {
      firstWithHash.set(tree.leafHash(i), i);
      repeats.push(`row ${rowNumbers[i]} has the same address as row ${rowNumbers[first]}`);
    } else {
      duplicates.push(`row ${rowNumbers[i]} is a duplicate of row ${rowNumbers[twin]}`);
    }
  });
  return { duplicates, repeats };
}

/** A column whose amounts reach the last digit that a spreadsheet keeps, and never pass it. */
function findCutAmounts({ fields }: TupleType, { values, rowNumbers }: AirdropList): string[] {
  const cut = new RegExp(`^[1-9]\\d{${SPREADSHEET_DIGITS - 2}}[1-9]0+$`);
  const longer = new RegExp(`^\\d{${SPREADSHEET_DIGITS}}0*[1-9]`);
  return fields.flatMap(({ type }, column) => {
    if (type.kind !== 'integer') return [];
    const amounts = values.map((value) => value[column] as string);
    const first = amounts.findIndex((amount) => cut.test(amount));
    if (first < 0 || amounts.some((amount) => longer.test(amount))) return [];
    return `row ${rowNumbers[first]}: ${amounts[first]} has only zeros after ${SPREADSHEET_DIGITS} digits, as if a spreadsheet had rounded it`;
  });
}
