import { secp256k1 } from '@noble/curves/secp256k1.js';
import type { Address } from '../address/address.js';
import { bytesOf, concatBytes } from '../bytes/convert.js';
import { type Binary, type Hex, hexOf } from '../bytes/hex.js';
import { SolwireError } from '../errors.js';
import { keccakBytes } from '../hash/keccak.js';
import { plural } from '../text.js';

/** A point of secp256k1. Naming noble's own type would pull its declarations into users' builds. */
export interface Point {
  toBytes(compressed: boolean): Uint8Array;
}

/**
 * Whether a value is a point of secp256k1: 65 bytes that start with 0x04, the 64 after that byte,
 * or 33 that start with 0x02 or 0x03. Every function that takes a public key takes these three.
 */
export function isPublicKey(value: unknown): value is Binary {
  try {
    readPoint(value);
    return true;
  } catch {
    return false;
  }
}

/** A public key as 33 bytes: 0x02 for an even y or 0x03 for an odd one, then x. */
export function compressPublicKey(publicKey: Binary): Hex {
  return hexOf(readPoint(publicKey).toBytes(true));
}

/** A public key as 65 bytes: 0x04, x and y. */
export function decompressPublicKey(publicKey: Binary): Hex {
  return hexOf(readPoint(publicKey).toBytes(false));
}

/** The address of a public key, in lower case. */
export function publicKeyToAddress(publicKey: Binary): Address {
  return hexOf(addressBytesOf(readPoint(publicKey)));
}

/** The last 20 bytes of the hash of x and y. */
export function addressBytesOf(point: Point): Uint8Array {
  return keccakBytes(point.toBytes(false), 1).subarray(12);
}

function readPoint(publicKey: unknown): Point {
  const bytes = bytesOf(publicKey);
  if (![33, 64, 65].includes(bytes.length)) {
    const problem = `a public key takes 33, 64 or 65 bytes, got ${plural(bytes.length, 'byte')}`;
    throw new SolwireError('INVALID_PUBLIC_KEY', problem);
  }
  const tag = bytes.length === 64 ? Uint8Array.of(4) : new Uint8Array();
  try {
    return secp256k1.Point.fromBytes(concatBytes([tag, bytes]));
  } catch (cause) {
    const problem = 'the public key is not a point of secp256k1; check it for damage';
    throw new SolwireError('INVALID_PUBLIC_KEY', problem, { cause });
  }
}
