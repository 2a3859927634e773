import { existsSync, renameSync, rmSync } from 'node:fs';
import { mkdir, readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { SolwireError } from '../../../errors.js';
import { show } from '../../../text.js';
import { Behind } from '../../io/behind.js';
import { withDraft, withFile, writeFully } from '../../io/complete-file.js';
import { ioFailure } from '../../io/io-failure.js';

const MOST_OPEN = 8;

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
  /** Takes back what a file's `take` gave, once it is written. */
  recycle?(pieces: readonly Uint8Array[]): void;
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

/** Gives the names of the files. Rows are written while the next ones are made. */
async function writeDrafts(
  draft: string,
  format: TableFormat,
  parts: AsyncIterable<Part>,
): Promise<Set<string>> {
  const tables = new Map<string, TableFile>();
  const writing = new Behind();
  let waiting = 0;

  /** The largest go first, so that a rare table is not cut into many small row groups. */
  function flush(isLast: boolean): Promise<void> {
    const writes: (() => Promise<void>)[] = [];
    for (const [file, table] of [...tables].sort((a, b) => b[1].waiting - a[1].waiting)) {
      if (!isLast && waiting <= format.mostWaiting / 2) break;
      // The disk catches up with a large table along the way.
      const syncs = isLast || table.waiting >= format.mostWaiting / 4;
      waiting -= table.waiting;
      const pieces = table.take(isLast);
      writes.push(() =>
        withFile(draftOf(draft, file), 'a', async (handle) => {
          await writeFully(handle, pieces);
          format.recycle?.(pieces);
          if (syncs) await handle.datasync();
        }),
      );
    }
    return writing.start(() => runSomeAtOnce(writes));
  }

  await writing.during(async () => {
    for await (const { file, bytes } of parts) {
      const table = tables.get(file) ?? format.open(file);
      tables.set(file, table);
      waiting -= table.waiting;
      table.add(bytes);
      waiting += table.waiting;
      if (waiting > format.mostWaiting) await flush(false);
    }
    await flush(true);
  });
  return new Set(tables.keys());
}

/** There may be thousands of files. A failure is thrown only when no task is left running. */
async function runSomeAtOnce(tasks: (() => Promise<void>)[]): Promise<void> {
  const lanes = Array.from({ length: MOST_OPEN }, async () => {
    while (tasks.length > 0) await tasks.shift()?.();
  });
  await Promise.allSettled(lanes);
  await Promise.all(lanes);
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
