import { builtInItems } from '../../../abis/built-in.js';
import { toAddress } from '../../../address/address.js';
import { type DecodeOptions, type Settings, settingsOf } from '../../../codec/options.js';
import { Catalog, topicCount } from '../../../contract/catalog.js';
import { SolwireError, unexpected } from '../../../errors.js';
import { flag, isStringList } from '../../../options.js';
import { type Item, withoutDuplicates } from '../../../schema/item.js';
import { listJoiner } from '../../load/list-joiner.js';
import type { Kind } from '../read/fields.js';

export type { Kind };

/** All that decides what a record decodes to. It is plain data, so that threads can be sent it. */
export interface Plan {
  readonly kind: Kind;
  readonly settings: Settings;
  /** For an address, the items that come before all others. Addresses with one ABI share its array. */
  readonly tied: ReadonlyMap<string, readonly Item[]>;
  /** The user's other items, and then the built-in ones. */
  readonly shared: readonly (readonly Item[])[];
  /** Every event or function, in the order in which they claim the names of tables. */
  readonly items: readonly Item[];
  /** If present, only records with one of these addresses are kept. */
  readonly addresses: ReadonlySet<string> | undefined;
  /** If present, only records with one of these keys are kept: a selector, a topic or a `topicKey`. */
  readonly keys: ReadonlySet<string> | undefined;
  /** The anonymous events that were asked for by name, without which they are never tried. */
  readonly anonymous: ReadonlySet<string>;
  readonly keep: Keep;
}

/** The input's columns that are carried through. */
interface Keep {
  readonly columns: readonly string[];
  /** Whether all the others are too. */
  readonly all: boolean;
  /** Whether the others come too late, since tables have been laid out for `columns`. */
  readonly isFixed?: boolean;
}

/** An ABI, and the one address that it is for, if any. */
export interface PlannedAbi {
  readonly items: readonly Item[];
  readonly address?: string | undefined;
  /** The parts of it that its files bind to addresses. */
  readonly bound?: ReadonlyMap<string, readonly Item[]> | undefined;
}

export interface Choices extends DecodeOptions {
  readonly abis: readonly PlannedAbi[];
  readonly builtIn?: boolean | undefined;
  /** Names, signatures, selectors or topics. */
  readonly names?: readonly string[] | undefined;
  readonly addresses?: readonly string[] | undefined;
  /** Names of columns, or `all`. */
  readonly keep?: readonly string[] | 'all' | undefined;
}

export function planOf(kind: Kind, choices: Choices): Plan {
  const settings = settingsOf(choices);
  const isDecoded = (item: Item): boolean => item.kind === itemKindOf(kind);
  const isRelevant = (item: Item): boolean =>
    isDecoded(item) || (kind === 'traces' && item.kind === 'error');
  const join = listJoiner((items) => withoutDuplicates(items.filter(isRelevant)));
  const tied = new Map<string, readonly Item[]>();
  const tie = (address: string, items: readonly Item[]) =>
    tied.set(address, join(tied.get(address), items));
  for (const { address, items } of choices.abis) {
    if (address === undefined) continue;
    const key = asOption(() => toAddress(address));
    tie(key, items);
  }
  const named = new Set(tied.values());
  for (const { bound = [] } of choices.abis) for (const pair of bound) tie(...pair);

  const own = choices.abis.flatMap(({ address, items }) => (address === undefined ? items : []));
  const builtIn = flag('builtIn', choices.builtIn ?? true) ? builtInItems() : [];
  const shared = [own, builtIn].map((items) => join(undefined, items));
  const lists = new Set([...named, ...shared, ...tied.values()]);
  const items = [...new Set([...lists].flat())].filter(isDecoded);
  const addresses = listOf('addresses', choices.addresses);
  const names = listOf(`${itemKindOf(kind)}s`, choices.names);
  const keep = new Set(choices.keep === 'all' ? ['all'] : listOf('keep', choices.keep));
  const all = keep.delete('all');
  return {
    kind,
    settings,
    tied,
    shared,
    items,
    addresses: addresses && new Set(asOption(() => addresses.map(toAddress))),
    ...asOption(() => filterOf(new Catalog(itemKindOf(kind), items, settings), names)),
    keep: { columns: [...keep], all },
  };
}

export function itemKindOf(kind: Kind): 'event' | 'function' {
  return kind === 'logs' ? 'event' : 'function';
}

/** Whether logs with a first topic and a number of topics pass the filter of events. */
export function wantsTopic({ keys }: Plan, topic: string, count: number): boolean {
  return !keys || keys.has(topic) || keys.has(topicKey(topic, count));
}

/** Tells apart events such as ERC-20's and ERC-721's `Transfer`, which share their first topic. */
function topicKey(topic: string, count: number): string {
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
  if (isStringList(list)) return list;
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
