// Builds JSON by joining strings, with writers compiled once for each item. JSON.stringify with a
// replacer for bigints would take longer than the decoding.
import { NUMBER_SIZE } from '../../../codec/read-value.js';
import type { Item } from '../../../schema/item.js';
import { type AbiType, type Field, isValueType, type TupleType } from '../../../schema/model.js';
import { escapeInvisible } from '../../../text.js';
import type { Entry } from '../decode/entry.js';

type Identity = Entry['identity'];
type JsonWriter = (value: unknown) => string;

/** Gives the line of JSON for each entry. */
export function jsonLineWriter(): (entry: Entry) => string {
  const writers = new Map<Item, JsonWriter>();
  const placeJson = placeWriter();
  return ({ identity, match, failure }) => {
    const start = placeJson(identity) + restOfIdentity(identity);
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
  if (type.kind === 'tuple') return fieldsWriter(type, false, '', '');
  if (type.kind === 'array') {
    const write = jsonWriter(type.element);
    return (values) => `[${(values as unknown[]).map(write).join(',')}]`;
  }
  return isPlainText(type) ? (value) => `"${value}"` : String;
}

/** Whether a log has only the hash of a parameter, whatever its type. */
export function isHashed({ type, indexed }: Field): boolean {
  return indexed === true && !isValueType(type);
}

/** Hex, decimals and bigints are strings that need no escapes. */
function isPlainText(type: AbiType): boolean {
  if (type.kind === 'integer') return type.size > NUMBER_SIZE;
  return !['bool', 'string', 'array', 'tuple'].includes(type.kind);
}

function matchWriter({ kind, name, signature, inputs }: Item): JsonWriter {
  const start = `,"name":${textJson(name)},"signature":${textJson(signature)},"args":`;
  return fieldsWriter(inputs, kind === 'event', start, '}\n');
}

/** All that stands between two values, quotes too, is one piece, since each piece has its cost. */
function fieldsWriter(tuple: TupleType, inLog: boolean, before: string, after: string): JsonWriter {
  const { fields, keys } = tuple;
  let pieces = [before, keys ? '{' : '['];
  const members = fields.map((field, i) => {
    const quote = isPlainText(field.type) || (inLog && isHashed(field)) ? '"' : '';
    const label = [...pieces, i > 0 ? ',' : '', keys ? `${textJson(field.name)}:` : '', quote];
    pieces = [quote];
    const write = quote ? undefined : jsonWriter(field.type);
    return { key: keys ? field.name : i, label: label.join(''), write };
  });
  const end = [...pieces, keys ? '}' : ']', after].join('');
  return (values) => {
    let json = '';
    for (const { key, label, write } of members) {
      const value = (values as Record<string | number, unknown>)[key];
      json += label + (write ? write(value) : `${value}`);
    }
    return json + end;
  };
}

/** Opens the object. The logs of a transaction all start alike. */
function placeWriter(): (identity: Identity) => string {
  let last: Identity | undefined;
  let json = '';
  return (identity) => {
    const { blockNumber, blockHash, transactionHash, transactionIndex } = identity;
    if (
      transactionIndex !== last?.transactionIndex ||
      transactionHash !== last.transactionHash ||
      blockNumber !== last.blockNumber ||
      blockHash !== last.blockHash
    ) {
      const block = `{"blockNumber":${blockNumber},"blockHash":${plainJson(blockHash)}`;
      const transaction = `"transactionHash":${plainJson(transactionHash)},"transactionIndex":${transactionIndex}`;
      // Unlike +, join gives a flat string, which is copied in one go each time that it is used.
      json = [block, transaction].join(',');
      last = identity;
    }
    return json;
  };
}

function restOfIdentity(identity: Identity): string {
  if ('address' in identity) {
    const removed = identity.removed ? ',"removed":true' : ',"removed":false';
    return `,"logIndex":${identity.logIndex},"address":${plainJson(identity.address)}${removed}`;
  }
  const { from, to, value, kind } = identity;
  return `,"from":${plainJson(from)},"to":${plainJson(to)},"value":${plainJson(value)},"kind":${plainJson(kind)}`;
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
