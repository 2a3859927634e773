// The arithmetic of "Layout of State Variables in Storage" in the Solidity manual. Like the EVM's,
// it wraps at 2^256.
import { bytesOf, bytesOfSize, hexToInteger } from '../../bytes/convert.js';
import type { Binary, Hex } from '../../bytes/hex.js';
import { type Integer, toIntegerOf } from '../../bytes/integer.js';
import { utf8Bytes } from '../../bytes/utf8.js';
import { bareWriter } from '../../codec/in-place.js';
import { type Output, runWriter } from '../../codec/output.js';
import { atPath, SolwireError, unexpected } from '../../errors.js';
import { keccakHex } from '../../hash/keccak.js';
import { describePanic } from '../../math/panic.js';
import { flag, oneOf, optionsOf, wholeNumber } from '../../options.js';
import { type AbiType, stepTo, valueType, WORD } from '../../schema/model.js';
import { readTypes, type Types } from '../../schema/types.js';
import { plural, shorten } from '../../text.js';
import { type Position, SLOT, slotsFor } from './model.js';

const BAD_BYTE_ARRAY = 0x22;

/**
 * The slot of a mapping's value, given a type and a key for each level of nesting.
 *
 * @example
 * mappingSlot(0, 'uint256', [0]);
 * // => '0xad3228b676f7d3cd4284a5443f17f1962b36e491b30a40b2405849e597ba5fb5'
 */
export function mappingSlot(
  slot: Integer | string,
  keyTypes: Types,
  keys: readonly unknown[],
): Hex {
  const { fields } = readTypes(keyTypes);
  if (!Array.isArray(keys)) throw unexpected('an array of keys', keys);
  if (fields.length === 0) throw new SolwireError('INVALID_TYPE', 'give the type of the key');
  if (keys.length !== fields.length) {
    const problem = `expected ${plural(fields.length, 'key')}, got ${keys.length}`;
    throw new SolwireError('WRONG_LENGTH', problem);
  }
  const found = fields.reduce(
    (outer, field, i) => atPath(stepTo(field, i), () => keyedSlot(outer, field.type, keys[i])),
    toSlot(slot),
  );
  return slotHex(found);
}

/**
 * Where an element of an array lies. `size` is the element's size in bytes, 32 by default.
 * With `fixed`, the array is a `T[k]`, whose elements start at `slot` itself.
 *
 * @example
 * arraySlot(2, 3, { size: 16, fixed: true }); // => { slot: integerToHex(3), offset: 16 }
 */
export function arraySlot(
  slot: Integer | string,
  index: Integer,
  options?: { size?: number; fixed?: boolean },
): { slot: Hex; offset: number } {
  const { size = WORD, fixed } = optionsOf(options, 'size', 'fixed');
  const position = elementAt(
    flag('fixed', fixed) ? toSlot(slot) : dataOf(toSlot(slot)),
    BigInt(wholeNumber('size', size, 1, Number.MAX_SAFE_INTEGER)),
    toIntegerOf(index, 256, false, 'uint256'),
  );
  return { slot: slotHex(position.slot), offset: position.offset };
}

/** The first slot of the contents of a dynamic array, or of a `string` or `bytes` of 32 bytes or more. */
export function dataSlot(slot: Integer | string): Hex {
  return slotHex(dataOf(toSlot(slot)));
}

/** The slot that lies `count` slots further on, as a struct's member does from the struct. */
export function addSlots(slot: Integer | string, count: Integer): Hex {
  return slotHex(toSlot(slot) + toSlot(count));
}

/**
 * Where the contents of a `string` or `bytes` lie, given the word at its slot: `length` bytes,
 * from the high-order end of `slot`, through `count` slots.
 */
export function bytesSlots(
  slot: Integer | string,
  word: Binary,
): { slot: Hex; count: bigint; length: bigint } {
  const length = byteLengthOf(bytesOfSize(word, WORD, 'a storage word'));
  const first = length < SLOT ? slotHex(toSlot(slot)) : dataSlot(slot);
  return { slot: first, count: slotsFor(length), length };
}

/**
 * The root of an ERC-7201 namespace.
 *
 * @example
 * erc7201Slot('example.main');
 * // => '0x183a6125c38840424c4a85fa12bab2ab606c4b6d0e7cc73c0c06ba5300eab500'
 */
export function erc7201Slot(id: string): Hex {
  return slotHex(dataOf(beforeHashOf(id)) & ~0xffn);
}

/**
 * The slot in which an EIP-1967 proxy keeps an address.
 *
 * @example
 * eip1967Slot('implementation');
 * // => '0x360894a13ba1a3210667c828492db98dca3e2076cc3735a920a3ca505d382bbc'
 */
export function eip1967Slot(name: 'implementation' | 'admin' | 'beacon'): Hex {
  oneOf('the name of the slot', name, ['implementation', 'admin', 'beacon']);
  return slotHex(beforeHashOf(`eip1967.proxy.${name}`));
}

/** Checks a caller's slot number. */
export function toSlot(slot: unknown): bigint {
  return toIntegerOf(slot, 256, false, 'a slot number (uint256)');
}

/** A slot as a word. */
export function slotHex(slot: bigint): Hex {
  return `0x${BigInt.asUintN(256, slot).toString(16).padStart(64, '0')}`;
}

/** A slot for people: in decimal unless it is a hash. */
export function slotText(slot: bigint): string {
  return slot < 2n ** 64n ? String(slot) : slotHex(slot);
}

/** Hashes a key with its mapping's slot. A value type is padded to a word; `string` and `bytes` are not. */
export function keyedSlot(slot: bigint, type: AbiType, key: unknown): bigint {
  if (type.kind === 'array' || type.kind === 'tuple') {
    throw new SolwireError('INVALID_TYPE', `${shorten(type.text)} cannot be the key of a mapping`);
  }
  const write = (output: Output): void => {
    bareWriter(type)(output, key);
    bareWriter(valueType('uint256', 'integer', WORD))(output, BigInt.asUintN(256, slot));
  };
  return BigInt(runWriter(write, undefined, keccakHex));
}

/** Like `dataSlot`, for a slot that is already checked. */
export function dataOf(slot: bigint): bigint {
  return BigInt(keccakHex(bytesOf(slotHex(slot))));
}

/** The position of an element among those that start at `first`. */
export function elementAt(first: bigint, size: bigint, index: bigint): Position {
  if (size >= SLOT) return { slot: first + index * slotsFor(size), offset: 0 };
  const perSlot = SLOT / size;
  return { slot: first + index / perSlot, offset: Number((index % perSlot) * size) };
}

/** The length of a `string` or `bytes`. The lowest bit says if it is long, and solc panics if it lies. */
export function byteLengthOf(word: Uint8Array): bigint {
  const value = hexToInteger(word);
  const isLong = (value & 1n) === 1n;
  const length = (isLong ? value : value & 0xffn) >> 1n;
  if (isLong === length >= SLOT) return length;
  const problem = `${describePanic(BAD_BYTE_ARRAY)}; check that the layout is this contract's`;
  throw new SolwireError('PANIC', problem, { panicCode: BAD_BYTE_ARRAY });
}

function beforeHashOf(text: string): bigint {
  return BigInt(keccakHex(utf8Bytes(text))) - 1n;
}
