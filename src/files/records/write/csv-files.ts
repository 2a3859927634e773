import { basename } from 'node:path';
import { withFile } from '../../io/complete-file.js';
import type { TableFile, TableFormat } from './table-folder.js';
import type { OutputTable, Tables } from './tables.js';

const PAGE_SIZE = 16 << 10;

export function csvFormat(tables: Tables): TableFormat {
  const spares: Uint8Array[] = [];
  return {
    mostWaiting: 8 << 20,
    open(file) {
      const rows = new WaitingRows(spares);
      rows.add(Buffer.from((tables.inFile(file, '.csv') as OutputTable).header));
      rows.waiting = 0;
      return rows;
    },
    recycle(pieces) {
      for (const { buffer } of pieces) spares.push(new Uint8Array(buffer));
    },
    async isOwn(path) {
      const table = tables.inFile(basename(path), '.csv');
      if (!table) return false;
      const header = Buffer.from(table.header);
      const start = Buffer.alloc(header.length);
      await withFile(path, 'r', (file) => file.read(start, 0, start.length, 0));
      return start.equals(header);
    },
  };
}

/** Rows wait in pages that all the tables reuse, since fresh memory sets off garbage collections. */
class WaitingRows implements TableFile {
  waiting = 0;
  private readonly spares: Uint8Array[];
  private readonly pages: Uint8Array[] = [];
  /** What is left of the last page. */
  private room = 0;

  constructor(spares: Uint8Array[]) {
    this.spares = spares;
  }

  add(bytes: Uint8Array): void {
    this.waiting += bytes.length;
    for (let at = 0; at < bytes.length; ) {
      if (this.room === 0) {
        this.pages.push(this.spares.pop() ?? new Uint8Array(PAGE_SIZE));
        this.room = PAGE_SIZE;
      }
      const part =
        bytes.length <= this.room && at === 0 ? bytes : bytes.subarray(at, at + this.room);
      this.pages.at(-1)?.set(part, PAGE_SIZE - this.room);
      this.room -= part.length;
      at += part.length;
    }
  }

  take(): Uint8Array[] {
    const last = this.pages.pop()?.subarray(0, PAGE_SIZE - this.room);
    this.waiting = this.room = 0;
    return last ? [...this.pages.splice(0), last] : [];
  }
}
