import { keccak_256 } from '@noble/hashes/sha3.js';
import { BAD_DIGIT, DIGEST, LOWER_CASE, MEMORY_SIZE, TEXT, UPPER_CASE } from './memory-map.js';
import type { Routines } from './routines.js';

const DIGITS = '0123456789abcdefABCDEF';

/** The kernel in plain JavaScript, for where WebAssembly is missing or forbidden. */
export function fallbackRoutines(): Routines {
  const bytes = new Uint8Array(MEMORY_SIZE);
  // For each character: its flags in the high four bits, and its value in the low four.
  const table = new Uint8Array(256).fill(BAD_DIGIT << 4);
  for (let i = 0; i < DIGITS.length; i++) {
    const entry = i < 10 ? i : i < 16 ? (LOWER_CASE << 4) | i : (UPPER_CASE << 4) | (i - 6);
    table[DIGITS.charCodeAt(i)] = entry;
  }
  let hash = keccak_256.create();

  return {
    memory: bytes,
    parseHex(count, to) {
      let seen = 0;
      for (let i = 0; i < count; i++) {
        const high = table[bytes[TEXT + 2 + 2 * i] as number] as number;
        const low = table[bytes[TEXT + 3 + 2 * i] as number] as number;
        seen |= high | low;
        bytes[to + i] = (high << 4) | (low & 15);
      }
      return seen >> 4;
    },
    formatHex(from, end) {
      bytes[TEXT] = 0x30;
      bytes[TEXT + 1] = 0x78;
      for (let at = from, to = TEXT + 2; at < end; at++) {
        bytes[to++] = DIGITS.charCodeAt((bytes[at] as number) >> 4);
        bytes[to++] = DIGITS.charCodeAt((bytes[at] as number) & 15);
      }
    },
    keccak(from, end, first, last) {
      if (first) hash = keccak_256.create();
      hash.update(bytes.subarray(from, end));
      if (last) bytes.set(hash.digest(), DIGEST);
    },
  };
}
