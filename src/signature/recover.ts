import { secp256k1 } from '@noble/curves/secp256k1.js';
import { type Address, checksumOf, toAddress } from '../address/address.js';
import { bytesOfSize } from '../bytes/convert.js';
import { type Binary, type Hex, hexOf } from '../bytes/hex.js';
import type { Integer } from '../bytes/integer.js';
import { atPath } from '../errors.js';
import { flag, optionsOf } from '../options.js';
import { WORD } from '../schema/model.js';
import { addressBytesOf, type Point } from './public-key.js';
import {
  invalidSignature,
  isHigh,
  readScalar,
  readSignature,
  type Scalar,
  type Scalars,
  type Signature,
} from './signature.js';

/** Options of the functions that recover a signer. */
export interface RecoverOptions {
  /** Refuse a high `s`, as OpenZeppelin's `ECDSA` does and `ecrecover` does not. */
  readonly lowS?: boolean | undefined;
}

/** The address that signed a hash: in lower case, or with `checksum` in EIP-55 mixed case. */
export function recover(
  hash: Binary,
  signature: Signature,
  options?: RecoverOptions & { readonly checksum?: boolean | undefined },
): Address {
  const checksum = flag('checksum', optionsOf(options, 'checksum').checksum);
  const address = addressBytesOf(signerOf(hash, signature, options));
  return checksum ? checksumOf(address, 0) : hexOf(address);
}

/** The public key that signed a hash, as 65 bytes: 0x04, x and y. */
export function recoverPublicKey(
  hash: Binary,
  signature: Signature,
  options?: RecoverOptions,
): Hex {
  return hexOf(signerOf(hash, signature, options).toBytes(false));
}

/** Whether the key of an address signed a hash. A malformed argument is an error, not `false`. */
export function verifySignature(
  hash: Binary,
  signature: Signature,
  address: string,
  options?: RecoverOptions,
): boolean {
  const expected = toAddress(address);
  const scalars = readSignature(signature);
  const point = recoverPoint(hash, scalars);
  if (refusesHighS(options) && isHigh(scalars.s)) return false;
  return point !== undefined && hexOf(addressBytesOf(point)) === expected;
}

/**
 * Solidity's `ecrecover`. It gives the zero address where there is no signer, as for any `v` but
 * 27 and 28.
 *
 * @example
 * ecrecover(hashMessage('hi'), 0, 1n, 1n); // => '0x0000000000000000000000000000000000000000'
 */
export function ecrecover(hash: Binary, v: Integer, r: Scalar, s: Scalar): Address {
  const word = readScalar('v', v);
  const yParity = word === 28n ? 1 : 0;
  const point = recoverPoint(hash, { r: readScalar('r', r), s: readScalar('s', s), yParity });
  return hexOf(
    point && (word === 27n || word === 28n) ? addressBytesOf(point) : new Uint8Array(20),
  );
}

function signerOf(hash: Binary, signature: Signature, options: RecoverOptions | undefined): Point {
  const scalars = readSignature(signature);
  if (refusesHighS(options) && isHigh(scalars.s)) {
    throw invalidSignature('the signature has a high s, so it may be an altered copy of another');
  }
  const point = recoverPoint(hash, scalars);
  if (point) return point;
  throw invalidSignature('no key has this signature: its r or s is damaged');
}

function refusesHighS(options: RecoverOptions | undefined): boolean {
  return flag('lowS', optionsOf(options, 'lowS').lowS);
}

function recoverPoint(hash: Binary, { r, s, yParity }: Scalars): Point | undefined {
  const digest = readHash(hash);
  try {
    return new secp256k1.Signature(r, s, yParity).recoverPublicKey(digest);
  } catch {
    // A scalar is out of range, r is no point's x, or the key would be the point at infinity.
    return undefined;
  }
}

function readHash(hash: Binary): Uint8Array {
  return atPath('hash', () => bytesOfSize(hash, WORD, 'a hash, such as hashMessage gives,'));
}
