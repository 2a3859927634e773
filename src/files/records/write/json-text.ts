// Builds JSON by joining strings, with writers compiled once for each item. JSON.stringify with a
// replacer for bigints would take longer than the decoding.
import { NUMBER_SIZE } from '../../../codec/read-value.js';
import type { Item } from '../../../schema/item.js';
import { type AbiType, type Field, isValueType, type TupleType } from '../../../schema/model.js';
import { escapeInvisible } from '../../../text.js';
import { type Entry, keptFields, type Match, type Reply } from '../decode/entry.js';

type Identity = Entry['identity'];
type JsonWriter = (value: unknown) => string;

/** Gives the line of JSON for each entry. */
export function jsonLineWriter(): (entry: Entry) => string {
  return (entry) => {
    const { identity, match, failure, reply, success, blockTimestamp } = entry;
    let json = identityJson(identity);
    if (match) json += `,${matchJson(match)}`;
    else if (failure) json += `,${failureJson(failure)}`;
    if (match?.alsoFits) json += `,"alsoFits":${anyJson(match.alsoFits)}`;
    if (reply?.result) json += `,"result":${resultJson(entry)}`;
    if (reply?.revert) json += `,"revert":${revertJson(reply.revert)}`;
    if (reply?.output) json += `,"output":"${reply.output}"`;
    if (success !== undefined) json += `,"success":${success}`;
    if (blockTimestamp !== undefined) json += `,"blockTimestamp":${blockTimestamp}`;
    if (entry.kept) {
      for (const [name, value] of keptFields(entry)) json += `,${textJson(name)}:${anyJson(value)}`;
    }
    return `${json}}\n`;
  };
}

const matchWriter = remembered(({ kind, name, signature, inputs }: Item) => {
  const start = `"name":${textJson(name)},"signature":${textJson(signature)},"args":`;
  return fieldsWriter(inputs, kind === 'event', start);
});

const resultWriter = remembered(({ outputs }: Item) => jsonWriter({ ...outputs, keys: undefined }));

function remembered(compile: (item: Item) => JsonWriter): (item: Item) => JsonWriter {
  const writers = new WeakMap<Item, JsonWriter>();
  return (item) => writers.get(item) ?? (writers.set(item, compile(item)).get(item) as JsonWriter);
}

function matchJson({ item, args }: Match): string {
  return matchWriter(item)(args);
}

/** The array of what the function of a frame returned. */
export function resultJson({ match, reply }: Entry): string {
  return resultWriter((match as Match).item)(reply?.result);
}

export function revertJson({ match, reason }: NonNullable<Reply['revert']>): string {
  const members = [
    match && matchJson(match),
    reason !== undefined && `"reason":${textJson(reason)}`,
  ];
  return `{${members.filter(Boolean).join(',')}}`;
}

/** Any value of the input. An integer that a double cannot hold is a decimal string. */
export function anyJson(value: unknown): string {
  if (typeof value === 'string') return textJson(value);
  const exact = (_: string, inner: unknown) => (typeof inner === 'bigint' ? `${inner}` : inner);
  return escapeInvisible(JSON.stringify(value ?? null, exact));
}

/** A writer for a decoded value of any type. */
export function jsonWriter(type: AbiType): JsonWriter {
  if (type.kind === 'string') return textJson as JsonWriter;
  if (type.kind === 'tuple') return fieldsWriter(type, false, '');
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

/** All that stands between two values, quotes too, is one piece, since each piece has its cost. */
function fieldsWriter(tuple: TupleType, inLog: boolean, before: string): JsonWriter {
  const { fields, keys } = tuple;
  let pieces = [before, keys ? '{' : '['];
  const members = fields.map((field, i) => {
    const quote = isPlainText(field.type) || (inLog && isHashed(field)) ? '"' : '';
    const label = [...pieces, i > 0 ? ',' : '', keys ? `${textJson(field.name)}:` : '', quote];
    pieces = [quote];
    const write = quote ? undefined : jsonWriter(field.type);
    return { key: keys ? field.name : i, label: label.join(''), write };
  });
  const end = [...pieces, keys ? '}' : ']'].join('');
  return (values) => {
    let json = '';
    for (const { key, label, write } of members) {
      const value = (values as Record<string | number, unknown>)[key];
      json += label + (write ? write(value) : `${value}`);
    }
    return json + end;
  };
}

/** Opens the object. */
function identityJson(identity: Identity): string {
  const { blockNumber, blockHash, transactionHash, transactionIndex } = identity;
  const block = `{"blockNumber":${blockNumber},"blockHash":${plainJson(blockHash)}`;
  const place = `${block},"transactionHash":${plainJson(transactionHash)},"transactionIndex":${transactionIndex}`;
  if ('address' in identity) {
    const { logIndex, address, removed } = identity;
    return `${place},"logIndex":${logIndex},"address":${plainJson(address)},"removed":${removed}`;
  }
  const { from, to, value, kind } = identity;
  const call = `${place},"from":${plainJson(from)},"to":${plainJson(to)},"value":${plainJson(value)},"kind":${plainJson(kind)}`;
  if (!('callType' in identity)) return call;
  const { traceAddress, callType, success } = identity;
  return `${call},"traceAddress":${traceAddress && `[${traceAddress}]`},"callType":${plainJson(callType)},"success":${success}`;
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
export function textJson(text: string): string {
  const json = JSON.stringify(text);
  return /[^ -~]/.test(json) ? escapeInvisible(json) : json;
}
