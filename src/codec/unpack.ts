import { bytesOf } from '../bytes/convert.js';
import { type Binary, hexOf } from '../bytes/hex.js';
import { textOf } from '../bytes/utf8.js';
import { atPath, SolwireError } from '../errors.js';
import type { DecodedValues } from '../schema/infer.js';
import {
  type AbiType,
  type AbiValueType,
  arrayType,
  type Field,
  isValueType,
  startInWord,
  stepTo,
  type TupleType,
  WORD,
} from '../schema/model.js';
import { readTypes, type Types } from '../schema/types.js';
import { plural } from '../text.js';
import { type Input, lastingInput } from './input.js';
import { type DecodeOptions, type Settings, settingsOf } from './options.js';
import { checkPackable, packedSize } from './packed.js';
import { valueReader } from './read-value.js';
import { checkUtf8, readerOf } from './reader.js';

/** Where one value lies in packed data. */
export interface PackedPart {
  readonly field: Field;
  readonly from: number;
  readonly end: number;
}

/**
 * Undoes `encodePacked`. At most one type may be dynamic, since packed data holds no lengths.
 *
 * @example
 * decodePacked('int16, string', '0xfffe6869'); // => [-2, 'hi']
 */
export function decodePacked<const T extends Types>(
  types: T,
  data: Binary,
  options?: DecodeOptions,
): DecodedValues<T> {
  const settings = settingsOf(options);
  const list = readTypes(types, settings.depthLimit);
  const input = lastingInput(bytesOf(data), settings);
  return packedParts(list, input).map(({ field, from, end }, index) =>
    atPath(stepTo(field, index), () => readPacked(field.type, input, from, end, settings)),
  ) as DecodedValues<T>;
}

/** Divides packed data among its types. The one dynamic value takes what the others leave. */
export function packedParts(list: TupleType, input: Input): PackedPart[] {
  checkPackable(list);
  const sizes = list.fields.map((field) => packedSize(field.type));
  const dynamicCount = sizes.filter((size) => size === undefined).length;
  if (dynamicCount > 1) {
    const problem = `packed data holds no lengths, so ${dynamicCount} dynamic values cannot be told apart; give all but one a fixed size`;
    throw new SolwireError('AMBIGUOUS', problem);
  }
  const fixed = sizes.reduce((sum: number, size) => sum + (size ?? 0), 0);
  const rest = input.end - input.start - fixed;
  if (rest < 0 || (rest > 0 && dynamicCount === 0)) {
    const problem = `the types pack to ${plural(fixed, 'byte')}, but the data has ${fixed + rest}`;
    const code = rest < 0 ? 'DATA_TOO_SHORT' : 'WRONG_LENGTH';
    throw input.error(code, problem, Math.min(input.end, input.start + fixed));
  }
  let end = input.start;
  return list.fields.map((field, index) => {
    const from = end;
    end += sizes[index] ?? rest;
    return { field, from, end };
  });
}

/** Reads the packed value in a range. */
export function readPacked(
  type: AbiType,
  input: Input,
  from: number,
  end: number,
  settings: Settings,
): unknown {
  if (isValueType(type)) {
    const value = input.bytes.subarray(from, end);
    if (type.kind === 'bool' && (value[0] as number) > 1 && settings.mode !== 'lenient') {
      throw input.error('DIRTY_BITS', `${value[0]} is not 0 or 1`, from);
    }
    return readUnpadded(type, value, settings);
  }
  if (type.kind === 'bytes') return hexOf(input.bytes, from, end);
  if (type.kind !== 'array') {
    if (settings.mode === 'strict') checkUtf8(input, from, end);
    return textOf(input.bytes, from, end);
  }
  const { headSize } = type.element;
  const length = type.length ?? (end - from) / headSize;
  if (headSize === 0 && type.length === undefined) {
    throw new SolwireError('AMBIGUOUS', 'elements of no size cannot be counted in packed data');
  }
  if (!Number.isInteger(length)) {
    const problem = `${plural(end - from, 'byte')} do not divide into elements of ${headSize}`;
    throw input.error('WRONG_LENGTH', problem, from);
  }
  const sized = arrayType(type.element, length);
  input.claim(from, end - from, sized.weight);
  return readerOf(sized, settings)(input, from);
}

/** Reads a value from just its own bytes, as it lies in packed data or in storage. */
export function readUnpadded(type: AbiValueType, value: Uint8Array, settings: Settings): unknown {
  const word = new Uint8Array(WORD).fill(type.signed && (value[0] as number) > 0x7f ? 0xff : 0);
  word.set(value, startInWord(type));
  return valueReader(type, settings)(lastingInput(word, settings), 0);
}
