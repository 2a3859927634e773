import { textToHex } from '../../bytes/convert.js';
import { hexOf, isBytes } from '../../bytes/hex.js';
import { SolwireError } from '../../errors.js';
import { decimalOf, isBig } from '../shared/big-numbers.js';
import { isAddress } from './addresses.js';
import { addHexPrefix, isHexPrefixed } from './hex.js';
import { isNumeral, type Numeric, numberToHex } from './numbers.js';

/** The type that the originals take a value to have, when they are given none. */
export type DetectedType =
  'address' | 'bool' | 'buffer' | 'bytes' | 'string' | 'int256' | 'uint256';

/** Any value as hex, by its detected type. With `returnType`, that type instead. */
export function toHex(value: Numeric | boolean | object, returnType?: boolean): string {
  const type = detectType(value);
  if (returnType) return type;
  switch (type) {
    case 'address':
      return addHexPrefix(value as string).toLowerCase();
    case 'bool':
      return value ? '0x01' : '0x00';
    case 'buffer':
      return hexOf(value as Uint8Array);
    case 'bytes':
      return value as string;
    case 'string':
      return textToHex(textOfValue(value));
    default:
      return numberToHex(value as Numeric);
  }
}

/** Text that reads as a number is a number, and any other object is its JSON. */
export function detectType(value: unknown): DetectedType {
  if (typeof value === 'string') {
    if (value.length >= 40 && isAddress(value)) return 'address';
    if (isHexPrefixed(value)) return 'bytes';
    if (!isNumeral(value)) return 'string';
    return Number(value) < 0 || /^-0x/i.test(value) ? 'int256' : 'uint256';
  }
  if (typeof value === 'boolean') return 'bool';
  if (isBytes(value)) return 'buffer';
  if (isBig(value)) return decimalOf(value).startsWith('-') ? 'int256' : 'uint256';
  if (Object(value) === value) return 'string';
  return typeof value !== 'symbol' && (value as number) < 0 ? 'int256' : 'uint256';
}

/** The text of a value whose detected type is `string`. */
export function textOfValue(value: unknown): string {
  try {
    return typeof value === 'string' ? value : JSON.stringify(value);
  } catch (cause) {
    throw new SolwireError('INVALID_VALUE', 'the object cannot be written as JSON', { cause });
  }
}
