import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { viewOf } from '../byte-sink.js';
import { loadZstd } from '../zstd.js';
import { Cursor } from './cursor.js';
import { CODECS } from './format.js';
import { damaged, unsupported } from './refusals.js';

/** Unpacks a page, whose header gives the size that it must come to. */
export type Unpacker = (packed: Uint8Array, size: number) => Uint8Array;

export async function unpackerFor(codec: number): Promise<Unpacker> {
  const name = CODECS[codec];
  const unpack = await rawUnpacker(name);
  return (packed, size) => {
    // cryo writes an empty page for a column of nulls.
    if (size === 0) return new Uint8Array(0);
    let cause: unknown;
    try {
      const bytes = unpack(packed, size);
      if (bytes.length === size) return bytes;
    } catch (error) {
      cause = error;
    }
    throw damaged(`a page is not ${name} data of the size that it claims`, cause);
  };
}

async function rawUnpacker(name: (typeof CODECS)[number] | undefined): Promise<Unpacker> {
  switch (name) {
    case 'UNCOMPRESSED':
      return (packed) => packed;
    case 'SNAPPY':
      return unpackSnappy;
    case 'LZ4_RAW':
      return unpackLz4;
    case 'GZIP':
      return (packed, size) => gunzipSync(packed, { maxOutputLength: size });
    case 'BROTLI':
      return (packed, size) => brotliDecompressSync(packed, { maxOutputLength: size });
    case 'ZSTD':
      return (await loadZstd()).unpack;
    default:
      throw unsupported(
        name === 'LZ4' ? "Hadoop's LZ4 (not LZ4_RAW)" : (name ?? 'an unknown codec'),
      );
  }
}

/** Snappy and LZ4 both say: take these bytes, then repeat some that came before. */
class Repeater {
  at = 0;
  private readonly bytes: Buffer;
  private readonly view: DataView;
  private readonly packed: Uint8Array;
  private readonly source: DataView;
  private readonly size: number;

  constructor(packed: Uint8Array, size: number) {
    // Short copies go four bytes a step, and may overshoot.
    this.bytes = Buffer.allocUnsafeSlow(size + 4);
    this.view = viewOf(this.bytes);
    this.packed = packed;
    this.source = viewOf(packed);
    this.size = size;
  }

  take(from: number, count: number): void {
    const { at, view, source, packed } = this;
    if (count > this.size - at) throw damaged('a page is longer than it claims');
    if (count > 128 || from + count + 4 > packed.length) {
      this.bytes.set(packed.subarray(from, from + count), at);
    } else {
      for (let i = 0; i < count; i += 4)
        view.setInt32(at + i, source.getInt32(from + i, true), true);
    }
    this.at = at + count;
  }

  repeat(distance: number, count: number): void {
    const { at, view, bytes } = this;
    const from = at - distance;
    if (distance === 0 || from < 0 || count > this.size - at)
      throw damaged('a copy is out of range');
    if (distance >= 4) {
      for (let i = 0; i < count; i += 4) view.setInt32(at + i, view.getInt32(from + i, true), true);
    } else {
      for (let i = 0; i < count; i++) bytes[at + i] = bytes[from + i] as number;
    }
    this.at = at + count;
  }

  result(): Uint8Array {
    return this.bytes.subarray(0, this.at);
  }
}

function unpackSnappy(packed: Uint8Array, size: number): Uint8Array {
  const cursor = new Cursor(packed);
  if (cursor.varint() !== size) throw damaged('a page has two sizes');
  const out = new Repeater(packed, size);
  while (cursor.at < packed.length) {
    const tag = cursor.byte();
    const high = tag >> 2;
    if ((tag & 3) === 0) {
      const count = 1 + (high < 60 ? high : cursor.fixed(high - 59));
      out.take(cursor.skip(count), count);
    } else if ((tag & 3) === 1) {
      out.repeat(((tag >> 5) << 8) | cursor.byte(), 4 + (high & 7));
    } else {
      out.repeat(
        (tag & 3) === 2 ? cursor.byte() | (cursor.byte() << 8) : cursor.fixed(4),
        1 + high,
      );
    }
  }
  return out.result();
}

function unpackLz4(packed: Uint8Array, size: number): Uint8Array {
  const cursor = new Cursor(packed);
  const out = new Repeater(packed, size);
  for (;;) {
    const token = cursor.byte();
    const count = lz4Length(cursor, token >> 4);
    out.take(cursor.skip(count), count);
    if (cursor.at === packed.length) return out.result();
    out.repeat(cursor.byte() | (cursor.byte() << 8), 4 + lz4Length(cursor, token & 0xf));
  }
}

function lz4Length(cursor: Cursor, start: number): number {
  let length = start;
  for (let more = start === 0xf ? 0xff : 0; more === 0xff; length += more) more = cursor.byte();
  return length;
}
