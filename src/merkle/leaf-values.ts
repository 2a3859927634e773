import { toHex } from '../bytes/convert.js';
import { isBytes } from '../bytes/hex.js';
import { SolwireError, unexpected, within } from '../errors.js';
import { isRecord } from '../is-record.js';
import { type AbiType, WORD } from '../schema/model.js';
import type { LeafHasher } from './scheme.js';

const MOST_LEAVES = 10_000_000;

/** Checks that the values of a tree come as an array that is neither empty nor too long. */
export function leafList(values: unknown): readonly unknown[] {
  if (!Array.isArray(values)) throw unexpected('an array with the values of each leaf', values);
  if (values.length === 0) throw new SolwireError('INVALID_TREE', 'a tree needs at least one leaf');
  checkLeafCount(values.length);
  return values;
}

export function checkLeafCount(count: number): void {
  if (count > MOST_LEAVES) {
    throw new SolwireError('LIMIT_EXCEEDED', `a tree has at most ${MOST_LEAVES} leaves`);
  }
}

/** The hash of each value, one after another. */
export function hashLeaves(hashLeaf: LeafHasher, values: readonly unknown[]): Uint8Array {
  const hashes = new Uint8Array(values.length * WORD);
  let i = 0;
  try {
    for (; i < values.length; i++) hashLeaf(values[i], hashes, i * WORD);
  } catch (error) {
    throw within(i, error);
  }
  return hashes;
}

/** Copies a value with its tuples as arrays, and with each elementary part as `convert` has it. */
export function mapValue(
  type: AbiType,
  value: unknown,
  convert: (part: unknown, type: AbiType) => unknown,
): unknown {
  // An array with holes is left for the codec to refuse, since it may be billions long.
  if (type.kind === 'array' && Array.isArray(value) && !value.includes(undefined)) {
    return value.map((element) => mapValue(type.element, element, convert));
  }
  if (type.kind === 'tuple' && Array.isArray(value) && value.length === type.fields.length) {
    return type.fields.map((field, i) => mapValue(field.type, value[i], convert));
  }
  if (type.kind === 'tuple' && isRecord(value)) {
    return type.fields.map((field) => mapValue(field.type, value[field.name], convert));
  }
  return convert(value, type);
}

/** A part that cannot change after the tree has hashed it. */
export function unchanging(part: unknown): unknown {
  return isBytes(part) ? toHex(part) : part;
}
