import { SolwireError, unexpected } from '../errors.js';
import { rangeToText } from '../kernel/transfer.js';
import { encodeUtf8 } from '../kernel/utf8.js';

/** Text as UTF-8. */
export function utf8Bytes(text: unknown): Uint8Array {
  if (typeof text !== 'string') throw unexpected('a string', text);
  checkWellFormed(text);
  return encodeUtf8(text);
}

/** Refuses a lone surrogate, which an encoder would quietly turn into U+FFFD. */
function checkWellFormed(text: string): void {
  const at = text.search(/\p{Cs}/u);
  if (at >= 0) {
    throw new SolwireError('INVALID_UTF8', `character ${at} is half of a surrogate pair`);
  }
}

/** A range of UTF-8 as text. A byte-order mark stays, and invalid bytes become U+FFFD. */
export function textOf(bytes: Uint8Array, from = 0, end = bytes.length): string {
  return rangeToText(bytes, from, end);
}

/** The position of the first byte of a range that is not valid UTF-8, or -1. */
export function findInvalidUtf8(bytes: Uint8Array, from: number, end: number): number {
  const text = textOf(bytes, from, end);
  if (!text.includes('\ufffd')) return -1;
  // Valid text encodes back to the same bytes, even where it holds a real U+FFFD.
  const differs = utf8Bytes(text).findIndex(
    (byte, i) => from + i >= end || byte !== bytes[from + i],
  );
  return differs < 0 ? -1 : Math.min(from + differs, end - 1);
}
