import { hexOf, isBytes } from '../../bytes/hex.js';
import { runWriter } from '../../codec/output.js';
import { type ErrorCode, SolwireError } from '../../errors.js';
import { keccakHex } from '../../hash/keccak.js';
import type { AbiValueType, ByteStringType } from '../../schema/model.js';
import type { Convert } from '../shared/converter.js';
import { packedArgumentsWriter, statedType, type TypedValue } from '../shared/packed.js';
import { lowerCaseAddress } from './address.js';
import { withoutPrefix, withPrefix } from './bytes.js';
import { type ErrorName, invalid, renamed } from './errors.js';
import { unlessEmpty } from './hash.js';
import { toBigInt, toNumber } from './numbers.js';
import { detectedInteger, detectType, textFor } from './to-hex.js';
import type { Numbers } from './types.js';

/** `{ type, value }`, `{ t, v }`, or a bare value whose type is detected as in `toHex`. */
export type Sha3Input = Numbers | boolean | object;

const ERROR_NAMES: Partial<Record<ErrorCode, ErrorName>> = {
  INVALID_TYPE: 'InvalidSizeError',
  WRONG_LENGTH: 'InvalidSizeError',
  OUT_OF_RANGE: 'InvalidLargeValueError',
  INVALID_ADDRESS: 'InvalidAddressError',
  BAD_CHECKSUM: 'InvalidAddressError',
  INVALID_UTF8: 'InvalidStringError',
};

const write = /* @__PURE__ */ packedArgumentsWriter({ elementary });

/** Solidity's `abi.encodePacked`. */
export function encodePacked(...values: Sha3Input[]): string {
  return pack(values.map(typedValueOf), hexOf);
}

/** Solidity's `keccak256(abi.encodePacked(…))`. */
export function soliditySha3Raw(...values: Sha3Input[]): string {
  return pack(values.map(typedValueOf), keccakHex);
}

/** Like `soliditySha3Raw`, but empty data gives undefined. */
export function soliditySha3(...values: Sha3Input[]): string | undefined {
  return unlessEmpty(pack(values.map(typedValueOf), keccakHex));
}

/** The packed digits of one argument, without `0x`. Hex keeps the letter case that it came in. */
export function processSolidityEncodePackedArgs(argument: Sha3Input): string {
  const { type, value } = typedValueOf(argument);
  const digits = pack([{ type, value }], hexOf).slice(2);
  if (!type.startsWith('bytes') && type !== 'address') return digits;
  const parts = [value].flat(Infinity).map(digitsOf);
  const width = type === 'bytes' ? 0 : digits.length / parts.length;
  return parts.map((part) => part.padEnd(width, '0')).join('');
}

function pack(values: readonly TypedValue[], finish: typeof hexOf): string {
  try {
    return runWriter(write, values, finish);
  } catch (error) {
    const name = error instanceof SolwireError ? ERROR_NAMES[error.code] : undefined;
    throw renamed(error, name ?? 'InvalidBytesError');
  }
}

function typedValueOf(argument: unknown): TypedValue {
  if (Array.isArray(argument)) throw invalid('{ type, value } around an array', argument);
  const stated = statedType(argument);
  if (!stated) return detected(argument);
  const { type, value } = stated;
  // These are JavaScript's names, which web3 takes too. `toHex(7n, true)` gives the first.
  if (type === 'bigint')
    return { type: [value].flat().some(isNegative) ? 'int256' : 'uint256', value };
  if (type === 'boolean') return { type: 'bool', value };
  // In an array, web3 reads integers by the looser rules of toNumber.
  if (!Array.isArray(value) || !/^u?int/.test(type)) return stated;
  return { type, value: value.map((item) => (typeof item === 'string' ? toNumber(item) : item)) };
}

function isNegative(value: unknown): boolean {
  return integerOf(value) < 0;
}

function detected(value: unknown): TypedValue {
  const type = detectType(value);
  if (type === 'string') return { type, value: textFor(value) };
  if (type === 'address') return { type, value: lowerCaseAddress(value) };
  if (!type.includes('int')) return { type, value };
  const integer = detectedInteger(type, value);
  return { type: integer < 0n ? 'int256' : 'uint256', value: integer };
}

function elementary(type: AbiValueType | ByteStringType): Convert {
  switch (type.kind) {
    case 'integer':
      return type.signed ? integerOf : (value) => unsignedOf(value, type);
    case 'address':
      return (value) => (typeof value === 'string' ? withPrefix(value) : value);
    case 'bool':
      return only('boolean', 'InvalidBooleanError');
    case 'bytes':
      return (value) => (isBytes(value) ? value : withPrefix(String(value)));
    case 'fixedBytes':
      return (value) => paddedBytes(value, type);
    default:
      return only('string', 'InvalidStringError');
  }
}

function only(kind: 'boolean' | 'string', errorName: ErrorName): Convert {
  return (value) => {
    if (typeof value !== kind) throw invalid(`a ${kind}`, value, errorName);
    return value;
  };
}

/** Going by way of text lets in the big-number classes, such as BN. */
function integerOf(value: unknown): number | bigint {
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return value as number | bigint;
  return toBigInt(String(value));
}

/** A negative value that is also too wide passes, since web3 reports its width first. */
function unsignedOf(value: unknown, { size }: AbiValueType): number | bigint {
  const integer = integerOf(value);
  if (integer >= 0 || -integer >= 2 ** (8 * size - 1)) return integer;
  throw invalid('an unsigned integer', value, 'InvalidUnsignedIntegerError');
}

function paddedBytes(value: unknown, { size, text }: AbiValueType): string {
  if (value === '0x') throw invalid(`at least one byte for ${text}`, value);
  const digits = digitsOf(value);
  if (digits.length % 2 === 1 || digits.length > 2 * size) {
    throw invalid(`whole bytes that fit ${text}`, value, 'InvalidBytesError');
  }
  return `0x${digits.padEnd(2 * size, '0')}`;
}

function digitsOf(value: unknown): string {
  return withoutPrefix(isBytes(value) ? hexOf(value) : String(value));
}
