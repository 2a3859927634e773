// Flags in the result of reading hex.
export const BAD_DIGIT = 1;
export const UPPER_CASE = 2;

/** The inner loops, over positions in one memory. */
export interface Routines {
  readonly memory: { readonly buffer: ArrayBuffer };
  /** WebAssembly only: turns the digits after `0x` at `TEXT` into bytes at `to`, and gives flags. */
  parseHex?(count: number, to: number): number;
  /** Writes a range as `0x` and lower-case digits at `TEXT`. */
  formatHex(from: number, end: number): void;
  /** Absorbs a piece of a message, whole blocks unless `last`. The hash is left at `DIGEST`. */
  keccak(from: number, end: number, first: boolean, last: boolean): void;
}
