import { builtInItems } from '../../abis/built-in.js';
import { DEFAULT_SETTINGS } from '../../codec/options.js';
import { Catalog } from '../../contract/catalog.js';
import { compilerErrors } from '../../contract/reverts.js';
import type { Item } from '../../schema/item.js';
import type { TypeSource } from './explanation.js';

/** The signatures from one source. */
export interface Shelf {
  readonly source: TypeSource;
  readonly functions: Catalog;
  readonly errors: Catalog;
  readonly events: Catalog;
}

/** Where to look a signature up, in order of trust. */
export type Library = readonly Shelf[];

let builtInShelf: Shelf | undefined;
/** Indexing an ABI hashes every signature, which costs more than most explanations. */
const ownShelves = /* @__PURE__ */ new WeakMap<readonly Item[], Shelf>();

export function libraryOf(items: readonly Item[], builtIn: boolean): Library {
  const own = ownShelves.get(items) ?? shelfOf('abi', items);
  ownShelves.set(items, own);
  // Any contract can raise the compiler's errors, so they stay even without the other built-ins.
  if (!builtIn) return [own, shelfOf('built-in', compilerErrors())];
  builtInShelf ??= shelfOf('built-in', [...compilerErrors(), ...builtInItems()]);
  return [own, builtInShelf];
}

function shelfOf(source: TypeSource, items: readonly Item[]): Shelf {
  return {
    source,
    functions: new Catalog('function', items, DEFAULT_SETTINGS),
    errors: new Catalog('error', items, DEFAULT_SETTINGS),
    events: new Catalog('event', items, DEFAULT_SETTINGS),
  };
}
