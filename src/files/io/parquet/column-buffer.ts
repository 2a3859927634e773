import { ByteSink } from '../byte-sink.js';
import type { Zstd } from '../zstd.js';
import { ENCODING, PAGE } from './format.js';
import { writeStruct } from './thrift.js';

/** The integers have 64 bits. Any value may be null. */
export type ColumnType = 'text' | 'integer' | 'unsigned' | 'boolean';

/** A page as it goes into a file, with what the footer must know of it. */
export interface PackedPage {
  readonly bytes: Uint8Array;
  readonly rows: number;
  readonly nulls: number;
  readonly unpackedSize: number;
  /** Of the values of an integer column. Infinite if they are not known. */
  readonly least: number;
  readonly most: number;
}

const LARGEST_KEPT = 4 << 20;

/** A page before it is packed. Fresh memory for each would set off garbage collections. */
const body = new ByteSink();

/** The values of one column as a plain page has them, but for booleans, which take a byte here. */
export class ColumnBuffer extends ByteSink {
  readonly type: ColumnType;
  rows = 0;
  /** The rows that have no value. */
  nulls: number[] = [];

  constructor(type: ColumnType) {
    super();
    this.type = type;
  }

  add(value: string | number | bigint | boolean | null | undefined): void {
    if (value === null || value === undefined) this.addNull();
    else if (this.type === 'text') this.addText(String(value));
    else if (this.type === 'boolean') this.addBoolean(value as boolean);
    else if (typeof value === 'number') this.addInteger(Math.floor(value / 2 ** 32), value);
    else
      this.addInteger(Number((value as bigint) >> 32n), Number(BigInt.asIntN(32, value as bigint)));
  }

  addNull(): void {
    this.nulls.push(this.rows++);
  }

  addBoolean(value: boolean): void {
    this.byte(value ? 1 : 0);
    this.rows++;
  }

  /** Takes the low 32 bits of each half. */
  addInteger(high: number, low: number): void {
    const at = this.reserve(8);
    this.view.setInt32(at, low, true);
    this.view.setInt32(at + 4, high, true);
    this.used = at + 8;
    this.rows++;
  }

  addText(text: string): void {
    // A UTF-16 unit takes three bytes at most.
    const at = this.openText(3 * text.length);
    this.closeText(at + this.bytes.write(text, at));
  }

  /** Makes room for a text of at most some bytes, and gives the position at which they go. */
  openText(most: number): number {
    return this.reserve(4 + most) + 4;
  }

  closeText(end: number): void {
    this.view.setInt32(this.used, end - this.used - 4, true);
    this.used = end;
    this.rows++;
  }

  clear(): void {
    this.used = this.rows = 0;
    this.nulls = [];
  }

  /** Turns all the rows into a page, and clears them. */
  pack(zstd: Zstd): PackedPage {
    const { rows } = this;
    writeLevels(body, rows, this.nulls);
    body.append(this.type === 'boolean' ? packedBits(this.written()) : this.written());
    const packed = zstd.pack(body.written());
    const page = new ByteSink(packed.length + 64);
    const details = { 1: rows, 2: ENCODING.plain, 3: ENCODING.runs, 4: ENCODING.runs };
    writeStruct(page, { 1: PAGE.data, 2: body.used, 3: packed.length, 5: details });
    const unpackedSize = page.used + body.used;
    page.append(packed);
    const facts = { rows, nulls: this.nulls.length, unpackedSize, ...this.range() };
    this.clear();
    if (body.used > LARGEST_KEPT) body.release();
    return { bytes: page.written(), ...facts };
  }

  private range(): Pick<PackedPage, 'least' | 'most'> {
    const unknown = { least: -Infinity, most: Infinity };
    if (this.type !== 'integer') return unknown;
    let [least, most] = [Infinity, -Infinity];
    for (let at = 0; at < this.used; at += 8) {
      const value = this.view.getInt32(at + 4, true) * 2 ** 32 + this.view.getUint32(at, true);
      if (value < least) least = value;
      if (value > most) most = value;
    }
    return Math.max(most, -least) > Number.MAX_SAFE_INTEGER ? unknown : { least, most };
  }
}

/** Runs of 1 for values and of 0 for nulls, after their length in bytes. */
function writeLevels(sink: ByteSink, rows: number, nulls: readonly number[]): void {
  sink.used = 4;
  for (let row = 0, next = 0; row < rows; ) {
    const start = row;
    const isNull = nulls[next] === row;
    if (isNull) for (; nulls[next] === row; next++) row++;
    else row = nulls[next] ?? rows;
    sink.varint(2 * (row - start));
    sink.byte(isNull ? 0 : 1);
  }
  sink.view.setInt32(0, sink.used - 4, true);
}

function packedBits(flags: Uint8Array): Uint8Array {
  const bits = new Uint8Array(Math.ceil(flags.length / 8));
  for (let i = 0; i < flags.length; i++) {
    bits[i >> 3] = (bits[i >> 3] as number) | ((flags[i] as number) << (i & 7));
  }
  return bits;
}
