import { type Binary, type Hex, hexOf } from '../bytes/hex.js';
import { unexpected } from '../errors.js';
import { optionsOf } from '../options.js';
import type { DecodedValues, InputValues } from '../schema/infer.js';
import { depthLimit, type Limits } from '../schema/limits.js';
import { cacheByTypes } from '../schema/type-cache.js';
import { readTypes, type Types } from '../schema/types.js';
import { openInput } from './input.js';
import { type DecodeOptions, MODES, type Settings, settingsOf } from './options.js';
import { runWriter } from './output.js';
import type { Reader } from './read-value.js';
import { listReader } from './reader.js';
import { listWriter } from './writer.js';

/** An encoder and a decoder for one list of types. */
export interface Codec<T extends Types = Types> {
  /** Like `encode`. */
  encode(values: InputValues<T>): Hex;
  /** Like `decode`. */
  decode(data: Binary): DecodedValues<T>;
}

export const cachedWriter = /* @__PURE__ */ cacheByTypes(listWriter);

const cachedReaders = /* @__PURE__ */ cacheByTypes((list) => {
  const readers: Reader[] = [];
  return (settings: Settings): Reader => {
    const variant = 2 * MODES.indexOf(settings.mode) + (settings.checksum ? 1 : 0);
    readers[variant] ??= listReader(list, settings);
    return readers[variant];
  };
});

/**
 * Solidity's `abi.encode`.
 *
 * @example
 * encode('uint8', [255]); // => '0x00000000000000000000000000000000000000000000000000000000000000ff'
 */
export function encode<const T extends Types>(
  types: T,
  values: NoInfer<InputValues<T>>,
  options?: { limits?: Limits },
): Hex {
  const depth = depthLimit(optionsOf(options, 'limits').limits);
  return runWriter(cachedWriter(types, depth), valueList(values), hexOf);
}

/**
 * Solidity's `abi.decode`. It gives an array, with one value for each type.
 *
 * @example
 * decode('bool, string', encode('bool, string', [true, 'hi'])); // => [true, 'hi']
 */
export function decode<const T extends Types>(
  types: T,
  data: Binary,
  options?: DecodeOptions,
): DecodedValues<T> {
  const settings = settingsOf(options);
  return runReader(cachedReaders(types, settings.depthLimit)(settings), data, settings);
}

/** Compiles a list of types once, for many calls. */
export function codec<const T extends Types>(types: T, options?: DecodeOptions): Codec<T> {
  const settings = settingsOf(options);
  const list = readTypes(types, settings.depthLimit);
  const write = listWriter(list);
  const read = listReader(list, settings);
  return {
    encode: (values) => runWriter(write, valueList(values), hexOf),
    decode: (data) => runReader(read, data, settings),
  };
}

/** Checks that values come as an array, as they must even for one type. */
export function valueList(values: unknown): readonly unknown[] {
  if (Array.isArray(values)) return values;
  throw unexpected('an array with one value for each type', values);
}

/** Runs a list reader over the whole of some data. */
export function runReader<Values>(read: Reader, data: Binary, settings: Settings): Values {
  const input = openInput(data, settings);
  return read(input, input.start) as Values;
}
