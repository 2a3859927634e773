import { bytesOf } from '../bytes/convert.js';
import { type Binary, copyBinary, type Hex, hexOf, sizeOf } from '../bytes/hex.js';
import { type ErrorCode, SolwireError } from '../errors.js';
import { inputRegion } from '../kernel/regions.js';
import { UPPER_CASE } from '../kernel/routines.js';
import { WORD } from '../schema/model.js';
import { plural } from '../text.js';
import type { Settings } from './options.js';

/**
 * Data being decoded, with the rules for moving about in it. Positions count from the start of
 * `bytes`, in which the caller's data lies from `start` to `end`.
 */
export class Input {
  declare readonly bytes: Uint8Array;
  declare readonly view: DataView;
  declare readonly start: number;
  declare readonly end: number;
  /** How many more bytes decoding may produce. */
  declare budget: number;
  /** Where a canonical encoder would have put the next dynamic value. */
  declare next: number;
  /** The data as the caller gave it, if that was lower-case hex. */
  text: string | undefined;

  constructor(bytes: Uint8Array, view: DataView, start: number, end: number, budget: number) {
    this.bytes = bytes;
    this.view = view;
    this.start = start;
    this.end = end;
    this.budget = budget;
    this.next = start;
  }

  /** A range as hex. Cutting it from the caller's text is twice as fast as making it anew. */
  hex(from: number, end: number): Hex {
    const { text, start } = this;
    if (text === undefined) return hexOf(this.bytes, from, end);
    const hex: Hex = `0x${text.slice(2 * (from - start) + 2, 2 * (end - start) + 2)}`;
    // Reading a character makes the engine copy the slice, which would keep all of `text` alive.
    return hex.charCodeAt(0) ? hex : '0x';
  }

  /** Follows the offset at `at`, which counts from `base`. Like solc, it allows any place in bounds. */
  follow(at: number, base: number, strict: boolean): number {
    const target = base + this.sizeAt(at);
    if (target > this.end) {
      throw this.error('BAD_OFFSET', `offset ${this.wordText(at)} points past the end`, at);
    }
    if (strict && target !== this.next) {
      const problem = `offset ${target - base} is not the canonical ${this.next - base}`;
      throw this.error('NON_CANONICAL', problem, at);
    }
    return target;
  }

  /** Reads the length at `at`, and claims the elements after it. */
  length(at: number, elementSize: number, elementWeight: number): number {
    this.claim(at, WORD, 0);
    const length = this.sizeAt(at);
    if (length * elementSize > this.end - at - WORD) {
      const left = plural(this.end - at - WORD, 'byte');
      throw this.error(
        'DATA_TOO_SHORT',
        `length ${this.wordText(at)} exceeds the ${left} left`,
        at,
      );
    }
    this.claim(at + WORD, length * elementSize, length * elementWeight);
    return length;
  }

  /** Checks that `size` bytes lie at `at`, and counts their `weight` toward the output limit. */
  claim(at: number, size: number, weight: number): void {
    this.next = at + size;
    this.budget -= weight;
    if (this.next > this.end) {
      const problem = `the data is too short: ${size} bytes needed, ${this.end - at} left`;
      throw this.error('DATA_TOO_SHORT', problem, at);
    }
    if (this.budget < 0) {
      const problem =
        'the data expands past the output limit; raise limits.outputBytes to allow it';
      throw this.error('LIMIT_EXCEEDED', problem, at);
    }
  }

  /** The word at `at` as an offset or a length. No data is as long as the cap of 2^53. */
  sizeAt(at: number): number {
    const { view } = this;
    const high =
      view.getInt32(at) |
      view.getInt32(at + 4) |
      view.getInt32(at + 8) |
      view.getInt32(at + 12) |
      view.getInt32(at + 16) |
      view.getInt32(at + 20) |
      view.getInt32(at + 24);
    return high === 0 ? view.getUint32(at + 28) : 2 ** 53;
  }

  /** The position of the first byte in a range that is not `fill`, or -1. */
  findOther(fill: number, from: number, end: number): number {
    for (let at = from; at < end; at++) {
      if (this.bytes[at] !== fill) return at;
    }
    return -1;
  }

  /** The word at `at`, for a message. */
  wordText(at: number): string {
    const hex = hexOf(this.bytes, at, at + WORD);
    return BigInt(hex) < 2 ** 64 ? `${BigInt(hex)}` : hex;
  }

  error(code: ErrorCode, problem: string, at: number): SolwireError {
    const offset = at - this.start;
    return new SolwireError(code, `${problem} (at byte ${offset})`, { offset });
  }
}

/** Input in the kernel's memory if it fits, which spares allocation. It lasts until the next is opened. */
export function openInput(data: Binary, settings: Settings): Input {
  const size = sizeOf(data);
  const { bytes, view, start, end } = inputRegion();
  if (size > end - start) return lastingInput(bytesOf(data), settings);
  const flags = copyBinary(data, bytes, start);
  const input = new Input(bytes, view, start, start + size, budgetFor(size, settings));
  if (typeof data === 'string' && flags !== UPPER_CASE) input.text = data;
  return input;
}

/** Input over the caller's own bytes, whose positions are therefore plain offsets. */
export function lastingInput(bytes: Uint8Array, settings: Settings): Input {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return new Input(bytes, view, 0, bytes.length, budgetFor(bytes.length, settings));
}

/** How many bytes decoding may produce from data of a size. */
export function budgetFor(size: number, { outputLimit }: Settings): number {
  return outputLimit ?? 16 * size + 0x100000;
}
