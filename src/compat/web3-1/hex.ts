import { bytesOf } from '../../bytes/convert.js';
import { type Hex, hasHexPrefix, hexOf, isBytes } from '../../bytes/hex.js';
import { unexpected, within } from '../../errors.js';
import { wholeNumber } from '../../options.js';

/** The most that `crypto.getRandomValues` gives at once, and the originals' limit too. */
const MOST_RANDOM_BYTES = 65_536;

/** Whether a value is hex digits, with or without a prefix. A number counts by its decimal digits. */
export function isHex(value: unknown): boolean {
  const isPrintable = typeof value === 'string' || typeof value === 'number';
  return isPrintable && /^(?:-?0x)?[\da-f]*$/i.test(String(value));
}

/** Whether a value is `0x` or `-0x`, and then hex digits. */
export function isHexStrict(value: unknown): boolean {
  return typeof value === 'string' && /^-?0x[\da-f]*$/i.test(value);
}

/** Whether a value is a lower-case `0x`, and then hex digits. */
export function isHexParameter(value: unknown): boolean {
  return typeof value === 'string' && /^0x[\da-fA-F]*$/.test(value);
}

/** Whether text is hex that stands for bytes, and so has a prefix and no sign. */
export function isHexBytes(text: string): boolean {
  return /^0x[\da-f]*$/i.test(text);
}

/** Whether a value is text that starts with `0x` or `0X`. */
export function isHexPrefixed(value: unknown): boolean {
  return typeof value === 'string' && hasHexPrefix(value);
}

/** Text with one `0x` in front. Anything but text comes back as it is. */
export function addHexPrefix(value: string | object): string {
  return typeof value === 'string' ? `0x${stripHexPrefix(value)}` : (value as never);
}

/** Text without its `0x`. Anything but text comes back as it is. */
export function stripHexPrefix(value: string | object): string {
  return isHexPrefixed(value) ? (value as string).slice(2) : (value as string);
}

/** Hex without the zeros that follow its prefix, so that zero is `0x`. */
export function trimLeadingZero(hex: string): string {
  return hex && checkText(hex).replace(/^0x0+/, '0x');
}

/** Hex with a zero after its prefix, if it had an odd number of digits. */
export function makeEven(hex: string): string {
  if (hex === null || hex === undefined) throw unexpected('0x hex', hex, 'INVALID_HEX');
  return typeof hex === 'string' && hex.length % 2 === 1 ? hex.replace('0x', '0x0') : hex;
}

/** Prefixed hex as whole bytes. Its digits are checked when they are read. */
export function evenHex(hex: string): Hex {
  return (hex.length % 2 === 0 ? hex : `0x0${hex.slice(2)}`) as Hex;
}

/** The bytes of prefixed hex, which may lack its first zero. */
export function bytesOfHex(hex: unknown): Uint8Array {
  if (isHexPrefixed(hex)) return bytesOf(evenHex(hex as string));
  throw unexpected('0x hex', hex, 'INVALID_HEX');
}

/** The bytes of a `Uint8Array`, or of an array of numbers from 0 to 255. */
export function bytesOfList(list: unknown): Uint8Array {
  if (isBytes(list)) return list;
  if (!Array.isArray(list)) throw unexpected('an array of bytes', list);
  return Uint8Array.from(list, (byte, index) => {
    if (typeof byte === 'number' && (byte & 0xff) === byte) return byte;
    throw within(index, unexpected('a byte from 0 to 255', byte));
  });
}

/** Hex as an array of numbers. */
export function hexToBytes(hex: string): number[] {
  return Array.from(bytesOfHex(hex));
}

/** An array of numbers as hex. */
export function bytesToHex(bytes: readonly number[] | Uint8Array): string {
  return hexOf(bytesOfList(bytes));
}

/** Cryptographically strong random bytes, as hex. */
export function randomHex(size: number): string {
  const count = typeof size === 'number' && size > 0 ? Math.floor(size) : size;
  const bytes = new Uint8Array(wholeNumber('size', count, 0, MOST_RANDOM_BYTES));
  return hexOf(crypto.getRandomValues(bytes));
}

/** Refuses all but a string. */
export function checkText(value: unknown): string {
  if (typeof value === 'string') return value;
  throw unexpected('a string', value);
}
