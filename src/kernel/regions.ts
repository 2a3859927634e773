// The parts of the kernel's memory that other folders may use, and how long what they hold lasts.
import { kernel } from './kernel.js';
import { CHUNK, INPUT, INPUT_END, OUTPUT, OUTPUT_END, STAGE } from './memory-map.js';

/** Room in some memory, from `start` to `end`. */
export interface Region {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly start: number;
  readonly end: number;
}

let input: Region | undefined;
let output: Region | undefined;
let stage: Region | undefined;
let outputIsLent = false;

/** For the data being decoded. It lasts until the next caller fills it. */
export function inputRegion(): Region {
  input ??= regionAt(INPUT, INPUT_END);
  return input;
}

/**
 * For an encoding. It is all zero, and is the caller's until `returnOutputRegion`. While it is lent,
 * as when a getter calls back in, there is none.
 */
export function borrowOutputRegion(): Region | undefined {
  if (outputIsLent) return undefined;
  output ??= regionAt(OUTPUT, OUTPUT_END);
  outputIsLent = true;
  return output;
}

/** Clears the output region as far as it was used, for the next borrower. */
export function returnOutputRegion(usedEnd: number): void {
  kernel().bytes.fill(0, OUTPUT, usedEnd);
  outputIsLent = false;
}

/** For bytes on their way to a routine. They last until any bytes from outside are converted or hashed. */
export function stageRegion(): Region {
  stage ??= regionAt(STAGE, STAGE + CHUNK);
  return stage;
}

/** The position of a range of at most `CHUNK` bytes in the kernel's memory, staged if it lies outside. */
export function staged(bytes: Uint8Array, from: number, end: number): number {
  const memory = kernel().bytes;
  if (bytes === memory) return from;
  memory.set(end - from === bytes.length ? bytes : bytes.subarray(from, end), STAGE);
  return STAGE;
}

function regionAt(start: number, end: number): Region {
  const { bytes, view } = kernel();
  return { bytes, view, start, end };
}
