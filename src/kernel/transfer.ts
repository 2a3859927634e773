// Bytes to and from strings, wherever the bytes lie and however many they are.
import { kernel } from './kernel.js';
import { CHUNK, STAGE } from './memory-map.js';
import { staged } from './regions.js';
import { decodeUtf8 } from './utf8.js';

/** Writes the bytes that text spells after its first two characters, and gives the hex flags. */
export function hexToRange(text: string, target: Uint8Array, to: number): number {
  const size = (text.length >> 1) - 1;
  const { bytes, fromHex } = kernel();
  if (target === bytes && size <= CHUNK) return fromHex(text, to);
  let flags = 0;
  for (let done = 0; done < size; done += CHUNK) {
    const count = Math.min(size - done, CHUNK);
    // The routine skips two characters: the prefix, or the end of the chunk before.
    const chunk = size > CHUNK ? text.slice(2 * done, 2 * (done + count) + 2) : text;
    flags |= fromHex(chunk, target === bytes ? to + done : STAGE);
    if (target !== bytes) target.set(bytes.subarray(STAGE, STAGE + count), to + done);
  }
  return flags;
}

/** A range as `0x` and lower-case digits. */
export function rangeToHex(bytes: Uint8Array, from: number, end: number): string {
  const count = Math.min(end - from, CHUNK);
  const at = staged(bytes, from, from + count);
  let hex = kernel().toHex(at, at + count);
  for (let next = from + count; next < end; next += CHUNK) {
    hex += rangeToHex(bytes, next, Math.min(next + CHUNK, end)).slice(2);
  }
  return hex;
}

/** A range of UTF-8 as text. A byte-order mark stays, and invalid bytes become U+FFFD. */
export function rangeToText(bytes: Uint8Array, from: number, end: number): string {
  if (end - from > CHUNK) return decodeUtf8(bytes.subarray(from, end));
  const at = staged(bytes, from, end);
  return kernel().toText(at, at + end - from);
}
