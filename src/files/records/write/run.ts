import { stat } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { SolwireError, unexpected } from '../../../errors.js';
import { oneOf, wholeNumber } from '../../../options.js';
import { show } from '../../../text.js';
import { writeCompleteFile } from '../../io/complete-file.js';
import { withAllColumns } from '../decode/all-columns.js';
import { KINDS } from '../decode/kinds.js';
import type { Plan } from '../decode/plan.js';
import { type Counts, type Summary, Totals } from '../decode/tally.js';
import { type Source, Sources } from '../read/sources.js';
import { mapAhead } from './map-ahead.js';
import { BACKLOG, Pool } from './pool.js';
import { FORMATS, type Format } from './renderer.js';
import { type Part, writeTableFolder } from './table-folder.js';
import { Tables } from './tables.js';

/** One thread reads and writes for all the others, and cannot keep more than about these busy. */
const MOST_DEFAULT_THREADS = 6;
const MOST_THREADS = 64;

/** How far a run has come. */
export interface Progress extends Counts {
  bytesRead: number;
  /** Undefined if some of the input is a pipe or a stream. */
  totalBytes: number | undefined;
}

/** How decoded records are written. */
export interface WriteOptions {
  /** `jsonl`, the default, writes one file. `csv` writes a folder of tables. */
  readonly format?: Format | undefined;
  /** How many threads decode a large input: one for each core by default, and six at most. */
  readonly threads?: number | undefined;
  /** Called after each batch of records. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** A path, or a function that takes JSON lines and settles when it is done with the bytes. */
export type Target = string | ((bytes: Uint8Array) => Promise<void>);

/** Decodes all the records of some sources, and writes them out. */
export async function runPlan(
  given: Plan,
  input: Source | readonly Source[],
  target: Target,
  options: WriteOptions,
): Promise<Summary> {
  const { format, threads, onProgress } = checked(options);
  const sources = await Sources.open(input);
  if (typeof target === 'string') await refuseOverwriting(input, target);
  const all = sources.batches(KINDS[given.kind].header);
  const [plan, batches] = format === 'jsonl' ? [given, all] : await withAllColumns(given, all);
  const pool = new Pool(plan, format, threads, sources.totalBytes);
  const totals = new Totals(plan);

  async function* parts(): AsyncGenerator<Part> {
    const results = mapAhead(
      batches,
      async ({ name, batch }) => ({ name, rendered: await pool.render(batch) }),
      (BACKLOG + 2) * threads,
    );
    for await (const { name, rendered } of results) {
      for (const { file, from, end } of rendered.ranges) {
        yield { file, bytes: new Uint8Array(rendered.memory, from, end - from) };
      }
      pool.recycle(rendered);
      totals.add(name, rendered.tally);
      const { bytesRead, totalBytes } = sources;
      onProgress?.({ ...totals.counts, bytesRead, totalBytes });
    }
    totals.checkComplete(plan.kind);
  }

  try {
    if (typeof target !== 'string') for await (const { bytes } of parts()) await target(bytes);
    else if (format === 'csv') await writeTableFolder(target, new Tables(plan).all(), parts());
    else await writeCompleteFile(target, contentOf(parts(), /\.gz$/i.test(target)));
  } finally {
    await pool.close();
  }
  return totals.summary();
}

function checked({ format = 'jsonl', threads, onProgress }: WriteOptions) {
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    throw unexpected('onProgress to be a function', onProgress, 'INVALID_OPTION');
  }
  const count = threads ?? Math.min(availableParallelism(), MOST_DEFAULT_THREADS);
  return {
    format: oneOf('format', format, FORMATS),
    threads: wholeNumber('threads', count, 1, MOST_THREADS),
    onProgress,
  };
}

/** A gzip file may be a row of members, so each part is packed by itself. It needs at least one. */
async function* contentOf(parts: AsyncIterable<Part>, packed: boolean): AsyncGenerator<Uint8Array> {
  const pack = promisify(gzip);
  let isEmpty = true;
  for await (const { bytes } of parts) {
    yield packed ? await pack(bytes) : bytes;
    isEmpty = false;
  }
  if (packed && isEmpty) yield await pack('');
}

async function refuseOverwriting(input: Source | readonly Source[], out: string): Promise<void> {
  const output = await stat(out, { bigint: true }).catch(() => undefined);
  if (!output?.isFile()) return;
  for (const source of [input].flat()) {
    if (typeof source !== 'string' || source === '-') continue;
    const { dev, ino } = await stat(source, { bigint: true });
    if (dev === output.dev && ino === output.ino) {
      throw new SolwireError(
        'INVALID_OPTION',
        `the output would replace the input ${show(source)}`,
      );
    }
  }
}
