import { hexOf, isBytes } from '../../bytes/hex.js';
import { decimalOf, isBig } from '../shared/big-numbers.js';
import { isAddress, lowerCaseAddress } from './address.js';
import { isHexStrict, withPrefix } from './bytes.js';
import { invalid } from './errors.js';
import { checkedInteger, exactInteger, numberToHex } from './numbers.js';
import { utf8ToHex } from './text.js';
import type { Bytes, HexString, Numbers } from './types.js';

type DetectedType =
  'address' | 'bool' | 'string' | 'int256' | 'uint256' | 'uint' | 'bytes' | 'bigint';

/** The type that web3 takes a value for when none is stated. */
export function detectType(value: unknown): DetectedType {
  switch (typeof value) {
    case 'boolean':
      return 'bool';
    case 'number':
      return value < 0 ? 'int256' : 'uint256';
    case 'bigint':
      return 'bigint';
    case 'string':
      return detectTextType(value);
    default:
      if (isBig(value)) return decimalOf(value).startsWith('-') ? 'int256' : 'uint256';
      if (typeof value === 'object' && value !== null) return isBytes(value) ? 'bytes' : 'string';
      throw invalid('a value that has a hex form', value, 'HexProcessingError');
  }
}

function detectTextType(text: string): DetectedType {
  if (isAddress(text)) return 'address';
  if (/^-0x/i.test(text)) return 'int256';
  if (isHexStrict(text)) return 'bytes';
  if (!/^[\da-f]+$/i.test(text)) return 'string';
  // Bare digits are bytes only if they are no 256-bit numeral: 'ab' is, and '12' is text.
  const integer = exactInteger(text);
  if (integer === undefined || integer >= 2n ** 256n) return 'bytes';
  return integer > 2n ** 255n ? 'uint' : 'string';
}

/** What a value of the detected type `string` says. An object stands for its JSON. */
export function textFor(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** Any value as hex, by its detected type. With `returnType`, it gives that type instead. */
export function toHex(value: Numbers | Bytes | boolean | object, returnType?: boolean): HexString {
  const type = detectType(value);
  if (returnType) return type;
  switch (type) {
    case 'address':
      return lowerCaseAddress(value);
    case 'bool':
      return value ? '0x01' : '0x00';
    case 'bytes':
      return isBytes(value) ? hexOf(value) : withPrefix(value as string);
    case 'string':
      return utf8ToHex(textFor(value));
    default:
      return numberToHex(detectedInteger(type, value));
  }
}

/** The value of a detected integer type. */
export function detectedInteger(type: DetectedType, value: unknown): bigint {
  // Smaller numerals count as text, so to read this one as a number would be a guess.
  if (type === 'uint') throw invalid('a bigint for a numeral this large', value);
  if (typeof value === 'bigint') return value;
  if (!isBig(value)) return checkedInteger(value);
  if (/^-?\d+$/.test(decimalOf(value))) return BigInt(decimalOf(value));
  throw invalid('an integer', decimalOf(value));
}
