import { valueList } from '../codec/codec.js';
import { runWriter } from '../codec/output.js';
import { packedListWriter } from '../codec/packed.js';
import { listWriter } from '../codec/writer.js';
import { SolwireError } from '../errors.js';
import { digestInto } from '../kernel/digest.js';
import { stageRegion } from '../kernel/regions.js';
import { oneOf } from '../options.js';
import { type TupleType, WORD } from '../schema/model.js';

/**
 * How a tree is made. `standard` is OpenZeppelin's `StandardMerkleTree`. `packed` is merkletreejs
 * with `sortPairs`, over leaves of `keccak256(abi.encodePacked(…))`.
 */
export type Scheme = 'standard' | 'packed';

export const SCHEMES: readonly Scheme[] = ['standard', 'packed'];

/** Checks the values of a leaf, and writes their hash into `target`. */
export type LeafHasher = (value: unknown, target: Uint8Array, to: number) => void;

export function schemeOf(option: unknown): Scheme {
  return oneOf('scheme', option ?? 'standard', SCHEMES);
}

export function leafHasher(list: TupleType, scheme: Scheme): LeafHasher {
  if (list.fields.length === 0) {
    throw new SolwireError('INVALID_TYPE', 'a leaf needs at least one type');
  }
  const write = scheme === 'packed' ? packedListWriter(list) : listWriter(list);
  const hash = scheme === 'packed' ? digestInto : digestTwiceInto;
  return (value, target, to) =>
    runWriter(write, valueList(value), (bytes, from, end) => hash(bytes, from, end, target, to));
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
