import { bytesOf } from '../../bytes/convert.js';
import { type Binary, hexOf } from '../../bytes/hex.js';
import { DEFAULT_SETTINGS } from '../../codec/options.js';
import { SELECTOR_SIZE } from '../../contract/calls.js';
import type { Item } from '../../schema/item.js';
import { WORD } from '../../schema/model.js';
import { assemble } from '../explain/assemble.js';
import { type Library, libraryOf } from '../explain/library.js';
import { readNested } from '../explain/nested.js';
import { readKnown, type Selected } from '../explain/read-call.js';
import { readUnknown } from '../explain/read-unknown.js';
import { type Region, wholeRegion } from '../explain/reading.js';
import type { Effort } from '../guess/guess.js';
import { Wording, type WordingContext } from '../protocols/wording.js';
import { Narrator } from './narrator.js';
import type { ReviewWarning, ReviewWarningCode, Step } from './step.js';

/** A call whose fields are already checked. What is not known is left out. */
export interface CallToReview {
  /** The account that makes the call. */
  readonly from?: string | undefined;
  readonly to?: string | undefined;
  readonly value?: bigint | undefined;
  readonly data: Binary;
  /** As in a Safe transaction: 0 for a call, and 1 for a delegatecall. */
  readonly operation?: number | undefined;
}

/** What is known beside the call. */
export interface CallContext extends WordingContext {
  /** The user's ABI. Pass the same array each time, since its index is kept. */
  readonly abi?: readonly Item[] | undefined;
  /** Where the calldata lies in the input, such as `calls[2].data`. Every path starts with it. */
  readonly path?: string | undefined;
  /** What guessing may still take, where several calls share that. */
  readonly effort?: Effort | undefined;
}

/** What a call does. */
export interface CallSteps {
  steps: Step[];
  warnings: ReviewWarning[];
  /** False if any part was guessed or not read. */
  complete: boolean;
}

const NO_ABI: readonly Item[] = [];
/** An operation of a Safe that swaps in a batch is already ten levels of `bytes` deep. */
const DEPTH = 24;
/** The warnings that mean that some bytes were not understood. */
const UNREAD: readonly ReviewWarningCode[] = [
  'GUESSED',
  'NOT_DECODED',
  'AMBIGUOUS_SELECTOR',
  'HIDDEN_BYTES',
  'TRAILING_BYTES',
];

/** The steps of one call, and what a signer should know of them. */
export function stepsOfCall(call: CallToReview, context: CallContext = {}): CallSteps {
  const { from, to, value, operation = 0 } = call;
  const library = libraryOf(context.abi ?? NO_ABI, true);
  const region = wholeRegion(bytesOf(call.data), DEFAULT_SETTINGS);
  const top = readTop(region, library, to !== undefined, context.effort);
  const readings = top ? readNested(top.reading, library, DEPTH, context.effort) : [];
  const words = new Wording(context);
  const narrator = new Narrator(readings, context.path ?? '');

  const { owner } = region;
  if (!top) Object.assign(owner, { name: 'data', type: 'bytes', value: hexOf(region.job.bytes) });
  const scene = { words, self: from };
  const step =
    top && top.kind !== 'call'
      ? narrator.nonCall(top, scene)
      : narrator.call(
          { node: owner, size: region.end, to, value, isDelegated: operation === 1 },
          scene,
        );
  if (operation > 1)
    narrator.unread(owner, `operation ${operation} is neither a call nor a delegatecall`);
  if (top) narrator.addWarningsOf(assemble(top.reading, readings));
  const { warnings } = narrator;
  return { steps: [step], warnings, complete: !warnings.some(({ code }) => UNREAD.includes(code)) };
}

/** Data that goes to an address is a call, whatever else it looks like. */
function readTop(
  region: Region,
  library: Library,
  isCall: boolean,
  effort?: Effort,
): Selected | undefined {
  if (region.end < SELECTOR_SIZE) return undefined;
  const known = readKnown(region, library, isCall ? 'call' : undefined);
  if (known && (known.kind === 'call' || !isCall)) return known;
  const hasSelector = isCall || region.end % WORD !== 0;
  return {
    kind: hasSelector ? 'call' : 'values',
    reading: readUnknown(region, hasSelector, effort),
  };
}
