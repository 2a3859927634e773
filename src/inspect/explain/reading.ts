import { type Input, lastingInput } from '../../codec/input.js';
import type { Settings } from '../../codec/options.js';
import { SolwireError } from '../../errors.js';
import type { AbiType } from '../../schema/model.js';
import { plural } from '../../text.js';
import type { Meaning } from '../protocols/known.js';
import { childDraft, type Draft, type DraftWarning, type Mark, rootDraft } from './draft.js';
import type { PlainValue, Role, TypeSource, WarningCode } from './explanation.js';

const MOST_BYTES = 4 * 1024 * 1024;
const MOST_NODES = 250_000;
/** Past this many failures the types are plainly wrong, and reading on would tell nothing. */
const MOST_FAILURES = 100;

/** What all the readings of one input share. */
export interface Job {
  readonly bytes: Uint8Array;
  /** How many nodes have been made, even for readings that were dropped. */
  nodeCount: number;
}

/** Bytes to read, and the node that they are the value of. */
export interface Region {
  readonly job: Job;
  readonly owner: Draft;
  readonly start: number;
  readonly end: number;
  readonly settings: Settings;
}

export interface Failure {
  readonly node: Draft;
  readonly error: SolwireError;
}

/**
 * One way to read a region: the whole input, or a `bytes` value within it. A reading changes
 * nothing outside itself until it is adopted, so that several can be tried.
 */
export class Reading {
  readonly region: Region;
  readonly input: Input;
  readonly signature: string;
  readonly source: TypeSource;
  readonly fields: Draft[] = [];
  readonly marks: Mark[] = [];
  readonly warnings: DraftWarning[] = [];
  readonly failures: Failure[] = [];
  /** The content of each `bytes` value, which may hold more to read. */
  readonly contents = new Map<Draft, Mark>();
  /** Whether an offset has departed from the canonical layout. */
  departed = false;
  /** What a protocol says of these values. A guess can have one too, but gets no sentence from it. */
  meaning: Meaning | undefined;
  /** Marks that yield to all others, by their start: padding, and content that is cut short. */
  private readonly fillers = new Map<number, Mark>();

  /** Runs `walk`, and then accounts for the bytes that it left. */
  constructor(
    region: Region,
    signature: string,
    source: TypeSource,
    walk: (reading: Reading) => void,
  ) {
    this.region = region;
    this.signature = signature;
    this.source = source;
    this.input = lastingInput(region.job.bytes.subarray(0, region.end), region.settings);
    try {
      walk(this);
    } catch (error) {
      if (error !== this.failures.at(-1)?.error) throw error;
    }
    this.fillHoles();
  }

  /** Adds a node, whose encoding starts at `at`. */
  add(
    parent: Draft,
    step: string | number,
    type: AbiType,
    at: number,
    internalType?: string,
  ): Draft {
    if (++this.region.job.nodeCount > MOST_NODES) {
      const problem = `there are more than ${MOST_NODES} values to explain`;
      this.fail(parent, this.input.error('LIMIT_EXCEEDED', problem, at));
    }
    const node = childDraft(parent, step, type, at, internalType);
    (parent === this.region.owner ? this.fields : parent.children).push(node);
    return node;
  }

  mark(role: Role, node: Draft, start: number, end: number, value?: PlainValue): Mark {
    const mark = { role, node, start, end, value };
    if (end > start) this.marks.push(mark);
    node.end = Math.max(node.end, end);
    return mark;
  }

  /** Gives a node the bytes from `start` on, for as far as nothing else reads them. */
  fill(role: Role, node: Draft, start: number, end: number): void {
    node.end = Math.max(node.end, end);
    if (end > start && !this.fillers.has(start)) {
      this.fillers.set(start, { role, node, start, end });
    }
  }

  warn(code: WarningCode, node: Draft, start: number, end: number, message: string): void {
    this.warnings.push({ code, message, node, start, end });
  }

  /** Records a failure. The walk goes on, unless a limit is reached. */
  fail(node: Draft, error: SolwireError): void {
    this.failures.push({ node, error });
    if (error.code === 'LIMIT_EXCEEDED' || this.failures.length >= MOST_FAILURES) throw error;
  }

  /** Runs one of the codec's own steps, and gives undefined if that refuses the data. */
  attempt<Result>(node: Draft, step: () => Result): Result | undefined {
    const { budget } = this.input;
    try {
      return step();
    } catch (error) {
      if (!(error instanceof SolwireError)) throw error;
      // Bytes that are missing produce no output.
      if (error.code === 'DATA_TOO_SHORT') this.input.budget = budget;
      this.fail(node, error);
      return undefined;
    }
  }

  private fillHoles(): void {
    const { start, end } = this.region;
    let covered = start;
    for (const mark of this.marks.toSorted((a, b) => a.start - b.start)) {
      if (mark.start > covered) this.fillHole(covered, mark.start);
      covered = Math.max(covered, mark.end);
    }
    if (covered < end) this.fillHole(covered, end);
  }

  private fillHole(from: number, end: number): void {
    const filler = this.fillers.get(from);
    const start = Math.min(filler?.end ?? from, end);
    if (filler) {
      const mark = this.mark(filler.role, filler.node, from, start);
      if (mark.role === 'content' && mark.node.type === 'bytes') this.contents.set(mark.node, mark);
      if (filler.role === 'padding' && this.input.findOther(0, from, start) >= 0) {
        this.warn('DIRTY_PADDING', filler.node, from, start, 'the padding is not zero');
      }
    }
    if (start === end) return;
    const { owner } = this.region;
    const trails = end === this.region.end;
    this.mark(trails ? 'trailing' : 'gap', owner, start, end);
    // After a failure, bytes may be unread only because the way to them is broken.
    if (this.failures.some(({ error }) => error.code !== 'DIRTY_BITS')) return;
    const where = `${plural(end - start, 'byte')} ${trails ? 'after' : 'between'} the values`;
    this.warn(
      trails ? 'TRAILING_BYTES' : 'HIDDEN_BYTES',
      owner,
      start,
      end,
      `nothing reads ${where}`,
    );
  }
}

/** The first canonical reading among candidates; or else the first valid one; or else the first. */
export function bestReading<Candidate>(
  candidates: readonly Candidate[],
  read: (candidate: Candidate) => Reading,
): Reading | undefined {
  let best: Reading | undefined;
  for (const candidate of candidates) {
    const reading = read(candidate);
    if (best === undefined || flawOf(reading) < flawOf(best)) best = reading;
    if (flawOf(best) === 0) break;
  }
  return best;
}

/** Whether the values of a reading encode back to exactly its bytes. */
export function isExact(reading: Reading): boolean {
  return flawOf(reading) === 0;
}

/** The region of a whole input. */
export function wholeRegion(bytes: Uint8Array, settings: Settings): Region {
  if (bytes.length > MOST_BYTES) {
    const problem = `the data has ${bytes.length} bytes, and at most ${MOST_BYTES} can be explained`;
    throw new SolwireError('LIMIT_EXCEEDED', problem);
  }
  const owner = rootDraft(bytes.length);
  return { job: { bytes, nodeCount: 0 }, owner, start: 0, end: bytes.length, settings };
}

function flawOf({ failures, warnings }: Reading): number {
  if (failures.length > 0) return 2;
  return warnings.some(({ code }) => code !== 'INVISIBLE_TEXT') ? 1 : 0;
}
