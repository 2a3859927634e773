// What reading and writing a whole value have in common.
import type { Settings } from '../../codec/options.js';
import { SolwireError, within } from '../../errors.js';
import { shorten } from '../../text.js';
import {
  SLOT,
  type StoredStruct,
  type StoredType,
  typesIn,
  type Variable,
} from '../layout/model.js';
import type { Target } from './locate.js';

/** 131,072 words: more than anyone would fetch by accident, and little enough to hold. */
const DEFAULT_OUTPUT_BYTES = 4 << 20;

/** No contract can have filled an array this long, and solc refuses to grow one past it. */
export const MAX_LENGTH = 2n ** 64n;

/** Counts words against the output limit. */
export class Budget {
  #left: bigint;

  constructor({ outputLimit = DEFAULT_OUTPUT_BYTES }: Settings) {
    this.#left = BigInt(outputLimit) / SLOT;
  }

  /** Takes some words, if that many are left. */
  allows(count: bigint): boolean {
    if (count > this.#left) return false;
    this.#left -= count;
    return true;
  }

  claim(count: bigint, what: string): void {
    if (this.allows(count)) return;
    const problem = `${what} goes past the output limit; check the layout, take a part, or raise limits.outputBytes (--output-bytes)`;
    throw new SolwireError('LIMIT_EXCEEDED', problem);
  }
}

/** Runs an action, and gives its failure a path unless an inner action has given its own. */
export function at<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof SolwireError) || error.path !== undefined || path === '') throw error;
    throw within(path, error);
  }
}

/** Like a getter, a struct's value leaves out mappings. */
export function listedMembers({ members }: StoredStruct, settings: Settings): Variable[] {
  return members.filter(({ type }) => !holdsOnlyMappings(type, settings));
}

export function checkListable({ type, path }: Target, settings: Settings): void {
  if (!holdsOnlyMappings(type, settings)) return;
  const problem = `${shorten(type.label)} cannot be listed, since storage does not hold a mapping's keys; give a key`;
  throw new SolwireError('INVALID_PATH', problem, { path });
}

/** Whether a type is a mapping or an array of them. */
function holdsOnlyMappings(type: StoredType, { depthLimit }: Settings): boolean {
  let inner = type;
  for (let depth = 0; inner.kind === 'array' && depth <= depthLimit; depth++) inner = inner.element;
  return inner.kind === 'mapping';
}

const hashing = /* @__PURE__ */ new WeakMap<StoredType, boolean>();

/** Whether some of a type's data lies at hashed slots, away from its own. */
export function hasHashedParts(type: StoredType): boolean {
  const has =
    hashing.get(type) ??
    [...typesIn([type], false)].some((part) =>
      part.kind === 'array' ? part.length === undefined : ['mapping', 'bytes'].includes(part.kind),
    );
  hashing.set(type, has);
  return has;
}
