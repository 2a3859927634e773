import type { Binary } from '../bytes/hex.js';
import { runReader } from '../codec/codec.js';
import { type Input, openInput } from '../codec/input.js';
import type { Settings } from '../codec/options.js';
import { type Reader, valueReader } from '../codec/read-value.js';
import { listReader, shape } from '../codec/reader.js';
import { SolwireError, within } from '../errors.js';
import type { Item } from '../schema/item.js';
import {
  type AbiType,
  type Field,
  isValueType,
  stepTo,
  type TupleType,
  tupleType,
  valueType,
  WORD,
} from '../schema/model.js';

/** A log as a node gives it. Other properties are ignored. */
export interface Log {
  readonly topics: readonly Binary[];
  readonly data: Binary;
}

/** Reads the arguments of a log that has the right number of topics. */
export type LogReader = (log: Log) => unknown;

/** An indexed string, array or struct is in the log only as a hash. */
const readHash: Reader = (input, at) => input.hex(at, at + WORD);

/** A parameter's type as a log holds it, which for such a hash is `bytes32`. */
export function typeInLog({ type, indexed }: Field): AbiType {
  return indexed && !isValueType(type) ? valueType('bytes32', 'fixedBytes', WORD) : type;
}

export function logReader(event: Item, settings: Settings): LogReader {
  const { fields, keys } = event.inputs;
  const readData = listReader(dataTuple(event), settings);
  const topicReaders = fields.map(({ type, indexed }) => {
    if (!indexed) return undefined;
    return isValueType(type) ? valueReader(type, settings) : readHash;
  });
  const firstTopic = event.anonymous ? 0 : 1;
  const assigns = keys !== undefined && !keys.includes('__proto__');

  return ({ topics, data }) => {
    const values = runReader<unknown[]>(readData, data, settings);
    const args = (assigns ? {} : new Array(fields.length)) as Record<string | number, unknown>;
    let i = 0;
    try {
      for (let topic = firstTopic, value = 0; i < fields.length; i++) {
        const read = topicReaders[i];
        const input = read && openTopic(topics[topic++] as Binary, settings);
        const arg = input ? read(input, input.start) : values[value++];
        if (assigns) args[keys[i] as string] = arg;
        else args[i] = arg;
      }
    } catch (error) {
      throw within(stepTo(fields[i] as Field, i), error);
    }
    return assigns ? args : shape(args as unknown as unknown[], keys);
  };
}

/** The parameters in a log's data. An unnamed one keeps its position among all, for errors. */
export function dataTuple(event: Item): TupleType {
  const named = event.inputs.fields.map((field, i) => ({ ...field, name: field.name || `[${i}]` }));
  return tupleType(named.filter((field) => !field.indexed));
}

/** Opens a topic, which must be one word. */
export function openTopic(topic: Binary, settings: Settings): Input {
  const input = openInput(topic, settings);
  if (input.end - input.start === WORD) return input;
  throw new SolwireError('WRONG_LENGTH', `a topic takes 32 bytes, got ${input.end - input.start}`);
}
