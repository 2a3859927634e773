// The hashes of a tree lie in one array of bytes, numbered as they are made: the leaves first, then
// the parent of each pair, and the root last. Here the schemes differ only in which nodes they pair.

import { type Hex, hexOf } from '../bytes/hex.js';
import { digestInto } from '../kernel/digest.js';
import { stageRegion } from '../kernel/regions.js';
import { WORD } from '../schema/model.js';
import { copyHash, type Scheme } from './scheme.js';

export class Nodes {
  readonly leafCount: number;
  /** The number of the last node. */
  readonly root: number;
  private readonly hashes: Uint8Array;
  /** Every node but the root, two by two in the order that they are joined. */
  private readonly pairs: Uint32Array;
  /** Where each node is in `pairs`. */
  private readonly places: Uint32Array;

  /** Builds on the hashes of some values. `leaves` says which leaf each of them becomes. */
  constructor(valueHashes: Uint8Array, leaves: Uint32Array, scheme: Scheme) {
    const count = leaves.length;
    const hashes = new Uint8Array((2 * count - 1) * WORD);
    const pairs = scheme === 'packed' ? pairsByLayer(count) : pairsInTurn(count);
    const places = new Uint32Array(pairs.length);
    for (let i = 0; i < count; i++) {
      copyHash(valueHashes, i * WORD, hashes, (leaves[i] as number) * WORD);
    }
    for (let place = 0; place < pairs.length; place += 2) {
      const left = pairs[place] as number;
      const right = pairs[place + 1] as number;
      places[left] = place;
      places[right] = place + 1;
      hashPair(hashes, left, right, count + place / 2);
    }
    this.leafCount = count;
    this.root = pairs.length;
    this.hashes = hashes;
    this.pairs = pairs;
    this.places = places;
  }

  hex(node: number): Hex {
    return hexOf(this.hashes, node * WORD, (node + 1) * WORD);
  }

  /** The siblings on the way from a leaf to the root. */
  proof(leaf: number): Hex[] {
    const proof: Hex[] = [];
    for (let node = leaf; node !== this.root; node = this.parent(node)) {
      proof.push(this.hex(this.sibling(node)));
    }
    return proof;
  }

  /** For distinct leaves in rising order, in a tree whose nodes are paired in turn. */
  multiProof(leaves: readonly number[]): { proof: Hex[]; proofFlags: boolean[] } {
    const proof = leaves.length === 0 ? [this.hex(this.root)] : [];
    const proofFlags: boolean[] = [];
    const queue = [...leaves];
    for (let next = 0; next < queue.length && queue[next] !== this.root; ) {
      const node = queue[next++] as number;
      const hasSibling = queue[next] === this.sibling(node);
      if (hasSibling) next++;
      else proof.push(this.hex(this.sibling(node)));
      proofFlags.push(hasSibling);
      queue.push(this.parent(node));
    }
    return { proof, proofFlags };
  }

  private sibling(node: number): number {
    return this.pairs[(this.places[node] as number) ^ 1] as number;
  }

  private parent(node: number): number {
    return this.leafCount + ((this.places[node] as number) >> 1);
  }
}

/** Hashes two of the hashes in an array, the lesser first, into a third. */
export function hashPair(hashes: Uint8Array, one: number, other: number, target: number): void {
  const { bytes, start } = stageRegion();
  const inOrder = compareHashes(hashes, one, other) <= 0;
  copyHash(hashes, (inOrder ? one : other) * WORD, bytes, start);
  copyHash(hashes, (inOrder ? other : one) * WORD, bytes, start + WORD);
  digestInto(bytes, start, start + 2 * WORD, hashes, target * WORD);
}

/** The place that each hash would have if they were sorted. Equal ones keep their order. */
export function ranksOf(hashes: Uint8Array): Uint32Array {
  const view = new DataView(hashes.buffer, hashes.byteOffset);
  // Four bytes settle nearly every comparison, and a list of them stays in the processor's cache.
  const starts = new Uint32Array(hashes.length / WORD).map((_, i) => view.getUint32(i * WORD));
  const sorted = Array.from(starts.keys()).sort(
    (a, b) => (starts[a] as number) - (starts[b] as number) || compareHashes(hashes, a, b),
  );
  const ranks = new Uint32Array(sorted.length);
  sorted.forEach((index, rank) => {
    ranks[index] = rank;
  });
  return ranks;
}

function compareHashes(hashes: Uint8Array, one: number, other: number): number {
  for (let i = 0; i < WORD; i++) {
    const difference = (hashes[one * WORD + i] as number) - (hashes[other * WORD + i] as number);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** OpenZeppelin's complete tree: each node joins the next, whichever layer that is in. */
function pairsInTurn(leafCount: number): Uint32Array {
  return new Uint32Array(2 * leafCount - 2).map((_, node) => node);
}

/** merkletreejs's tree: the odd node of a layer moves up, to the end of the next. */
function pairsByLayer(leafCount: number): Uint32Array {
  const pairs = new Uint32Array(2 * leafCount - 2);
  let place = 0;
  for (let layer = new Uint32Array(leafCount).map((_, leaf) => leaf); layer.length > 1; ) {
    const paired = layer.subarray(0, layer.length & ~1);
    const firstParent = leafCount + place / 2;
    const odd = layer[paired.length] as number;
    pairs.set(paired, place);
    place += paired.length;
    layer = new Uint32Array(Math.ceil(layer.length / 2)).map((_, i) =>
      2 * i < paired.length ? firstParent + i : odd,
    );
  }
  return pairs;
}
