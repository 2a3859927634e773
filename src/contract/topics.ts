import { type Hex, hexOf } from '../bytes/hex.js';
import { bareWriter } from '../codec/in-place.js';
import { runWriter } from '../codec/output.js';
import { isGivenByName, listWriter } from '../codec/writer.js';
import { atPath, SolwireError, unexpected } from '../errors.js';
import { keccakHex } from '../hash/keccak.js';
import { isRecord } from '../is-record.js';
import { type AbiType, type Field, isValueType, stepTo, tupleType } from '../schema/model.js';
import { plural, shorten, show } from '../text.js';
import type { CompiledItem } from './compiled-item.js';
import { orUndefined } from './overloads.js';
import { dataTuple } from './read-log.js';
import { Shape } from './shape.js';

/** The `topics` of an `eth_getLogs` filter. At each place: one topic, any of several, or any at all. */
export type TopicFilter = (Hex | Hex[] | null)[];

/** The log that an event emits. */
export function encodeLog(event: CompiledItem, args: unknown): { topics: Hex[]; data: Hex } {
  const { inputs } = event.item;
  const byName = isGivenByName(inputs, args);
  const topics = leadingTopics(event);
  const values: unknown[] = [];
  inputs.fields.forEach((field, i) => {
    const value = (args as Record<string | number, unknown>)[byName ? field.name : i];
    if (field.indexed) topics.push(atPath(stepTo(field, i), () => topicFor(field.type, value)));
    else values.push(value);
  });
  return { topics, data: runWriter(listWriter(dataTuple(event.item)), values, hexOf) };
}

/** The filter that finds an event's logs by its indexed values. */
export function encodeFilter(event: CompiledItem, filter: unknown): TopicFilter {
  const indexed = event.item.inputs.fields.filter((field) => field.indexed);
  const values = filterValues(indexed, filter);
  const topics: TopicFilter = leadingTopics(event);
  indexed.forEach((field, i) => {
    topics.push(atPath(stepTo(field, i), () => filterFor(field.type, values[i])));
  });
  while (topics.at(-1) === null) topics.pop();
  return topics;
}

/** How a filter suits an event, judged by one value of each list of alternatives. */
export function shapeOfFilter({ item }: CompiledItem, filter: unknown): Shape {
  const indexed = item.inputs.fields.filter((field) => field.indexed);
  const values = orUndefined(() => filterValues(indexed, filter));
  const given = indexed.flatMap((field, i) => {
    const value = values?.[i] ?? undefined;
    if (value === undefined || field.type.kind === 'array' || field.type.kind === 'tuple')
      return [];
    return [{ field, value: Array.isArray(value) ? value[0] : value }];
  });
  const list = tupleType(given.map(({ field }) => field));
  return new Shape(list, values && given.map(({ value }) => value));
}

function leadingTopics(event: CompiledItem): Hex[] {
  return event.item.anonymous ? [] : [event.topic];
}

function topicFor(type: AbiType, value: unknown): Hex {
  return runWriter(bareWriter(type), value, isValueType(type) ? hexOf : keccakHex);
}

function filterValues(indexed: readonly Field[], filter: unknown): readonly unknown[] {
  if (Array.isArray(filter)) {
    if (filter.length <= indexed.length) return filter;
    const problem = `${plural(filter.length, 'value')} for ${plural(indexed.length, 'indexed parameter')}`;
    throw new SolwireError('WRONG_LENGTH', problem);
  }
  if (!isRecord(filter)) throw unexpected('indexed values in an array or an object', filter);
  const names = indexed.map((field) => field.name);
  // A misspelt name would otherwise match every log.
  const stray = Object.keys(filter).find((key) => !names.includes(key));
  if (stray !== undefined) {
    const problem = `${show(stray)} is not among the indexed parameters ${show(shorten(names.join(', ')))}`;
    throw new SolwireError('UNKNOWN_NAME', problem);
  }
  return names.map((name) => (Object.hasOwn(filter, name) ? filter[name] : null));
}

function filterFor(type: AbiType, value: unknown): TopicFilter[number] {
  if (value === null || value === undefined) return null;
  if (!Array.isArray(value)) return topicFor(type, value);
  // An array is one value if it can be, and otherwise a list of alternatives.
  if (type.kind === 'array' || type.kind === 'tuple') {
    const topics =
      orUndefined(() => topicFor(type, value)) ?? orUndefined(() => alternatives(type, value));
    return topics ?? topicFor(type, value);
  }
  return alternatives(type, value);
}

function alternatives(type: AbiType, values: readonly unknown[]): Hex[] {
  if (values.length === 0) {
    const problem =
      'nodes match every log to an empty list of alternatives; pass null to mean that';
    throw new SolwireError('INVALID_VALUE', problem);
  }
  return Array.from(values, (value, i) => atPath(i, () => topicFor(type, value)));
}
