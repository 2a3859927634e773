import type BN from 'bn.js';
import { unexpected } from '../../errors.js';
import * as shared from '../web3-1/hashes.js';
import { asPrinted } from './numbers.js';

/** Keccak-256 of `0x` hex, of bytes, or of text. No bytes at all give `null`. */
export function sha3(value: string | BN | Uint8Array): string | null {
  return shared.sha3(hashable(value));
}

/** The same as `sha3`, whose `null` the original's types leave out here. */
export const keccak256 = sha3 as (value: string | BN | Uint8Array) => string;

/** Like `sha3`, but no bytes at all give their hash too. */
export function sha3Raw(value: string | BN | Uint8Array): string {
  return shared.sha3Raw(hashable(value));
}

/** Solidity's `keccak256(abi.encodePacked(…))`. Typed values that pack to nothing give `null`. */
export function soliditySha3(...values: shared.Mixed[]): string | null {
  return shared.soliditySha3(...values.map(asPrinted));
}

/** Like `soliditySha3`, but values that pack to nothing give a hash too. */
export function soliditySha3Raw(...values: shared.Mixed[]): string {
  return shared.soliditySha3Raw(...values.map(asPrinted));
}

/** Solidity's `abi.encodePacked`. */
export function encodePacked(...values: shared.Mixed[]): string {
  return shared.encodePacked(...values.map(asPrinted));
}

/** caver takes a number and an array too, and web3.js does not. */
function hashable<Value>(value: Value): Value {
  if (typeof value !== 'number' && !Array.isArray(value)) return value;
  throw unexpected('a string, a BN or bytes', value);
}
