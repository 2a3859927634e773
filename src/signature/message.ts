import { bytesOf, concatBytes } from '../bytes/convert.js';
import { type Binary, type Hex, isBytes } from '../bytes/hex.js';
import { utf8Bytes } from '../bytes/utf8.js';
import { atPath, unexpected } from '../errors.js';
import { keccakHex } from '../hash/keccak.js';
import { isRecord } from '../is-record.js';
import { optionsOf } from '../options.js';

/** What a wallet signs: text, even if it looks like hex, or `{ raw }` for bytes. */
export type Message = string | { readonly raw: Binary };

/** Options of `hashMessage`. */
export interface MessageOptions {
  /** Whose prefix goes before the length: `'ethereum'` by default. Or the prefix itself. */
  readonly prefix?: 'ethereum' | 'klaytn' | `\x19${string}` | undefined;
}

/**
 * The EIP-191 hash that `personal_sign` signs: a prefix, the length in bytes, and the message.
 *
 * @example
 * hashMessage('0x6869') === hashMessage({ raw: '0x6869' }); // => false
 * hashMessage('hi') === hashMessage({ raw: '0x6869' }); // => true
 */
export function hashMessage(message: Message, options?: MessageOptions): Hex {
  const prefix = prefixOf(optionsOf(options, 'prefix').prefix);
  const body = bodyOf(message);
  return keccakHex(concatBytes([utf8Bytes(`${prefix}${body.length}`), body]));
}

function prefixOf(prefix: unknown = 'ethereum'): string {
  if (prefix === 'ethereum') return '\x19Ethereum Signed Message:\n';
  if (prefix === 'klaytn') return '\x19Klaytn Signed Message:\n';
  // The first byte is what keeps a signed message from being a signed transaction.
  if (typeof prefix === 'string' && prefix.startsWith('\x19')) return prefix;
  const expected = 'prefix to be ethereum, klaytn, or text that starts with the byte 0x19';
  throw unexpected(expected, prefix, 'INVALID_OPTION');
}

function bodyOf(message: unknown): Uint8Array {
  if (typeof message === 'string') return utf8Bytes(message);
  if (!isRecord(message) || isBytes(message)) {
    throw unexpected('a string for text, or { raw } for bytes', message);
  }
  return atPath('raw', () => bytesOf(message.raw));
}
