// Reads whole columns of Parquet for the fast path. Each reader marks the rows whose value is not
// plainly valid, and those go the ordinary way, which knows every notation and words every fault.
import { SolwireError } from '../../../../errors.js';
import { viewOf } from '../../../io/byte-sink.js';
import type { Slots } from '../../../io/parquet/column-reader.js';
import type { Columns } from '../../../io/parquet/read-columns.js';
import { cellReader, elementOf, firstSlots } from '../../../io/parquet/rows.js';
import type { Column, Leaf } from '../../../io/parquet/schema.js';
import { remembering } from '../../read/field-values.js';

/** The bytes that a column has in each row. */
export interface ByteRanges {
  readonly bytes: Buffer;
  readonly view: DataView;
  /** Negative where the value is null. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** Stands for null among numbers, and among the starts of ranges. */
export const NONE = -1;
/** A value that is neither bytes, nor `0x` and pairs of hex digits. */
const NOT_BYTES = -2;

const HEX_PREFIX = 0x3078;
const DIGITS = new Int16Array(256).fill(-0x100);
for (const [i, digit] of [...'0123456789abcdef'].entries()) {
  DIGITS[digit.charCodeAt(0)] = DIGITS[digit.toUpperCase().charCodeAt(0)] = i;
}

export class PlainValues {
  /** 1 for each row that must go the ordinary way. */
  readonly declined: Uint8Array;
  private readonly run: Columns;

  constructor(run: Columns) {
    this.run = run;
    this.declined = new Uint8Array(run.rows);
  }

  /** What an ordinary reader makes of each cell. Undefined from it, or an error, declines the row. */
  numbers(
    column: Column | undefined,
    read: (value: unknown) => number | boolean | null | undefined,
  ): Float64Array {
    const numbers = new Float64Array(this.run.rows);
    if (!column) return numbers.fill(Number(read(undefined) ?? NONE));
    const [cell, numberOf] = [cellReader(column, this.run), remembering(read)];
    for (let row = 0; row < numbers.length; row++) {
      try {
        const number = numberOf(cell(row));
        if (number === undefined) this.declined[row] = 1;
        else numbers[row] = number === null ? NONE : Number(number);
      } catch (error) {
        if (!(error instanceof SolwireError)) throw error;
        this.declined[row] = 1;
      }
    }
    return numbers;
  }

  /** Like `numbers`, for a reader that leaves whole numbers as they are, which are then just copied. */
  counts(column: Column | undefined, read: (value: unknown) => number | null): Float64Array {
    if (!column || !isFlat(column) || !isInteger(column)) return this.numbers(column, read);
    const { bytes, starts, definitions } = this.run.slots[column.index] as Slots;
    const [view, isWide] = [viewOf(bytes), column.type === 'INT64'];
    const numbers = new Float64Array(this.run.rows).fill(NONE);
    for (let row = 0; row < numbers.length; row++) {
      if (definitions[row] !== column.definition) continue;
      const at = starts[row] as number;
      const low = view.getInt32(at, true);
      if (low < 0 || (isWide && view.getInt32(at + 4, true) !== 0)) this.declined[row] = 1;
      else numbers[row] = low;
    }
    return numbers;
  }

  /** Values that are null or of one size, or without a size any that are not null. */
  bytes(column: Column | undefined, size?: number): ByteRanges {
    const isPlain = column && isFlat(column);
    if (column && !isPlain) this.declined.fill(1);
    const ranges = isPlain ? rangesOf(column, this.run) : nulls(Buffer.alloc(0), this.run.rows);
    const { starts, ends } = ranges;
    for (let row = 0; row < starts.length; row++) {
      const start = starts[row] as number;
      if (size === undefined ? start < 0 : !fits(start, ends[row] as number, size)) {
        this.declined[row] = 1;
      }
    }
    return ranges;
  }

  /** A short list of values of one size, as a column for each place in it. */
  listed(list: Column, size: number, most: number): ByteRanges[] {
    const { run, declined } = this;
    const element = !('members' in list) || !list.isList ? list : elementOf(list);
    if ('members' in element || element.repetition !== 1) {
      declined.fill(1);
      return [];
    }
    const all = rangesOf(element, run);
    const firsts = firstSlots(run.slots[element.index] as Slots, run.rows) as Int32Array;
    const places = Array.from({ length: most }, () => nulls(all.bytes, run.rows));
    for (let row = 0; row < run.rows; row++) {
      const first = firsts[row] as number;
      const count = (firsts[row + 1] as number) - first;
      // A list that is null or empty has one slot, and no value in it.
      for (let i = 0; i < count; i++) {
        const start = all.starts[first + i] as number;
        const end = all.ends[first + i] as number;
        const place = places[i];
        if (!place || start < 0 || end - start !== size) {
          declined[row] = 1;
          break;
        }
        place.starts[row] = start;
        place.ends[row] = end;
      }
    }
    return places;
  }
}

export function isFlat(column: Column): column is Leaf {
  return !('members' in column) && !column.repeated;
}

function isInteger({ type, meaning }: Leaf): boolean {
  return (type === 'INT32' || type === 'INT64') && (meaning === 'plain' || meaning === 'unsigned');
}

function fits(start: number, end: number, size: number): boolean {
  return start === NONE || (start >= 0 && end - start === size);
}

function nulls(bytes: Buffer, count: number): ByteRanges {
  const starts = new Int32Array(count).fill(NONE);
  return { bytes, view: viewOf(bytes), starts, ends: new Int32Array(count) };
}

/** The bytes of each slot, whether the column is binary or hex. */
function rangesOf(leaf: Leaf, run: Columns): ByteRanges {
  const slots = run.slots[leaf.index] as Slots;
  const { bytes, ends, definitions } = slots;
  const isBinary = leaf.type.endsWith('BYTE_ARRAY') && leaf.meaning === 'plain';
  const isText = leaf.type === 'BYTE_ARRAY' && leaf.meaning === 'text';
  const starts = isBinary || isText ? slots.starts.slice() : slots.starts.map(() => NOT_BYTES);
  for (let i = 0; i < starts.length; i++) if (definitions[i] !== leaf.definition) starts[i] = NONE;
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const ranges = { bytes: buffer, view: viewOf(bytes), starts, ends };
  return isText ? fromHex(ranges) : ranges;
}

/** Each value's bytes go to half the position of its text, so those that share a text share them. */
function fromHex({ bytes: text, view, starts, ends: textEnds }: ByteRanges): ByteRanges {
  const bytes = Buffer.allocUnsafeSlow(text.length >> 1);
  const ends = new Int32Array(starts.length);
  /** By where a text starts: 1 once it is read, and 2 if it was no hex. */
  const seen = new Uint8Array(bytes.length);
  for (let i = 0; i < starts.length; i++) {
    const from = starts[i] as number;
    const size = (textEnds[i] as number) - from;
    if (from === NONE) continue;
    if (size === 0 || size % 2 === 1 || view.getUint16(from) !== HEX_PREFIX) {
      starts[i] = size === 0 ? NONE : NOT_BYTES;
      continue;
    }
    const start = from >> 1;
    const end = start + size / 2 - 1;
    if (seen[start] === 0) {
      let all = 0;
      for (let at = from + 2, to = start; to < end; at += 2, to++) {
        const high = DIGITS[text[at] as number] as number;
        const byte = (high << 4) | (DIGITS[text[at + 1] as number] as number);
        bytes[to] = byte;
        all |= byte;
      }
      seen[start] = all < 0 ? 2 : 1;
    }
    starts[i] = seen[start] === 1 ? start : NOT_BYTES;
    ends[i] = end;
  }
  return { bytes, view: viewOf(bytes), starts, ends };
}
