// The TypeScript types of a contract's methods, worked out from a constant ABI.
import type { Hex } from '../bytes/hex.js';
import type { ItemsOf, List, Loose, NameOf, Tuple, Value } from '../schema/infer.js';
import type { Split } from '../schema/infer-text.js';
import type { Decoded } from './compiled-item.js';

// biome-ignore lint/suspicious/noExplicitAny: an ABI loaded at run time must be usable without casts
type LooseValue = any;
type LooseArgs = readonly unknown[] | object;

type Fields<Item, Key extends string> = Item extends {
  [K in Key]: infer F extends readonly unknown[];
}
  ? F
  : [];

/** A type as a signature spells it, or `string` where that is not known. */
type Canonical<Field> = Field extends { type: infer Text }
  ? Split<Text> extends [infer Base, infer Dimensions extends string]
    ? `${Base extends 'tuple' ? `(${Joined<Fields<Field, 'components'>>})` : Spelled<Base>}${Dimensions}`
    : never
  : string;

interface Aliases {
  int: 'int256';
  uint: 'uint256';
  byte: 'bytes1';
  fixed: 'fixed128x18';
  ufixed: 'ufixed128x18';
}

type Sized = `${'bytes' | 'int' | 'uint' | `${'u' | ''}fixed${bigint}x`}${bigint}`;

type Spelled<Base> = Base extends keyof Aliases
  ? Aliases[Base]
  : Base extends 'address' | 'bool' | 'string' | 'bytes' | 'function' | Sized
    ? Base
    : string;

type Joined<List> = List extends readonly [infer First, ...infer Rest]
  ? `${Canonical<First>}${Rest extends [] ? '' : ','}${Joined<Rest>}`
  : List extends readonly []
    ? ''
    : string;

/** The canonical signature of each item. */
export type SignatureOf<Item> = Item extends unknown
  ? `${NameOf<Item>}(${Joined<Fields<Item, 'inputs'>>})`
  : never;

type OfKind<Items, Kind> = Extract<Items, { type: Kind }>;

/** What may name an item: its bare name, a signature, or its selector. */
export type Name<Items, Kind extends string> = Items extends Loose
  ? string
  : Items extends { type: Kind; name: infer Bare extends string }
    ? Bare | `${'' | `${Kind} `}${Bare}(${string}` | Hex
    : never;

type WithSignature<Items, Text> = Items extends unknown
  ? SignatureOf<ItemsOf<Text>> extends SignatureOf<Items>
    ? Items
    : never
  : never;

/** The overloads that a name can mean. A signature that is not understood means all of its name. */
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
  ? Decoded<NameOf<Item>, Tuple<AsLogged<Fields<Item, 'inputs'>>, 'out'>, SignatureOf<Item>>
  : never;

/** What data decodes to: a union that `name` tells apart, or among overloads `signature`. */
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
  ItemsOf<Source> extends infer Item
    ? [Item] extends [Loose]
      ? LooseArgs
      : InputsOf<Item>
    : never;
