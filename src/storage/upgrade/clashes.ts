import type { Hex } from '../../bytes/hex.js';
import { atPath, unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { type AbiSource, readAbi } from '../../schema/abi.js';
import type { Item } from '../../schema/item.js';
import { selectorOf } from '../../schema/selector.js';

/** Functions that share a selector, of which a proxy can route only one. */
export interface SelectorClash {
  readonly selector: Hex;
  readonly functions: readonly { readonly facet: string; readonly signature: string }[];
}

/**
 * The selectors that more than one function has, among the ABIs of facets given by name.
 *
 * @example
 * selectorClashes({ A: 'burn(uint256)', B: 'collate_propagate_storage(bytes16)' })[0].selector;
 * // => '0x42966c68'
 */
export function selectorClashes(facets: Readonly<Record<string, AbiSource>>): SelectorClash[] {
  if (!isRecord(facets)) throw unexpected('an object of ABIs by facet name', facets, 'INVALID_ABI');
  return clashesAmong(
    Object.entries(facets).map(([facet, abi]) => [facet, atPath(facet, () => readAbi(abi))]),
  );
}

/** Like `selectorClashes`, for ABIs that are already read. */
export function clashesAmong(facets: readonly [string, readonly Item[]][]): SelectorClash[] {
  const bySelector = new Map<Hex, { facet: string; signature: string }[]>();
  for (const [facet, items] of facets) {
    const functions = items.filter(({ kind }) => kind === 'function');
    for (const [signature, item] of new Map(functions.map((item) => [item.signature, item]))) {
      const selector = selectorOf(item);
      const sharers = bySelector.get(selector) ?? [];
      sharers.push({ facet, signature });
      bySelector.set(selector, sharers);
    }
  }
  return [...bySelector]
    .filter(([, functions]) => functions.length > 1)
    .map(([selector, functions]) => ({ selector, functions }));
}
