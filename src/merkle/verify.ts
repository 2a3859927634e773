import { bytesOfSize } from '../bytes/convert.js';
import { type Binary, type Hex, hexOf } from '../bytes/hex.js';
import { atPath, SolwireError, unexpected, within } from '../errors.js';
import { isRecord } from '../is-record.js';
import { optionsOf } from '../options.js';
import type { InputValues } from '../schema/infer.js';
import { DEFAULT_DEPTH } from '../schema/limits.js';
import { WORD } from '../schema/model.js';
import { cacheByTypes } from '../schema/type-cache.js';
import type { Types } from '../schema/types.js';
import { checkLeafCount, hashLeaves } from './leaf-values.js';
import { hashPair } from './nodes.js';
import { type LeafHasher, leafHasher, type Scheme, schemeOf } from './scheme.js';

/** A proof of several leaves at once. A contract must get the leaves in this order. */
export interface MultiProof<Leaf = readonly unknown[]> {
  readonly leaves: readonly Leaf[];
  readonly proof: readonly Hex[];
  readonly proofFlags: readonly boolean[];
}

/** Options of the functions that work without a tree. */
export interface LeafOptions {
  /** `'standard'` by default. */
  readonly scheme?: Scheme | undefined;
}

const cachedHashers = {
  standard: /* @__PURE__ */ cacheByTypes((list) => leafHasher(list, 'standard')),
  packed: /* @__PURE__ */ cacheByTypes((list) => leafHasher(list, 'packed')),
  simple: /* @__PURE__ */ cacheByTypes((list) => leafHasher(list, 'simple')),
};

/** The hash of one leaf, as a contract must work it out. */
export function leafHash<const T extends Types>(
  types: T,
  values: NoInfer<InputValues<T>>,
  options?: LeafOptions,
): Hex {
  const hash = new Uint8Array(WORD);
  hasherOf(types, options)(values, hash, 0);
  return hexOf(hash);
}

/** Whether a proof shows that a leaf is under a root, like `MerkleProof.verify`. */
export function verifyProof<const T extends Types>(
  root: Binary,
  types: T,
  values: NoInfer<InputValues<T>>,
  proof: readonly Binary[],
  options?: LeafOptions,
): boolean {
  const pair = new Uint8Array(2 * WORD);
  hasherOf(types, options)(values, pair, 0);
  for (const sibling of readProof(proof)) {
    pair.set(sibling, WORD);
    hashPair(pair, 0, 1, 0);
  }
  return hexOf(pair, 0, WORD) === readRoot(root);
}

/**
 * Like `MerkleProof.multiProofVerify`, with an error where that reverts. A proof of no leaves
 * proves nothing, yet is true for the root that it holds, as it is there.
 */
export function verifyMultiProof<const T extends Types>(
  root: Binary,
  types: T,
  multiProof: MultiProof<NoInfer<InputValues<T>>>,
  options?: LeafOptions,
): boolean {
  const { leaves, proof, proofFlags } = readMultiProof(multiProof);
  // A queue of the leaves and then their ancestors, with a spare place at the end for a sibling.
  const spare = leaves.length + proofFlags.length;
  const queue = new Uint8Array((spare + 1) * WORD);
  const hashLeaf = hasherOf(types, options);
  queue.set(atPath('leaves', () => hashLeaves(hashLeaf, leaves)));
  let [next, end, used] = [0, leaves.length, 0];
  for (const takesTwo of proofFlags) {
    if (next + (takesTwo ? 2 : 1) > end || (!takesTwo && used === proof.length)) throw misfit();
    if (!takesTwo) queue.set(proof[used++] as Uint8Array, spare * WORD);
    hashPair(queue, next++, takesTwo ? next++ : spare, end++);
  }
  const top = end === 0 ? (proof[0] as Uint8Array) : queue.subarray((end - 1) * WORD, end * WORD);
  return hexOf(top) === readRoot(root);
}

function hasherOf(types: Types, options: LeafOptions | undefined): LeafHasher {
  return cachedHashers[schemeOf(optionsOf(options, 'scheme').scheme)](types, DEFAULT_DEPTH);
}

function readRoot(root: unknown): Hex {
  return atPath('root', () => hexOf(bytesOfSize(root, WORD, 'a hash')));
}

function readProof(proof: unknown): Uint8Array[] {
  return atPath('proof', () => {
    if (!Array.isArray(proof)) throw unexpected('an array of hashes', proof);
    return Array.from(proof, (hash, i) => atPath(i, () => bytesOfSize(hash, WORD, 'a hash')));
  });
}

function readMultiProof(multiProof: unknown): {
  leaves: readonly unknown[];
  proof: Uint8Array[];
  proofFlags: readonly boolean[];
} {
  const {
    leaves,
    proof: hashes,
    proofFlags,
  } = isRecord(multiProof) ? multiProof : ({} as Record<string, unknown>);
  if (!Array.isArray(leaves) || !Array.isArray(proofFlags)) {
    throw unexpected('{ leaves, proof, proofFlags }, each an array', multiProof);
  }
  checkLeafCount(leaves.length);
  const proof = readProof(hashes);
  if (leaves.length + proof.length !== proofFlags.length + 1) throw misfit();
  const bad = proofFlags.findIndex((each) => typeof each !== 'boolean');
  if (bad >= 0) throw within('proofFlags', within(bad, unexpected('a boolean', proofFlags[bad])));
  return { leaves, proof, proofFlags };
}

function misfit(): SolwireError {
  return new SolwireError('INVALID_TREE', 'the flags do not fit the leaves and the proof');
}
