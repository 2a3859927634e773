import { findInvalidUtf8, textOf } from '../bytes/utf8.js';
import { within } from '../errors.js';
import {
  type AbiType,
  type ArrayType,
  type ByteStringType,
  type Field,
  stepTo,
  type TupleType,
  WORD,
} from '../schema/model.js';
import { plural, show } from '../text.js';
import type { Input } from './input.js';
import type { Settings } from './options.js';
import { type Reader, valueReader } from './read-value.js';

/**
 * A reader for a whole parameter list, which starts at a position and runs to the end of the input.
 * It gives an object with `keys` if there are any, and otherwise an array.
 */
export function listReader(list: TupleType, settings: Settings, keys?: readonly string[]): Reader {
  const { mode } = settings;
  const readFields = fieldsReader(list, settings, keys);
  const loneString = list.text === '(string)';
  return (input, at) => {
    if (loneString && isBytes32Text(input, at)) {
      return shape([readBytes32Text(input, at, mode === 'lenient')], keys);
    }
    claimFields(input, list, at);
    const values = readFields(input, at);
    if (mode === 'strict' && input.next < input.end) {
      const problem = `the encoding is followed by ${plural(input.end - input.next, 'byte')}`;
      throw input.error('NON_CANONICAL', problem, input.next);
    }
    return values;
  };
}

/**
 * Whether the data for a lone `string` is really a `bytes32`. Proxies that return a buffer of a fixed
 * size put zeros after it.
 */
export function isBytes32Text(input: Input, at: number): boolean {
  if (input.end - at <= WORD) return input.end - at === WORD && input.sizeAt(at) !== 0;
  return input.bytes[at] !== 0 && input.findOther(0, at + WORD, input.end) < 0;
}

/** Applies the tuple rule to values in order. */
export function shape(values: unknown[], keys: readonly string[] | undefined): unknown {
  return keys ? Object.fromEntries(keys.map((key, i) => [key, values[i]])) : values;
}

/** A reader for any type. For a dynamic one, the position is where its offset points. */
export function readerOf(type: AbiType, settings: Settings): Reader {
  switch (type.kind) {
    case 'bytes':
    case 'string':
      return byteStringReader(type, settings);
    case 'array':
      return arrayReader(type, settings);
    case 'tuple': {
      const readFields = fieldsReader(type, settings, type.keys);
      if (!type.dynamic) return readFields;
      return (input, at) => {
        claimFields(input, type, at);
        return readFields(input, at);
      };
    }
    default:
      return valueReader(type, settings);
  }
}

/** Claims the heads of a tuple's fields. If the data ends among them, the error names the field. */
export function claimFields(input: Input, tuple: TupleType, at: number): void {
  for (let i = 0, place = at; at + tuple.bodySize > input.end; i++) {
    const { type } = tuple.fields[i] as Field;
    try {
      if (type.kind === 'tuple' && !type.dynamic) claimFields(input, type, place);
      else input.claim(place, type.headSize, 0);
    } catch (error) {
      throw within(stepTo(tuple.fields[i] as Field, i), error);
    }
    place += type.headSize;
  }
  input.claim(at, tuple.bodySize, tuple.bodyWeight);
}

interface Member {
  readonly read: Reader;
  readonly dynamic: boolean;
  /** Where its head lies, from the start of the tuple. */
  readonly place: number;
  readonly key: string;
}

/** A reader for a tuple's fields, whose heads lie one after another unless `places` says where. */
export function fieldsReader(
  tuple: TupleType,
  settings: Settings,
  keys?: readonly string[],
  places?: readonly number[],
): Reader {
  const strict = settings.mode === 'strict';
  let next = 0;
  const members = tuple.fields.map(({ type, name }, i): Member => {
    const place = places?.[i] ?? next;
    next += type.headSize;
    return { read: readerOf(type, settings), dynamic: type.dynamic, place, key: name };
  });
  const count = members.length;
  // Assigning to `__proto__` would set the prototype, so such a tuple takes the slow way.
  const assigns = keys !== undefined && !keys.includes('__proto__');

  return (input, at) => {
    let i = 0;
    try {
      if (assigns) {
        const object: Record<string, unknown> = {};
        for (; i < count; i++) {
          const { read, dynamic, place, key } = members[i] as Member;
          object[key] = read(input, dynamic ? input.follow(at + place, at, strict) : at + place);
        }
        return object;
      }
      const values = new Array(count);
      for (; i < count; i++) {
        const { read, dynamic, place } = members[i] as Member;
        values[i] = read(input, dynamic ? input.follow(at + place, at, strict) : at + place);
      }
      return shape(values, keys);
    } catch (error) {
      throw within(stepTo(tuple.fields[i] as Field, i), error);
    }
  };
}

function arrayReader(type: ArrayType, settings: Settings): Reader {
  const strict = settings.mode === 'strict';
  const read = readerOf(type.element, settings);
  const { dynamic, headSize, weight } = type.element;
  const fixedLength = type.length;

  return (input, at) => {
    const length = fixedLength ?? input.length(at, headSize, weight);
    const base = fixedLength === undefined ? at + WORD : at;
    if (fixedLength !== undefined && dynamic) input.claim(at, length * WORD, length * WORD);
    const values = new Array(length);
    let i = 0;
    try {
      for (let place = base; i < length; i++, place += headSize) {
        values[i] = read(input, dynamic ? input.follow(place, base, strict) : place);
      }
    } catch (error) {
      throw within(i, error);
    }
    return values;
  };
}

function byteStringReader({ kind }: ByteStringType, { mode }: Settings): Reader {
  const strict = mode === 'strict';
  const isText = kind === 'string';
  return (input, at) => {
    const from = at + WORD;
    const end = from + input.length(at, 1, 1);
    if (strict) checkCanonical(input, from, end, isText);
    return isText ? textOf(input.bytes, from, end) : input.hex(from, end);
  };
}

function checkCanonical(input: Input, from: number, end: number, isText: boolean): void {
  input.next = end + ((from - end) & (WORD - 1));
  if (input.next > input.end) throw input.error('NON_CANONICAL', 'the padding is missing', end);
  const dirty = input.findOther(0, end, input.next);
  if (dirty >= 0) throw input.error('NON_CANONICAL', 'the padding is not zero', dirty);
  if (isText) checkUtf8(input, from, end);
}

/** Refuses a range that is not valid UTF-8. */
export function checkUtf8(input: Input, from: number, end: number): void {
  const invalid = findInvalidUtf8(input.bytes, from, end);
  if (invalid >= 0) throw input.error('INVALID_UTF8', 'the text is not valid UTF-8', invalid);
}

/** Old tokens answer `name()` and `symbol()` with a `bytes32`, which is no valid `string`. */
function readBytes32Text(input: Input, at: number, allowed: boolean): string {
  let end = at + WORD;
  while (input.bytes[end - 1] === 0) end--;
  const text = textOf(input.bytes, at, end);
  if (allowed) return text;
  const hint = input.bytes[at]
    ? `; as bytes32 it reads ${show(text)}, which mode "lenient" accepts`
    : '';
  throw within(0, input.error('BAD_OFFSET', `the offset is out of range${hint}`, at));
}
