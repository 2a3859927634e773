// What both libraries call ASCII is Latin-1: a byte to a character, up to 0xff.
import { hexOf } from '../../bytes/hex.js';
import { SolwireError } from '../../errors.js';
import { show } from '../../text.js';

/** Text as hex. A character that is not one byte is refused. */
export function latin1ToHex(text: string): string {
  const wide = text.search(/[\u0100-\uffff]/);
  if (wide < 0) return hexOf(Uint8Array.from(text, (character) => character.charCodeAt(0)));
  throw new SolwireError('INVALID_VALUE', `${show(text[wide])} is not one byte; use utf8ToHex`);
}

/** Bytes as text. `TextDecoder` will not do, since its Latin-1 is Windows-1252. */
export function latin1Of(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
}
