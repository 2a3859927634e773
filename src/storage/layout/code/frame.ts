import type { Json } from '../json.js';
import { either, type Term } from './term.js';

/** The local variables of one call. Every branch is walked, in the order of the source. */
export class Frame {
  /** What `return` statements gave. */
  returned: Term[] | undefined;
  readonly #locals = new Map<unknown, { term: Term; level: number }>();
  /** How many branches and loops the walk is inside. */
  #level = 0;

  constructor(
    readonly definition: Json,
    readonly args: readonly Term[] = [],
  ) {}

  get(id: unknown): Term | undefined {
    return this.#locals.get(id)?.term;
  }

  declare(id: unknown, term: Term): void {
    this.#locals.set(id, { term, level: this.#level });
  }

  /** Inside a branch, a variable from outside it may also keep the value that it had. */
  assign(id: unknown, term: Term): void {
    const local = this.#locals.get(id);
    if (local) local.term = local.level < this.#level ? either(local.term, term) : term;
  }

  /** Walks code that may not run. */
  branch(walk: () => void): void {
    this.#level++;
    walk();
    this.#level--;
  }

  /** Walks a loop. The second time round, what it changes is no longer taken for a constant. */
  loop(walk: () => void): void {
    this.branch(walk);
    this.branch(walk);
  }
}
