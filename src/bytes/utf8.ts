import { SolwireError, unexpected } from '../errors.js';
import { kernel, stage } from '../kernel/kernel.js';
import { CHUNK } from '../kernel/memory-map.js';

/** Text as UTF-8. */
export function utf8Bytes(text: unknown): Uint8Array {
  if (typeof text !== 'string') throw unexpected('a string', text);
  const bytes = new TextEncoder().encode(text);
  if (bytes.length !== text.length) checkWellFormed(text);
  return bytes;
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
  if (end - from > CHUNK) {
    return new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes.subarray(from, end));
  }
  const at = stage(bytes, from, end);
  return kernel().toText(at, at + end - from);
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
