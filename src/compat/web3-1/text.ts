import { textToHex } from '../../bytes/convert.js';
import { findInvalidUtf8, textOf } from '../../bytes/utf8.js';
import { SolwireError } from '../../errors.js';
import { latin1Of, latin1ToHex } from '../shared/latin1.js';
import { bytesOfHex, checkText } from './hex.js';

/** Text as the hex of its UTF-8 bytes. */
export function utf8ToHex(text: string): string {
  return textToHex(text);
}

/** UTF-8 as text, without the NULs at either end, which pad a `bytes32`. */
export function hexToUtf8(hex: string): string {
  const bytes = bytesOfHex(hex);
  const from = bytes.findIndex((byte) => byte !== 0);
  if (from < 0) return '';
  return validTextOf(bytes, from, bytes.findLastIndex((byte) => byte !== 0) + 1);
}

/** A range of bytes as text, which must be valid UTF-8. */
export function validTextOf(bytes: Uint8Array, from = 0, end = bytes.length): string {
  const text = textOf(bytes, from, end);
  const invalid = text.includes('\ufffd') ? findInvalidUtf8(bytes, from, end) : -1;
  if (invalid < 0) return text;
  throw new SolwireError('INVALID_UTF8', `byte ${invalid} of the text is not valid UTF-8`);
}

/** Latin-1 text as hex, a byte to a character. No text at all gives `0x00`. */
export function asciiToHex(text: string): string {
  return text ? latin1ToHex(checkText(text)) : '0x00';
}

/** Hex as Latin-1 text, a character to a byte. */
export function hexToAscii(hex: string): string {
  return latin1Of(bytesOfHex(hex));
}
