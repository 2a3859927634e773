// How each `bytes` value of a reading is read further.
import { SELECTOR_SIZE } from '../../contract/calls.js';
import { WORD } from '../../schema/model.js';
import { show } from '../../text.js';
import type { Effort } from '../guess/guess.js';
import type { Nest } from '../protocols/protocol.js';
import { appliedTo, draftOf, nestedBytes } from './annotate.js';
import type { Draft, Mark } from './draft.js';
import type { Library } from './library.js';
import { readBySignature, readKnown } from './read-call.js';
import { type Outcome, readLayouts } from './read-layout.js';
import { readUnknown } from './read-unknown.js';
import type { Reading, Region } from './reading.js';

/** What a `bytes` value is for. `inert` ones have no effect that their function's rule knows of. */
export type Purpose = Exclude<Nest, { kind: 'part' }> | { readonly kind: 'payload' | 'inert' };

const SIGNATURE_NAME = /signature|^_?sigs?$/i;
/** The sizes of an ECDSA signature. */
const SIGNATURE_SIZES = [64, 65];
const TOO_MANY = 'there are too many unknown calls to guess the types of this one';

/** Each `bytes` value of an adopted reading, with its purpose: those that a rule names come first. */
export function contentsOf(reading: Reading): [Mark, Purpose][] {
  const purposes = new Map<Draft | undefined, Purpose>(
    nestedBytes(appliedTo(reading)).map((nest) => [draftOf(nest.data), nest]),
  );
  for (const [node, { start, end }] of reading.contents) {
    const isSignature = SIGNATURE_NAME.test(node.name) || SIGNATURE_SIZES.includes(end - start);
    const kind = reading.meaning || isSignature ? 'inert' : 'payload';
    if (!purposes.has(node)) purposes.set(node, { kind });
  }
  return [...purposes].flatMap(([node, purpose]) => {
    const content = node && reading.contents.get(node);
    return content ? [[content, purpose]] : [];
  });
}

/** Reads some `bytes` as their purpose says. There may be both a reading and a problem. */
export function readInner(
  region: Region,
  purpose: Purpose,
  library: Library,
  effort: Effort,
): Outcome {
  if (purpose.kind === 'encoded') {
    const outcome = readLayouts(region, purpose.layouts, purpose.doubt);
    if (outcome.reading || purpose.isDetail) return outcome;
    // An unknown format may still hold calls.
    return { ...guessPayload(region, effort), ...outcome };
  }
  if (purpose.kind === 'call' && purpose.signature !== undefined) {
    const reading = readBySignature(region, library, purpose.signature);
    return reading
      ? { reading }
      : { problem: `${show(purpose.signature)} is no signature in the form that is hashed` };
  }
  const known = readKnown(region, library, purpose.kind === 'call' ? 'call' : undefined);
  if (known) return known;
  if (purpose.kind === 'inert') return {};
  if (purpose.kind === 'payload') return guessPayload(region, effort);
  return region.end - region.start >= SELECTOR_SIZE ? guess(region, true, effort) : {};
}

function guess(region: Region, hasSelector: boolean, effort: Effort): Outcome {
  if (effort.steps <= 0) return { problem: TOO_MANY };
  return { reading: readUnknown(region, hasSelector, effort) };
}

/** Bytes of unknown purpose are worth a guess if they have the size of a call, or may hold one. */
function guessPayload(region: Region, effort: Effort): Outcome {
  const size = region.end - region.start;
  const isCallSized = size % WORD === SELECTOR_SIZE;
  if (size <= WORD || (!isCallSized && size < 3 * WORD)) return {};
  const outcome = guess(region, size % WORD !== 0, effort);
  const isWorthwhile = isCallSized ? hasTypedValues : mayHoldCalls;
  return outcome.reading && !isWorthwhile(outcome.reading) ? {} : outcome;
}

/** Random bytes are guessed to be all `bytes32`, which tells nothing. */
function hasTypedValues({ fields }: Reading): boolean {
  return fields.some(({ type }) => !type.startsWith('bytes32'));
}

function mayHoldCalls({ contents }: Reading): boolean {
  return [...contents.values()].some(
    ({ start, end }) => end - start >= SELECTOR_SIZE && !SIGNATURE_SIZES.includes(end - start),
  );
}
