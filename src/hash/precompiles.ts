import { ripemd160 as nobleRipemd160 } from '@noble/hashes/legacy.js';
import { sha256 as nobleSha256 } from '@noble/hashes/sha2.js';
import { bytesOf } from '../bytes/convert.js';
import { type Binary, type Hex, hexOf } from '../bytes/hex.js';

/** Solidity's `sha256`. It takes bytes, so pass text through `textToHex` first. */
export function sha256(data: Binary): Hex {
  return hexOf(nobleSha256(bytesOf(data)));
}

/** Solidity's `ripemd160`, 20 bytes. It takes bytes, so pass text through `textToHex` first. */
export function ripemd160(data: Binary): Hex {
  return hexOf(nobleRipemd160(bytesOf(data)));
}
