// Values that have no members, to and from the bytes that storage holds for them.
import { hasHexPrefix, hexOf, isBytes } from '../../bytes/hex.js';
import { textOf } from '../../bytes/utf8.js';
import { lastingInput } from '../../codec/input.js';
import type { Settings } from '../../codec/options.js';
import { runWriter } from '../../codec/output.js';
import { packedWriter } from '../../codec/packed.js';
import { checkUtf8 } from '../../codec/reader.js';
import { readUnpadded } from '../../codec/unpack.js';
import { SolwireError } from '../../errors.js';
import { type AbiType, valueType, WORD } from '../../schema/model.js';
import { shorten } from '../../text.js';
import { rawBytes, type StoredBytes, type StoredValue } from '../layout/model.js';
import { enumIndex, integerOf } from './keys.js';

/** The value that lies `offset` bytes from the low-order end of a word. */
export function decodeValue(
  { codec, size }: StoredValue,
  word: Uint8Array,
  offset: number,
  settings: Settings,
): unknown {
  const bytes = word.subarray(WORD - offset - Number(size), WORD - offset);
  // In storage, unlike in calldata, solc takes any byte but zero as true.
  if (codec?.kind === 'bool' && settings.mode !== 'strict') return bytes[0] !== 0;
  if (codec?.kind === 'bool' && (bytes[0] as number) > 1) {
    throw new SolwireError('DIRTY_BITS', `${bytes[0]} is not 0 or 1`);
  }
  return readUnpadded(codec ?? rawBytes(size), bytes, settings);
}

/** A `string` or `bytes`, from the first `length` of some bytes. */
export function decodeBytes(
  { codec }: StoredBytes,
  bytes: Uint8Array,
  length: number,
  settings: Settings,
): string {
  if (settings.mode === 'strict') {
    const input = lastingInput(bytes, settings);
    const dirty = input.findOther(0, length, bytes.length);
    if (dirty >= 0) throw input.error('NON_CANONICAL', 'the padding is not zero', dirty);
    if (codec.kind === 'string') checkUtf8(input, 0, length);
  }
  return codec.kind === 'string' ? textOf(bytes, 0, length) : hexOf(bytes, 0, length);
}

/** Checks a value, and gives its bytes without padding. */
export function encodeLeaf(type: StoredValue | StoredBytes, value: unknown): Uint8Array {
  const [codec, checked] = codingOf(type, value);
  return runWriter(packedWriter(codec), checked, (bytes, from, end) => bytes.slice(from, end));
}

function codingOf(type: StoredValue | StoredBytes, value: unknown): [AbiType, unknown] {
  const { codec, label, size } = type;
  if (type.kind === 'value' && type.origin === 'enum') {
    return [codec as AbiType, enumIndex(type, { form: 'value', value })];
  }
  if (codec) return [codec, value];
  // The underlying type is unknown, but in storage each of these has just one meaning.
  if (isBytes(value) || (typeof value === 'string' && hasHexPrefix(value))) {
    return [rawBytes(size), value];
  }
  const integer = integerOf({ form: 'value', value });
  return [valueType(shorten(label), 'integer', Number(size), integer < 0n), integer];
}
