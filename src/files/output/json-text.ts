// Builds JSON by joining strings, with writers compiled once for each item. JSON.stringify with a
// replacer for bigints would take longer than the decoding.
import { escapeInvisible } from '../../errors.js';
import type { Item } from '../../schema/item.js';
import { type AbiType, type Field, isValueType } from '../../schema/model.js';
import type { CallIdentity, Entry, LogIdentity } from '../records/entry.js';

type JsonWriter = (value: unknown) => string;

/** Gives the line of JSON for each entry. */
export function jsonLineWriter(): (entry: Entry) => string {
  const writers = new Map<Item, JsonWriter>();
  return ({ identity, match, failure }) => {
    const start = identityJson(identity);
    if (!match) return failure ? `${start},${failureJson(failure)}}\n` : `${start}}\n`;
    let write = writers.get(match.item);
    if (!write) {
      write = matchWriter(match.item);
      writers.set(match.item, write);
    }
    return start + write(match.args);
  };
}

/** A writer for a decoded value of any type. */
export function jsonWriter(type: AbiType): JsonWriter {
  if (type.kind === 'string') return textJson as JsonWriter;
  if (type.kind === 'tuple') return fieldsWriter(type.fields, type.keys);
  if (type.kind === 'array') {
    const write = jsonWriter(type.element);
    return (values) => `[${(values as unknown[]).map(write).join(',')}]`;
  }
  // Only a number or a boolean stands bare; hex, decimals and bigints need no escapes.
  return (value) =>
    typeof value === 'number' || typeof value === 'boolean' ? `${value}` : `"${value}"`;
}

/** Whether a log has only the hash of a parameter, whatever its type. */
export function isHashed({ type, indexed }: Field): boolean {
  return indexed === true && !isValueType(type);
}

function matchWriter({ kind, name, signature, inputs }: Item): JsonWriter {
  const start = `,"name":${textJson(name)},"signature":${textJson(signature)},"args":`;
  const write = fieldsWriter(inputs.fields, inputs.keys, kind === 'event');
  return (args) => `${start}${write(args)}}\n`;
}

function fieldsWriter(
  fields: readonly Field[],
  keys: readonly string[] | undefined,
  inLog = false,
): JsonWriter {
  const members = fields.map((field, i) => ({
    key: keys ? field.name : i,
    label: (i > 0 ? ',' : '') + (keys ? `${textJson(field.name)}:` : ''),
    write: inLog && isHashed(field) ? (plainJson as JsonWriter) : jsonWriter(field.type),
  }));
  return (values) => {
    let json = keys ? '{' : '[';
    for (const { key, label, write } of members) {
      json += label + write((values as Record<string | number, unknown>)[key]);
    }
    return json + (keys ? '}' : ']');
  };
}

/** An object that is left open. */
function identityJson(identity: LogIdentity | CallIdentity): string {
  const { blockNumber, blockHash, transactionHash, transactionIndex } = identity;
  const place = `{"blockNumber":${blockNumber},"blockHash":${plainJson(blockHash)},"transactionHash":${plainJson(transactionHash)},"transactionIndex":${transactionIndex}`;
  if ('address' in identity) {
    const { logIndex, address, removed } = identity;
    return `${place},"logIndex":${logIndex},"address":${plainJson(address)},"removed":${removed}`;
  }
  const { from, to, value, kind } = identity;
  return `${place},"from":${plainJson(from)},"to":${plainJson(to)},"value":${plainJson(value)},"kind":${plainJson(kind)}`;
}

function failureJson(failure: NonNullable<Entry['failure']>): string {
  const { code, message } = failure.error;
  const error = `"error":{"code":"${code}","message":${textJson(message)}}`;
  if ('raw' in failure) return `${error},"raw":${textJson(failure.raw)}`;
  if ('input' in failure) return `${error},"input":"${failure.input}"`;
  return `${error},"topics":[${failure.topics.map(plainJson).join(',')}],"data":"${failure.data}"`;
}

/** For text that is known to hold only letters and digits. */
function plainJson(value: string | bigint | null): string {
  return value === null ? 'null' : `"${value}"`;
}

/** Beyond what JSON demands, it escapes what a terminal would act on. */
function textJson(text: string): string {
  const json = JSON.stringify(text);
  return /[^ -~]/.test(json) ? escapeInvisible(json) : json;
}
