import { ByteSink } from '../../../io/byte-sink.js';
import { ColumnBuffer } from '../../../io/parquet/column-buffer.js';
import { writePiece } from '../../../io/parquet/pieces.js';
import type { Zstd } from '../../../io/zstd.js';
import type { Entry } from '../../decode/entry.js';
import { MEMORY_SIZE, type Rendered } from '../renderer.js';
import type { OutputTable } from '../tables.js';
import { cellOf, typeOf } from './cells.js';
import { fileOf } from './table-files.js';

/** Memory that is kept for the next batch, in all the tables together. */
const MOST_SPARE = 32 << 20;

/** The rows that a table has in the current batch. */
class OpenTable {
  readonly buffers: readonly ColumnBuffer[];
  private readonly cells: readonly ReturnType<typeof cellOf>[];

  constructor({ columns }: OutputTable) {
    this.buffers = columns.map((column) => new ColumnBuffer(typeOf(column)));
    this.cells = columns.map(cellOf);
  }

  add(entry: Entry): void {
    this.cells.forEach((cell, i) => void this.buffers[i]?.add(cell(entry)));
  }
}

export class OpenTables {
  private readonly open = new Map<OutputTable, OpenTable>();
  private readonly zstd: Zstd;

  constructor(zstd: Zstd) {
    this.zstd = zstd;
  }

  of(table: OutputTable): OpenTable {
    let open = this.open.get(table);
    if (!open) {
      open = new OpenTable(table);
      this.open.set(table, open);
    }
    return open;
  }

  /** Moves the rows of all the tables into one memory. */
  finish(spare: ArrayBuffer | undefined): Pick<Rendered, 'memory' | 'ranges'> {
    const sink = new ByteSink(spare ?? MEMORY_SIZE);
    const ranges: Rendered['ranges'] = [];
    let held = 0;
    for (const [table, { buffers }] of this.open) {
      const from = sink.used;
      const hasRows = buffers[0]?.rows !== 0;
      for (const buffer of buffers) {
        if (hasRows) writePiece(sink, buffer, this.zstd);
        held += buffer.bytes.length;
        if (held > MOST_SPARE) buffer.release();
      }
      if (hasRows) ranges.push({ file: fileOf(table), from, end: sink.used });
    }
    return { memory: sink.bytes.buffer, ranges };
  }
}
