import { isBytes } from '../bytes/hex.js';
import { valueList } from '../codec/codec.js';
import { runWriter } from '../codec/output.js';
import { packedListWriter } from '../codec/packed.js';
import { listWriter } from '../codec/writer.js';
import { SolwireError } from '../errors.js';
import { digestInto } from '../kernel/digest.js';
import { stageRegion } from '../kernel/regions.js';
import { oneOf } from '../options.js';
import { type TupleType, WORD } from '../schema/model.js';
import { shorten } from '../text.js';

/**
 * How a tree is made. `standard` is OpenZeppelin's `StandardMerkleTree`. `packed` is merkletreejs
 * with `sortPairs`, over leaves of `keccak256(abi.encodePacked(…))`. `simple` is OpenZeppelin's
 * `SimpleMerkleTree`, whose leaves are already hashes.
 */
export type Scheme = 'standard' | 'packed' | 'simple';

export const SCHEMES: readonly Scheme[] = ['standard', 'packed', 'simple'];

/** Checks the values of a leaf, and writes their hash into `target`. */
export type LeafHasher = (value: unknown, target: Uint8Array, to: number) => void;

export function schemeOf(option: unknown): Scheme {
  return oneOf('scheme', option ?? 'standard', SCHEMES);
}

export function leafHasher(list: TupleType, scheme: Scheme): LeafHasher {
  if (list.fields.length === 0) {
    throw new SolwireError('INVALID_TYPE', 'a leaf needs at least one type');
  }
  if (scheme === 'simple' && list.text !== '(bytes32)') {
    const problem = `the leaves of the simple scheme are hashes, so their one type is bytes32, not ${shorten(list.text)}`;
    throw new SolwireError('INVALID_TYPE', problem);
  }
  const write = scheme === 'packed' ? packedListWriter(list) : listWriter(list);
  const hash = { standard: digestTwiceInto, packed: digestInto, simple: keepInto }[scheme];
  return (value, target, to) =>
    runWriter(write, valueList(asList(value, scheme)), (bytes, from, end) =>
      hash(bytes, from, end, target, to),
    );
}

/** The values of a leaf. A hash of the simple scheme needs no array round it. */
export function asList(leaf: unknown, scheme: Scheme): unknown {
  return scheme === 'simple' && (typeof leaf === 'string' || isBytes(leaf)) ? [leaf] : leaf;
}

/** A loop is faster here than `set`, which needs a subarray. */
export function copyHash(source: Uint8Array, from: number, target: Uint8Array, to: number): void {
  for (let i = 0; i < WORD; i++) target[to + i] = source[from + i] as number;
}

/** The second hash keeps a leaf of 64 bytes from passing for an inner node. */
const digestTwiceInto: typeof digestInto = (source, from, end, target, to) => {
  const { bytes, start } = stageRegion();
  digestInto(source, from, end, bytes, start);
  digestInto(bytes, start, start + WORD, target, to);
};

const keepInto: typeof digestInto = (source, from, _end, target, to) =>
  copyHash(source, from, target, to);
