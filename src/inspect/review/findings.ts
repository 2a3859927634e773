import type { Address } from '../../address/address.js';
import { bytesOfSize } from '../../bytes/convert.js';
import { type Hex, hexOf, sizeOf } from '../../bytes/hex.js';
import { SolwireError } from '../../errors.js';
import type { Item } from '../../schema/item.js';
import { escapeInvisible, shorten, show } from '../../text.js';
import type { Fields } from '../../transaction/fields.js';
import { joinPath } from '../explain/draft.js';
import { libraryOf } from '../explain/library.js';
import { type Effort, effortFor } from '../guess/guess.js';
import { Wording } from '../protocols/wording.js';
import { type CallToReview, stepsOfCall } from './call-steps.js';
import type { Expectations } from './options.js';
import type { NeededOption, Review, ReviewDetail, ReviewHashes, ReviewKind } from './result.js';
import type { ReviewWarning, ReviewWarningCode, Severity, Step } from './step.js';

/** What all the parts of one input share. */
export interface Job {
  readonly items: readonly Item[];
  readonly expected: Expectations;
  callCount: number;
  /** Each call adds to it by its size, so guessing is bounded however many there are. */
  readonly effort: Effort;
}

const SEVERITIES: readonly Severity[] = ['danger', 'caution', 'note'];
const MOST_CALLS = 1000;
const MOST_UNKNOWN_FIELDS = 20;

/** A review in the making. */
export class Findings {
  readonly job: Job;
  readonly expected: Expectations;
  readonly details: ReviewDetail[] = [];
  readonly steps: Step[] = [];
  readonly warnings: ReviewWarning[] = [];
  readonly needs: NeededOption[] = [];
  hashes: ReviewHashes = {};
  aboutHashes: string | undefined;
  signer: Address | undefined;
  complete = true;
  chainId: bigint | undefined;
  words: Wording;

  constructor(job: Job) {
    this.job = job;
    this.expected = job.expected;
    this.chainId = job.expected.chainId;
    this.words = new Wording(job.expected);
  }

  /** Settles the chain, which the names of tokens and of the coin depend on, so it comes first. */
  onChain(stated: bigint | undefined, path = 'chainId'): void {
    this.chainId = this.agreed('chain', stated, this.expected.chainId, path);
    this.words = new Wording({ chainId: this.chainId, tokens: this.expected.tokens });
    this.detail('Chain', this.chainId);
  }

  /** What the input states, or else what the signer expects. The input is what would be signed. */
  agreed<Value extends bigint | Address>(
    noun: string,
    stated: Value | undefined,
    expected: Value | undefined,
    path: string,
  ): Value | undefined {
    if (stated !== undefined && expected !== undefined && stated !== expected) {
      const message = `it is for ${noun} ${stated}, but you expected ${expected}`;
      this.warn('NOT_AS_EXPECTED', 'danger', path, message);
    }
    return stated ?? expected;
  }

  /** Adds a detail, if it is known. */
  detail(label: string, value: bigint | string | undefined): void {
    if (value !== undefined) this.details.push({ label, text: escapeInvisible(String(value)) });
  }

  warn(code: ReviewWarningCode, severity: Severity, path: string, message: string): void {
    this.warnings.push({ code, severity, path: escapeInvisible(path), message });
  }

  unread(path: string, message: string): void {
    this.warn('NOT_DECODED', 'caution', path, message);
    this.complete = false;
  }

  /** The steps of a call, whose warnings are kept. `items` are tried after the signer's own. */
  stepsOf(call: CallToReview, path: string, items: readonly Item[] = []): Step[] {
    if (++this.job.callCount > MOST_CALLS) {
      throw new SolwireError(
        'LIMIT_EXCEEDED',
        `at most ${MOST_CALLS} calls can be reviewed at once`,
      );
    }
    const abi = items.length > 0 ? [...this.job.items, ...items] : this.job.items;
    const { effort } = this.job;
    effort.steps += effortFor(sizeOf(call.data)).steps - effortFor(0).steps;
    const context = { abi, path, effort, chainId: this.chainId, tokens: this.expected.tokens };
    const { steps, warnings, complete } = stepsOfCall(call, context);
    for (const warning of warnings) this.warnings.push(warning);
    this.complete &&= complete;
    return steps;
  }

  addCall(call: CallToReview, path: string, items?: readonly Item[]): void {
    for (const step of this.stepsOf(call, path, items)) this.steps.push(step);
  }

  /** Reports the fields that nothing has read. */
  reportOthers(fields: Fields, path = ''): void {
    const others = fields.others();
    for (const [name, value] of others.slice(0, MOST_UNKNOWN_FIELDS)) {
      const message = `the field ${show(name)} is not understood, and may change what happens; it is ${show(value)}`;
      this.unread(joinPath(path, shorten(name)), message);
    }
    const more = others.length - MOST_UNKNOWN_FIELDS;
    if (more > 0) this.unread(path, `and ${more} more fields are not understood`);
  }

  /** Notes which of some options are missing, and says whether none is. */
  has(values: Partial<Record<NeededOption, unknown>>): boolean {
    const missing = Object.entries(values).filter(([, value]) => value === undefined);
    this.needs.push(...missing.map(([name]) => name as NeededOption));
    return missing.length === 0;
  }

  /** Compares the hash that the input states, if it states one, with the computed one. */
  checkHash(path: string, stated: Hex | undefined, computed: Hex | undefined): void {
    if (stated === undefined || stated === computed) return;
    if (computed === undefined) {
      this.warn('NOT_CHECKED', 'note', path, `the stated hash ${stated} could not be checked`);
      return;
    }
    const message = `the stated hash is ${stated}, but these contents hash to ${computed}`;
    this.warn('HASH_MISMATCH', 'danger', path, message);
  }

  finish(kind: ReviewKind): Review {
    const { details, steps, hashes, needs, aboutHashes, signer, complete } = this;
    const rank = ({ severity }: ReviewWarning): number => SEVERITIES.indexOf(severity);
    const warnings = this.warnings.toSorted((a, b) => rank(a) - rank(b));
    return {
      ...{ kind, details, steps, warnings, hashes, needs },
      ...(aboutHashes && { aboutHashes }),
      ...(signer && { signer }),
      complete,
    };
  }
}

/** A step that is no call, and that its sentence describes. */
export function saying(sentence: string, path: string, steps: Step[] = []): Step {
  return { sentence, described: true, path, args: [], steps };
}

/** Whether a built-in function has the selector of some calldata. */
export function isBuiltIn(data: Hex): boolean {
  const selector = Number(data.slice(0, 10)) | 0;
  const shelves = data.length < 10 || selector === 0 ? [] : libraryOf([], true);
  return shelves.some(({ functions }) => functions.withSelector(selector).length > 0);
}

/** Reads a field that holds a hash. */
export function toHash(value: unknown): Hex {
  return hexOf(bytesOfSize(value, 32, 'a hash'));
}
