import { existsSync, renameSync, rmSync } from 'node:fs';
import { mkdir, readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { SolwireError } from '../../../errors.js';
import { show } from '../../../text.js';
import { withDraft, withFile } from '../../io/complete-file.js';
import { ioFailure } from '../../io/io-failure.js';
import type { OutputTable } from './tables.js';

/** How many bytes wait in memory. Files are opened in turn, since there may be thousands. */
const MOST_WAITING = 8 << 20;

/** Rows of the table in a file. The bytes last only until the next part is asked for. */
export interface Part {
  readonly file: string;
  readonly bytes: Uint8Array;
}

/** Writes tables into a folder, where they appear only when all are complete. */
export async function writeTableFolder(
  path: string,
  tables: readonly OutputTable[],
  parts: AsyncIterable<Part>,
): Promise<void> {
  const headers = new Map(tables.map(({ file, header }) => [file, Buffer.from(header)]));
  try {
    const folder = resolve(path);
    const earlier = await stat(folder).catch(() => undefined);
    if (earlier && !earlier.isDirectory()) {
      throw new SolwireError('IO_FAILED', `cannot write tables into ${show(path)}: it is a file`);
    }
    if (!earlier) await mkdir(dirname(folder), { recursive: true });
    await withDraft(earlier ? folder : dirname(folder), basename(folder), async (draft) => {
      await mkdir(draft);
      const files = await writeDrafts(draft, headers, parts);
      const stale = earlier ? await staleTables(folder, headers, files) : [];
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

async function writeDrafts(
  draft: string,
  headers: ReadonlyMap<string, Uint8Array>,
  parts: AsyncIterable<Part>,
): Promise<Set<string>> {
  const waiting = new Map<string, Uint8Array[]>();
  let size = 0;
  async function flush(isLast: boolean): Promise<void> {
    for (const [file, chunks] of waiting) {
      if (chunks.length === 0 && !isLast) continue;
      await withFile(draftOf(draft, file), 'a', async (handle) => {
        await handle.appendFile(Buffer.concat(chunks.splice(0)));
        if (isLast) await handle.datasync();
      });
    }
    size = 0;
  }
  for await (const { file, bytes } of parts) {
    if (!waiting.has(file)) waiting.set(file, [headers.get(file) as Uint8Array]);
    waiting.get(file)?.push(bytes.slice());
    size += bytes.length;
    if (size > MOST_WAITING) await flush(false);
  }
  await flush(true);
  return new Set(waiting.keys());
}

/** A search for `*.csv` must not find what a killed run left behind. */
function draftOf(draft: string, file: string): string {
  return join(draft, `${file}.partial`);
}

/** Tables of an earlier run, known by name and header, which would pass for part of this one. */
async function staleTables(
  folder: string,
  headers: ReadonlyMap<string, Buffer>,
  written: ReadonlySet<string>,
): Promise<string[]> {
  const stale: string[] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const header = headers.get(entry.name);
    if (!header || written.has(entry.name) || !entry.isFile()) continue;
    const start = Buffer.alloc(header.length);
    await withFile(join(folder, entry.name), 'r', (file) => file.read(start, 0, start.length, 0));
    if (start.equals(header)) stale.push(entry.name);
  }
  return stale;
}
