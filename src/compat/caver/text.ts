import { textToHex } from '../../bytes/convert.js';
import { hexOf } from '../../bytes/hex.js';
import { findInvalidUtf8, textOf } from '../../bytes/utf8.js';
import { SolwireError, show } from '../../errors.js';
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
  if (!text) return '0x00';
  const wide = checkText(text).search(/[\u0100-\uffff]/);
  if (wide < 0) return hexOf(Uint8Array.from(text, (character) => character.charCodeAt(0)));
  throw new SolwireError('INVALID_VALUE', `${show(text[wide])} is not one byte; use utf8ToHex`);
}

/** Hex as Latin-1 text, a character to a byte. */
export function hexToAscii(hex: string): string {
  return Array.from(bytesOfHex(hex), (byte) => String.fromCharCode(byte)).join('');
}
