import { existsSync, renameSync, rmSync } from 'node:fs';
import { mkdir, readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { SolwireError } from '../../../errors.js';
import { show } from '../../../text.js';
import { withDraft, withFile } from '../../io/complete-file.js';
import { ioFailure } from '../../io/io-failure.js';
import type { OutputTable } from './tables.js';

/** Rows of the table in a file. The bytes last only until the next part is asked for. */
export interface Part {
  readonly file: string;
  readonly bytes: Uint8Array;
}

/** Turns the parts of one table into the bytes of its file. */
export interface TableFile {
  /** The size of what is added and not yet taken. */
  waiting: number;
  add(bytes: Uint8Array): void;
  take(isLast: boolean): Uint8Array[];
}

export interface TableFormat {
  /** How much may wait in memory, in all the tables together. */
  readonly mostWaiting: number;
  open(file: string): TableFile;
  /** Whether a file is one of the tables, from an earlier run. */
  isOwn(path: string): Promise<boolean>;
}

/** Writes tables into a folder, where they appear only when all are complete. */
export async function writeTableFolder(
  path: string,
  format: TableFormat,
  parts: AsyncIterable<Part>,
): Promise<void> {
  try {
    const folder = resolve(path);
    const earlier = await stat(folder).catch(() => undefined);
    if (earlier && !earlier.isDirectory()) {
      throw new SolwireError('IO_FAILED', `cannot write tables into ${show(path)}: it is a file`);
    }
    if (!earlier) await mkdir(dirname(folder), { recursive: true });
    await withDraft(earlier ? folder : dirname(folder), basename(folder), async (draft) => {
      await mkdir(draft);
      const files = await writeDrafts(draft, format, parts);
      const stale = earlier ? await staleTables(folder, format, files) : [];
      // Nothing is awaited from here on, so no signal is handled between two steps.
      const target = existsSync(folder) ? folder : draft;
      for (const file of files) renameSync(draftOf(draft, file), join(target, file));
      for (const file of stale) rmSync(join(folder, file));
      if (target === draft) renameSync(draft, folder);
    });
  } catch (error) {
    throw ioFailure('write', path, error);
  }
}

export function csvFormat(tables: readonly OutputTable[]): TableFormat {
  const headers = new Map(tables.map(({ file, header }) => [file, Buffer.from(header)]));
  return {
    mostWaiting: 8 << 20,
    open(file) {
      const chunks: Uint8Array[] = [headers.get(file) as Uint8Array];
      return {
        waiting: 0,
        add(bytes) {
          chunks.push(bytes.slice());
          this.waiting += bytes.length;
        },
        take() {
          this.waiting = 0;
          return chunks.splice(0);
        },
      };
    },
    async isOwn(path) {
      const header = headers.get(basename(path));
      if (!header) return false;
      const start = Buffer.alloc(header.length);
      await withFile(path, 'r', (file) => file.read(start, 0, start.length, 0));
      return start.equals(header);
    },
  };
}

/** Files are opened in turn, since there may be thousands. */
async function writeDrafts(
  draft: string,
  format: TableFormat,
  parts: AsyncIterable<Part>,
): Promise<Set<string>> {
  const tables = new Map<string, TableFile>();
  let waiting = 0;
  async function flush(file: string, table: TableFile, isLast: boolean): Promise<void> {
    waiting -= table.waiting;
    await withFile(draftOf(draft, file), 'a', async (handle) => {
      await handle.appendFile(Buffer.concat(table.take(isLast)));
      if (isLast) await handle.datasync();
    });
  }
  for await (const { file, bytes } of parts) {
    const table = tables.get(file) ?? format.open(file);
    tables.set(file, table);
    waiting -= table.waiting;
    table.add(bytes);
    waiting += table.waiting;
    if (waiting <= format.mostWaiting) continue;
    // The largest go first, so that a rare table is not cut into many small row groups.
    for (const largest of [...tables].sort((a, b) => b[1].waiting - a[1].waiting)) {
      if (waiting > format.mostWaiting / 2) await flush(...largest, false);
    }
  }
  for (const [file, table] of tables) await flush(file, table, true);
  return new Set(tables.keys());
}

/** A search for `*.csv` must not find what a killed run left behind. */
function draftOf(draft: string, file: string): string {
  return join(draft, `${file}.partial`);
}

/** Tables of an earlier run, which would pass for part of this one. */
async function staleTables(
  folder: string,
  format: TableFormat,
  written: ReadonlySet<string>,
): Promise<string[]> {
  const stale: string[] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    if (written.has(entry.name) || !entry.isFile()) continue;
    if (await format.isOwn(join(folder, entry.name))) stale.push(entry.name);
  }
  return stale;
}
