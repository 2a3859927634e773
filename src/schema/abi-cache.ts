// UI code passes its ABI anew for each call, and reading one costs a hundred times what encoding does.
// An ABI is known again by all of its content, never by identity, so changing it cannot give a stale hit.
import type { Item } from './item.js';

const MOST_ENTRIES = 128;
/** What all the entries of a cache may weigh, at about a byte for each unit. */
const MOST_WEIGHT = 16_000_000;
const VALUE_WEIGHT = 8;
const PART_WEIGHT = 400;
/** A larger or deeper source is read each time. */
const MOST_VALUES = 50_000;
const MOST_DEPTH = 32;

// The marks in a snapshot, which no caller can have.
const ARRAY = {};
const OBJECT = {};
const END = {};

interface Entry<Compiled> {
  readonly snapshot: readonly unknown[];
  readonly compiled: Compiled;
}

/** Remembers what `compile` made of the items that `read` found in recent sources. */
export function cacheByAbi<Source, Compiled>(
  read: (source: Source) => readonly Item[],
  compile: (items: readonly Item[], source: Source) => Compiled,
): (source: Source) => Compiled {
  let entries: Entry<Compiled>[] = [];
  let weight = 0;

  function add(source: Source): Compiled {
    const items = read(source);
    const compiled = compile(items, source);
    const snapshot: unknown[] = [];
    const own = record(snapshot, source, 0) ? weightOf(snapshot, items) : Infinity;
    if (own > MOST_WEIGHT) return compiled;
    weight += own;
    if (weight > MOST_WEIGHT || entries.length === MOST_ENTRIES) [entries, weight] = [[], own];
    entries.unshift({ snapshot, compiled });
    return compiled;
  }

  return (source) => {
    for (let i = 0; i < entries.length; i++) {
      const entry = entries[i] as Entry<Compiled>;
      if (follow(entry.snapshot, 0, source) < 0) continue;
      // Those in use drift to the front.
      entries[i] = entries[i >> 1] as Entry<Compiled>;
      entries[i >> 1] = entry;
      return entry.compiled;
    }
    return add(source);
  };
}

/** Parts count beside the text, since structs multiply them at no cost in text. */
function weightOf(snapshot: readonly unknown[], items: readonly Item[]): number {
  let weight = 0;
  for (const value of snapshot) weight += typeof value === 'string' ? value.length : VALUE_WEIGHT;
  for (const { inputs, outputs } of items) weight += PART_WEIGHT * (inputs.parts + outputs.parts);
  return weight;
}

/** Lists all of a value's content in order. False if it is too large, or is not plain data. */
function record(snapshot: unknown[], value: unknown, depth: number): boolean {
  if (snapshot.length > MOST_VALUES || depth > MOST_DEPTH) return false;
  if (typeof value !== 'object' || value === null) {
    snapshot.push(value);
    return typeof value !== 'function';
  }
  if (Array.isArray(value)) {
    snapshot.push(ARRAY, value.length);
    for (const element of value) if (!record(snapshot, element, depth + 1)) return false;
    return true;
  }
  if (!showsAllKeys(value)) return false;
  snapshot.push(OBJECT);
  for (const key in value) {
    snapshot.push(key);
    if (!record(snapshot, value[key], depth + 1)) return false;
  }
  snapshot.push(END);
  return true;
}

/** A class, or a hidden property, may keep content where a loop over the keys does not see it. */
function showsAllKeys(value: object): value is Record<string, unknown> {
  const prototype = Object.getPrototypeOf(value);
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) return false;
  return Object.getOwnPropertyNames(value).length === Object.keys(value).length;
}

/** Where a value's content ends in a snapshot that has it at `from`, or -1 if it differs. */
function follow(snapshot: readonly unknown[], from: number, value: unknown): number {
  if (typeof value !== 'object' || value === null) return snapshot[from] === value ? from + 1 : -1;
  let at = from + 1;
  if (Array.isArray(value)) {
    if (snapshot[from] !== ARRAY || snapshot[at++] !== value.length) return -1;
    for (let i = 0; i < value.length && at >= 0; i++) at = follow(snapshot, at, value[i]);
    return at;
  }
  if (snapshot[from] !== OBJECT) return -1;
  for (const key in value) {
    if (snapshot[at++] !== key) return -1;
    const member = (value as Record<string, unknown>)[key];
    at = snapshot[at] === member ? at + 1 : follow(snapshot, at, member);
    if (at < 0) return -1;
  }
  return snapshot[at] === END ? at + 1 : -1;
}
