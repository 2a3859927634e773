import { builtInItems } from '../../../abis/built-in.js';
import { toAddress } from '../../../address/address.js';
import { type DecodeOptions, type Settings, settingsOf } from '../../../codec/options.js';
import { Catalog, topicCount } from '../../../contract/catalog.js';
import { SolwireError, unexpected } from '../../../errors.js';
import { flag } from '../../../options.js';
import { type Item, withoutDuplicates } from '../../../schema/item.js';

export type Kind = 'logs' | 'calls';

/** All that decides what a record decodes to. It is plain data, so that threads can be sent it. */
export interface Plan {
  readonly kind: Kind;
  readonly settings: Settings;
  /** For an address, the items that come before all others. */
  readonly tied: ReadonlyMap<string, readonly Item[]>;
  /** The user's other items, and then the built-in ones. */
  readonly shared: readonly (readonly Item[])[];
  /** If present, only records with one of these addresses are kept. */
  readonly addresses: ReadonlySet<string> | undefined;
  /** If present, only records with one of these keys are kept: a selector, a topic or a `topicKey`. */
  readonly keys: ReadonlySet<string> | undefined;
  /** The anonymous events that were asked for by name, without which they are never tried. */
  readonly anonymous: ReadonlySet<string>;
}

/** An ABI, and the one address that it is for, if any. */
export interface PlannedAbi {
  readonly items: readonly Item[];
  readonly address?: string | undefined;
}

export interface Choices extends DecodeOptions {
  readonly abis: readonly PlannedAbi[];
  readonly builtIn?: boolean | undefined;
  /** Names, signatures, selectors or topics. */
  readonly names?: readonly string[] | undefined;
  readonly addresses?: readonly string[] | undefined;
}

export function planOf(kind: Kind, choices: Choices): Plan {
  const settings = settingsOf(choices);
  const relevant = (items: readonly Item[]): Item[] =>
    withoutDuplicates(items.filter((item) => item.kind === itemKindOf(kind)));
  const tied = new Map<string, Item[]>();
  for (const { address, items } of choices.abis) {
    if (address === undefined) continue;
    const key = asOption(() => toAddress(address));
    tied.set(key, relevant([...(tied.get(key) ?? []), ...items]));
  }
  const own = choices.abis.flatMap(({ address, items }) => (address === undefined ? items : []));
  const builtIn = flag('builtIn', choices.builtIn ?? true) ? builtInItems() : [];
  const shared = [own, builtIn].map(relevant);
  const addresses = listOf('addresses', choices.addresses);
  const names = listOf(`${itemKindOf(kind)}s`, choices.names);
  const all = new Catalog(itemKindOf(kind), [...tied.values(), ...shared].flat(), settings);
  return {
    kind,
    settings,
    tied,
    shared,
    addresses: addresses && new Set(asOption(() => addresses.map(toAddress))),
    ...asOption(() => filterOf(all, names)),
  };
}

export function itemKindOf(kind: Kind): 'event' | 'function' {
  return kind === 'logs' ? 'event' : 'function';
}

/** Tells apart events such as ERC-20's and ERC-721's `Transfer`, which share their first topic. */
export function topicKey(topic: string, count: number): string {
  return `${topic}/${count}`;
}

function filterOf(all: Catalog, names?: readonly string[]): Pick<Plan, 'keys' | 'anonymous'> {
  const keys = new Set<string>();
  const anonymous = new Set<string>();
  const keyLength = all.kind === 'event' ? 66 : 10;
  for (const name of names ?? []) {
    if (name.length === keyLength && /^0x[\da-f]+$/i.test(name)) {
      keys.add(name.toLowerCase());
      continue;
    }
    for (const { item, topic } of all.named(name)) {
      if (item.anonymous) anonymous.add(item.signature);
      else if (/\bindexed\b/.test(name)) keys.add(topicKey(topic, topicCount(item)));
      else keys.add(topic.slice(0, keyLength));
    }
  }
  return { keys: names && keys, anonymous };
}

function listOf(name: string, list: unknown): readonly string[] | undefined {
  if (list === undefined) return undefined;
  // Unlike `every`, `findIndex` sees the holes in a sparse array.
  if (Array.isArray(list) && list.findIndex((entry) => typeof entry !== 'string') < 0) return list;
  throw unexpected(`${name} to be an array of strings`, list, 'INVALID_OPTION');
}

/** A mistake in a filter is one of usage, not of the data. */
function asOption<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    if (!(cause instanceof SolwireError)) throw cause;
    throw new SolwireError('INVALID_OPTION', cause.message, { cause });
  }
}
