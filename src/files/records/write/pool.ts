import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { type ErrorCode, SolwireError } from '../../../errors.js';
import { follows, START } from '../decode/lineage.js';
import type { Plan } from '../decode/plan.js';
import type { Batch, Block } from '../read/batch.js';
import { type Format, type Job, MEMORY_SIZE, type Rendered, type Renderer } from './renderer.js';

/** Less text than this is decoded before a thread would have started and warmed up. */
export const SMALL_INPUT = 8 << 20;

/**
 * A thread costs about a second of work, to take in the ABIs and to warm up. Unless their number
 * was chosen, threads start only when this one foresees some milliseconds of decoding. On two cores
 * that takes more for text, whose reading and writing already use the second.
 */
const worthThreads = (count: number, format: Format): number =>
  count > 2 || format === 'parquet' ? 1500 : 6000;
/** The first batches are slow, and say nothing of the rest. */
const WARM_UP = 150;

/** How many batches wait for each worker, so that it has work while this thread is busy. */
export const BACKLOG = 4;

interface Waiter {
  resolve(rendered: Rendered): void;
  reject(error: unknown): void;
}

interface Thread {
  readonly worker: Worker;
  readonly waiting: Waiter[];
}

interface Threads {
  readonly count: number;
  /** Whether the user asked for that many. */
  readonly areChosen: boolean;
}

/** How far the reading has come. */
interface InputExtent {
  readonly bytesRead: number;
  readonly totalBytes: number | undefined;
}

/** Renders batches on worker threads once the input has proved large, and here when those are busy. */
export class Pool {
  private readonly plan: Plan;
  private readonly format: Format;
  private readonly wanted: Threads;
  private readonly input: InputExtent;
  private readonly renderHere: Renderer;
  private readonly spares: ArrayBuffer[] = [];
  private threads: Thread[] | undefined;
  private seen = 0;
  /** The time that batches took here, and the bytes that were read by the end of the warm-up. */
  private spent = -WARM_UP;
  private warmedAt = 0;
  private failure: unknown;
  private trail = Promise.resolve(START);

  constructor(
    plan: Plan,
    format: Format,
    renderHere: Renderer,
    wanted: Threads,
    input: InputExtent,
  ) {
    this.plan = plan;
    this.format = format;
    this.wanted = wanted;
    this.input = input;
    this.renderHere = renderHere;
  }

  /** Batches must be given in order. */
  async render(batch: Batch): Promise<Rendered> {
    if (this.plan.kind === 'traces') return this.renderFrames(batch);
    const rendered = this.dispatch(batch);
    // Promises hold the batch until its turn comes, and each collection would copy its text.
    batch.texts.length = 0;
    batch.columns = undefined;
    return rendered;
  }

  /** A frame fails with its parent, so a batch that starts under a failed one is rendered again. */
  private renderFrames(batch: Batch): Promise<Rendered> {
    if (batch.block) batch.block = copyOf(batch.block);
    const both = Promise.all([this.trail, this.dispatch(batch)]);
    const rendered = both.then(([after, first]) =>
      follows(first.tally.lineage, after)
        ? first
        : this.renderHere({ batch, spare: first.memory, after }),
    );
    const earlier = this.trail;
    this.trail = rendered.then(
      ({ tally }) => tally.lineage?.end ?? earlier,
      () => START,
    );
    return rendered;
  }

  private async dispatch(batch: Batch): Promise<Rendered> {
    if (this.failure) throw this.failure;
    if (!this.threads) {
      for (const text of batch.texts) this.seen += text.length;
      this.seen += batch.columns?.size ?? batch.block?.bytes.length ?? 0;
      if (this.needsThreads()) this.threads = this.start();
    }
    const [idlest] = this.threads?.toSorted((a, b) => a.waiting.length - b.waiting.length) ?? [];
    const job = { batch, spare: this.spares.pop() };
    const isFree = idlest && idlest.waiting.length < BACKLOG;
    // Frames may have to be rendered again, so their columns stay here.
    if (isFree) return send(idlest, job, this.plan.kind !== 'traces');
    const start = performance.now();
    const rendered = this.renderHere(job);
    this.spent += performance.now() - start;
    if (this.spent < 0) this.warmedAt = this.input.bytesRead;
    return rendered;
  }

  private needsThreads(): boolean {
    const { bytesRead, totalBytes } = this.input;
    if (this.wanted.areChosen) return Math.max(this.seen, totalBytes ?? 0) > SMALL_INPUT;
    // A stream is guessed to go on for twice as long as it has lasted.
    const left = totalBytes === undefined ? 2 * bytesRead : totalBytes - bytesRead;
    const foreseen = (this.spent * left) / (bytesRead - this.warmedAt || 1);
    return this.spent > WARM_UP && foreseen > worthThreads(this.wanted.count, this.format);
  }

  /** Takes back the memory of a result that is written out. */
  recycle({ memory }: Rendered): void {
    if (memory.byteLength <= 4 * MEMORY_SIZE) this.spares.push(memory);
  }

  async close(): Promise<void> {
    const threads = this.threads ?? [];
    this.threads = [];
    await Promise.all(threads.map(({ worker }) => worker.terminate()));
  }

  private start(): Thread[] {
    const path = this.wanted.count > 1 ? workerPath('#files-worker') : undefined;
    if (path === undefined) return [];
    return Array.from({ length: this.wanted.count - 1 }, () => {
      const workerData = { plan: this.plan, format: this.format };
      // The flags of the main script, such as --input-type, may not suit the worker's.
      const worker = new Worker(path, { workerData, execArgv: [] });
      const waiting: Waiter[] = [];
      worker.on('message', (rendered: Rendered) => waiting.shift()?.resolve(rendered));
      worker.on('error', (error) => {
        this.failure = workerFailure(error);
        for (const { reject } of waiting.splice(0)) reject(this.failure);
      });
      return { worker, waiting };
    });
  }
}

function copyOf({ bytes, line }: Block) {
  return { bytes: new Uint8Array(bytes), line };
}

function send({ worker, waiting }: Thread, job: Job, movesColumns: boolean): Promise<Rendered> {
  // A view would be sent with all of the memory behind it.
  const block = job.batch.block && copyOf(job.batch.block);
  const moved = [job.spare, block?.bytes.buffer].filter((memory) => memory !== undefined);
  for (const slots of movesColumns ? (job.batch.columns?.slots ?? []) : []) {
    for (const array of Object.values(slots ?? {})) if (array) moved.push(array.buffer);
  }
  worker.postMessage({ ...job, batch: { ...job.batch, block } }, moved);
  return new Promise((resolve, reject) => waiting.push({ resolve, reject }));
}

/** package.json maps the name, so it is found from any chunk. In another's bundle it is not. */
export function workerPath(name: `#${string}`): string | undefined {
  try {
    return createRequire(import.meta.url).resolve(name);
  } catch {
    return undefined;
  }
}

/** The error that ended a thread, which has lost its class on the way here. */
export function workerFailure(cause: NodeJS.ErrnoException): Error {
  const { name, code, message } = cause;
  if (name === 'SolwireError') return new SolwireError(code as ErrorCode, message, { cause });
  if (code !== 'ERR_WORKER_OUT_OF_MEMORY') return cause;
  const problem = "a record needs more memory than there is; raise Node's --max-old-space-size";
  return new SolwireError('LIMIT_EXCEEDED', problem, { cause });
}
