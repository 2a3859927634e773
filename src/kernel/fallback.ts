import { DIGEST, MEMORY_SIZE, TEXT } from './memory-map.js';
import { permute } from './permute.js';
import type { Routines } from './routines.js';

/** The bytes in a block of Keccak-256. */
const RATE = 136;

/** The routines in plain JavaScript, for where WebAssembly is missing or forbidden. */
export function fallbackRoutines(): Routines {
  const bytes = new Uint8Array(MEMORY_SIZE);
  const state = new Int32Array(bytes.buffer, DIGEST, 50);
  const absorb = (at: number, byte: number): void => {
    (bytes[DIGEST + at] as number) ^= byte;
  };

  return {
    memory: bytes,
    formatHex(from, end) {
      bytes.set([0x30, 0x78], TEXT);
      for (let i = 0; i < 2 * (end - from); i++) {
        const value = ((bytes[from + (i >> 1)] as number) >> (i & 1 ? 0 : 4)) & 15;
        bytes[TEXT + 2 + i] = value + (value < 10 ? 0x30 : 0x57);
      }
    },
    keccak(from, end, first, last) {
      if (first) state.fill(0);
      for (let i = 0; i < end - from; i++) {
        absorb(i % RATE, bytes[from + i] as number);
        if (i % RATE === RATE - 1) permute(state);
      }
      if (last) {
        absorb((end - from) % RATE, 0x01);
        absorb(RATE - 1, 0x80);
        permute(state);
      }
    },
  };
}
