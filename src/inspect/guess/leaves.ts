// The types of values, judged by their look. Each guess is made from all the values that must
// share the type, such as one member of every element of an array, and fits them all.
import { findInvalidUtf8, textOf } from '../../bytes/utf8.js';
import type { Input } from '../../codec/input.js';
import { WORD } from '../../schema/model.js';

type Look = 'zero' | 'one' | 'number' | 'wide' | 'negative' | 'address' | 'selector' | 'hash';

const ADDRESS_SIZE = 20;
/** Mined addresses start with zeros, but few have over five bytes of them. Few amounts are as wide. */
const SHORTEST_ADDRESS = 15;
/** A hash starts with this many bytes of 0x00 or 0xff once in four billion. */
const UNLIKELY_RUN = 4;

/** The type of the words that have these indexes. */
export function guessValueType(input: Input, words: readonly number[]): string {
  const looks = new Set(words.map((word) => lookOf(input, word * WORD)));
  const hasZero = looks.delete('zero');
  if (looks.size === 1 && looks.has('selector')) return 'bytes4';
  if (looks.has('selector') || looks.has('hash')) return 'bytes32';
  if (looks.has('negative')) return 'int256';
  if (looks.has('address') && !looks.has('wide')) return 'address';
  // A lone 1 is more often an amount than a flag.
  return hasZero && looks.size === 1 && looks.has('one') ? 'bool' : 'uint256';
}

/** The type of the byte strings whose lengths are in the words that have these indexes. */
export function guessByteStringType(input: Input, words: readonly number[]): 'bytes' | 'string' {
  let hasWriting = false;
  for (const word of words) {
    const from = (word + 1) * WORD;
    const end = from + input.sizeAt(word * WORD);
    if (findInvalidUtf8(input.bytes, from, end) >= 0) return 'bytes';
    const text = textOf(input.bytes, from, end);
    if (/[^\P{Cc}\t\n\r]/u.test(text)) return 'bytes';
    hasWriting ||= /[\p{L}\p{N}\p{So}]/u.test(text);
  }
  return hasWriting ? 'string' : 'bytes';
}

function lookOf(input: Input, at: number): Look {
  const end = at + WORD;
  const first = input.findOther(0, at, end);
  if (first < 0) return 'zero';
  if (input.sizeAt(at) === 1) return 'one';
  // All ones is the usual way to write "no limit", at any width.
  const afterOnes = input.findOther(0xff, first, end);
  if (afterOnes < 0) return end - first > ADDRESS_SIZE ? 'wide' : 'number';
  if (first === at && afterOnes - at >= UNLIKELY_RUN) return 'negative';
  if (first - at < UNLIKELY_RUN) return input.findOther(0, at + 4, end) < 0 ? 'selector' : 'hash';
  if (end - first > ADDRESS_SIZE) return 'wide';
  // Powers of two and large round amounts end in zero bytes.
  const isRound = input.findOther(0, end - 3, end) < 0;
  return end - first >= SHORTEST_ADDRESS && !isRound ? 'address' : 'number';
}
