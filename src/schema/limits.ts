import { SolwireError } from '../errors.js';
import { optionsOf, wholeNumber } from '../options.js';

/** Bounds on what hostile input can cost. */
export interface Limits {
  /** How deep arrays and tuples may nest: 64 by default, and at most 512. */
  readonly depth?: number;
  /** The most bytes that decoding may produce: by default 16 times the input plus 1 MiB. */
  readonly outputBytes?: number;
}

export const DEFAULT_DEPTH = 64;

/** Parsing and coding recurse, and this much leaves ample room on any engine's stack. */
const DEEPEST = 512;

/** The nesting limit that a caller's options ask for. */
export function depthLimit(limits: Limits | undefined): number {
  if (limits === undefined) return DEFAULT_DEPTH;
  const { depth = DEFAULT_DEPTH } = optionsOf(limits, 'depth', 'outputBytes');
  return Math.min(wholeNumber('limits.depth', depth, 0, Number.MAX_SAFE_INTEGER), DEEPEST);
}

/** Refuses nesting past a limit. */
export function checkDepth(depth: number, limit: number): void {
  if (depth > limit) {
    const mend = limit < DEEPEST ? '; raise limits.depth to allow more' : '';
    throw new SolwireError('LIMIT_EXCEEDED', `nested more than ${limit} deep${mend}`);
  }
}
