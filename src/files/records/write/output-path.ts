// What the path of the output asks for, and what it must not be.
import { stat } from 'node:fs/promises';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { SolwireError } from '../../../errors.js';
import { show } from '../../../text.js';
import { isWithin, realPathOf } from '../../io/file-tree.js';
import { loadZstd } from '../../io/zstd.js';
import type { Sources } from '../read/sources.js';
import type { Format } from './renderer.js';
import type { Part } from './table-folder.js';

const ZSTD = /\.zstd?$/i;
const PARQUET = /\.parquet(?:\.(?:gz|zstd?))?$/i;
const OTHER_PACKING = /\.(?:bz2|xz|lz4|br|zip|7z)$/i;

/** Refuses a name that promises another format, and a place where the input lies. */
export async function checkOutput(out: string, format: Format, sources: Sources): Promise<void> {
  const earlier = await stat(out, { bigint: true }).catch(() => undefined);
  if (!earlier?.isDirectory()) checkName(out, format !== 'jsonl');
  if (earlier?.isDirectory() && format !== 'jsonl') {
    // The tables of one run would be read by the next.
    const folder = await realPathOf(out);
    const inner = [...sources.found].find((file) => isWithin(folder, file));
    if (inner)
      throw refusal(`the input ${show(inner)} lies within the output folder; choose another`);
  }
  if (!earlier?.isFile()) return;
  for (const source of sources.list) {
    if (typeof source !== 'string' || source === '-') continue;
    const { dev, ino } = await stat(source, { bigint: true });
    if (dev === earlier.dev && ino === earlier.ino) {
      throw refusal(`the output would replace the input ${show(source)}`);
    }
  }
}

export function checkName(out: string, isFolder: boolean): void {
  if (isFolder && (PARQUET.test(out) || ZSTD.test(out))) {
    throw refusal(
      `${show(out)} is named like a file, but the output is a folder of files; name a folder`,
    );
  }
  if (PARQUET.test(out)) {
    const way =
      'Parquet has a table for each event or function, so ask for the format parquet and a folder';
    throw refusal(`${show(out)} would hold JSON lines; ${way}`);
  }
  if (!isFolder && OTHER_PACKING.test(out)) {
    throw refusal(`${show(out)} would not be packed as its name says; end it in .gz or .zst`);
  }
}

/** gzip and zstd may be a row of members, so each part is packed by itself. They need at least one. */
export async function* contentOf(
  parts: AsyncIterable<Part>,
  out: string,
): AsyncGenerator<Uint8Array> {
  const pack = ZSTD.test(out) ? (await loadZstd()).pack : /\.gz$/i.test(out) && promisify(gzip);
  let isEmpty = true;
  for await (const { bytes } of parts) {
    yield pack ? await pack(bytes) : bytes;
    isEmpty = false;
  }
  if (pack && isEmpty) yield await pack(new Uint8Array(0));
}

function refusal(problem: string): SolwireError {
  return new SolwireError('INVALID_OPTION', problem);
}
