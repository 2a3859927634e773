// The ways in which a page may hold its values. See Encodings.md in apache/parquet-format.
import { ByteSink, viewOf } from '../byte-sink.js';
import { Cursor } from './cursor.js';
import { ENCODING } from './format.js';
import { claimed, damaged, LARGEST_PAGE, unsupported } from './refusals.js';
import type { Leaf } from './schema.js';

/** Values as ranges of some bytes, in rising order. Numbers are little-endian, and a boolean a byte. */
export interface Values {
  readonly bytes: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

export function readValues(
  leaf: Leaf,
  encoding: unknown,
  bytes: Uint8Array,
  count: number,
): Values {
  const cursor = new Cursor(bytes);
  const { type, width } = leaf;
  if (count === 0) return evenlySpaced(bytes, 0, 0);
  if (type === 'BOOLEAN' && (encoding === ENCODING.plain || encoding === ENCODING.runs)) {
    const flags = new Uint8Array(count);
    if (encoding === ENCODING.plain)
      unpackBits(cursor.take(Math.ceil(count / 8)), 1, flags, 0, count);
    else readRuns(cursor.take(cursor.fixed(4)), 1, flags);
    return evenlySpaced(flags, 1, count);
  }
  if (encoding === ENCODING.plain) {
    return width > 0
      ? evenlySpaced(cursor.take(width * count), width, count)
      : prefixed(bytes, count);
  }
  if (encoding === ENCODING.deltas && (type === 'INT32' || type === 'INT64')) {
    const numbers = readDeltas(cursor, count);
    const { buffer } = type === 'INT64' ? numbers : lowHalves(numbers);
    return evenlySpaced(new Uint8Array(buffer), width, count);
  }
  if (encoding === ENCODING.deltaLengths && type === 'BYTE_ARRAY')
    return afterLengths(cursor, count);
  if (encoding === ENCODING.deltaPrefixes && type.endsWith('BYTE_ARRAY')) {
    return withPrefixes(cursor, count, width);
  }
  if (encoding === ENCODING.byteStreams && width > 0) {
    const streams = cursor.take(width * count);
    const joined = streams.map(
      (_, i) => streams[(i % width) * count + Math.floor(i / width)] as number,
    );
    return evenlySpaced(joined, width, count);
  }
  throw unsupported(`encoding ${Number(encoding)} for ${type}`);
}

/** Fills an array with levels or indices, from runs of one value and runs of packed bits. */
export function readRuns(bytes: Uint8Array, bits: number, out: Uint8Array | Int32Array): void {
  if (bits > 32) throw damaged('an index has more than 32 bits');
  const cursor = new Cursor(bytes);
  for (let at = 0; at < out.length; ) {
    const head = cursor.varint();
    const isPacked = head % 2 === 1;
    const count = Math.min(isPacked ? 4 * (head - 1) : head / 2, out.length - at);
    if (isPacked) unpackBits(cursor.take(Math.ceil((count * bits) / 8)), bits, out, at, count);
    else out.fill(cursor.fixed(Math.ceil(bits / 8)), at, at + count);
    at += count;
  }
}

function unpackBits(
  bytes: Uint8Array,
  bits: number,
  out: Uint8Array | Int32Array,
  from: number,
  count: number,
): void {
  const mask = bits === 32 ? -1 : 2 ** bits - 1;
  let next = 0;
  let held = 0;
  let spare = 0;
  for (let i = 0; i < count; i++) {
    let value = held;
    let filled = spare;
    let byte = held;
    let byteAt = 0;
    for (; filled < bits; filled += 8) {
      byte = bytes[next++] as number;
      byteAt = filled;
      value |= byte << filled;
    }
    out[from + i] = value & mask;
    held = byte >> (bits - byteAt);
    spare = filled - bits;
  }
}

function evenlySpaced(bytes: Uint8Array, width: number, count: number): Values {
  const bounds = new Int32Array(count + 1);
  for (let i = 1; i <= count; i++) bounds[i] = i * width;
  return { bytes, starts: bounds.subarray(0, count), ends: bounds.subarray(1) };
}

function prefixed(bytes: Uint8Array, count: number): Values {
  const view = viewOf(bytes);
  const starts = new Int32Array(count);
  const ends = new Int32Array(count);
  for (let i = 0, at = 0; i < count; i++) {
    const size = at + 4 <= bytes.length ? view.getInt32(at, true) : -1;
    at += 4;
    if (size < 0 || size > bytes.length - at)
      throw damaged('a value runs past the end of its page');
    starts[i] = at;
    at += size;
    ends[i] = at;
  }
  return { bytes, starts, ends };
}

function afterLengths(cursor: Cursor, count: number): Values {
  const lengths = lowHalves(readDeltas(cursor, count));
  const starts = lengths.map((length) => cursor.skip(length));
  const ends = starts.map((start, i) => start + (lengths[i] as number));
  return { bytes: cursor.bytes, starts, ends };
}

/** Each value starts with some of the one before it. */
function withPrefixes(cursor: Cursor, count: number, width: number): Values {
  const shared = lowHalves(readDeltas(cursor, count));
  const { bytes, starts, ends } = afterLengths(cursor, count);
  const total = shared.reduce((sum, size) => sum + Math.max(size, 0), bytes.length);
  const sink = new ByteSink(claimed(total, 'bytes in a page', LARGEST_PAGE));
  const source = viewOf(bytes);
  for (let i = 0, previous = 0; i < count; i++) {
    const [start, size] = [sink.used, shared[i] as number];
    if (size < 0 || size > start - previous) throw damaged('a prefix is longer than its value');
    sink.copy(sink.view, previous, previous + size);
    sink.copy(source, starts[i] as number, ends[i] as number);
    if (width > 0 && sink.used - start !== width) throw damaged('a value has the wrong length');
    starts[i] = previous = start;
    ends[i] = sink.used;
  }
  return { bytes: sink.written(), starts, ends };
}

/** Blocks of differences, each with its least, and in parts that have their own number of bits. */
function readDeltas(cursor: Cursor, count: number): BigInt64Array<ArrayBuffer> {
  const [blockSize, parts, total] = [cursor.varint(), cursor.varint(), cursor.varint()];
  const partSize = blockSize / parts;
  if (total !== count || !(partSize >= 8) || partSize % 8 !== 0) {
    throw damaged('a run of differences has a wrong header');
  }
  const numbers = new BigInt64Array(count);
  numbers[0] = cursor.bigZigzag();
  for (let at = 1; at < count; ) {
    const least = cursor.bigZigzag();
    for (const bits of cursor.take(parts)) {
      if (at === count) break;
      if (bits > 64) throw damaged('a difference has more than 64 bits');
      const packed = cursor.take((partSize * bits) / 8);
      for (let i = 0; i < partSize && at < count; i++, at++) {
        numbers[at] = (numbers[at - 1] as bigint) + least + bitsAt(packed, i * bits, bits);
      }
    }
  }
  return numbers;
}

function bitsAt(bytes: Uint8Array, from: number, bits: number): bigint {
  if (bits > 32) return bitsAt(bytes, from, 32) | (bitsAt(bytes, from + 32, bits - 32) << 32n);
  const first = Math.floor(from / 8);
  let value = 0;
  for (let at = Math.ceil((from + bits) / 8) - 1; at >= first; at--) {
    value = value * 256 + (bytes[at] as number);
  }
  return BigInt(Math.floor(value / (1 << (from % 8))) % 2 ** bits);
}

function lowHalves({ buffer, length }: BigInt64Array<ArrayBuffer>): Int32Array<ArrayBuffer> {
  const halves = new Int32Array(buffer);
  return new Int32Array(length).map((_, i) => halves[2 * i] as number);
}
