import { type Binary, type Hex, hexOf } from '../bytes/hex.js';
import { atPath, SolwireError, unexpected } from '../errors.js';
import { flag, onlyOptions } from '../options.js';
import type { InputValues } from '../schema/infer.js';
import { type TupleType, WORD } from '../schema/model.js';
import { readTypes, type Types } from '../schema/types.js';
import {
  type MerkleDump,
  readDump,
  type SimpleMerkleDump,
  type TreeParts,
  writeDump,
} from './dump.js';
import { hashLeaves, leafList, mapValue, unchanging } from './leaf-values.js';
import { Nodes, ranksOf } from './nodes.js';
import { asList, leafHasher, type Scheme, schemeOf } from './scheme.js';
import type { LeafOptions, MultiProof } from './verify.js';

/** Options of `merkleTree`. */
export interface MerkleOptions extends LeafOptions {
  /** Whether to sort the leaves by their hashes. By default all but the packed scheme do. */
  readonly sortLeaves?: boolean | undefined;
}

/** A Merkle tree. A leaf is named by its index in the list that was given, or by its values. */
export interface MerkleTree<Leaf = readonly unknown[], Dump = MerkleDump> {
  /** The hash that a contract stores. */
  readonly root: Hex;
  /** How it was made, which `verifyProof` must be told too. */
  readonly scheme: Scheme;
  /** How many leaves it has. */
  readonly length: number;
  /** The values of a leaf, with tuples as arrays and bytes as hex. */
  values(index: number): Leaf;
  /** The index of the leaf with these values, or -1. Of equal leaves, it gives the last. */
  indexOf(values: Leaf): number;
  /** The hash of a leaf, as a contract must work it out. */
  leafHash(leaf: number | Leaf): Hex;
  /** What `MerkleProof.verify` takes. */
  proof(leaf: number | Leaf): Hex[];
  /** What `MerkleProof.multiProofVerify` takes. The packed scheme has none. */
  multiProof(leaves: readonly (number | Leaf)[]): MultiProof<Leaf>;
  /** The whole tree, for `JSON.stringify` and later for `loadMerkleTree`. */
  dump(): Dump;
}

/** A Merkle tree of leaves that are already hashes, like OpenZeppelin's `SimpleMerkleTree`. */
export function merkleTree(
  types: 'bytes32' | readonly ['bytes32'],
  hashes: readonly (Binary | readonly [Binary])[],
  options: MerkleOptions & { readonly scheme: 'simple' },
): MerkleTree<readonly [Binary], SimpleMerkleDump>;
/**
 * A Merkle tree with one leaf for each list of values. By default it is OpenZeppelin's.
 *
 * @example
 * const tree = merkleTree('uint8, bool', [[1, true], [2, false]]);
 * tree.proof(0); // => [tree.leafHash(1)]
 */
export function merkleTree<const T extends Types>(
  types: T,
  values: readonly NoInfer<InputValues<T>>[],
  options?: MerkleOptions,
): MerkleTree<InputValues<T>>;
export function merkleTree(
  types: Types,
  values: readonly unknown[],
  options?: MerkleOptions,
): MerkleTree<unknown, unknown> {
  return treeOfList(readTypes(types), values, options);
}

/** Opens a dump, ours or OpenZeppelin's, and checks all of it. */
export function loadMerkleTree(dump: unknown): MerkleTree {
  return treeOf(readDump(dump));
}

/** Like `merkleTree`, for types that have been read. */
export function treeOfList<Leaf>(
  list: TupleType,
  given: readonly Leaf[],
  options: MerkleOptions | undefined,
): MerkleTree<Leaf> {
  const { scheme: chosen, sortLeaves } = onlyOptions(options, 'scheme', 'sortLeaves');
  const scheme = schemeOf(chosen);
  const sorts = flag('sortLeaves', sortLeaves ?? scheme !== 'packed');
  const hashes = hashLeaves(leafHasher(list, scheme), leafList(given));
  const leaves = sorts ? ranksOf(hashes) : Uint32Array.from(given.keys());
  // Copies, so that a caller who reuses the arrays cannot part the values from their hashes.
  const values = given.map((value) => mapValue(list, asList(value, scheme), unchanging));
  return treeOf({ scheme, list, values, leaves, nodes: new Nodes(hashes, leaves, scheme) });
}

function treeOf<Leaf>(parts: TreeParts): MerkleTree<Leaf> {
  const { scheme, list, values, leaves, nodes } = parts;
  const hashLeaf = leafHasher(list, scheme);
  let indexes: Map<Hex, number> | undefined;

  const nodeAt = (index: number): number => leaves[index] as number;
  const valuesAt = (index: number): Leaf => mapValue(list, values[index], unchanging) as Leaf;

  function indexOf(leaf: unknown): number {
    const hash = new Uint8Array(WORD);
    hashLeaf(leaf, hash, 0);
    indexes ??= new Map(values.map((_, index) => [nodes.hex(nodeAt(index)), index]));
    return indexes.get(hexOf(hash)) ?? -1;
  }

  function find(leaf: unknown): number {
    if (!Array.isArray(asList(leaf, scheme))) return checkIndex(leaf, values.length);
    const index = indexOf(leaf);
    if (index < 0) throw new SolwireError('INVALID_VALUE', 'no leaf of the tree has these values');
    return index;
  }

  function multiProof(wanted: unknown): MultiProof<Leaf> {
    if (scheme === 'packed') {
      const problem =
        'multiProofVerify needs a complete tree; use the standard scheme, or one proof a leaf';
      throw new SolwireError('INVALID_TREE', problem);
    }
    const chosen = findDistinct(wanted, find).sort((a, b) => nodeAt(a) - nodeAt(b));
    return { leaves: chosen.map(valuesAt), ...nodes.multiProof(chosen.map(nodeAt)) };
  }

  return {
    root: nodes.hex(nodes.root),
    scheme,
    length: values.length,
    values: (index) => valuesAt(checkIndex(index, values.length)),
    indexOf,
    leafHash: (leaf) => nodes.hex(nodeAt(find(leaf))),
    proof: (leaf) => nodes.proof(nodeAt(find(leaf))),
    multiProof,
    dump: () => writeDump(parts) as MerkleDump,
  };
}

function checkIndex(index: unknown, length: number): number {
  if (typeof index === 'number' && index >>> 0 === index && index < length) return index;
  const code = Number.isInteger(index) ? 'OUT_OF_RANGE' : 'INVALID_VALUE';
  throw unexpected(`the index of a leaf, from 0 to ${length - 1}`, index, code);
}

function findDistinct(wanted: unknown, find: (leaf: unknown) => number): number[] {
  if (!Array.isArray(wanted)) throw unexpected('an array of leaves', wanted);
  const found = new Set<number>();
  for (const leaf of wanted) {
    atPath(found.size, () => {
      const index = find(leaf);
      if (found.has(index)) throw new SolwireError('INVALID_VALUE', `leaf ${index} is named twice`);
      found.add(index);
    });
  }
  return [...found];
}
