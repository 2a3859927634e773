import { ByteSink, viewOf } from '../byte-sink.js';
import type { Values } from './encodings.js';
import type { Page } from './pages.js';
import { claimed, damaged, LARGEST_PAGE, MOST_ROW_VALUES } from './refusals.js';
import type { Leaf } from './schema.js';

/** The slots of one leaf for a run of rows. Where a slot has no value, its range is empty. */
export interface Slots {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly starts: Int32Array<ArrayBuffer>;
  readonly ends: Int32Array<ArrayBuffer>;
  readonly definitions: Uint8Array<ArrayBuffer>;
  /** Undefined outside lists, where each slot is a row. */
  readonly repetitions: Uint8Array<ArrayBuffer> | undefined;
}

/** What a slot is reckoned to take beside its value, so that a run of nulls has a size too. */
const SLOT_SIZE = 8;

/** Gathers the slots of whole rows from the pages of one chunk, of which it holds one at a time. */
export class ColumnReader {
  /** How many more rows start in the page at hand, and the most bytes that one of those takes. */
  rowsAtHand = 0;
  widestRow = 0;
  /** What the gathered slots take, counting a value each time that it occurs. */
  size = 0;
  private readonly leaf: Leaf;
  private readonly pages: Iterator<Page>;
  private page: Page | undefined;
  private slot = 0;
  private value = 0;
  /** Where each entry of the dictionary lies among the gathered bytes, plus one. */
  private placed = new Int32Array(0);
  private placedFrom: Values | undefined;
  private bytes = new ByteSink();
  private starts = new ByteSink();
  private ends = new ByteSink();
  private definitions = new ByteSink();
  private repetitions = new ByteSink();

  constructor(leaf: Leaf, pages: Iterator<Page>) {
    this.leaf = leaf;
    this.pages = pages;
  }

  /** Sees to it that a row is at hand. */
  prepare(): void {
    if (this.isSpent() && !this.turnPage()) throw damaged('a column has too few rows');
    if (this.page?.repetitions?.[this.slot]) throw damaged('a column starts within a list');
  }

  /** Gathers some of the rows that are at hand. */
  gather(rows: number): void {
    this.rowsAtHand -= rows;
    if (this.leaf.repetition === 0) {
      this.copy(this.slot + rows);
      return;
    }
    this.copy(this.endOfRows(rows));
    // The last row may go on in the pages that follow.
    for (let more = 0; this.isSpent() && this.turnPage(); ) {
      const end = this.endOfRows(0);
      more = claimed(more + end, 'values in one row', MOST_ROW_VALUES);
      this.copy(end);
      claimed(this.size, 'bytes in one row', LARGEST_PAGE);
    }
  }

  /** Hands over what is gathered, in memory that nothing else uses. */
  take(): Slots {
    const { bytes, starts, ends, definitions, repetitions } = this;
    const likewise = ({ used }: ByteSink): ByteSink => new ByteSink(used + (used >> 2));
    this.bytes = likewise(bytes);
    this.starts = likewise(starts);
    this.ends = likewise(ends);
    this.definitions = likewise(definitions);
    this.repetitions = likewise(repetitions);
    this.size = 0;
    this.placed.fill(0);
    return {
      bytes: new Uint8Array(bytes.bytes.buffer, 0, bytes.used),
      starts: new Int32Array(starts.bytes.buffer, 0, definitions.used),
      ends: new Int32Array(ends.bytes.buffer, 0, definitions.used),
      definitions: new Uint8Array(definitions.bytes.buffer, 0, definitions.used),
      repetitions: this.leaf.repetition
        ? new Uint8Array(repetitions.bytes.buffer, 0, repetitions.used)
        : undefined,
    };
  }

  /** Refuses slots that are left over when all the rows are read. */
  finish(): void {
    if (!this.isSpent() || this.turnPage()) throw damaged('a column has too many rows');
  }

  private isSpent(): boolean {
    return this.slot === (this.page?.definitions.length ?? 0);
  }

  private turnPage(): boolean {
    // The old page may be large, and can be collected while the new one is read.
    this.page = undefined;
    this.slot = this.value = 0;
    const { done, value: page } = this.pages.next();
    if (done) return false;
    this.page = page;
    if (page.indices && page.values !== this.placedFrom) {
      this.placedFrom = page.values;
      this.placed = new Int32Array(page.values.starts.length);
    }
    const [rows, mostSlots] = rowsIn(page);
    this.rowsAtHand = rows;
    this.widestRow = mostSlots * (SLOT_SIZE + (this.leaf.width || longestOf(page)));
    return true;
  }

  /** The slot at which a row starts that is some rows further on, or the end of the page. */
  private endOfRows(rows: number): number {
    const repetitions = this.page?.repetitions as Uint8Array;
    let end = this.slot;
    for (let seen = 0; end < repetitions.length; end++) {
      if (repetitions[end] === 0 && seen++ === rows) break;
    }
    return end;
  }

  private copy(end: number): void {
    const page = this.page as Page;
    const definitions = page.definitions.subarray(this.slot, end);
    const starts = extend(this.starts, definitions.length);
    const ends = extend(this.ends, definitions.length);
    this.definitions.append(definitions);
    if (page.repetitions) this.repetitions.append(page.repetitions.subarray(this.slot, end));
    this.size += SLOT_SIZE * definitions.length;
    if (page.indices) this.copyEntries(page.values, page.indices, definitions, starts, ends);
    else this.copyValues(page.values, definitions, starts, ends);
    this.slot = end;
  }

  /** Values lie in order, so all are copied in one go. */
  private copyValues(
    values: Values,
    levels: Uint8Array,
    starts: Int32Array,
    ends: Int32Array,
  ): void {
    const { definition } = this.leaf;
    let { value } = this;
    const from = value < values.starts.length ? (values.starts[value] as number) : 0;
    const shift = this.bytes.used - from;
    for (let i = 0; i < levels.length; i++) {
      const isPresent = levels[i] === definition;
      starts[i] = isPresent ? (values.starts[value] as number) + shift : 0;
      ends[i] = isPresent ? (values.ends[value++] as number) + shift : 0;
    }
    if (value === this.value) return;
    const bytes = values.bytes.subarray(from, values.ends[value - 1]);
    this.bytes.append(bytes);
    this.size += bytes.length;
    this.value = value;
  }

  /** An entry of the dictionary is copied once, however many slots have it. */
  private copyEntries(
    dictionary: Values,
    indices: Int32Array,
    levels: Uint8Array,
    starts: Int32Array,
    ends: Int32Array,
  ): void {
    const { bytes, placed } = this;
    const { definition } = this.leaf;
    const source = viewOf(dictionary.bytes);
    let { value, size } = this;
    for (let i = 0; i < levels.length; i++) {
      if (levels[i] !== definition) {
        starts[i] = ends[i] = 0;
        continue;
      }
      const entry = indices[value++] as number;
      const from = dictionary.starts[entry] as number;
      const length = (dictionary.ends[entry] as number) - from;
      let start = (placed[entry] as number) - 1;
      if (start < 0) {
        start = bytes.used;
        placed[entry] = start + 1;
        bytes.copy(source, from, from + length);
      }
      starts[i] = start;
      ends[i] = start + length;
      size += length;
    }
    this.value = value;
    this.size = size;
  }
}

/** Adds room for some numbers to a sink that holds only such. */
function extend(sink: ByteSink, count: number): Int32Array {
  const at = sink.reserve(4 * count);
  sink.used += 4 * count;
  return new Int32Array(sink.bytes.buffer, at, count);
}

/** How many rows start in a page, and the most slots that one has there. */
function rowsIn({ definitions, repetitions }: Page): [number, number] {
  if (!repetitions) return [definitions.length, 1];
  let rows = 0;
  let most = 0;
  for (let i = 0, start = 0; i < repetitions.length; i++) {
    if (repetitions[i] === 0) {
      rows++;
      start = i;
    }
    most = Math.max(most, i + 1 - start);
  }
  return [rows, claimed(most, 'values in one row', MOST_ROW_VALUES)];
}

function longestOf({ values: { starts, ends }, indices }: Page): number {
  // A dictionary serves many pages, and may be much larger than each.
  const used = indices && indices.length < starts.length ? indices : undefined;
  let longest = 0;
  for (let i = 0; i < (used ?? starts).length; i++) {
    const value = used ? (used[i] as number) : i;
    longest = Math.max(longest, (ends[value] as number) - (starts[value] as number));
  }
  return longest;
}
