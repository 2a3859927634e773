import { atPath, SolwireError, unexpected } from '../errors.js';
import { flag, optionsOf, wholeNumber } from '../options.js';
import { plural } from '../text.js';
import { type Binary, checkSize, copyBinary, type Hex, hexOf, MAX_BYTES, sizeOf } from './hex.js';
import { type Integer, toIntegerOf } from './integer.js';
import { textOf, utf8Bytes } from './utf8.js';

/** The widest integer that the conversions take, in bytes. */
const MAX_INTEGER_SIZE = 0x100000;

/** Bytes as a new `Uint8Array`. */
export function toBytes(data: Binary): Uint8Array {
  const bytes = new Uint8Array(sizeOf(data));
  copyBinary(data, bytes, 0);
  return bytes;
}

/** Bytes as lower-case hex. Hex is checked on the way. */
export function toHex(data: Binary): Hex {
  return hexOf(bytesOf(data));
}

/** Bytes to read from: the caller's own array, if that is what they gave. */
export function bytesOf(data: unknown): Uint8Array {
  sizeOf(data);
  return typeof data === 'string' ? toBytes(data as Hex) : (data as Uint8Array);
}

/** Like `bytesOf`, for a value of a known size. `what` names it in the error. */
export function bytesOfSize(data: unknown, size: number, what: string): Uint8Array {
  const bytes = bytesOf(data);
  if (bytes.length === size) return bytes;
  throw new SolwireError('WRONG_LENGTH', `${what} takes ${size} bytes, got ${bytes.length}`);
}

/** Text as the hex of its UTF-8 bytes, like Solidity's `bytes(text)`. */
export function textToHex(text: string): Hex {
  return hexOf(utf8Bytes(text));
}

/** UTF-8 bytes as text. NULs and a byte-order mark stay; invalid bytes become U+FFFD. */
export function hexToText(data: Binary): string {
  return textOf(bytesOf(data));
}

/** An integer as big-endian bytes: one word unless `size` says otherwise. */
export function integerToHex(value: Integer, options?: { size?: number; signed?: boolean }): Hex {
  const { size = 32, signed } = optionsOf(options, 'size', 'signed');
  const bits = 8 * wholeNumber('size', size, 1, MAX_INTEGER_SIZE);
  const integer = toIntegerOf(
    value,
    bits,
    flag('signed', signed),
    `${signed ? '' : 'u'}int${bits}`,
  );
  const digits = BigInt.asUintN(bits, integer).toString(16);
  return `0x${digits.padStart(2 * size, '0')}`;
}

/** Big-endian bytes as an integer; with `signed`, in two's complement. No bytes give 0. */
export function hexToInteger(data: Binary, options?: { signed?: boolean }): bigint {
  const signed = flag('signed', optionsOf(options, 'signed').signed);
  const size = sizeOf(data);
  if (size > MAX_INTEGER_SIZE) {
    throw new SolwireError('LIMIT_EXCEEDED', `an integer has at most ${MAX_INTEGER_SIZE} bytes`);
  }
  const integer = size === 0 ? 0n : BigInt(toHex(data));
  return signed ? BigInt.asIntN(8 * size, integer) : integer;
}

/** Joins byte strings, like Solidity's `bytes.concat`. */
export function concat(parts: readonly Binary[]): Hex {
  if (!Array.isArray(parts)) throw unexpected('an array of byte strings', parts);
  const pieces = Array.from(parts, (part, index) => atPath(index, () => bytesOf(part)));
  return hexOf(concatBytes(pieces));
}

/** Joins arrays of bytes into a new one. */
export function concatBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const size = pieces.reduce((sum, piece) => sum + piece.length, 0);
  checkSize(size);
  const joined = new Uint8Array(size);
  let at = 0;
  for (const piece of pieces) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}

/** Adds zeros in front, as Solidity pads numbers and addresses. It never cuts. */
export function padLeft(data: Binary, size = 32): Hex {
  return pad(data, size, true);
}

/** Adds zeros behind, as Solidity pads `bytesN`. It never cuts. */
export function padRight(data: Binary, size = 32): Hex {
  return pad(data, size, false);
}

function pad(data: Binary, size: number, inFront: boolean): Hex {
  const given = sizeOf(data);
  if (given > wholeNumber('size', size, 0, MAX_BYTES)) {
    throw new SolwireError('WRONG_LENGTH', `${plural(given, 'byte')} will not fit in ${size}`);
  }
  const padded = new Uint8Array(size);
  copyBinary(data, padded, inFront ? size - given : 0);
  return hexOf(padded);
}
