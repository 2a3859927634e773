import type BN from 'bn.js';
import { hexOf, isBytes } from '../../bytes/hex.js';
import { utf8Bytes } from '../../bytes/utf8.js';
import { runWriter } from '../../codec/output.js';
import { unexpected } from '../../errors.js';
import { keccakHex } from '../../hash/keccak.js';
import { isRecord } from '../../is-record.js';
import { isBN } from '../shared/big-numbers.js';
import { packedArgumentsWriter, statedType, type TypedValue } from '../shared/packed.js';
import { bytesOfHex, bytesOfList, isHexBytes } from './hex.js';
import type { Numeric } from './numbers.js';
import { detectType, textOfValue } from './to-hex.js';
import { PACKED } from './values.js';

/** An argument of `soliditySha3`: a value whose type is detected, or one with its type. */
export type Mixed =
  | Numeric
  | boolean
  | Uint8Array
  | { readonly type: string; readonly value: unknown }
  | { readonly t: string; readonly v: unknown };

const writePacked = /* @__PURE__ */ packedArgumentsWriter(PACKED);

/** Keccak-256 of `0x` hex, of bytes, or of text. No bytes at all give `null`, and so does a number. */
export function sha3(value: string | number | BN | Uint8Array | readonly number[]): string | null {
  return typeof value === 'number' ? null : hashUnlessEmpty(bytesToHash(value));
}

function bytesToHash(value: unknown): Uint8Array {
  if (typeof value === 'string') return isHexBytes(value) ? bytesOfHex(value) : utf8Bytes(value);
  if (isBN(value)) return utf8Bytes(value.toString());
  if (isBytes(value) || Array.isArray(value)) return bytesOfList(value);
  throw unexpected('a string, a BN or bytes', value);
}

/** Solidity's `keccak256(abi.encodePacked(…))`. Typed values that pack to nothing give `null`. */
export function soliditySha3(...values: Mixed[]): string | null {
  // The originals took a bare '' for the number 0, so their callers expect a hash.
  const hash = values.includes('') ? keccakHex : hashUnlessEmpty;
  return runWriter(writePacked, values.map(withType), hash);
}

/** Like `sha3`, but no bytes at all give their hash too. */
export function sha3Raw(value: string | BN | Uint8Array): string {
  return keccakHex(bytesToHash(value));
}

/** Like `soliditySha3`, but values that pack to nothing give a hash too. */
export function soliditySha3Raw(...values: Mixed[]): string {
  return runWriter(writePacked, values.map(withType), keccakHex);
}

/** Solidity's `abi.encodePacked`. */
export function encodePacked(...values: Mixed[]): string {
  return runWriter(writePacked, values.map(withType), hexOf);
}

function hashUnlessEmpty(bytes: Uint8Array, from = 0, end = bytes.length): string | null {
  return from === end ? null : keccakHex(bytes, from, end);
}

function withType(value: unknown): TypedValue {
  if (typeof value !== 'object') return withDetectedType(value);
  const stated = statedType(value);
  if (stated) {
    // A list under `address` or `bytesN` is an array to the originals, and so has its elements padded.
    const isArray = Array.isArray(stated.value) && isPaddedInList(stated.type);
    return isArray ? { type: `${stated.type}[]`, value: stated.value } : stated;
  }
  if (!isRecord(value) || ['type', 't', 'value', 'v'].some((key) => key in value)) {
    throw unexpected('a value, or { type, value }, as an array needs', value);
  }
  return withDetectedType(value);
}

function isPaddedInList(type: unknown): boolean {
  return typeof type === 'string' && /^(?:address|bytes\d+)$/.test(type);
}

function withDetectedType(value: unknown): TypedValue {
  const type = typeof value === 'string' && value.trim() === '' ? 'string' : detectType(value);
  if (type === 'buffer') return { type: 'bytes', value: hexOf(value as Uint8Array) };
  return { type, value: type === 'string' ? textOfValue(value) : value };
}
