import { hexOf, isBytes } from '../../bytes/hex.js';
import { unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { isBig } from '../shared/big-numbers.js';
import { bytesOfHex, bytesOfList } from '../web3-1/hex.js';
import { type Numeric, numberToHex } from '../web3-1/numbers.js';

/** What the Buffer helpers take. */
export type BufferSource = Numeric | readonly unknown[] | object | null | undefined;

/** Hex, an integer or an array of bytes as a `Buffer`. `null` and `undefined` give an empty one. */
export function toBuffer(value: BufferSource): Buffer {
  return isBuffer(value) ? value : Buffer.from(bytesOfSource(value));
}

/** An integer as a `Buffer` of at least one byte. */
export function numberToBuffer(value: Numeric): Buffer {
  return Buffer.from(bytesOfNumber(value));
}

/** Whatever `toBuffer` takes, as hex. */
export function bufferToHex(value: BufferSource): string {
  return hexOf(bytesOfSource(value));
}

/** Tells a `Buffer` by its methods, since browsers lack the global. */
function isBuffer(value: unknown): value is Buffer {
  return isBytes(value) && 'readUInt8' in value;
}

function bytesOfSource(value: unknown): Uint8Array {
  if (value === null || value === undefined) return new Uint8Array();
  if (isBuffer(value) || Array.isArray(value)) return bytesOfList(value);
  if (typeof value === 'string') return bytesOfHex(value);
  if (typeof value === 'number' || isBig(value)) return bytesOfNumber(value);
  if (isRecord(value) && typeof value.toArray === 'function') return bytesOfList(value.toArray());
  throw unexpected('a Buffer, 0x hex, an integer or an array of bytes', value);
}

function bytesOfNumber(value: Numeric): Uint8Array {
  const hex = numberToHex(value);
  if (hex?.startsWith('0x')) return bytesOfHex(hex);
  throw unexpected('an integer that is not negative', hex, 'OUT_OF_RANGE');
}
