import { keccakP } from '@noble/hashes/sha3.js';
import { BAD_DIGIT, DIGEST, LOWER_CASE, MEMORY_SIZE, TEXT, UPPER_CASE } from './memory-map.js';
import type { Routines } from './routines.js';

/** The bytes in a block of Keccak-256. */
const RATE = 136;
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
  const state = new Uint32Array(bytes.buffer, DIGEST, 50);
  const absorb = (at: number, byte: number): void => {
    state[at >> 2] = (state[at >> 2] as number) ^ (byte << (8 * at));
  };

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
    // Only the permutation comes from noble, whose whole hash would add a tenth to a user's bundle.
    keccak(from, end, first, last) {
      if (first) state.fill(0);
      for (let i = 0; i < end - from; i++) {
        absorb(i % RATE, bytes[from + i] as number);
        if (i % RATE === RATE - 1) keccakP(state);
      }
      if (!last) return;
      absorb((end - from) % RATE, 0x01);
      absorb(RATE - 1, 0x80);
      keccakP(state);
    },
  };
}
