// The TypeScript types of decoded records, worked out from constant ABIs in the options.
import type * as builtIn from '../../abis/index.js';
import type { Decoded } from '../../contract/compiled-item.js';
import type { DecodedItem } from '../../contract/infer.js';
import type { ItemsOf, Loose } from '../../schema/infer.js';

/** The options that decide what a record can decode to. */
export interface AbiChoice<Abi, Tied, BuiltIn> {
  readonly abi?: Abi | undefined;
  readonly abiByAddress?: Tied | undefined;
  readonly builtIn?: BuiltIn | undefined;
}

type NameIn<Text, Kind extends string> = Text extends `${Kind} ${infer Name}(${string}`
  ? Name
  : never;

/** The built-in items by name alone, since reading all their types would slow every editor. */
type BuiltInName<Kind extends string> = NameIn<
  (typeof builtIn)[Exclude<keyof typeof builtIn, 'allAbis'>][number],
  Kind
>;

/** The items of the caller's ABIs, and the built-in ones that have other names. */
export type Found<Kind extends string, Abi, Tied, BuiltIn> =
  ItemsOf<[Abi, Tied[keyof Tied]]> extends infer Items
    ? [Items] extends [Loose]
      ? Decoded
      : DecodedItem<Items, Kind> extends infer Own extends Decoded
        ? Own | (BuiltIn extends false ? never : Decoded<Exclude<BuiltInName<Kind>, Own['name']>>)
        : never
    : never;
