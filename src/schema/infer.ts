// The TypeScript types of values, worked out from constant types. Whatever cannot be worked out
// becomes `unknown`, never `never`, so that all that runs also compiles.
import type { Binary, Hex } from '../bytes/hex.js';
import type { Integer } from '../bytes/integer.js';
import type { ParametersIn, Resolved, StatementsIn, Unread } from './infer-text.js';
import type { AbiItem } from './json-item.js';

/** Whether a value goes into an encoder or comes out of a decoder. */
export type Direction = 'in' | 'out';

type SmallBits = '8' | '16' | '24' | '32' | '40' | '48';

type Elementary<Name, D extends Direction> = Name extends 'bool'
  ? boolean
  : Name extends 'string' | `${'u' | ''}fixed${string}`
    ? string
    : Name extends 'address'
      ? { in: string; out: Hex }[D]
      : Name extends 'byte' | 'bytes' | `bytes${number}` | 'function'
        ? { in: Binary; out: Hex }[D]
        : Name extends `${'u' | ''}int${infer Bits}`
          ? { in: Integer; out: Bits extends SmallBits ? number : bigint }[D]
          : unknown;

/** A short fixed array is a TypeScript tuple. A longer one would slow the compiler. */
type Repeat<Element, Length, Made extends unknown[] = []> = `${Made['length']}` extends Length
  ? Made
  : Made['length'] extends 32
    ? Element[]
    : Repeat<Element, Length, [...Made, Element]>;

type WithDimensions<
  Element,
  Dimensions,
  D extends Direction,
> = Dimensions extends `[${infer Length}]${infer Rest}`
  ? WithDimensions<Access<Length extends '' ? Element[] : Repeat<Element, Length>, D>, Rest, D>
  : Element;

type Access<List, D extends Direction> = D extends 'in' ? Readonly<List> : List;

type Base<Name, Parameter, D extends Direction> = Name extends 'tuple'
  ? Parameter extends { components: infer Fields extends readonly unknown[] }
    ? Tuple<Fields, D>
    : unknown
  : Elementary<Name, D>;

/** The value of one JSON parameter. */
export type Value<Parameter, D extends Direction> = Parameter extends { type: infer Text }
  ? Text extends `${infer Name}[${infer Rest}`
    ? WithDimensions<Base<Name, Parameter, D>, `[${Rest}`, D>
    : Base<Text, Parameter, D>
  : unknown;

/** The values of JSON parameters, by position. */
export type List<Fields extends readonly unknown[], D extends Direction> = Access<
  { -readonly [I in keyof Fields]: Value<Fields[I], D> },
  D
>;

/** The name of a JSON parameter. */
export type NameOf<Field> = Field extends { name: infer Name extends string } ? Name : '';

type HasKeys<Fields, Seen = ''> = Fields extends readonly [infer First, ...infer Rest]
  ? NameOf<First> extends Seen
    ? false
    : Rest extends []
      ? true
      : HasKeys<Rest, Seen | NameOf<First>>
  : false;

type Keyed<Fields extends readonly unknown[], D extends Direction> = {
  [Field in Fields[number] as NameOf<Field>]: Value<Field, D>;
};

/** The tuple rule: an object if all fields have distinct names, else an array. Both encode. */
export type Tuple<
  Fields extends readonly unknown[],
  D extends Direction,
> = number extends Fields['length']
  ? unknown
  : HasKeys<Fields> extends true
    ? Keyed<Fields, D> | (D extends 'in' ? List<Fields, D> : never)
    : List<Fields, D>;

type Parse<Text extends string> = string extends Text
  ? unknown[]
  : ParametersIn<Text> extends infer Fields extends unknown[]
    ? Fields
    : unknown[];

type FieldsOf<Types> = Types extends string
  ? Parse<Types>
  : Types extends readonly unknown[]
    ? { [I in keyof Types]: Types[I] extends string ? Parse<Types[I]>[0] : Types[I] }
    : unknown[];

/** The values that encode as a list of types. */
export type InputValues<Types> =
  FieldsOf<Types> extends infer Fields extends readonly unknown[]
    ? List<Fields, 'in'>
    : readonly unknown[];

/** The values that a list of types decodes to. */
export type DecodedValues<Types> =
  FieldsOf<Types> extends infer Fields extends readonly unknown[] ? List<Fields, 'out'> : unknown[];

/** Stands for the items of an ABI that is only known at run time. */
export interface Loose {
  readonly loose: true;
}

declare const SOURCE: unique symbol;

/** An item that `parseAbi` made. To the type checker alone, it remembers a constant ABI. */
export type ParsedItem<Abi> = [ItemsOf<Abi>] extends [Loose] ? AbiItem : TypedAbiItem<Abi>;

/** An entry of a JSON ABI that was made from a constant one. */
export interface TypedAbiItem<Abi> extends AbiItem {
  readonly [SOURCE]?: Abi;
}

/** The union of an ABI's items, or `Loose` if any part of it is not known. */
export type ItemsOf<Abi> =
  PartsOf<Abi> extends infer Parts
    ? [Extract<Parts, Unread>] extends [never]
      ? [Parts] extends [never]
        ? Loose
        : Extract<Parts, { json: unknown }>['json'] | Resolved<Parts>
      : Loose
    : never;

/** The JSON items and the statements in an ABI. `Depth` ends a type that holds itself. */
type PartsOf<Abi, Depth extends unknown[] = []> = 0 extends 1 & Abi
  ? Unread
  : Depth['length'] extends 6
    ? Unread
    : Abi extends string
      ? StatementsIn<Abi>
      : Abi extends readonly (infer Entry)[]
        ? PartsOf<Entry, [...Depth, 0]>
        : Abi extends { abi: infer Inner }
          ? PartsOf<Inner, [...Depth, 0]>
          : typeof SOURCE extends keyof Abi
            ? PartsOf<Exclude<Abi[typeof SOURCE], undefined>, [...Depth, 0]>
            : Abi extends { type: AbiItem['type'] }
              ? string extends Abi['name' & keyof Abi]
                ? Unread
                : { json: Abi }
              : Unread;
