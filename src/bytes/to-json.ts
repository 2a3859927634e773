import { SolwireError } from '../errors.js';
import { wholeNumber } from '../options.js';
import { show } from '../text.js';
import { hexOf, isBytes } from './hex.js';

/**
 * Decoded values as JSON, which `JSON.stringify` refuses for their bigints. Those become decimal
 * strings and a `Uint8Array` becomes hex, so every encoder takes the parsed text back.
 *
 * @example
 * toJson({ id: 7n, open: true }); // => '{"id":"7","open":true}'
 */
export function toJson(value: unknown, indent = 0): string {
  const spaces = wholeNumber('indent', indent, 0, 10);
  try {
    return JSON.stringify(value, plain, spaces) ?? 'null';
  } catch (cause) {
    const problem = `the value cannot be written as JSON: ${show((cause as Error).message)}`;
    throw new SolwireError('INVALID_VALUE', problem, { cause });
  }
}

/** It looks at the member itself, since a `Buffer` has already been through its own `toJSON`. */
function plain(this: Record<string, unknown>, key: string, member: unknown): unknown {
  const own = this[key];
  if (typeof own === 'bigint') return String(own);
  return isBytes(own) ? hexOf(own) : member;
}
