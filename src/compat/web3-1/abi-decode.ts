import { bytesOf } from '../../bytes/convert.js';
import type { Binary } from '../../bytes/hex.js';
import { atPath, SolwireError, unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { DEFAULT_DEPTH } from '../../schema/limits.js';
import { type TupleType, WORD } from '../../schema/model.js';
import { cacheByTypes } from '../../schema/type-cache.js';
import { readTypes } from '../../schema/types.js';
import { show } from '../../text.js';
import { converterOf, type Dialect } from '../shared/converter.js';
import { decoderOf } from '../shared/decoder.js';
import { isDecodedTopic } from '../shared/logs.js';
import { resultMaker } from '../shared/result.js';
import { encodeFunctionSignature } from './abi-signatures.js';
import { type AbiInput, type AbiItem, codecTypes, type ParameterType } from './abi-types.js';
import { addHexPrefix, checkText } from './hex.js';
import { validTextOf } from './text.js';

/** Decoded values by position and by name. The type is the originals'; a value may be a boolean or an array too. */
export class Result {
  [key: string]: string | number;
  declare __length__: number;
}

const DECODED: Dialect = {
  elementary({ kind }) {
    if (kind === 'string') return (hex) => validTextOf(bytesOf(hex));
    return kind === 'integer' ? String : (value) => value;
  },
  tuple: namedArrayMaker,
};

const cachedDecoder = /* @__PURE__ */ cacheByTypes((list) => {
  // Strings are read as bytes, since the originals refuse the invalid UTF-8 that the codec would replace.
  const decode = decoderOf(readTypes(list.text.slice(1, -1).replaceAll('string', 'bytes')));
  const convert = converterOf(list, DECODED);
  return (data: Binary) => convert(decode(data)) as unknown[];
});

/** A tuple is an array that also has its members by name, unless a name is shared or is an array's own. */
function namedArrayMaker({ fields }: TupleType): (members: unknown[]) => unknown {
  const places = new Map<string, number>();
  fields.forEach(({ name }, index) => {
    const key = name === 'length' ? '_length' : name;
    places.set(key, places.has(key) ? -1 : index);
  });
  const named = [...places].filter(([key, at]) => at >= 0 && !/^\d*$/.test(key) && !(key in []));
  return (members) => {
    for (const [key, at] of named)
      (members as unknown as Record<string, unknown>)[key] = members[at];
    return members;
  };
}

/** Solidity's `abi.decode`. Integers come as decimal text, and addresses in EIP-55 mixed case. */
export function decodeParameters(types: readonly ParameterType[], data: string): Result {
  return decodeParametersWith(types, data, false);
}

/** Like `decodeParameters`. With `loose`, the last `bytes` or `string` may lack its padding. */
export function decodeParametersWith(
  types: readonly ParameterType[],
  data: string,
  loose?: boolean,
): Result {
  return resultOf(types, decodeValues(types, data, loose));
}

/** Solidity's `abi.decode`, of one value. The type is the originals'; it may be a boolean or an array too. */
export function decodeParameter(type: ParameterType, data: string): string {
  return decodeValues([type], data, false)[0] as string;
}

/** The arguments of a call, whose selector must be the function's. */
export function decodeFunctionCall(item: AbiItem, data: string): Result {
  const selector = encodeFunctionSignature(item);
  const hex = addHexPrefix(checkText(data));
  if (hex.startsWith(selector)) return decodeParameters(item.inputs as AbiInput[], hex.slice(10));
  const problem = `the data starts with ${show(hex.slice(0, 10))}, not the selector ${selector}`;
  throw new SolwireError('UNKNOWN_SELECTOR', problem, { offset: 0 });
}

/** The arguments of a log. `topics` holds the indexed ones only, without the event's own hash. */
export function decodeLog(
  inputs: readonly AbiInput[],
  data: string,
  topics: readonly string[] | string,
): Result {
  const fields = codecTypes(inputs).map((input) => (isRecord(input) ? input : { type: input }));
  const unindexed = fields.filter((field) => !('indexed' in field && field.indexed));
  const fromData = data ? decodeValues(unindexed, data, true).values() : undefined;
  const fromTopics = (Array.isArray(topics) ? topics : [topics]).values();
  const values = (fields as AbiInput[]).map(({ type, indexed }, index) => {
    const value = indexed
      ? atPath(index, () => decodeTopic(type, fromTopics.next().value))
      : fromData?.next().value;
    return value ?? (type === 'string' ? '' : null);
  });
  return resultOf(inputs, values);
}

function decodeTopic(type: string, topic: string): unknown {
  return isDecodedTopic(checkText(type)) ? decodeParameter(type, topic) : topic;
}

function decodeValues(types: unknown, data: string, loose: boolean | undefined): unknown[] {
  const decode = cachedDecoder(codecTypes(types), DEFAULT_DEPTH);
  if (typeof data !== 'string') throw unexpected('hex as a string', data, 'INVALID_HEX');
  const hex = (data.startsWith('0x') ? data : addHexPrefix(data)) as Binary;
  if (hex.length === 2 && (types as unknown[]).length > 0) {
    // Programs look for the opening words to tell a missing contract from other failures.
    const problem = "Returned values aren't valid, did it run Out of Gas? The data is empty";
    throw new SolwireError(
      'DATA_TOO_SHORT',
      `${problem}; check the address, the chain and the ABI`,
    );
  }
  if (loose || hex.length % (2 * WORD) === 2) return decode(hex);
  // The originals read whole words only.
  const bytes = bytesOf(hex);
  return decode(bytes.subarray(0, bytes.length - (bytes.length % WORD)));
}

/** Only a JSON parameter lends its name; the one in `'uint8 count'` is not used. */
function resultOf(types: readonly ParameterType[], values: readonly unknown[]): Result {
  const names = types.map((type) =>
    isRecord(type) && typeof type.name === 'string' ? type.name : '',
  );
  return resultMaker(names, () => new Result())(values) as Result;
}
