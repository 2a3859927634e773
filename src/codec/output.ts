import { checkSize, MAX_BYTES } from '../bytes/hex.js';
import { borrowOutputRegion, type Region, returnOutputRegion } from '../kernel/regions.js';

/**
 * An encoding being written, which lies in `bytes` from `start` to `end`. Reserved space is zero,
 * so writers skip their padding. `bytes` and `view` are replaced as it grows.
 */
export class Output {
  declare bytes: Uint8Array;
  declare view: DataView;
  declare readonly start: number;
  declare end: number;
  declare private capacity: number;

  constructor({ bytes, view, start, end }: Region) {
    this.bytes = bytes;
    this.view = view;
    this.start = start;
    this.end = start;
    this.capacity = end;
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
    checkSize(needed - this.start);
    this.capacity = Math.min(2 * needed, this.start + MAX_BYTES);
    const bytes = new Uint8Array(this.capacity);
    bytes.set(this.bytes.subarray(this.start, this.end), this.start);
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }
}

/** Runs a writer, and gives its bytes to `finish`, which must not keep them. */
export function runWriter<Value, Result>(
  write: (output: Output, value: Value) => void,
  value: Value,
  finish: (bytes: Uint8Array, from: number, end: number) => Result,
): Result {
  const region = borrowOutputRegion();
  const output = new Output(region ?? emptyRegion());
  try {
    write(output, value);
    return finish(output.bytes, output.start, output.end);
  } finally {
    // Once an encoding has moved out, its end no longer says how much of the region it had used.
    if (region) returnOutputRegion(output.bytes === region.bytes ? output.end : region.end);
  }
}

/** With no room, the first reservation moves an encoding to memory of its own. */
function emptyRegion(): Region {
  const bytes = new Uint8Array(0);
  return { bytes, view: new DataView(bytes.buffer), start: 0, end: 0 };
}
