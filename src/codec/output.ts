import { checkSize, MAX_BYTES } from '../bytes/hex.js';
import { kernel } from '../kernel/kernel.js';
import { OUTPUT, OUTPUT_END } from '../kernel/memory-map.js';

/**
 * An encoding being written, which lies in `bytes` from `OUTPUT` to `end`. Reserved space is zero,
 * so writers skip their padding. `bytes` and `view` are replaced as it grows.
 */
export class Output {
  declare bytes: Uint8Array;
  declare view: DataView;
  declare end: number;
  declare private capacity: number;

  constructor(bytes: Uint8Array, view: DataView, capacity: number) {
    this.bytes = bytes;
    this.view = view;
    this.end = OUTPUT;
    this.capacity = capacity;
  }

  /** Adds `size` zero bytes, and gives their position. */
  reserve(size: number): number {
    const at = this.end;
    if (at + size > this.capacity) this.grow(at + size);
    this.end = at + size;
    return at;
  }

  /** Drops all from a position on. */
  truncate(end: number): void {
    this.bytes.fill(0, end, this.end);
    this.end = end;
  }

  private grow(needed: number): void {
    checkSize(needed - OUTPUT);
    this.capacity = Math.min(2 * needed, OUTPUT + MAX_BYTES);
    const bytes = new Uint8Array(this.capacity);
    bytes.set(this.bytes.subarray(0, this.end));
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }
}

/** Whether an encoding is using the kernel's region, as it is when a getter calls back in. */
let regionInUse = false;

/** Runs a writer, and gives its bytes to `finish`, which must not keep them. */
export function runWriter<Value, Result>(
  write: (output: Output, value: Value) => void,
  value: Value,
  finish: (bytes: Uint8Array, from: number, end: number) => Result,
): Result {
  const { bytes, view } = kernel();
  const nested = regionInUse;
  // With no capacity, the first reservation moves a nested encoding to memory of its own.
  const output = new Output(bytes, view, nested ? 0 : OUTPUT_END);
  regionInUse = true;
  try {
    write(output, value);
    return finish(output.bytes, OUTPUT, output.end);
  } finally {
    // Once an encoding has moved out, `end` no longer says how much of the region it had used.
    if (!nested) bytes.fill(0, OUTPUT, output.bytes === bytes ? output.end : OUTPUT_END);
    regionInUse = nested;
  }
}
