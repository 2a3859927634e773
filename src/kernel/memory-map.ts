// The kernel's memory has one fixed size, so it never stays huge after a large input.
// scripts/kernel reads this map when it builds the WebAssembly. Other folders use regions.ts.

/** Keccak's 200-byte state. After hashing, its first 32 bytes are the digest. */
export const DIGEST = 0;
/** Keccak's 24 round constants. */
export const ROUND_CONSTANTS = 0x100;
/** The vectors that the hex routines work with. */
export const HEX_CONSTANTS = 0x200;

/** Where the encoder writes, until it outgrows the region. All zero between uses. */
export const OUTPUT = 0x300;
export const OUTPUT_END = 0x80000;

/** Where the decoder keeps input that fits. */
export const INPUT = 0x80000;
export const INPUT_END = 0x100000;

/** The most bytes that one kernel call takes from outside: 3,840 Keccak blocks of 136 bytes. */
export const CHUNK = 522_240;
/** A chunk of bytes on its way in or out. */
export const STAGE = 0x100000;
/** A chunk as hex text, with room for `0x` and for vector loads past the end. */
export const TEXT = 0x180000;

export const MEMORY_SIZE = 0x280000;
