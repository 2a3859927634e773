import { SolwireError } from '../errors.js';

/** The size of an ABI word, in bytes. */
export const WORD = 32;

/** The most parts in one type, since a few lines of nested structs can name billions. */
const MAX_PARTS = 100_000;

interface Shape {
  /** The canonical spelling, as in a signature. */
  readonly text: string;
  /** Whether the value lies in the tail, behind an offset. */
  readonly dynamic: boolean;
  /** The bytes that it takes in the head of its container. */
  readonly headSize: number;
  /** What its head counts toward the output limit: a word at least, even if it takes no bytes. */
  readonly weight: number;
  /** How many arrays and tuples nest here, this one included. */
  readonly depth: number;
  /** How many types it is made of, this one included. */
  readonly parts: number;
}

/** A type whose value is one word. */
export interface AbiValueType extends Shape {
  /** `fixedBytes` is `bytesN` or `function`; `decimal` is `fixedMxN` or `ufixedMxN`. */
  readonly kind: 'integer' | 'decimal' | 'address' | 'bool' | 'fixedBytes';
  /** The bytes of the word that hold the value. */
  readonly size: number;
  readonly signed: boolean;
  readonly decimals: number;
}

export interface ByteStringType extends Shape {
  readonly kind: 'bytes' | 'string';
}

export interface ArrayType extends Shape {
  readonly kind: 'array';
  readonly element: AbiType;
  /** Undefined for `T[]`. */
  readonly length: number | undefined;
}

export interface TupleType extends Shape {
  readonly kind: 'tuple';
  readonly fields: readonly Field[];
  /** The field names, if the tuple decodes to an object. */
  readonly keys: readonly string[] | undefined;
  /** The sum of the fields' head sizes. */
  readonly bodySize: number;
  /** The sum of the fields' weights. */
  readonly bodyWeight: number;
}

export type AbiType = AbiValueType | ByteStringType | ArrayType | TupleType;

/** A parameter, or a member of a tuple. */
export interface Field {
  /** Empty if it has none. */
  readonly name: string;
  readonly type: AbiType;
  readonly indexed?: boolean | undefined;
  /** The Solidity type, such as `struct Order[]`. */
  readonly internalType?: string | undefined;
  /** How a library's signature spells the type, if not canonically: `L.Mode` for a `uint8`. */
  readonly spelling?: string | undefined;
  /** Whether it was declared as `storage`, which a library receives as a slot number. */
  readonly storage?: boolean | undefined;
}

/** Whether a type's value is one word. */
export function isValueType(type: AbiType): type is AbiValueType {
  return 'size' in type;
}

/** Where in its word a value starts: `bytesN` sits on the left, and all else on the right. */
export function startInWord(type: AbiValueType): number {
  return type.kind === 'fixedBytes' ? 0 : WORD - type.size;
}

/** How an error's path names a field. */
export function stepTo(field: Field, index: number): string | number {
  return field.name === '' ? index : field.name;
}

/** What `T[k]` or `T[]` is made of, under all its dimensions. */
export function baseOf(type: AbiType): Exclude<AbiType, ArrayType> {
  return type.kind === 'array' ? baseOf(type.element) : type;
}

/** The dimensions that follow the base type, such as `[2][]`. */
export function dimensionsOf(type: AbiType): string {
  return type.text.slice(baseOf(type).text.length);
}

export function valueType(
  text: string,
  kind: AbiValueType['kind'],
  size: number,
  signed = false,
  decimals = 0,
): AbiValueType {
  return { kind, ...leaf(text, false), size, signed, decimals };
}

export function byteStringType(kind: ByteStringType['kind']): ByteStringType {
  return { kind, ...leaf(kind, true) };
}

export function arrayType(element: AbiType, length: number | undefined): ArrayType {
  const dynamic = length === undefined || element.dynamic;
  return {
    kind: 'array',
    text: `${element.text}[${length ?? ''}]`,
    dynamic,
    headSize: dynamic ? WORD : bounded(length * element.headSize),
    weight: dynamic ? WORD : Math.max(WORD, bounded(length * element.weight)),
    depth: element.depth + 1,
    parts: element.parts + 1,
    element,
    length,
  };
}

export function tupleType(fields: readonly Field[]): TupleType {
  let text = '';
  let dynamic = false;
  let bodySize = 0;
  let bodyWeight = 0;
  let depth = 0;
  let parts = 1;
  for (const { type } of fields) {
    text += `${text && ','}${type.text}`;
    dynamic ||= type.dynamic;
    bodySize += type.headSize;
    bodyWeight += type.weight;
    depth = Math.max(depth, type.depth);
    parts += type.parts;
  }
  checkParts(parts);
  return {
    kind: 'tuple',
    text: `(${text})`,
    dynamic,
    headSize: dynamic ? WORD : bodySize,
    weight: dynamic ? WORD : Math.max(WORD, bodyWeight),
    depth: depth + 1,
    parts,
    fields,
    keys: keysOf(fields),
    bodySize,
    bodyWeight,
  };
}

/** Refuses a type of too many parts. */
export function checkParts(parts: number): void {
  if (parts > MAX_PARTS) {
    throw new SolwireError('LIMIT_EXCEEDED', `the type has more than ${MAX_PARTS} parts`);
  }
}

function leaf(text: string, dynamic: boolean): Shape {
  return { text, dynamic, headSize: WORD, weight: WORD, depth: 0, parts: 1 };
}

/** Keeps sizes finite, since zero elements times Infinity would be NaN and pass every check. */
function bounded(size: number): number {
  return Math.min(size, Number.MAX_SAFE_INTEGER);
}

function keysOf(fields: readonly Field[]): string[] | undefined {
  const names = fields.map((field) => field.name);
  // An object would put a name such as "0" ahead of the order of declaration.
  const usable = names.length > 0 && names.every((name) => !/^\d*$/.test(name));
  return usable && new Set(names).size === names.length ? names : undefined;
}
