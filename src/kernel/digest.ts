// Keccak-256 of bytes wherever they lie. A digest stays in the kernel only until the next is made,
// so each function here hands out a copy.
import { kernel } from './kernel.js';
import { CHUNK, DIGEST, TEXT } from './memory-map.js';
import { staged } from './regions.js';

/** The hash of a range, as hex. */
export function digestAsHex(bytes: Uint8Array, from: number, end: number): string {
  absorb(bytes, from, end);
  return kernel().toHex(DIGEST, DIGEST + 32);
}

/** Writes the hash of a range into `target`. */
export function digestInto(
  bytes: Uint8Array,
  from: number,
  end: number,
  target: Uint8Array,
  to: number,
): void {
  const memory = absorb(bytes, from, end);
  // A loop is faster here than `set`, which needs a subarray.
  for (let i = 0; i < 32; i++) target[to + i] = memory[DIGEST + i] as number;
}

/** The 20 bytes at a position as hex, with each letter in the case that EIP-55 takes from their hash. */
export function checksummedHex(source: Uint8Array, from: number): string {
  const { view, formatHex, keccak, toText } = kernel();
  const at = staged(source, from, from + 20);
  formatHex(at, at + 20);
  keccak(TEXT + 2, TEXT + 42, true, true);
  // A letter is raised where the hash's digit is 8 or more. Letters have bit 0x40 and raising
  // clears bit 0x20, so masks do it two digits at a time, with no branch to mispredict.
  for (let i = 0; i < 20; i++) {
    const hash = view.getUint8(DIGEST + i);
    const pair = view.getUint16(TEXT + 2 + 2 * i);
    const raise = ((hash & 0x80) << 6) | ((hash & 0x08) << 2);
    view.setUint16(TEXT + 2 + 2 * i, pair ^ (raise & (pair >> 1)));
  }
  return toText(TEXT, TEXT + 42);
}

function absorb(bytes: Uint8Array, from: number, end: number): Uint8Array {
  const { bytes: memory, keccak } = kernel();
  let at = from;
  do {
    const count = Math.min(end - at, CHUNK);
    const place = staged(bytes, at, at + count);
    keccak(place, place + count, at === from, at + count === end);
    at += count;
  } while (at < end);
  return memory;
}
