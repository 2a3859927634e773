// How web3-eth-abi spells values, on the way in and on the way out.
import { hexOf, isBytes } from '../../bytes/hex.js';
import { unexpected } from '../../errors.js';
import type { Convert, Dialect } from '../shared/converter.js';
import { resultMaker } from '../shared/result.js';
import { hasAddressForm, lowerCaseAddress } from '../web3-utils/address.js';
import { isByteList, isHexStrict } from '../web3-utils/bytes.js';
import { toBigInt, toBool } from '../web3-utils/numbers.js';

const unchanged: Convert = (value) => value;

/** The values that the encoders take. */
export const GIVEN: Dialect = {
  elementary(type) {
    switch (type.kind) {
      case 'integer':
        return located('an integer', toBigInt);
      case 'bool':
        return located('true, false, 1 or 0', toBool);
      case 'address':
        return (value) => (hasAddressForm(value) ? lowerCaseAddress(value) : value);
      case 'bytes':
        return wholeBytes;
      case 'fixedBytes':
        return (value) => wholeBytes(value).padEnd(2 + 2 * type.size, '0');
      default:
        return unchanged;
    }
  },
};

/** The values that the decoders give. */
export const DECODED: Dialect = {
  elementary: (type) => (type.kind === 'integer' ? (value) => BigInt(value as number) : unchanged),
  tuple: ({ fields }) => resultMaker(fields.map((field) => field.name)),
};

/** Gives a conversion's failure the path to the value, which only a `SolwireError` gathers. */
function located(expected: string, convert: Convert): Convert {
  return (value) => {
    try {
      return convert(value);
    } catch {
      throw unexpected(expected, value);
    }
  };
}

/** An odd digit is the high half of the last byte. */
function wholeBytes(value: unknown): string {
  if (isBytes(value)) return hexOf(value);
  if (isByteList(value)) return hexOf(Uint8Array.from(value));
  if (typeof value !== 'string' || !isHexStrict(value)) throw unexpected('0x hex or bytes', value);
  return value.length % 2 === 0 ? value : `${value}0`;
}
