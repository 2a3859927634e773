import { availableParallelism } from 'node:os';
import { unexpected } from '../../../errors.js';
import { oneOf, wholeNumber } from '../../../options.js';
import { writeCompleteFile } from '../../io/complete-file.js';
import { withAllColumns } from '../decode/all-columns.js';
import { wantedBy } from '../decode/kinds.js';
import type { Plan } from '../decode/plan.js';
import { type Counts, type Summary, Totals } from '../decode/tally.js';
import { type Source, Sources } from '../read/sources.js';
import { csvFormat } from './csv-files.js';
import { loadRenderer } from './load-renderer.js';
import { mapAhead } from './map-ahead.js';
import { checkOutput, contentOf } from './output-path.js';
import { BACKLOG, Pool } from './pool.js';
import { FORMATS, type Format } from './renderer.js';
import { type Part, type TableFormat, writeTableFolder } from './table-folder.js';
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
  /** `jsonl`, the default, writes one file. `csv` and `parquet` write a folder of tables. */
  readonly format?: Format | undefined;
  /** How many threads decode a large input: by default one for each core, up to six, where they pay. */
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
  const { format, threads, onProgress } = checkedOptions(options);
  const sources = await Sources.open(input);
  if (typeof target === 'string') await checkOutput(target, format, sources);
  // The search for all columns holds batches, which blocks do not allow.
  const takesBlocks = format === 'jsonl' || !given.keep.all;
  const all = sources.batches({ ...wantedBy(given), takesBlocks });
  const [plan, batches] = format === 'jsonl' ? [given, all] : await withAllColumns(given, all);
  const pool = new Pool(
    plan,
    format,
    await loadRenderer(plan, format),
    { count: threads, areChosen: options.threads !== undefined },
    sources,
  );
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
    else if (format === 'jsonl') await writeCompleteFile(target, contentOf(parts(), target));
    else await writeTableFolder(target, await tableFormatOf(plan, format), parts());
  } finally {
    await pool.close();
  }
  return totals.summary();
}

export function checkedOptions({ format = 'jsonl', threads, onProgress }: WriteOptions) {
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

async function tableFormatOf(plan: Plan, format: Format): Promise<TableFormat> {
  const tables = new Tables(plan);
  if (format === 'csv') return csvFormat(tables);
  return (await import('./parquet/table-files.js')).parquetFormat(tables);
}
