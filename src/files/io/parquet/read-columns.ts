import { unpackerFor } from './codecs.js';
import { ColumnReader, type Slots } from './column-reader.js';
import type { Chunk, Footer, Seekable } from './footer.js';
import { pagesOf } from './pages.js';
import { claimed } from './refusals.js';
import { type Column, leavesOf } from './schema.js';

/** A run of rows, column by column. It is plain data, so that threads can be sent it. */
export interface Columns {
  readonly columns: readonly Column[];
  /** By the `index` of each leaf of those columns. */
  readonly slots: readonly Slots[];
  readonly rows: number;
  /** How many rows of the file come before. */
  readonly offset: number;
  /** What the values take, counting each as often as it occurs. */
  readonly size: number;
  /** How far into the file the reading has come, from 0 to 1. */
  readonly progress: number;
}

export interface RunSizes {
  /** About how many bytes a run of rows takes. */
  readonly run: number;
  /** The most that one row may take. */
  readonly row: number;
}

/** Reads some columns of a file, holding one page of each, however large its row groups are. */
export async function* readColumns(
  file: Seekable,
  { rowGroups }: Footer,
  columns: readonly Column[],
  sizes: RunSizes,
): AsyncGenerator<Columns> {
  const leaves = leavesOf(columns);
  const total = rowGroups.reduce((sum, { rows }) => sum + rows, 0);
  let offset = 0;
  for (const group of rowGroups.filter(({ rows }) => rows > 0)) {
    const readers: ColumnReader[] = [];
    for (const leaf of leaves) {
      const chunk = group.chunks[leaf.index] as Chunk;
      const pages = pagesOf(file, chunk, leaf, await unpackerFor(chunk.codec));
      readers.push(new ColumnReader(leaf, pages));
    }
    for (let left = group.rows; left > 0; ) {
      const [rows, size] = gatherRun(readers, left, sizes);
      left -= rows;
      if (left === 0) for (const reader of readers) reader.finish();
      const slots: Slots[] = [];
      for (const [i, { index }] of leaves.entries())
        slots[index] = (readers[i] as ColumnReader).take();
      yield { columns, slots, rows, offset, size, progress: (offset + rows) / total };
      offset += rows;
    }
  }
}

/** Gives the number of rows gathered, and their size. */
function gatherRun(
  readers: readonly ColumnReader[],
  most: number,
  sizes: RunSizes,
): [number, number] {
  let [rows, size] = [0, 0];
  while (rows < most && size < sizes.run) {
    let [step, widest] = [most - rows, 1];
    for (const reader of readers) {
      reader.prepare();
      step = Math.min(step, reader.rowsAtHand);
      widest += reader.widestRow;
    }
    step = Math.min(step, Math.ceil(sizes.run / widest));
    const before = size;
    size = 0;
    for (const reader of readers) {
      reader.gather(step);
      size += reader.size;
    }
    if (step === 1) claimed(size - before, 'bytes in one row', sizes.row);
    rows += step;
  }
  return [rows, size];
}
