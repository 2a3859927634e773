import { SolwireError } from '../../../errors.js';
import { plural, show } from '../../../text.js';
import type { Entry } from './entry.js';
import { KINDS } from './kinds.js';
import type { Kind } from './plan.js';

/** How many records met each end. */
export interface Counts {
  decoded: number;
  /** No ABI has their selector, or their first topic with their number of topics. */
  unknown: number;
  /** Malformed or torn. */
  failed: number;
  /** Transactions without input. */
  transfers: number;
  creations: number;
  /** Left out by a filter. */
  filtered: number;
}

/** What a run came to. */
export interface Summary extends Counts {
  /** The commonest unknown selectors or first topics, ten at most. */
  unknownSelectors: { selector: string; count: number }[];
  /** Where the first few failed records lie, and what is wrong with them. */
  failures: { source: string; line: number; message: string }[];
}

interface Fault {
  readonly line: number;
  readonly problem: string;
}

/** What one batch came to. */
export interface Tally {
  readonly counts: Counts;
  readonly selectors: Map<string, number>;
  readonly faults: Fault[];
  ofOwnKind: number;
  ofOtherKind: number;
  errorReplies: number;
  firstErrorReply?: Fault;
}

const FAULTS_SHOWN = 3;
const SELECTORS_SHOWN = 10;
/** Past this many different selectors the rarer half is forgotten, which keeps memory flat. */
const MOST_SELECTORS = 20_000;

export function emptyTally(): Tally {
  return {
    counts: { decoded: 0, unknown: 0, failed: 0, transfers: 0, creations: 0, filtered: 0 },
    selectors: new Map(),
    faults: [],
    ofOwnKind: 0,
    ofOtherKind: 0,
    errorReplies: 0,
  };
}

export function countEntry(tally: Tally, { identity, match, failure }: Entry, line: number): void {
  const { counts, selectors, faults } = tally;
  if (match) {
    counts.decoded++;
  } else if (!failure) {
    counts['kind' in identity && identity.kind === 'creation' ? 'creations' : 'transfers']++;
  } else if (
    'raw' in failure ||
    !/^(?:UNKNOWN_SELECTOR|WRONG_TOPIC_COUNT)/.test(failure.error.code)
  ) {
    counts.failed++;
    if (faults.length < FAULTS_SHOWN) faults.push({ line, problem: failure.error.message });
  } else {
    counts.unknown++;
    const selector = 'input' in failure ? failure.input.slice(0, 10) : failure.topics[0];
    if (selector) selectors.set(selector, (selectors.get(selector) ?? 0) + 1);
  }
}

/** Adds up the tallies of a run. */
export class Totals {
  readonly counts = emptyTally().counts;
  private selectors = new Map<string, number>();
  private readonly failures: Summary['failures'] = [];
  private ofOwnKind = 0;
  private ofOtherKind = 0;
  private errorReplies = 0;
  private firstErrorReply: string | undefined;

  add(source: string, tally: Tally): void {
    for (const key of Object.keys(this.counts) as (keyof Counts)[]) {
      this.counts[key] += tally.counts[key];
    }
    for (const [selector, count] of tally.selectors) {
      const earlier = this.selectors.get(selector);
      // A slice of a chunk would keep the whole chunk in memory, so a new key is copied.
      const key = earlier === undefined ? Buffer.from(selector).toString() : selector;
      this.selectors.set(key, (earlier ?? 0) + count);
    }
    if (this.selectors.size > MOST_SELECTORS) {
      this.selectors = new Map(this.commonest(MOST_SELECTORS / 2));
    }
    for (const { line, problem } of tally.faults.slice(0, FAULTS_SHOWN - this.failures.length)) {
      this.failures.push({ source, line, message: problem });
    }
    this.ofOwnKind += tally.ofOwnKind;
    this.ofOtherKind += tally.ofOtherKind;
    this.errorReplies += tally.errorReplies;
    const reply = tally.firstErrorReply;
    if (reply) this.firstErrorReply ??= `${show(source)}: line ${reply.line}: ${reply.problem}`;
  }

  /** Refuses input that would otherwise pass for an empty or a complete result. */
  checkComplete(kind: Kind): void {
    if (this.firstErrorReply !== undefined) {
      const more = this.errorReplies - 1;
      const others = more > 0 ? ` (and ${plural(more, 'more error')})` : '';
      throw new SolwireError('RPC_FAILED', this.firstErrorReply + others);
    }
    if (this.ofOwnKind === 0 && this.ofOtherKind > 0) {
      const { records, other } = KINDS[kind];
      const problem = `the input has ${KINDS[other].records}, and no ${records}; decode it as "${other}"`;
      throw new SolwireError('INVALID_FILE', problem);
    }
  }

  summary(): Summary {
    const unknownSelectors = this.commonest(SELECTORS_SHOWN).map(([selector, count]) => ({
      selector,
      count,
    }));
    return { ...this.counts, unknownSelectors, failures: this.failures };
  }

  private commonest(most: number): [string, number][] {
    return [...this.selectors].sort((a, b) => b[1] - a[1]).slice(0, most);
  }
}
