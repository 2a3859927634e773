import { MAX_BYTES } from '../../bytes/hex.js';
import { unexpected } from '../../errors.js';
import { wholeNumber } from '../../options.js';
import { isBig } from '../shared/big-numbers.js';
import { isHexPrefixed, stripHexPrefix } from './hex.js';
import type { Numeric } from './numbers.js';

/** Pads text, or a number as hex, in front. A sign and a `0x` stay outside, and are not counted. */
export function padLeft(value: Numeric, length: number, fill?: string): string {
  const [prefix, body] = split(value);
  return prefix + paddingFor(body, length, fill) + body;
}

/** Like `padLeft`, but behind. */
export function padRight(value: Numeric, length: number, fill?: string): string {
  const [prefix, body] = split(value);
  return prefix + body + paddingFor(body, length, fill);
}

function split(value: unknown): [prefix: string, body: string] {
  if (typeof value === 'string') {
    if (/^-0x/i.test(value)) return ['-0x', value.slice(3)];
    return [isHexPrefixed(value) ? '0x' : '', stripHexPrefix(value)];
  }
  if (!Number.isInteger(value) && typeof value !== 'bigint' && !isBig(value)) {
    throw unexpected('a string or an integer', value);
  }
  const digits = (value as number).toString(16);
  const prefix = typeof value === 'number' ? '0x' : '';
  return digits.startsWith('-') ? [`-${prefix}`, digits.slice(1)] : [prefix, digits];
}

function paddingFor(body: string, length: unknown, fill: unknown): string {
  const count = (typeof length === 'string' ? Number(length) : length) as number;
  if (typeof count !== 'number' || !(count > body.length)) return '';
  const filler = typeof fill === 'number' ? String(fill || 0) : fill || '0';
  if (typeof filler !== 'string') throw unexpected('a string to pad with', fill);
  const most = Math.floor((2 * MAX_BYTES) / filler.length);
  return filler.repeat(wholeNumber('length', count, 0, most) - body.length);
}
