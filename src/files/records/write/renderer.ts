import { BatchDecoder } from '../decode/batch-decoder.js';
import type { Entry } from '../decode/entry.js';
import type { Trail } from '../decode/lineage.js';
import type { Plan } from '../decode/plan.js';
import type { Tally } from '../decode/tally.js';
import type { Batch } from '../read/batch.js';
import { BLOCK_SIZE } from '../read/blocks.js';
import { jsonLineWriter } from './json-text.js';
import { Output, type Range } from './output.js';
import { Tables } from './tables.js';
import { type Transcoder, transcoderFor } from './transcoder/transcoder.js';

export const FORMATS = ['jsonl', 'csv', 'parquet'] as const;

export type Format = (typeof FORMATS)[number];

/** A batch, and if there is one an earlier result's memory, which is faster to fill than fresh pages. */
export interface Job {
  readonly batch: Batch;
  readonly spare: ArrayBuffer | undefined;
  /** For traces, where the batch before it ended, if that proved to matter. */
  readonly after?: Trail | undefined;
}

export interface Rendered {
  readonly memory: ArrayBuffer;
  readonly ranges: Range[];
  readonly tally: Tally;
}

/** What the output of an ordinary batch fits in. */
export const MEMORY_SIZE = 2 * BLOCK_SIZE;

/** All the work on a batch, from its text to the bytes of the output. Any thread can do it. */
export type Renderer = (job: Job) => Rendered;

/** Without the transcoder it gives the same bytes, more slowly. */
export function textRenderer(plan: Plan, format: Format, usesTranscoder = true): Renderer {
  const decoder = new BatchDecoder(plan);
  const tables = format === 'csv' ? new Tables(plan) : undefined;
  const lines = { file: '', row: jsonLineWriter() };
  let transcoder: Transcoder | undefined;

  return ({ batch, spare, after }) => {
    const output = new Output(spare ?? MEMORY_SIZE);
    const isJson = usesTranscoder && !batch.header && !batch.columns;
    if (isJson) transcoder ??= transcoderFor(plan, decoder.reader, tables);
    const fast = isJson ? transcoder : undefined;
    const emit = (entry: Entry): void => {
      const { file, row } = tables?.of(entry) ?? lines;
      (fast ?? output).add(file, row(entry));
    };
    const tally = decoder.decode(batch, emit, after, undefined, fast?.taker(output));
    return { ...output.finish(), tally };
  };
}
