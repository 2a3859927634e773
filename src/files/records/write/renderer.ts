import { CHUNK_SIZE, SLICE_SIZE } from '../../io/text-stream.js';
import { BatchDecoder } from '../decode/batch-decoder.js';
import type { Trail } from '../decode/lineage.js';
import type { Plan } from '../decode/plan.js';
import type { Tally } from '../decode/tally.js';
import type { Batch } from '../read/batch.js';
import { jsonLineWriter } from './json-text.js';
import { Tables } from './tables.js';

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
  /** The ranges of the memory that go to each table's file. JSON lines have an empty `file`. */
  readonly ranges: { readonly file: string; readonly from: number; end: number }[];
  readonly tally: Tally;
}

/** What the output of an ordinary batch fits in. */
export const MEMORY_SIZE = 2 * CHUNK_SIZE;

/** All the work on a batch, from its text to the bytes of the output. Any thread can do it. */
export type Renderer = (job: Job) => Rendered;

export function textRenderer(plan: Plan, format: Format): Renderer {
  const decoder = new BatchDecoder(plan);
  const tables = format === 'csv' ? new Tables(plan) : undefined;
  const lines = { file: '', row: jsonLineWriter() };

  return ({ batch, spare, after }) => {
    const output = new Output(spare);
    const tally = decoder.decode(
      batch,
      (entry) => {
        const { file, row } = tables?.of(entry) ?? lines;
        output.add(file, row(entry));
      },
      after,
    );
    return { ...output.finish(), tally };
  };
}

/** Gathers text for several files, and turns it into bytes a slice at a time. */
class Output {
  private bytes: Buffer<ArrayBuffer>;
  private used = 0;
  private readonly ranges: Rendered['ranges'] = [];
  private readonly texts = new Map<string, string>();
  private textSize = 0;

  constructor(spare: ArrayBuffer | undefined) {
    this.bytes = spare ? Buffer.from(spare) : Buffer.allocUnsafeSlow(MEMORY_SIZE);
  }

  add(file: string, text: string): void {
    this.texts.set(file, (this.texts.get(file) ?? '') + text);
    this.textSize += text.length;
    if (this.textSize > SLICE_SIZE) this.flush();
  }

  finish(): Pick<Rendered, 'memory' | 'ranges'> {
    this.flush();
    return { memory: this.bytes.buffer, ranges: this.ranges };
  }

  private flush(): void {
    // A UTF-16 unit takes three bytes at most.
    const needed = this.used + 3 * this.textSize;
    if (needed > this.bytes.length) {
      const larger = Buffer.allocUnsafeSlow(needed + this.used);
      this.bytes.copy(larger, 0, 0, this.used);
      this.bytes = larger;
    }
    for (const [file, text] of this.texts) {
      const from = this.used;
      this.used += this.bytes.write(text, from, 3 * text.length);
      const previous = this.ranges.at(-1);
      if (previous?.file === file) previous.end = this.used;
      else this.ranges.push({ file, from, end: this.used });
    }
    this.texts.clear();
    this.textSize = 0;
  }
}
