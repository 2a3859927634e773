import { existsSync } from 'node:fs';
import { mkdir, rm, stat } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { type ErrorCode, SolwireError } from '../../../errors.js';
import { show } from '../../../text.js';
import { realPathOf } from '../../io/file-tree.js';
import { ioFailure } from '../../io/io-failure.js';
import type { Plan } from '../decode/plan.js';
import type { Summary } from '../decode/tally.js';
import { checkName } from '../write/output-path.js';
import { SMALL_INPUT } from '../write/pool.js';
import { checkedOptions, type WriteOptions } from '../write/run.js';
import { decodeFile, FileThread, type Order } from './file-decoder.js';
import { fingerprintOf } from './fingerprint.js';
import { type Claim, LEDGER, Ledger } from './ledger.js';
import { sumOf } from './summaries.js';
import { type Task, tasksOf } from './tasks.js';
import { withWorkroom } from './workroom.js';

/** The records of all the files that now have an output, whichever run made it. */
export interface EachSummary extends Summary {
  files: {
    written: number;
    upToDate: number;
    failed: { source: string; code: ErrorCode; message: string }[];
    /** Outputs of earlier runs whose input is gone. */
    orphans: string[];
  };
}

export interface EachOptions extends WriteOptions {
  /** Of solwire, since another may decode otherwise. */
  readonly version: string;
}

/** Writes an output for each input file that has none that is up to date. */
export async function runEach(
  plan: Plan,
  inputs: readonly string[],
  out: string,
  options: EachOptions,
): Promise<EachSummary> {
  const checked = checkedOptions(options);
  if (!existsSync(out)) checkName(out, true);
  const tasks = await tasksOf(inputs, out, checked.format);
  try {
    await mkdir(join(out, LEDGER), { recursive: true });
    const run = new EachRun(plan, out, await realPathOf(out), checked);
    await withWorkroom(join(out, LEDGER), (room) => run.perform(tasks, room, options.version));
    return run.summary(tasks);
  } catch (error) {
    throw ioFailure('write', out, error);
  }
}

interface Job extends Task {
  readonly claim: Claim;
  readonly size: number;
}

class EachRun {
  private readonly plan: Plan;
  private readonly out: string;
  private readonly realOut: string;
  private readonly options: ReturnType<typeof checkedOptions>;
  private readonly outcomes = new Map<string, Summary | SolwireError>();
  private written = 0;
  private orphans: string[] = [];

  constructor(plan: Plan, out: string, realOut: string, options: EachRun['options']) {
    this.plan = plan;
    this.out = out;
    this.realOut = realOut;
    this.options = options;
  }

  async perform(tasks: readonly Task[], room: string, version: string): Promise<void> {
    const ledger = new Ledger(this.realOut, room);
    const recipe = fingerprintOf([this.plan, this.options.format, version]);
    const jobs: Job[] = [];
    for (const task of tasks) {
      await this.attempt(task, async () => {
        const job = await this.jobOf(task, recipe);
        const summary = ledger.summaryOf(job.claim);
        if (summary) this.outcomes.set(task.input, summary);
        else jobs.push(job);
      });
    }
    await this.spread(jobs, room, ledger);
    this.orphans = ledger.orphans().map((name) => join(this.out, name));
  }

  summary(tasks: readonly Task[]): EachSummary {
    const summaries: Summary[] = [];
    const failed: EachSummary['files']['failed'] = [];
    for (const { input } of tasks) {
      const outcome = this.outcomes.get(input) as Summary | SolwireError;
      if (!(outcome instanceof SolwireError)) summaries.push(outcome);
      else failed.push({ source: input, code: outcome.code, message: outcome.message });
    }
    const { written, orphans } = this;
    const files = { written, upToDate: summaries.length - written, failed, orphans };
    return { ...sumOf(summaries), files };
  }

  /** A copy can be given any time of writing, but no time of its last change of status. */
  private async jobOf(task: Task, recipe: string): Promise<Job> {
    const stats = await stat(task.input, { bigint: true }).catch((cause) => {
      throw ioFailure('read', task.input, cause);
    });
    if (!stats.isFile()) throw new SolwireError('IO_FAILED', `${show(task.input)} is not a file`);
    const input = relative(this.realOut, await realPathOf(task.input));
    const stamp = [recipe, stats.size, stats.mtimeNs, stats.ctimeNs].join();
    return { ...task, claim: { name: task.name, input, stamp }, size: Number(stats.size) };
  }

  /** Each thread takes the largest file that is left, so that all finish at about one time. */
  private async spread(jobs: Job[], room: string, ledger: Ledger): Promise<void> {
    const { format, threads, onProgress } = this.options;
    const totalBytes = jobs.reduce((sum, { size }) => sum + size, 0);
    const isSmall = totalBytes < SMALL_INPUT / 8 && jobs.length < 64;
    const lanes = isSmall ? 1 : Math.min(threads, jobs.length);
    const recipe = { plan: this.plan, format, threads: Math.floor(threads / lanes) };
    let [sum, bytesRead] = [sumOf([]), 0];
    jobs.sort((a, b) => a.size - b.size);

    const lane = async (): Promise<void> => {
      const thread = lanes > 1 ? new FileThread(recipe) : undefined;
      const decode = (order: Order) => thread?.decode(order) ?? decodeFile(recipe, order);
      try {
        while (jobs.length > 0) {
          const job = jobs.pop() as Job;
          const draft = join(room, String(jobs.length));
          await this.attempt(
            job,
            async () => {
              const summary = await decode({ input: job.input, draft });
              ledger.publish(job.claim, draft, summary);
              this.outcomes.set(job.input, summary);
              this.written++;
              sum = sumOf([sum, summary]);
            },
            draft,
          );
          await rm(draft, { recursive: true, force: true });
          bytesRead += job.size;
          onProgress?.({ ...sum, bytesRead, totalBytes });
        }
      } finally {
        jobs.length = 0;
        await thread?.close();
      }
    };
    const ends = await Promise.allSettled(Array.from({ length: lanes }, lane));
    for (const end of ends) if (end.status === 'rejected') throw end.reason;
  }

  /** A failure is kept as the file's outcome, in words that name its output and not the draft. */
  private async attempt(task: Task, work: () => Promise<void>, draft?: string): Promise<void> {
    const output = join(this.out, task.name);
    try {
      await work();
    } catch (cause) {
      const error = ioFailure('write', output, cause);
      if (!(error instanceof SolwireError)) throw error;
      const message = draft
        ? error.message.replace(show(draft), () => show(output))
        : error.message;
      this.outcomes.set(task.input, new SolwireError(error.code, message));
    }
  }
}
