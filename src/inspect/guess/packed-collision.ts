// Zero bytes are valid in every packable type. So wherever two fields vary in size, a run of zeros
// that is a whole number of elements of both can belong to either, whatever lies between them.
// With one such field, the total size gives its length and the packing can be undone, unless its
// elements take no bytes. The rest of this file is about making the example readable.

import { hexOf } from '../../bytes/hex.js';
import { textOf } from '../../bytes/utf8.js';
import { DEFAULT_SETTINGS } from '../../codec/options.js';
import { checkPackable } from '../../codec/packed.js';
import { readUnpadded } from '../../codec/unpack.js';
import { SolwireError } from '../../errors.js';
import {
  type AbiType,
  isValueType,
  startInWord,
  type TupleType,
  WORD,
} from '../../schema/model.js';
import { readTypes, type Types } from '../../schema/types.js';

/** Two different lists of values. */
export type Collision = [unknown[], unknown[]];

/** For each field that varies in size, its length in bytes or elements. Any other is empty. */
type Lengths = ReadonlyMap<number, number>;

/** A field that varies in size, and the bytes that each of its elements takes. */
interface Varying {
  readonly index: number;
  readonly unit: number;
}

/** Visits the `size` bytes of a value at `at`. In an array, padding fills the rest of its word. */
type Visit = (type: AbiType, at: number, size: number, inWord: boolean) => unknown;

/** The most words in an example, counting one for each element that takes no bytes. */
const MOST_WORDS = 1 << 18;

// What a field wants a byte to be. Where two want different things the higher wins, and what it
// gets is valid for the lower as well.
const ANY_BYTE = 0;
const HIGH_BYTE = 1;
const LOW_BYTE = 2;
const LETTER = 3;
const FLAG = 4;
const PADDING = 5;

/**
 * Two different lists of values that `abi.encodePacked` turns into the same bytes, or undefined
 * if there are none. A fixed-size value between two dynamic ones does not prevent a collision.
 *
 * @example
 * findPackedCollision('string, string'); // => [['a', 'bc'], ['ab', 'c']]
 * findPackedCollision('address, string, uint256'); // => undefined
 */
export function findPackedCollision(types: Types): Collision | undefined {
  return collisionOf(readTypes(types));
}

/** Like `findPackedCollision`, for a list that has been read. */
export function collisionOf(list: TupleType): Collision | undefined {
  checkPackable(list);
  const types = list.fields.map(({ type }) => type);
  const both = collidingLengths(types);
  if (!both) return undefined;

  const wishes = new Uint8Array(Math.max(...both.map((lengths) => weightOf(types, lengths))));
  for (const lengths of both) {
    walk(types, lengths, (...place) => wish(wishes, ...place));
  }
  const bytes = grant(wishes);
  const [first, second] = both.map((lengths) =>
    walk(types, lengths, (type, at, size) => {
      if (isValueType(type)) {
        return readUnpadded(type, bytes.subarray(at, at + size), DEFAULT_SETTINGS);
      }
      return (type.kind === 'string' ? textOf : hexOf)(bytes, at, at + size);
    }),
  );
  return [first as unknown[], second as unknown[]];
}

/** Two sets of lengths that pack to the same size. */
function collidingLengths(types: readonly AbiType[]): [Lengths, Lengths] | undefined {
  const varying = types.flatMap((type, index) =>
    type.dynamic ? [{ index, unit: type.kind === 'array' ? type.element.headSize : 1 }] : [],
  );
  const hollow = varying.find(({ unit }) => unit === 0);
  if (hollow) return [new Map(), new Map([[hollow.index, 1]])];
  if (varying.length < 2) return undefined;

  const [left, right, traded] = smallestTrade(varying);
  const lengths = (toLeft: number): Lengths =>
    new Map([
      [left.index, 1 + toLeft / left.unit],
      [right.index, 1 + (traded - toLeft) / right.unit],
    ]);
  return [lengths(0), lengths(traded)];
}

/** Two fields, in order, and the fewest bytes that are a whole number of elements of both. */
function smallestTrade(varying: readonly Varying[]): [Varying, Varying, number] {
  const byteStrings = varying.filter(({ unit }) => unit === 1);
  if (byteStrings.length > 1) {
    // With nothing between them, the example is at its plainest.
    const adjacent = byteStrings.findIndex(
      ({ index }, i) => byteStrings[i + 1]?.index === index + 1,
    );
    const first = Math.max(adjacent, 0);
    return [byteStrings[first] as Varying, byteStrings[first + 1] as Varying, 1];
  }
  // Marking multiples takes far fewer steps than trying every pair would.
  const marked = new Map<number, Varying>();
  const [one, other] = varying as [Varying, Varying];
  let bound = Math.min(one.unit * other.unit, MOST_WORDS * WORD) + 1;
  let trade: [Varying, Varying, number] | undefined;
  for (const field of varying) {
    const step = Math.max(field.unit, WORD);
    for (let size = step; size < bound; size += step) {
      const earlier = marked.get(size);
      if (earlier) [trade, bound] = [[earlier, field, size], size];
      marked.set(size, field);
    }
  }
  if (trade) return trade;
  throw tooLarge();
}

/** At least as many bytes as the values pack to. It refuses values past the limit. */
function weightOf(types: readonly AbiType[], lengths: Lengths): number {
  const weight = types.reduce((sum, type, index) => {
    if (!type.dynamic) return sum + type.weight;
    return sum + (lengths.get(index) ?? 0) * (type.kind === 'array' ? type.element.weight : 1);
  }, 0);
  if (weight > MOST_WORDS * WORD) throw tooLarge();
  return weight;
}

/** Goes through the packed layout, and gives what `visit` makes of each value. */
function walk(types: readonly AbiType[], lengths: Lengths, visit: Visit): unknown[] {
  let at = 0;
  function step(type: AbiType, length: number, inWord: boolean): unknown {
    if (type.kind === 'array') {
      return Array.from({ length: type.length ?? length }, () => step(type.element, 0, true));
    }
    const size = isValueType(type) ? type.size : length;
    const from = at + (inWord && isValueType(type) ? startInWord(type) : 0);
    at += inWord ? WORD : size;
    return visit(type, from, size, inWord);
  }
  return types.map((type, index) => step(type, lengths.get(index) ?? 0, false));
}

/** Notes what a value wants its bytes to be: small numbers, and text of letters. */
function wish(wishes: Uint8Array, ...[type, at, size, inWord]: Parameters<Visit>): void {
  const raise = (level: number, from: number, end: number): void => {
    for (let i = from; i < end; i++) wishes[i] = Math.max(wishes[i] as number, level);
  };
  const end = at + size;
  if (!isValueType(type)) {
    raise(type.kind === 'string' ? LETTER : ANY_BYTE, at, end);
    return;
  }
  raise(HIGH_BYTE, at, end);
  raise(type.kind === 'bool' ? FLAG : LOW_BYTE, end - 1, end);
  if (!inWord) return;
  const word = at - startInWord(type);
  raise(PADDING, word, at);
  raise(PADDING, end, word + WORD);
}

/** Bytes that meet the wishes. All are under 0x80, so text is ASCII and no number is negative. */
function grant(wishes: Uint8Array): Uint8Array {
  let [letters, numbers] = [0, 0];
  return wishes.map((level) => {
    if (level === LETTER) return 0x61 + (letters++ % 26);
    if (level === ANY_BYTE || level === LOW_BYTE) return 1 + (numbers++ % 0x7f);
    return level === FLAG ? 1 : 0;
  });
}

function tooLarge(): SolwireError {
  const problem = `different values of these types pack alike, but an example takes over ${MOST_WORDS} words`;
  return new SolwireError('LIMIT_EXCEEDED', problem);
}
