import { damaged } from './refusals.js';

/** Reads bytes in order, and never past their end. */
export class Cursor {
  at = 0;
  /** Whether a read wanted more bytes than there are. */
  ranOut = false;
  readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  byte(): number {
    return this.bytes[this.skip(1)] as number;
  }

  take(size: number): Uint8Array {
    return this.bytes.subarray(this.skip(size), this.at);
  }

  rest(): Uint8Array {
    return this.take(this.bytes.length - this.at);
  }

  /** An unsigned little-endian integer. */
  fixed(size: number): number {
    const from = this.skip(size);
    let value = 0;
    for (let i = size - 1; i >= 0; i--) value = value * 256 + (this.bytes[from + i] as number);
    return value;
  }

  /** Seven bits a byte. It is exact up to 2^53, which no valid size or offset reaches. */
  varint(): number {
    let value = 0;
    for (let scale = 1; scale < 2 ** 70; scale *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
    throw damaged('a number has no end');
  }

  /** A signed number, with its sign in the lowest bit. */
  zigzag(): number {
    const value = this.varint();
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
  }

  /** Like `zigzag`, for all 64 bits. */
  bigZigzag(): bigint {
    const from = this.at;
    this.varint();
    let value = 0n;
    for (let at = this.at - 1; at >= from; at--) {
      value = (value << 7n) | BigInt((this.bytes[at] as number) & 0x7f);
    }
    return (value >> 1n) ^ -(value & 1n);
  }

  /** Gives the position before the step. */
  skip(size: number): number {
    const from = this.at;
    if (size < 0 || size > this.bytes.length - from) {
      this.ranOut = true;
      throw damaged('some of its data ends early');
    }
    this.at += size;
    return from;
  }
}
