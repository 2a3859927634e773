// How web3.js 1.x and its fork caver spell values, to the ABI encoder and to soliditySha3. The two differ in small ways.
import { hexToInteger, padRight } from '../../bytes/convert.js';
import { type Binary, isBytes } from '../../bytes/hex.js';
import { unexpected } from '../../errors.js';
import { decimalOf, isBig } from '../shared/big-numbers.js';
import type { Convert, Dialect } from '../shared/converter.js';
import { addHexPrefix, bytesOfList, evenHex, isHexPrefixed } from './hex.js';
import { exactIntegerOf } from './numbers.js';

/** The values that `abi.encodeParameters` takes. */
export const ENCODED: Dialect = {
  elementary(type) {
    switch (type.kind) {
      case 'bool':
        return toBoolean;
      case 'address':
        return (value) => addHexPrefix(value as string);
      case 'bytes':
        return (value) => (isHexPrefixed(value) ? evenHex(value as string) : listAsBytes(value));
      case 'fixedBytes':
        return (value) => fillBytes(listAsBytes(value), type.size);
      case 'integer':
        return toEncodedInteger;
      default:
        return bigAsDecimal;
    }
  },
};

/** The values that `soliditySha3` takes. Hex needs no prefix here. */
export const PACKED: Dialect = {
  elementary(type) {
    switch (type.kind) {
      case 'bool':
        return toBoolean;
      case 'address':
      case 'bytes':
        return prefixedText;
      case 'fixedBytes':
        return (value) => fillBytes(prefixedText(value), type.size);
      case 'integer':
        return toPackedInteger;
      default:
        return (value) => value;
    }
  },
};

/** The originals go by truthiness, which stays, but for text and objects, where it misleads. */
const toBoolean: Convert = (value) => {
  if (value === 'true' || value === '1') return true;
  if (!value || value === 'false' || value === '0') return false;
  if (typeof value !== 'string' && Object(value) !== value) return true;
  throw unexpected('a boolean, true or false', value);
};

/** A `BN` or a `BigNumber` as decimal text, and anything else as it is. */
export function bigAsDecimal(value: unknown): unknown {
  return typeof value === 'object' && isBig(value) ? decimalOf(value) : value;
}

/** Bytes stand for a big-endian integer. */
function toEncodedInteger(value: unknown): unknown {
  if (typeof value !== 'object') return value;
  const isBinary = (isBytes(value) || Array.isArray(value)) && value.length > 0;
  return isBinary ? hexToInteger(bytesOfList(value)) : bigAsDecimal(value);
}

/** The usual spellings go straight to the codec, which reads them faster. */
function toPackedInteger(value: unknown): unknown {
  const isPlain = typeof value === 'string' ? /^\d+$/.test(value) : typeof value === 'number';
  return isPlain ? value : exactIntegerOf(value);
}

function listAsBytes(value: unknown): unknown {
  return Array.isArray(value) ? bytesOfList(value) : value;
}

/** Pads a short `bytesN` on the right, even by half a byte. The codec refuses a long one. */
function fillBytes(value: unknown, size: number): unknown {
  if (isHexPrefixed(value)) return (value as string).padEnd(2 + 2 * size, '0');
  return isBytes(value) ? padRight(value as Binary, size) : value;
}

function prefixedText(value: unknown): string {
  if (typeof value === 'string') return isHexPrefixed(value) ? value : addHexPrefix(value);
  throw unexpected('hex as a string', value, 'INVALID_HEX');
}
