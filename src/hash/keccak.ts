import { bytesOf } from '../bytes/convert.js';
import { type Binary, copyBinary, type Hex, sizeOf } from '../bytes/hex.js';
import { digestAsHex, digestInto } from '../kernel/digest.js';
import { stageRegion } from '../kernel/regions.js';

/**
 * Solidity's `keccak256`. It takes bytes, so pass text through `textToHex` first.
 *
 * @example
 * keccak256('0x'); // => '0xc5d2460186f7233c927e7db2dcc703c0e500b653ca82273b7bfad8045d85a470'
 */
export function keccak256(data: Binary): Hex {
  const size = sizeOf(data);
  const { bytes, start, end } = stageRegion();
  if (size > end - start) return keccakHex(bytesOf(data));
  copyBinary(data, bytes, start);
  return keccakHex(bytes, start, start + size);
}

/** The hash of a range, as hex. */
export function keccakHex(bytes: Uint8Array, from = 0, end = bytes.length): Hex {
  return digestAsHex(bytes, from, end) as Hex;
}

/** The hash of a range, as new bytes. */
export function keccakBytes(bytes: Uint8Array, from = 0, end = bytes.length): Uint8Array {
  const hash = new Uint8Array(32);
  digestInto(bytes, from, end, hash, 0);
  return hash;
}
