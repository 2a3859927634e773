import { hexOf, isBytes } from '../../bytes/hex.js';
import { textOf, utf8Bytes } from '../../bytes/utf8.js';
import { latin1Of, latin1ToHex } from '../shared/latin1.js';
import { hexToBytes } from './bytes.js';
import { invalid, renamed } from './errors.js';
import type { HexString } from './types.js';

/** Text as UTF-8. */
export function utf8ToBytes(text: string): Uint8Array {
  try {
    return utf8Bytes(text);
  } catch (error) {
    throw renamed(error, 'Web3ValidatorError');
  }
}

/** Text as the hex of its UTF-8. */
export function utf8ToHex(text: string): HexString {
  return hexOf(utf8ToBytes(text));
}

/** The hex of UTF-8 as text. */
export function hexToUtf8(hex: HexString): string {
  return textOf(hexToBytes(hex));
}

/** UTF-8, as hex or as bytes, as text. */
export function toUtf8(input: HexString | Uint8Array): string {
  if (typeof input === 'string' || isBytes(input)) return hexToUtf8(input as HexString);
  throw invalid('hex or a Uint8Array', input);
}

/** Text as hex, with one byte for each character. */
export function asciiToHex(text: string): HexString {
  if (typeof text !== 'string') throw invalid('a string', text);
  try {
    return latin1ToHex(text);
  } catch (error) {
    throw renamed(error, 'Web3ValidatorError');
  }
}

/** Hex as text, with one character for each byte. */
export function hexToAscii(hex: HexString): string {
  return latin1Of(hexToBytes(hex));
}
