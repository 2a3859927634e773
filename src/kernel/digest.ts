// Keccak-256 of bytes wherever they lie. A digest stays in the kernel only until the next is made,
// so each function here hands out a copy.
import { kernel } from './kernel.js';
import { CHUNK, DIGEST } from './memory-map.js';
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
