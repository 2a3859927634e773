import { crc32 } from 'node:zlib';
import type { Unpacker } from './codecs.js';
import { Cursor } from './cursor.js';
import { readRuns, readValues, type Values } from './encodings.js';
import type { Chunk, Seekable } from './footer.js';
import { ENCODING, PAGE } from './format.js';
import { claimed, damaged, LARGEST_PAGE, MOST_PAGE_VALUES, unsupported } from './refusals.js';
import type { Leaf } from './schema.js';
import { readStruct, type Struct, structIn } from './thrift.js';

/** Most headers fit in this. One that has long values in its statistics is read again. */
const USUAL_HEADER = 512;
const LARGEST_HEADER = 32 << 20;

/** A slot is a value, a null or an empty list. Its two levels say which, and where it belongs. */
export interface Page {
  readonly definitions: Uint8Array;
  /** Undefined outside lists, where each slot is a row. */
  readonly repetitions: Uint8Array | undefined;
  /** The values that are not null or, if there are `indices`, the dictionary that those point into. */
  readonly values: Values;
  readonly indices: Int32Array | undefined;
}

/** The pages of a chunk that have any slots, one at a time. */
export function* pagesOf(
  file: Seekable,
  chunk: Chunk,
  leaf: Leaf,
  unpack: Unpacker,
): Generator<Page> {
  let dictionary: Values | undefined;
  for (let at = chunk.start, left = chunk.slots; left > 0; ) {
    const [header, start] = readHeader(file, at, chunk.end);
    const size = claimed(header[2], 'bytes in a page', LARGEST_PAGE);
    at = start + claimed(header[3], 'bytes in a page', LARGEST_PAGE);
    if (at > chunk.end) throw damaged('a page runs past the end of its column');
    if (header[1] === PAGE.index) continue;
    const details = structIn(
      header[header[1] === PAGE.data ? 5 : header[1] === PAGE.dataV2 ? 8 : 7],
    );
    const count = claimed(details[1], 'values in a page', MOST_PAGE_VALUES);
    const packed = file.read(start, at - start);
    if (header[4] !== undefined && header[4] !== (crc32(packed) | 0)) {
      throw damaged('a page does not match its checksum');
    }
    if (header[1] === PAGE.dictionary) {
      dictionary = readValues(leaf, ENCODING.plain, unpack(packed, size), count);
      continue;
    }
    left -= count;
    if (left < 0) throw damaged('a column has more values than it claims');
    if (count === 0) continue;
    const parts =
      header[1] === PAGE.data
        ? partsOfFirstVersion(leaf, details, unpack(packed, size))
        : partsOfSecondVersion(details, packed, size, unpack);
    yield pageOf(leaf, count, parts, dictionary);
  }
}

function readHeader(file: Seekable, at: number, end: number): [Struct, number] {
  for (let size = USUAL_HEADER; ; size *= 16) {
    const cursor = new Cursor(file.read(at, Math.min(size, end - at)));
    try {
      return [readStruct(cursor), at + cursor.at];
    } catch (error) {
      if (!cursor.ranOut || size >= Math.min(end - at, LARGEST_HEADER)) throw error;
    }
  }
}

interface Parts {
  readonly repetitions: Uint8Array;
  readonly definitions: Uint8Array;
  readonly values: Uint8Array;
  readonly encoding: unknown;
}

/** Levels are packed along with the values, and each run of them has its length in front. */
function partsOfFirstVersion(leaf: Leaf, details: Struct, bytes: Uint8Array): Parts {
  const cursor = new Cursor(bytes);
  function levels(most: number, encoding: unknown): Uint8Array {
    if (most > 0 && encoding !== ENCODING.runs) throw unsupported('levels in BIT_PACKED encoding');
    return cursor.take(most > 0 ? cursor.fixed(4) : 0);
  }
  const repetitions = levels(leaf.repetition, details[4]);
  const definitions = levels(leaf.definition, details[3]);
  return { repetitions, definitions, values: cursor.rest(), encoding: details[2] };
}

/** Levels are never packed, and the header has their lengths. */
function partsOfSecondVersion(
  details: Struct,
  bytes: Uint8Array,
  size: number,
  unpack: Unpacker,
): Parts {
  const cursor = new Cursor(bytes);
  const repetitions = cursor.take(claimed(details[6], 'bytes'));
  const definitions = cursor.take(claimed(details[5], 'bytes'));
  const rest = claimed(size - cursor.at, 'bytes');
  const values = details[7] === false ? cursor.rest() : unpack(cursor.rest(), rest);
  return { repetitions, definitions, values, encoding: details[4] };
}

function pageOf(leaf: Leaf, count: number, parts: Parts, dictionary: Values | undefined): Page {
  const { encoding, values } = parts;
  const [definitions, present] = readLevels(parts.definitions, leaf.definition, count);
  const [repetitions] = leaf.repetition
    ? readLevels(parts.repetitions, leaf.repetition, count)
    : [];
  if (
    present === 0 ||
    (encoding !== ENCODING.dictionary && encoding !== ENCODING.plainDictionary)
  ) {
    const plain = readValues(leaf, encoding, values, present);
    return { definitions, repetitions, values: plain, indices: undefined };
  }
  if (!dictionary) throw damaged('a page needs a dictionary that its column lacks');
  const indices = new Int32Array(present);
  readRuns(values.subarray(1), values[0] ?? 0, indices);
  const entries = dictionary.starts.length;
  for (let i = 0; i < present; i++) {
    if ((indices[i] as number) >>> 0 >= entries)
      throw damaged('an index lies beyond its dictionary');
  }
  return { definitions, repetitions, values: dictionary, indices };
}

/** The levels, and how many of them are the highest. */
function readLevels(bytes: Uint8Array, most: number, count: number): [Uint8Array, number] {
  const levels = new Uint8Array(count);
  if (most === 0) return [levels, count];
  readRuns(bytes, 32 - Math.clz32(most), levels);
  let highest = 0;
  for (let i = 0; i < count; i++) {
    const level = levels[i] as number;
    if (level === most) highest++;
    else if (level > most) throw damaged('a level is higher than its column allows');
  }
  return [levels, highest];
}
