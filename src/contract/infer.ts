// The TypeScript types of a contract's methods, worked out from a constant ABI.
import type { ParseAbi } from 'abitype';
import type { Hex } from '../bytes/hex.js';
import type { List, NameOf, Tidy, Tuple, Value } from '../schema/infer.js';
import type { Decoded } from './compiled-item.js';

/** Stands for the items of an ABI that is only known at run time. */
export interface Loose {
  readonly loose: true;
}

// biome-ignore lint/suspicious/noExplicitAny: an ABI loaded at run time must be usable without casts
type LooseValue = any;
type LooseArgs = readonly unknown[] | object;

interface ConstantItem {
  readonly type: 'function' | 'event' | 'error' | 'constructor' | 'fallback' | 'receive';
}

/** What abitype would misread: comments, enums, value types, and several statements in one string. */
type Unreadable =
  | `${string}${'/' | '\t' | '\r' | 'enum ' | ' is ' | ');' | ')\n'}${string}`
  | `${string}${')' | '}'}${string}${'function' | 'event' | 'error' | 'struct'} ${string}`;

type Parsed<Texts extends readonly string[]> = string extends Texts[number]
  ? Loose
  : [Extract<Texts[number], Unreadable>] extends [never]
    ? ParseAbi<{ [I in keyof Texts]: Tidy<Texts[I]> & string }> extends infer Items
      ? [Items] extends [never]
        ? Loose
        : Items extends readonly ConstantItem[]
          ? Items[number]
          : Loose
      : never
    : Loose;

/** The union of an ABI's items, or `Loose`. */
export type ItemsOf<Abi> = 0 extends 1 & Abi
  ? Loose
  : Abi extends string
    ? Parsed<[Abi]>
    : Abi extends readonly unknown[]
      ? number extends Abi['length']
        ? Loose
        : Abi extends readonly ConstantItem[]
          ? Abi[number]
          : Abi extends readonly string[]
            ? Parsed<Abi>
            : Loose
      : Abi extends { abi: infer Inner }
        ? ItemsOf<Inner>
        : Abi extends ConstantItem
          ? Abi
          : Loose;

type Fields<Item, Key extends string> = Item extends {
  [K in Key]: infer F extends readonly unknown[];
}
  ? F
  : [];

type Canonical<Field> = Field extends { type: `tuple${infer Dimensions}` }
  ? `(${Joined<Fields<Field, 'components'>>})${Dimensions}`
  : Field extends { type: infer Text extends string }
    ? Text
    : string;

type Joined<List> = List extends readonly [infer First, ...infer Rest]
  ? `${Canonical<First>}${Rest extends [] ? '' : ','}${Joined<Rest>}`
  : '';

type OfKind<Items, Kind> = Extract<Items, { type: Kind }>;

/** What may name an item: its bare name, a signature, or its selector. */
export type Name<Items, Kind extends string> = Items extends Loose
  ? string
  : Items extends { type: Kind; name: infer Bare extends string }
    ? Bare | `${'' | `${Kind} `}${Bare}(${string}` | Hex
    : never;

type WithSignature<Items, Text> = Items extends unknown
  ? Text extends `${NameOf<Items>}(${Joined<Fields<Items, 'inputs'>>})`
    ? Items
    : never
  : never;

/** The overloads that a name can mean. A signature that is not canonical means all of its name. */
type Named<Items, Kind extends string, Text> = Text extends Hex
  ? OfKind<Items, Kind>
  : Text extends `${Kind} ${infer Rest}`
    ? Named<Items, Kind, Rest>
    : Text extends `${infer Bare}(${string}`
      ? [WithSignature<OfKind<Items, Kind>, Text>] extends [never]
        ? Named<Items, Kind, Bare>
        : WithSignature<OfKind<Items, Kind>, Text>
      : Extract<Items, { type: Kind; name: Text }>;

type InputsOf<Item> = Item extends unknown ? Tuple<Fields<Item, 'inputs'>, 'in'> : never;

/** The arguments that encode as a named item. */
export type Arguments<Items, Kind extends string, Text> = [Items] extends [Loose]
  ? LooseArgs
  : InputsOf<Named<Items, Kind, Text>>;

/** The arguments of the constructor. */
export type DeployArguments<Items> = [Items] extends [Loose]
  ? LooseArgs
  : InputsOf<Constructor<Items>>;

type Constructor<Items> = [OfKind<Items, 'constructor'>] extends [never]
  ? { inputs: [] }
  : OfKind<Items, 'constructor'>;

/** The values that encode as a function's result. */
export type ResultInput<Items, Text> = [Items] extends [Loose]
  ? LooseArgs
  : Named<Items, 'function', Text> extends infer Item
    ? Item extends unknown
      ? Tuple<Fields<Item, 'outputs'>, 'in'>
      : never
    : never;

/** The values that a function's result decodes to. */
export type Result<Items, Text> = [Items] extends [Loose]
  ? LooseValue[]
  : Named<Items, 'function', Text> extends infer Item
    ? Item extends unknown
      ? List<Fields<Item, 'outputs'>, 'out'>
      : never
    : never;

/** An indexed string, array or struct decodes to its hash. */
type AsLogged<Inputs extends readonly unknown[]> = {
  [I in keyof Inputs]: Inputs[I] extends { indexed: true; type: 'string' | 'tuple' | `${string}]` }
    ? { name: NameOf<Inputs[I]>; type: 'bytes32' }
    : Inputs[I];
};

type DecodedAs<Item> = Item extends unknown
  ? Decoded<NameOf<Item>, Tuple<AsLogged<Fields<Item, 'inputs'>>, 'out'>>
  : never;

/** What data decodes to: a union that `name` tells apart. */
export type DecodedItem<Items, Kind extends string, Text = undefined> = [Items] extends [Loose]
  ? Decoded<string, LooseValue>
  : DecodedAs<Text extends string ? Named<Items, Kind, Text> : OfKind<Items, Kind>>;

/** What the data of a deployment decodes to. */
export type DecodedDeploy<Items> = Decoded<
  'constructor',
  [Items] extends [Loose] ? LooseValue : Tuple<Fields<Constructor<Items>, 'inputs'>, 'out'>
>;

/** The items of an ABI, with the errors that the compiler raises. */
export type WithCompilerErrors<Items> = [Items] extends [Loose]
  ? Loose
  :
      | Items
      | { type: 'error'; name: 'Error'; inputs: [{ type: 'string' }] }
      | { type: 'error'; name: 'Panic'; inputs: [{ type: 'uint256' }] };

type Wanted<Field> = Value<Field, 'in'> | readonly Value<Field, 'in'>[] | null | undefined;

type ByPosition<Inputs> = Inputs extends readonly [infer First, ...infer Rest]
  ? First extends { indexed: true }
    ? readonly [Wanted<First>?, ...ByPosition<Rest>]
    : ByPosition<Rest>
  : readonly [];

type ByName<Inputs extends readonly unknown[]> = {
  [Field in Extract<Inputs[number], { indexed: true }> as NameOf<Field>]?: Wanted<Field>;
};

/** The indexed values that select an event's logs. */
export type Filter<Items, Text> = [Items] extends [Loose]
  ? LooseArgs
  : Named<Items, 'event', Text> extends infer Item
    ? Item extends unknown
      ? ByPosition<Fields<Item, 'inputs'>> | ByName<Fields<Item, 'inputs'>>
      : never
    : never;

/** Arguments may be left out where an empty list would do. */
export type Optional<Args> = readonly [] extends Args ? [args?: Args] : [args: Args];

/** The arguments of a lone signature or JSON item. */
export type ItemArguments<Source> =
  ItemsOf<
    Source extends `${'function' | 'error'} ${string}` | object
      ? Source
      : `function ${Source & string}`
  > extends infer Item
    ? [Item] extends [Loose]
      ? LooseArgs
      : InputsOf<Item>
    : never;
