import { type Binary, copyBinary, sizeOf } from '../bytes/hex.js';
import { utf8Bytes } from '../bytes/utf8.js';
import { SolwireError, unexpected, within } from '../errors.js';
import { isRecord } from '../is-record.js';
import {
  type AbiType,
  type ArrayType,
  type Field,
  stepTo,
  type TupleType,
  WORD,
} from '../schema/model.js';
import { plural, shorten } from '../text.js';
import type { Output } from './output.js';
import { valueWriter, type Writer } from './write-value.js';

/** Checks a value and adds its encoding to the end of the output. */
export type Appender = (output: Output, value: unknown) => void;

/** An appender for a whole parameter list. */
export function listWriter(list: TupleType): Appender {
  const writeFields = fieldsWriter(list);
  return (output, values) => writeFields(output, values, output.reserve(list.bodySize));
}

function writerOf(type: AbiType): Writer {
  switch (type.kind) {
    case 'bytes':
    case 'string': {
      const append = type.kind === 'string' ? appendText : appendBytes;
      return (output, value) => {
        const at = output.reserve(WORD);
        append(output, value);
        writeSize(output, at, output.end - at - WORD);
        padToWord(output, at);
      };
    }
    case 'array':
      return arrayWriter(type);
    case 'tuple':
      return type.dynamic ? listWriter(type) : fieldsWriter(type);
    default:
      return valueWriter(type);
  }
}

interface Member {
  readonly write: Writer;
  readonly dynamic: boolean;
  readonly headSize: number;
  readonly key: string;
}

function fieldsWriter(tuple: TupleType): Writer {
  const members = tuple.fields.map(
    ({ type, name }): Member => ({
      write: writerOf(type),
      dynamic: type.dynamic,
      headSize: type.headSize,
      key: name,
    }),
  );

  return (output, value, at) => {
    const byName = isGivenByName(tuple, value);
    let i = 0;
    try {
      for (let place = at; i < members.length; i++) {
        const { write, dynamic, headSize, key } = members[i] as Member;
        if (dynamic) writeSize(output, place, output.end - at);
        write(
          output,
          byName ? (value as Record<string, unknown>)[key] : (value as unknown[])[i],
          place,
        );
        place += headSize;
      }
    } catch (error) {
      throw within(stepTo(tuple.fields[i] as Field, i), error);
    }
  };
}

function arrayWriter(type: ArrayType): Writer {
  const write = writerOf(type.element);
  const { dynamic, headSize } = type.element;

  return (output, value, at) => {
    const values = elementsOf(type, value);
    const { length } = values;
    if (type.length === undefined) writeSize(output, output.reserve(WORD), length);
    const base = type.dynamic ? output.reserve(length * headSize) : at;
    let i = 0;
    try {
      for (let place = base; i < length; i++, place += headSize) {
        if (dynamic) writeSize(output, place, output.end - base);
        write(output, values[i], place);
      }
    } catch (error) {
      throw within(i, error);
    }
  };
}

/** Checks that a value can stand for a tuple, and says whether it is an object or an array. */
export function isGivenByName({ fields, keys }: TupleType, value: unknown): boolean {
  if (Array.isArray(value)) {
    if (value.length === fields.length) return false;
    const problem = `expected ${plural(fields.length, 'value')}, got ${value.length}`;
    throw new SolwireError('WRONG_LENGTH', problem);
  }
  if (isRecord(value) && (keys || fields.length === 0)) return true;
  throw unexpected(
    `an array of ${plural(fields.length, 'value')}${keys ? ' or an object' : ''}`,
    value,
  );
}

/** Checks that a value is an array of the right length. */
export function elementsOf(type: ArrayType, value: unknown): readonly unknown[] {
  if (!Array.isArray(value)) throw unexpected(`an array for ${shorten(type.text)}`, value);
  if (type.length === undefined || value.length === type.length) return value;
  throw new SolwireError(
    'WRONG_LENGTH',
    `${plural(value.length, 'element')} for ${shorten(type.text)}`,
  );
}

/** Adds the content of a `bytes` value, with no length or padding. */
export function appendBytes(output: Output, value: unknown): void {
  const at = output.reserve(sizeOf(value));
  copyBinary(value as Binary, output.bytes, at);
}

/** Text this short is copied faster by a loop than by a call into the engine. */
const SHORT_TEXT = 256;

/** Adds the content of a `string` value, with no length or padding. */
export function appendText(output: Output, value: unknown): void {
  if (typeof value === 'string' && value.length <= SHORT_TEXT) {
    const at = output.reserve(value.length);
    const { bytes } = output;
    let seen = 0;
    for (let i = 0; i < value.length; i++) {
      const unit = value.charCodeAt(i);
      seen |= unit;
      bytes[at + i] = unit;
    }
    if (seen < 0x80) return;
    output.truncate(at);
  }
  appendBytes(output, utf8Bytes(value));
}

/** Adds zeros until all that was written since `from` is whole words. */
export function padToWord(output: Output, from: number): void {
  output.reserve((from - output.end) & (WORD - 1));
}

function writeSize(output: Output, at: number, size: number): void {
  output.view.setUint32(at + WORD - 4, size);
}
