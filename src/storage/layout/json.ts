// Looks into JSON that may have any shape.
import { isRecord } from '../../is-record.js';

export type Json = Record<string, unknown>;

/** The objects in what should be an array of them. */
export function records(list: unknown): Json[] {
  // `filter` alone would visit every hole of a sparse array.
  return Array.isArray(list) ? Object.values(list).filter(isRecord) : [];
}

/** What lies under some keys, or undefined if one is missing. */
export function dig(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((outer, key) => (isRecord(outer) ? outer[key] : undefined), value);
}

/** The string under some keys, which is empty if it is missing. */
export function textAt(value: unknown, ...keys: string[]): string {
  const text = dig(value, ...keys);
  return typeof text === 'string' ? text : '';
}
