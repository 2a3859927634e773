// The values of the record in hand: where each lies in the input, and what kind of text it is.
import { Field, MOST_KEPT } from '../../src/files/records/write/transcoder/protocol';

export enum Type {
  Absent,
  Null,
  False,
  True,
  /** A whole number that is not negative. */
  Digits,
  /** A string of `0x` and hex digits. */
  Hex,
  /** Another string of printable ASCII, without escapes. */
  Text,
  /** The array whose members are the `element`s. */
  List,
  /** Any other valid JSON. */
  Other,
}

/** The text of a string is without its quotes. */
@unmanaged
export class Value {
  type: i32;
  from: i32;
  end: i32;

  get size(): i32 {
    return this.end - this.from;
  }

  get isNull(): bool {
    return this.type <= Type.Null;
  }

  /** Whether it is hex of some number of bytes. */
  holds(bytes: i32): bool {
    return this.type === Type.Hex && this.size === 2 + 2 * bytes;
  }

  get isBytes(): bool {
    return this.type === Type.Hex && this.size % 2 === 0;
  }

  take(other: Value): void {
    this.type = other.type;
    this.from = other.from;
    this.end = other.end;
  }
}

export const MOST_ELEMENTS = 64;

const FIELDS = <i32>memory.data(16 * (Field.NONE + 1), 16);
const KEPT = <i32>memory.data(16 * MOST_KEPT, 16);
const ELEMENTS = <i32>memory.data(16 * MOST_ELEMENTS, 16);
const ABSENT = <i32>memory.data(16, 16);

/** A bit for each field and kept column that the record has, which spares clearing the values. */
let fieldBits: u64 = 0;
export let keptBits: u64 = 0;

export function forgetValues(): void {
  fieldBits = 0;
  keptBits = 0;
}

export function has(field: i32): bool {
  return ((fieldBits >> <u64>field) & 1) !== 0;
}

export function fieldValue(field: i32): Value {
  return changetype<Value>(has(field) ? FIELDS + 16 * field : ABSENT);
}

/** Where the value of a field is to be put. */
export function addField(field: i32): Value {
  fieldBits |= (<u64>1) << (<u64>field);
  return changetype<Value>(FIELDS + 16 * field);
}

/** A field that is null or absent takes the value of another. */
export function fallBack(field: i32, other: i32): void {
  if (has(other) && fieldValue(field).isNull) addField(field).take(fieldValue(other));
}

export function keptValue(column: i32): Value {
  return changetype<Value>((keptBits >> <u64>column) & 1 ? KEPT + 16 * column : ABSENT);
}

export function keep(column: i32, value: Value): void {
  keptBits |= (<u64>1) << (<u64>column);
  changetype<Value>(KEPT + 16 * column).take(value);
}

export function element(index: i32): Value {
  return changetype<Value>(ELEMENTS + 16 * index);
}
