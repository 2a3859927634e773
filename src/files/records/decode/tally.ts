import { SolwireError } from '../../../errors.js';
import { plural, show } from '../../../text.js';
import type { Kind } from '../read/fields.js';
import type { Entry } from './entry.js';
import { KINDS } from './kinds.js';
import type { Lineage } from './lineage.js';
import type { Plan } from './plan.js';
import { addNotes, type Notes, type Warning, warningsOf } from './warnings.js';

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
  /** Frames with nothing to decode: self-destructs, rewards, and delegatecalls without input. */
  otherFrames: number;
}

/** What a run came to. */
export interface Summary extends Counts {
  /** The commonest unknown selectors or first topics, ten at most. */
  unknownSelectors: { selector: string; count: number }[];
  /** Where the first few failed records lie, and what is wrong with them. */
  failures: { source: string; line: number; message: string }[];
  /** How many of the transactions or frames have a `success` of false. */
  reverted: number;
  /** What may make the output incomplete or misleading, though no record failed for it. */
  warnings: Warning[];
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
  readonly notes: Notes;
  /** The columns to keep that some record had. */
  readonly columns: Set<string>;
  reverted: number;
  ofOwnKind: number;
  /** What else the input held, if anything. */
  otherKind?: Kind;
  /** For traces, how the batch is joined to those around it. */
  lineage?: Lineage;
  errorReplies: number;
  firstErrorReply?: Fault;
}

export const FAULTS_SHOWN = 3;
export const SELECTORS_SHOWN = 10;
/** Past this many different selectors the rarer half is forgotten, which keeps memory flat. */
const MOST_SELECTORS = 20_000;

export function emptyTally(): Tally {
  return {
    counts: {
      decoded: 0,
      unknown: 0,
      failed: 0,
      transfers: 0,
      creations: 0,
      filtered: 0,
      otherFrames: 0,
    },
    selectors: new Map(),
    faults: [],
    notes: new Map(),
    columns: new Set(),
    reverted: 0,
    ofOwnKind: 0,
    errorReplies: 0,
  };
}

/** The count for an entry that has nothing to decode. */
export function plainCountOf({ identity }: Entry): 'creations' | 'transfers' | 'otherFrames' {
  const kind = 'kind' in identity && identity.kind;
  return kind === 'creation' ? 'creations' : kind === 'transfer' ? 'transfers' : 'otherFrames';
}

export function countEntry(tally: Tally, entry: Entry, line: number): void {
  const { counts, selectors, faults } = tally;
  const { identity, match, failure } = entry;
  if (('success' in identity ? identity : entry).success === false) tally.reverted++;
  if (match) {
    counts.decoded++;
  } else if (!failure) {
    counts[plainCountOf(entry)]++;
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
  private readonly notes: Notes = new Map();
  private readonly unseenColumns: Set<string>;
  private reverted = 0;
  private ofOwnKind = 0;
  private otherKind: Kind | undefined;
  private errorReplies = 0;
  private firstErrorReply: string | undefined;

  /** Without a plan, nothing is said of columns to keep that no record had. */
  constructor(plan?: Plan) {
    this.unseenColumns = new Set(plan?.keep.columns);
  }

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
    this.otherKind ??= tally.otherKind;
    this.reverted += tally.reverted;
    addNotes(this.notes, tally.notes, source);
    for (const column of tally.columns) this.unseenColumns.delete(column);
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
    if (this.ofOwnKind === 0 && this.otherKind) {
      const [{ records }, other] = [KINDS[kind], this.otherKind];
      const problem = `the input has ${KINDS[other].records}, and no ${records}; decode it as "${other}"`;
      throw new SolwireError('INVALID_FILE', problem);
    }
  }

  summary(): Summary {
    const unknownSelectors = this.commonest(SELECTORS_SHOWN).map(([selector, count]) => ({
      selector,
      count,
    }));
    const { failures, reverted } = this;
    const { otherFrames, ...counts } = this.counts;
    const hasRecords = Object.values(counts).some((count) => count > 0) || otherFrames > 0;
    const warnings = warningsOf(this.notes, hasRecords ? [...this.unseenColumns] : []);
    return { ...counts, unknownSelectors, failures, otherFrames, reverted, warnings };
  }

  private commonest(most: number): [string, number][] {
    return [...this.selectors].sort((a, b) => b[1] - a[1]).slice(0, most);
  }
}
