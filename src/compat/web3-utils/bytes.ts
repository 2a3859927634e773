import { concatBytes, toBytes } from '../../bytes/convert.js';
import { type Hex, hasHexPrefix, hexOf, isBytes } from '../../bytes/hex.js';
import { invalid, renamed } from './errors.js';
import type { Bytes, HexString, ValidInputTypes } from './types.js';

/** Whether a value is `0x` hex, or a negative `-0x` number. */
export function isHexStrict(hex: ValidInputTypes): boolean {
  return typeof hex === 'string' && /^(?:0x[\da-f]*|-0x[\da-f]+)$/i.test(hex);
}

/** Whether a value is a number, or hex with or without `0x`. */
export function isHex(hex: ValidInputTypes): boolean {
  if (typeof hex === 'string') return isHexStrict(hex) || /^-?[\da-f]+$/i.test(hex);
  return typeof hex === 'number' || typeof hex === 'bigint';
}

/** Whether a value is a `Uint8Array` or a `Buffer`, from any realm. */
export function isUint8Array(data: unknown): data is Uint8Array {
  return isBytes(data);
}

/** Whether a value is a plain array of numbers from 0 to 255. */
export function isByteList(value: unknown): value is number[] {
  return (
    Array.isArray(value) &&
    value.every((byte) => typeof byte === 'number' && byte === (byte & 0xff))
  );
}

/** Text with `0x` in front, whether or not it had that. */
export function withPrefix(text: string): Hex {
  return (hasHexPrefix(text) ? text : `0x${text}`) as Hex;
}

/** Text without the `0x` that it may have. */
export function withoutPrefix(text: string): string {
  return hasHexPrefix(text) ? text.slice(2) : text;
}

/** `0x` hex or a list of bytes as a `Uint8Array`. One that is given is not copied. */
export function bytesToUint8Array(data: Bytes): Uint8Array {
  if (isBytes(data)) return data;
  if (isByteList(data)) return Uint8Array.from(data);
  if (typeof data !== 'string') throw invalid('0x hex or bytes', data);
  try {
    return toBytes(data as Hex);
  } catch (error) {
    throw renamed(error, 'Web3ValidatorError');
  }
}

/** Bytes as lower-case hex. */
export function bytesToHex(bytes: Bytes): HexString {
  return hexOf(bytesToUint8Array(bytes));
}

/** Hex, with or without `0x`, as bytes. */
export function hexToBytes(bytes: HexString): Uint8Array {
  return bytesToUint8Array(typeof bytes === 'string' ? withPrefix(bytes) : bytes);
}

/** Joins arrays of bytes into a new one. */
export function uint8ArrayConcat(...parts: Uint8Array[]): Uint8Array {
  return concatBytes(parts);
}

/** Whether two arrays hold the same bytes. */
export function uint8ArrayEquals(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, i) => byte === b[i]);
}
