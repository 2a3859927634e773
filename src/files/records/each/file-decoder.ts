import { Worker } from 'node:worker_threads';
import { type ErrorCode, SolwireError } from '../../../errors.js';
import type { Plan } from '../decode/plan.js';
import type { Summary } from '../decode/tally.js';
import { workerFailure, workerPath } from '../write/pool.js';
import type { Format } from '../write/renderer.js';
import { runPlan } from '../write/run.js';

export interface Recipe {
  readonly plan: Plan;
  readonly format: Format;
  /** For each file. */
  readonly threads: number;
}

export interface Order {
  readonly input: string;
  readonly draft: string;
}

/** An error loses its class and its code between threads, so it goes as data. */
export type Answer = { summary: Summary } | { code: ErrorCode; message: string };

export function decodeFile(
  { plan, ...options }: Recipe,
  { input, draft }: Order,
): Promise<Summary> {
  return runPlan(plan, input, draft, options);
}

/** Decodes whole files, one at a time, on a thread of its own. A file that kills it fails alone. */
export class FileThread {
  private readonly recipe: Recipe;
  private worker: Worker | undefined;

  constructor(recipe: Recipe) {
    this.recipe = recipe;
  }

  async decode(order: Order): Promise<Summary> {
    const path = workerPath('#each-worker');
    if (path === undefined) return decodeFile(this.recipe, order);
    this.worker ??= new Worker(path, { workerData: this.recipe, execArgv: [] });
    const { worker } = this;
    const answer = await new Promise<Answer>((resolve, reject) => {
      worker.removeAllListeners('error').once('message', resolve);
      worker.once('error', (error) => {
        this.worker = undefined;
        reject(workerFailure(error));
      });
      worker.postMessage(order);
    });
    if ('summary' in answer) return answer.summary;
    throw new SolwireError(answer.code, answer.message);
  }

  async close(): Promise<void> {
    await this.worker?.terminate();
  }
}
