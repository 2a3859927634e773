import { readAbi } from '../schema/abi.js';
import type { Item } from '../schema/item.js';
import { allAbis } from './all.js';

let items: readonly Item[] | undefined;

/** The items of every built-in ABI, parsed once. */
export function builtInItems(): readonly Item[] {
  items ??= readAbi(allAbis);
  return items;
}
