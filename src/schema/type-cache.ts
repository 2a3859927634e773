import type { AbiParameter } from './json-types.js';
import type { TupleType } from './model.js';
import { readTypes, type Types } from './types.js';

const MOST_ENTRIES = 512;
const MOST_IN_BUCKET = 8;
/** A larger type is compiled each time, so that the cache's memory is bounded too. */
const MOST_PARTS = 1000;

type List = Exclude<Types, string>;

interface Entry<Compiled> {
  /** A private copy, so that a caller who mutates the types gets a miss, never a stale hit. */
  readonly types: Types;
  readonly depthLimit: number;
  readonly compiled: Compiled;
}

/** Remembers what `compile` made of recent lists of types, by content and never by identity. */
export function cacheByTypes<Compiled>(
  compile: (tuple: TupleType) => Compiled,
): (types: Types, depthLimit: number) => Compiled {
  const buckets = new Map<string | number, Entry<Compiled>[]>();
  let entries = 0;
  // A loop over one type never gets as far as the map.
  let latest: Entry<Compiled> | undefined;

  function add(key: string | number, types: Types, depthLimit: number): Compiled {
    const tuple = readTypes(types, depthLimit);
    const compiled = compile(tuple);
    if (tuple.parts <= MOST_PARTS) {
      if (++entries > MOST_ENTRIES) {
        buckets.clear();
        entries = 1;
      }
      const entry = {
        types: typeof types === 'string' ? types : copy(types),
        depthLimit,
        compiled,
      };
      buckets.set(key, [entry, ...(buckets.get(key) ?? [])].slice(0, MOST_IN_BUCKET));
    }
    return compiled;
  }

  return (types, depthLimit) => {
    const matches = (entry: Entry<Compiled>): boolean =>
      entry.depthLimit === depthLimit && same(entry.types, types);
    if (latest && matches(latest)) return latest.compiled;
    const key = typeof types === 'string' ? types : fingerprint(types);
    latest = buckets.get(key)?.find(matches);
    return latest ? latest.compiled : add(key, types, depthLimit);
  };
}

/** Sorts lists into buckets by their lengths alone, since hashing their text costs as much as decoding. */
function fingerprint(list: List): number {
  let hash = 0;
  for (let i = 0; Array.isArray(list) && i < list.length && i < MOST_PARTS; i++) {
    const entry = list[i];
    const size =
      typeof entry === 'string'
        ? entry.length
        : entry?.type?.length + 16 * (entry?.name?.length | 0);
    hash = (hash * 31 + size) & 0xffffff;
  }
  return hash;
}

function copy(list: List): List {
  return list.map((entry) => {
    if (typeof entry === 'string') return entry;
    const { type, name, internalType, components } = entry;
    // The parser reads components under a tuple only, so only those are known to be finite.
    const members = components && /^tuple(?:\[|$)/.test(type) ? copy(components) : undefined;
    return { type, name, internalType, components: members as AbiParameter[] | undefined };
  });
}

function same(kept: Types, given: unknown): boolean {
  if (typeof kept === 'string') return kept === given;
  if (!Array.isArray(given) || given.length !== kept.length) return false;
  for (let i = 0; i < kept.length; i++) {
    const mine = kept[i] as string | AbiParameter;
    const theirs = given[i];
    const equal =
      typeof mine === 'string'
        ? mine === theirs
        : mine.type === theirs?.type &&
          mine.name === theirs.name &&
          mine.internalType === theirs.internalType &&
          (mine.components === undefined || same(mine.components, theirs.components));
    if (!equal) return false;
  }
  return true;
}
