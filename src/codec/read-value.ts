import { checksumOf } from '../address/address.js';
import { formatDecimal } from '../math/decimal.js';
import { type AbiValueType, WORD } from '../schema/model.js';
import { type Input, lastingInput } from './input.js';
import { readWord } from './limbs.js';
import type { Settings } from './options.js';

/** Reads the value at a position whose head the container has already claimed. */
export type Reader<Value = unknown> = (input: Input, at: number) => Value;

/** The widest integer that decodes to a `number`, in bytes. */
export const NUMBER_SIZE = 6;

/** A reader for one word, which refuses dirty bits as solc does unless the mode is lenient. */
export function valueReader(type: AbiValueType, settings: Settings): Reader {
  const read = cleanReader(type, settings.checksum);
  if (settings.mode !== 'lenient') return read;
  return (input, at) => {
    // Like ABI coder v1, take any word but zero as true.
    if (type.kind === 'bool') return input.sizeAt(at) !== 0;
    const [from, end, fill] = paddingOf(type, input, at);
    if (input.findOther(fill, from, end) < 0) return read(input, at);
    // The word is cleaned in a copy, since other values may share these bytes.
    const word = Uint8Array.from(input.bytes.subarray(at, at + WORD));
    word.fill(fill, from - at, end - at);
    return read(lastingInput(word, settings), 0);
  };
}

/** The position of the first byte that makes a word invalid for its type, or -1. */
export function findDirtyByte(type: AbiValueType, input: Input, at: number): number {
  const [from, end, fill] = paddingOf(type, input, at);
  const dirty = input.findOther(fill, from, end);
  return dirty < 0 && type.kind === 'bool' && input.view.getUint8(end) > 1 ? end : dirty;
}

/** The range of a word that lies outside the value, and the byte that must fill it. */
function paddingOf(type: AbiValueType, input: Input, at: number): [number, number, number] {
  if (type.kind === 'fixedBytes') return [at + type.size, at + WORD, 0];
  const end = at + WORD - type.size;
  return [at, end, type.signed && input.view.getInt8(end) < 0 ? 0xff : 0];
}

function cleanReader(type: AbiValueType, checksum: boolean): Reader {
  const { size } = type;
  switch (type.kind) {
    case 'address':
      return (input, at) => {
        const { view, bytes } = input;
        if (view.getInt32(at) | view.getInt32(at + 4) | view.getInt32(at + 8))
          refuse(type, input, at);
        return checksum ? checksumOf(bytes, at + 12) : input.hex(at + 12, at + WORD);
      };
    case 'bool':
      return (input, at) => {
        const value = input.sizeAt(at);
        if (value > 1) refuse(type, input, at);
        return value === 1;
      };
    case 'fixedBytes':
      return (input, at) => {
        if (!isFilled(input.view, at + size, at + WORD, 0)) refuse(type, input, at);
        return input.hex(at, at + size);
      };
    case 'decimal': {
      const read = integerReader(type, false) as Reader<bigint>;
      return (input, at) => formatDecimal(read(input, at), type.decimals);
    }
    default:
      return integerReader(type, size <= NUMBER_SIZE);
  }
}

function integerReader(type: AbiValueType, asNumber: boolean): Reader<number | bigint> {
  const { signed } = type;
  const padding = WORD - type.size;
  if (padding === 0 && !signed) return (input, at) => readWord(input.view, at);
  return (input, at) => {
    const { view } = input;
    const fill = signed ? view.getInt8(at + padding) >> 7 : 0;
    if (!isFilled(view, at, at + padding, fill)) refuse(type, input, at);
    if (!asNumber) return fill ? BigInt.asIntN(256, readWord(view, at)) : readWord(view, at);
    const high = view.getInt32(at + 24);
    const low = view.getInt32(at + 28);
    // Staying in 32 bits lets the engine keep a small integer unboxed.
    return high === low >> 31 ? low : high * 2 ** 32 + (low >>> 0);
  };
}

/** Whether every byte of a range is `fill`, which is 0 or -1. */
export function isFilled(view: DataView, from: number, end: number, fill: number): boolean {
  let differs = 0;
  let at = from;
  for (; at + 4 <= end; at += 4) differs |= view.getInt32(at) ^ fill;
  for (; at < end; at++) differs |= view.getInt8(at) ^ fill;
  return differs === 0;
}

function refuse(type: AbiValueType, input: Input, at: number): never {
  const rule = type.kind === 'bool' ? 'is not 0 or 1' : `has dirty bits outside its ${type.text}`;
  const problem = `${input.wordText(at)} ${rule}; check the type, or use mode "lenient"`;
  throw input.error('DIRTY_BITS', problem, at);
}
