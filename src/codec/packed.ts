import { type Hex, hexOf } from '../bytes/hex.js';
import { SolwireError, within } from '../errors.js';
import { keccakHex } from '../hash/keccak.js';
import type { InputValues } from '../schema/infer.js';
import { DEFAULT_DEPTH } from '../schema/limits.js';
import {
  type AbiType,
  baseOf,
  isValueType,
  startInWord,
  stepTo,
  type TupleType,
  WORD,
} from '../schema/model.js';
import { cacheByTypes } from '../schema/type-cache.js';
import type { Types } from '../schema/types.js';
import { shorten } from '../text.js';
import { valueList } from './codec.js';
import { bareWriter, sequenceWriter } from './in-place.js';
import { runWriter } from './output.js';
import type { Appender } from './writer.js';

const cachedPackedWriter = /* @__PURE__ */ cacheByTypes(packedListWriter);

/**
 * Solidity's `abi.encodePacked`. Like solc, it refuses structs and arrays of dynamic elements.
 *
 * @example
 * encodePacked('int16, string', [-2, 'hi']); // => '0xfffe6869'
 */
export function encodePacked<const T extends Types>(
  types: T,
  values: NoInfer<InputValues<T>>,
): Hex {
  return runWriter(cachedPackedWriter(types, DEFAULT_DEPTH), valueList(values), hexOf);
}

/** Solidity's `keccak256(abi.encodePacked(…))`. */
export function hashPacked<const T extends Types>(types: T, values: NoInfer<InputValues<T>>): Hex {
  return runWriter(cachedPackedWriter(types, DEFAULT_DEPTH), valueList(values), keccakHex);
}

/** An appender for the packed encoding of a whole list. */
export function packedListWriter(list: TupleType): Appender {
  checkPackable(list);
  return sequenceWriter(list, packedWriter);
}

/** Refuses the types that solc refuses in packed mode. */
export function checkPackable({ fields }: TupleType): void {
  fields.forEach((field, index) => {
    const { type } = field;
    const isStruct = baseOf(type).kind === 'tuple';
    if (!isStruct && !(type.kind === 'array' && type.element.dynamic)) return;
    const what = isStruct ? 'structs' : 'arrays of dynamic elements';
    const problem = `${shorten(type.text)} is not supported in packed mode: solc packs no ${what}; use encode`;
    throw within(stepTo(field, index), new SolwireError('NOT_PACKABLE', problem));
  });
}

/** How many bytes a type packs to, or undefined if that depends on the value. */
export function packedSize(type: AbiType): number | undefined {
  if (isValueType(type)) return type.size;
  return type.dynamic ? undefined : type.headSize;
}

/** An appender for a value with no padding, as it lies in packed data or in storage. */
export function packedWriter(type: AbiType): Appender {
  const append = bareWriter(type);
  if (!isValueType(type) || type.size === WORD) return append;
  const { size } = type;
  const skip = startInWord(type);
  return (output, value) => {
    const at = output.end;
    append(output, value);
    output.bytes.copyWithin(at, at + skip, at + skip + size);
    output.truncate(at + size);
  };
}
