// Thrift's compact protocol, in which Parquet writes its footer and the headers of its pages.
import type { ByteSink } from '../byte-sink.js';
import type { Cursor } from './cursor.js';
import { claimed, damaged } from './refusals.js';

const [TRUE, FALSE, BYTE, I16, I32, I64, DOUBLE, BINARY, LIST, SET] = [
  1, 2, 3, 4, 5, 6, 7, 8, 9, 10,
];
const STRUCT = 12;

const DEEPEST = 16;
/** A byte can stand for a whole object, so their number is limited apart from the size. */
const MOST_VALUES = 2 ** 20;

/** Values by the numbers of their fields. */
export type Struct = { readonly [field: number]: unknown };

/** Takes the elements of one list of the outermost struct as they come, so that none is kept. */
export interface Streamed {
  readonly field: number;
  take(element: unknown): void;
}

export function readStruct(cursor: Cursor, streamed?: Streamed): Struct {
  let count = 0;

  function struct(depth: number): Struct {
    const fields: Record<number, unknown> = {};
    for (let field = 0, head = cursor.byte(); head !== 0; head = cursor.byte()) {
      field = head > 0xf ? field + (head >> 4) : cursor.zigzag();
      const type = head & 0xf;
      if (type === TRUE || type === FALSE) fields[field] = type === TRUE;
      else if (depth === 0 && field === streamed?.field) list(depth, streamed.take);
      else fields[field] = value(type, depth);
    }
    return fields;
  }

  function list(depth: number, take?: Streamed['take']): unknown[] {
    const head = cursor.byte();
    const elements: unknown[] = [];
    const before = count;
    for (let left = head < 0xf0 ? head >> 4 : cursor.varint(); left > 0; left--) {
      const element = value(head & 0xf, depth + 1);
      if (take) {
        take(element);
        count = before;
      } else elements.push(element);
    }
    return elements;
  }

  function value(type: number, depth: number): unknown {
    claimed(++count, 'entries in its schema or in a row group', MOST_VALUES);
    if (depth > DEEPEST) throw damaged('its metadata nests too deeply');
    if (type === TRUE || type === FALSE || type === BYTE) return cursor.byte();
    if (type === I16 || type === I32 || type === I64) return cursor.zigzag();
    if (type === DOUBLE || type === BINARY)
      return cursor.take(type === DOUBLE ? 8 : cursor.varint());
    if (type === LIST || type === SET) return list(depth);
    if (type === STRUCT) return struct(depth + 1);
    throw damaged('its metadata cannot be read');
  }

  return struct(0);
}

export function structIn(value: unknown): Struct {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value as Struct;
  throw damaged('a part of its metadata is missing');
}

export function listIn(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  throw damaged('a list in its metadata is missing');
}

/** A number is written as an `i32`, and a bigint as an `i64`. No list is of booleans. */
type Value = number | bigint | boolean | string | Uint8Array | readonly Value[] | Fields;
export type Fields = { readonly [field: number]: Value | undefined };

export function writeStruct(sink: ByteSink, fields: Fields): void {
  let last = 0;
  for (const [key, value] of Object.entries(fields)) {
    if (value === undefined) continue;
    // Parquet's fields are numbered so closely that the step always fits in four bits.
    sink.byte(((Number(key) - last) << 4) | typeOf(value));
    writeValue(sink, value);
    last = Number(key);
  }
  sink.byte(0);
}

function writeValue(sink: ByteSink, value: Value): void {
  if (typeof value === 'boolean') return;
  if (typeof value === 'number' || typeof value === 'bigint') {
    sink.varint(2 * Number(value));
  } else if (typeof value === 'string' || value instanceof Uint8Array) {
    const bytes = Buffer.from(value);
    sink.varint(bytes.length);
    sink.append(bytes);
  } else if (Array.isArray(value)) {
    sink.byte((Math.min(value.length, 0xf) << 4) | typeOf(value[0] ?? {}));
    if (value.length >= 0xf) sink.varint(value.length);
    for (const element of value) writeValue(sink, element);
  } else {
    writeStruct(sink, value as Fields);
  }
}

function typeOf(value: Value): number {
  if (typeof value === 'boolean') return value ? TRUE : FALSE;
  if (typeof value === 'number') return I32;
  if (typeof value === 'bigint') return I64;
  if (typeof value === 'string' || value instanceof Uint8Array) return BINARY;
  return Array.isArray(value) ? LIST : STRUCT;
}
