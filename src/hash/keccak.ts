import { bytesOf } from '../bytes/convert.js';
import { type Binary, copyBinary, type Hex, hexOf, sizeOf } from '../bytes/hex.js';
import { kernel, stage } from '../kernel/kernel.js';
import { CHUNK, DIGEST, STAGE } from '../kernel/memory-map.js';

/**
 * Solidity's `keccak256`. It takes bytes, so pass text through `textToHex` first.
 *
 * @example
 * keccak256('0x'); // => '0xc5d2460186f7233c927e7db2dcc703c0e500b653ca82273b7bfad8045d85a470'
 */
export function keccak256(data: Binary): Hex {
  const size = sizeOf(data);
  if (size > CHUNK) return keccakHex(bytesOf(data), 0, size);
  const { bytes } = kernel();
  copyBinary(data, bytes, STAGE);
  return keccakHex(bytes, STAGE, STAGE + size);
}

/** The hash of a range, as hex. */
export function keccakHex(bytes: Uint8Array, from = 0, end = bytes.length): Hex {
  return hexOf(absorb(bytes, from, end), DIGEST, DIGEST + 32);
}

/** The hash of a range, as new bytes. */
export function keccakBytes(bytes: Uint8Array, from = 0, end = bytes.length): Uint8Array {
  return absorb(bytes, from, end).slice(DIGEST, DIGEST + 32);
}

/** Hashes a range and gives the kernel's memory, which has the hash at `DIGEST` until the next. */
export function absorb(bytes: Uint8Array, from: number, end: number): Uint8Array {
  const { bytes: memory, keccak } = kernel();
  let at = from;
  do {
    const count = Math.min(end - at, CHUNK);
    const staged = stage(bytes, at, at + count);
    keccak(staged, staged + count, at === from, at + count === end);
    at += count;
  } while (at < end);
  return memory;
}
