import type { Item } from '../../schema/item.js';

type List = readonly Item[];

/** Joins two lists of items and selects from them, once however many addresses have the same two. */
export function listJoiner(select: (items: Item[]) => Item[]) {
  const joined = new Map<List | undefined, Map<List, List>>();
  return (first: List | undefined, second: List): List => {
    const withFirst = joined.get(first) ?? new Map<List, List>();
    const both = withFirst.get(second) ?? select([...(first ?? []), ...second]);
    joined.set(first, withFirst.set(second, both));
    return both;
  };
}
