import { SolwireError, unexpected } from '../errors.js';
import { BAD_DIGIT } from '../kernel/routines.js';
import { hexToRange, rangeToHex } from '../kernel/transfer.js';
import { show } from '../text.js';

/** Bytes as text: `0x` and two digits to a byte. What solwire returns is lower case. */
export type Hex = `0x${string}`;

/** Bytes, as `0x` hex in any letter case or as a `Uint8Array`. Hex may be typed as any string. */
export type Binary = string | Uint8Array;

/** The most bytes in one value. Their hex is near the longest string that V8 can hold. */
export const MAX_BYTES = 250_000_000;

/** Whether a value is a `Uint8Array`, even one from another realm such as a test sandbox. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array';
}

/** Whether text starts with `0x` or `0X`. */
export function hasHexPrefix(text: string): boolean {
  return text.charCodeAt(0) === 0x30 && (text.charCodeAt(1) | 0x20) === 0x78;
}

/** How many bytes a binary value holds. Its digits are checked when it is copied. */
export function sizeOf(value: unknown): number {
  // Node 20's optimiser merges a read of `value.length` here with the one in `copyBinary`, and moves it
  // above both checks of the type, so that a number crashes the process. `text` is always a string.
  const text = typeof value === 'string' ? value : '  ';
  if (hasHexPrefix(text)) {
    if (text.length % 2 === 0) return (text.length >> 1) - 1;
    throw badHex(text);
  }
  if (isBytes(value)) return value.length;
  const hint = typeof value === 'string' ? ' (add 0x, or turn text to bytes with textToHex)' : '';
  throw unexpected(`0x hex or a Uint8Array${hint}`, value, 'INVALID_HEX');
}

/**
 * Copies a value that `sizeOf` has accepted into `target`, checking its digits.
 * Gives `UPPER_CASE` if any digit was a capital, and otherwise 0.
 */
export function copyBinary(value: Binary, target: Uint8Array, to: number): number {
  if (typeof value !== 'string') {
    target.set(value, to);
    return 0;
  }
  const flags = hexToRange(value, target, to);
  if (flags & BAD_DIGIT) throw badHex(value);
  return flags;
}

/** A range of bytes as hex. */
export function hexOf(bytes: Uint8Array, from = 0, end = bytes.length): Hex {
  checkSize(end - from);
  return rangeToHex(bytes, from, end) as Hex;
}

/** Refuses a size past `MAX_BYTES`. */
export function checkSize(size: number): void {
  if (size > MAX_BYTES) {
    throw new SolwireError('LIMIT_EXCEEDED', `${size} bytes is past the limit of ${MAX_BYTES}`);
  }
}

function badHex(text: string): SolwireError {
  const bad = text.slice(2).search(/[^0-9a-f]/i);
  const problem =
    bad < 0
      ? `odd number of hex digits in ${show(text)}; a byte takes two`
      : `${show(text[bad + 2])} is not a hex digit, at character ${bad + 2} of ${show(text)}`;
  return new SolwireError('INVALID_HEX', problem, {
    offset: (bad < 0 ? text.length - 2 : bad) >> 1,
  });
}
