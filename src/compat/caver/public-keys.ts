import { checksumAddress } from '../../address/address.js';
import type { Hex } from '../../bytes/hex.js';
import { SolwireError } from '../../errors.js';
import * as core from '../../signature/public-key.js';
import { checkText, trimLeadingZero } from '../web3-1/hex.js';

/** Whether text has the form of a compressed key: 33 bytes that start with 02 or 03. */
export function isCompressedPublicKey(key: string): boolean {
  return /^0x0[23][\da-fA-F]{64}$/.test(prefixed(key));
}

/** Whether text is a point of secp256k1. Like caver, it throws on a compressed key that is not. */
export function isValidPublicKey(key: string): boolean {
  return core.isPublicKey(isCompressedPublicKey(key) ? checked(key) : prefixed(key));
}

/** A key as 33 bytes. One that is compressed already comes back as it is. */
export function compressPublicKey(key: string): string {
  const compressed = core.compressPublicKey(prefixed(key));
  return isCompressedPublicKey(key) ? key : compressed;
}

/** A compressed key as 64 bytes, x and y. One that is not compressed comes back as it is. */
export function decompressPublicKey(key: string): string {
  const decompressed = withoutTag(core.decompressPublicKey(prefixed(key)));
  return isCompressedPublicKey(key) ? decompressed : key;
}

/** A key's x and y, without leading zeros. */
export function xyPointFromPublicKey(key: string): [string, string] {
  const digits = decompressPublicKey(key).slice(-128);
  return [trimLeadingZero(`0x${digits.slice(0, 64)}`), trimLeadingZero(`0x${digits.slice(64)}`)];
}

/** The address of a key of 33 or 64 bytes, in EIP-55 mixed case. */
export function publicKeyToAddress(key: string): string {
  if (/^0x04.{128}$/.test(prefixed(key))) {
    throw new SolwireError('INVALID_PUBLIC_KEY', 'give the key without its first byte, 04');
  }
  return checksumAddress(core.publicKeyToAddress(prefixed(key)));
}

/** A key of 65 bytes as caver writes it: x and y alone. */
export function withoutTag(key: Hex): string {
  return `0x${key.slice(4)}`;
}

function prefixed(key: unknown): Hex {
  return `0x${checkText(key).replace(/^0x/, '')}`;
}

function checked(key: string): Hex {
  return core.decompressPublicKey(prefixed(key));
}
