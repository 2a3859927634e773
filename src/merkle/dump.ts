// Dumps are stored data: a format's name stands for one layout and one way to hash, for good.
// A dump lists the nodes root first, which is the reverse of the order in which they are made.
import { isAddress } from '../address/address.js';
import { type Hex, hasHexPrefix } from '../bytes/hex.js';
import { MAX_DIGITS } from '../bytes/integer.js';
import { atPath, SolwireError, unexpected, within } from '../errors.js';
import { isRecord } from '../is-record.js';
import type { AbiType, TupleType } from '../schema/model.js';
import { readTypes, type Types } from '../schema/types.js';
import { hashLeaves, leafList, mapValue, unchanging } from './leaf-values.js';
import { Nodes } from './nodes.js';
import { asList, leafHasher, SCHEMES, type Scheme } from './scheme.js';

const FORMATS = {
  standard: 'standard-v1',
  packed: 'solwire-packed-v1',
  simple: 'simple-v1',
} as const;

/** A whole tree as plain JSON. A `standard-v1` dump is OpenZeppelin's format. */
export interface MerkleDump {
  format: (typeof FORMATS)['standard' | 'packed'];
  leafEncoding: string[];
  tree: Hex[];
  values: { value: unknown[]; treeIndex: number }[];
}

/** The dump of a tree of hashes, in the format of OpenZeppelin's `SimpleMerkleTree`. */
export interface SimpleMerkleDump {
  format: (typeof FORMATS)['simple'];
  tree: Hex[];
  values: { value: Hex; treeIndex: number }[];
}

/** All that a tree holds. */
export interface TreeParts {
  readonly scheme: Scheme;
  readonly list: TupleType;
  readonly values: readonly unknown[];
  /** The node of each value. */
  readonly leaves: Uint32Array;
  readonly nodes: Nodes;
}

export function writeDump(parts: TreeParts): MerkleDump | SimpleMerkleDump {
  const { scheme, list, values, leaves, nodes } = parts;
  const tree = Array.from({ length: nodes.root + 1 }, (_, i) => nodes.hex(nodes.root - i));
  const entries = <Value>(valueAt: (i: number) => Value): { value: Value; treeIndex: number }[] =>
    values.map((_, i) => ({ value: valueAt(i), treeIndex: nodes.root - (leaves[i] as number) }));
  if (scheme === 'simple') {
    return { format: FORMATS.simple, tree, values: entries((i) => nodes.hex(leaves[i] as number)) };
  }
  return {
    format: FORMATS[scheme],
    leafEncoding: list.fields.map((field) => field.type.text),
    tree,
    values: entries((i) => mapValue(list, values[i], asJson) as unknown[]),
  };
}

/** Builds the tree again from a dump's values, and checks every stored hash against it. */
export function readDump(dump: unknown): TreeParts {
  if (!isRecord(dump)) throw unexpected('a dump, as an object', dump, 'INVALID_TREE');
  const scheme = SCHEMES.find((each) => FORMATS[each] === dump.format);
  if (!scheme) {
    const expected = `a "format" of ${Object.values(FORMATS).join(' or ')}`;
    throw unexpected(expected, dump.format, 'INVALID_TREE');
  }
  if (dump.hash === 'custom') {
    const problem =
      'the dump was made with a hash of its own for inner nodes, and only Keccak-256 is known';
    throw new SolwireError('INVALID_TREE', problem);
  }
  const types = scheme === 'simple' ? 'bytes32' : (dump.leafEncoding as Types);
  const list = atPath('leafEncoding', () => readTypes(types));
  const entries = atPath('values', () => leafList(dump.values));
  const leaves = atPath('values', () => readLeaves(entries));
  const values = entries.map((entry) =>
    mapValue(list, asList((entry as { value: unknown }).value, scheme), asOpenZeppelinReads),
  );
  const hashLeaf = leafHasher(list, scheme);
  const nodes = new Nodes(
    atPath('values', () => hashLeaves(hashLeaf, values)),
    leaves,
    scheme,
  );
  atPath('tree', () => checkHashes(dump.tree, nodes));
  return { scheme, list, values, leaves, nodes };
}

/** A part of a value as JSON can hold it. */
function asJson(part: unknown): unknown {
  return typeof part === 'bigint' ? String(part) : part;
}

function readLeaves(entries: readonly unknown[]): Uint32Array {
  const count = entries.length;
  const taken = new Uint8Array(count);
  return new Uint32Array(count).map((_, i) => {
    const entry = entries[i];
    const treeIndex = isRecord(entry) ? entry.treeIndex : undefined;
    const leaf = Number.isInteger(treeIndex) ? 2 * count - 2 - (treeIndex as number) : -1;
    if (taken[leaf] !== 0) {
      const expected = `a "treeIndex" of its own from ${count - 1} to ${2 * count - 2}`;
      throw within(i, unexpected(expected, treeIndex, 'INVALID_TREE'));
    }
    taken[leaf] = 1;
    return leaf;
  });
}

function checkHashes(tree: unknown, nodes: Nodes): void {
  if (!Array.isArray(tree) || tree.length !== nodes.root + 1) {
    throw unexpected(`an array of ${nodes.root + 1} hashes`, tree, 'INVALID_TREE');
  }
  // From the leaves up, so that the error names the lowest node that is wrong.
  for (let node = 0; node <= nodes.root; node++) {
    const stored = tree[nodes.root - node];
    if (typeof stored === 'string' && stored.toLowerCase() === nodes.hex(node)) continue;
    const source = node < nodes.leafCount ? 'the value with this treeIndex' : 'its two children';
    const problem = `this is not the hash of ${source}; the dump was changed or damaged`;
    throw within(nodes.root - node, new SolwireError('INVALID_TREE', problem));
  }
}

/**
 * OpenZeppelin's encoder takes looser spellings than ours, and its dumps keep them. Reading them
 * is no guess here, since the stored hash of the leaf must then match.
 */
function asOpenZeppelinReads(part: unknown, type: AbiType): unknown {
  if (type.kind === 'integer') return looseInteger(part);
  if (type.kind === 'bool' && (part === 'true' || part === 'false')) return part === 'true';
  if (type.kind === 'string' || typeof part !== 'string' || !hasHexPrefix(part)) {
    return unchanging(part);
  }
  const digits = part.length % 2 === 0 ? part.slice(2) : `0${part.slice(2)}`;
  if (type.kind === 'address' && !isAddress(part)) {
    return `0x${digits.toLowerCase().padStart(40, '0')}`;
  }
  return `0x${type.kind === 'fixedBytes' ? digits.padEnd(2 * type.size, '0') : digits}`;
}

/** All that `BigInt` takes, such as `1e21` as a number, or `"5\r"` from a list split on `\n`. */
function looseInteger(part: unknown): unknown {
  if (
    typeof part === 'number' &&
    Math.abs(part) > Number.MAX_SAFE_INTEGER &&
    Number.isFinite(part)
  ) {
    return BigInt(part);
  }
  if (typeof part !== 'string' || part.length > MAX_DIGITS || /^-?\d+$|^0x[\da-f]+$/i.test(part)) {
    return part;
  }
  try {
    return BigInt(part);
  } catch {
    return part;
  }
}
