import type { Settings } from '../codec/options.js';
import { SolwireError, unexpected } from '../errors.js';
import { readItem } from '../schema/abi.js';
import { type Item, type ItemKind, indexingOf } from '../schema/item.js';
import { shorten, show } from '../text.js';
import { CompiledItem } from './compiled-item.js';

type Index<Key, Value = CompiledItem> = Map<Key, Value[]>;

const NONE: readonly never[] = [];
/** How many spellings of signatures are remembered. */
const MOST_SPELLINGS = 1024;

/** The items of one kind in an ABI. Each index is built on first use, and then takes constant time. */
export class Catalog {
  readonly kind: ItemKind;
  readonly all: readonly CompiledItem[];
  readonly settings: Settings;
  private names?: Index<string>;
  private selectors?: Index<number>;
  private topics?: Index<number, CompiledItem[]>;
  private readonly spellings: Index<string> = new Map();

  constructor(kind: ItemKind, items: readonly Item[], settings: Settings) {
    this.kind = kind;
    this.settings = settings;
    this.all = items
      .filter((item) => item.kind === kind)
      .map((item) => new CompiledItem(item, settings));
  }

  /** The items that a bare name, a signature or a selector means. There is at least one. */
  named(name: string): readonly CompiledItem[] {
    const found = this.byName().get(name) ?? this.spellings.get(name) ?? this.search(name);
    if (found.length > 0) return found;
    const bare = name.split('(', 1)[0]?.toLowerCase();
    const near = this.all.filter(({ item }) => item.name.toLowerCase() === bare);
    const listed = near.length > 0 ? near : this.all;
    const known = listed.length > 0 ? `; it has ${listSignatures(listed)}` : '';
    throw new SolwireError('UNKNOWN_NAME', `the ABI has no ${this.kind} ${show(name)}${known}`);
  }

  /** The items with a selector, read as a signed 32-bit integer: one for each signature. */
  withSelector(selector: number): readonly CompiledItem[] {
    this.selectors ??= indexBy(distinctSignatures(this.all), ({ topic }) => [
      Number(topic.slice(0, 10)) | 0,
    ]);
    return this.selectors.get(selector) ?? NONE;
  }

  /**
   * The events whose logs have this many topics, and this first one in either letter case. In lenient
   * mode, a log with no other topic may be of an event that indexes some parameters.
   */
  withTopic(topic: string, count: number, mode = this.settings.mode): readonly CompiledItem[] {
    this.topics ??= indexEvents(this.all);
    for (const events of this.topics.get(bucketOf(topic, count)) ?? NONE) {
      const own = (events[0] as CompiledItem).topic;
      if (own === topic || own === topic.toLowerCase()) return events;
    }
    if (count !== 1 || mode !== 'lenient') return NONE;
    return this.withTopicAtAnyCount(topic).map(({ unindexed }) => unindexed);
  }

  /** The events with this first topic, whatever their number of topics. */
  withTopicAtAnyCount(topic: string): CompiledItem[] {
    return [1, 2, 3, 4].flatMap((count) => this.withTopic(topic, count, 'solidity'));
  }

  private byName(): Index<string> {
    this.names ??= indexBy(this.all, ({ item }) => [item.name, item.signature]);
    return this.names;
  }

  private search(name: unknown): readonly CompiledItem[] {
    if (typeof name !== 'string') throw unexpected(`the name of the ${this.kind}`, name);
    if (/^0x[\da-f]{8}$/i.test(name)) return this.withSelector(Number(name) | 0);
    if (!name.includes('(')) return NONE;
    const wanted = readItem(name, this.settings.depthLimit);
    // `indexed` and `returns` narrow the choice only where the caller wrote them.
    const found = (this.byName().get(wanted.signature) ?? []).filter(
      ({ item }) =>
        (!indexingOf(wanted).includes('i') || indexingOf(item) === indexingOf(wanted)) &&
        (wanted.outputs.fields.length === 0 || item.outputs.text === wanted.outputs.text),
    );
    if (this.spellings.size >= MOST_SPELLINGS) this.spellings.clear();
    if (found.length > 0) this.spellings.set(name, found);
    return found;
  }
}

/** How many topics an event's logs have. */
export function topicCount({ inputs, anonymous }: Item): number {
  return inputs.fields.filter((field) => field.indexed).length + (anonymous ? 0 : 1);
}

/** A few signatures, for a message. An event's shows what it indexes. */
export function listSignatures(items: readonly CompiledItem[]): string {
  const shown = items.slice(0, 4).map(({ item }) => {
    if (item.kind !== 'event') return shorten(item.signature, 80);
    const types = item.inputs.fields.map(
      ({ type, indexed }) => type.text + (indexed ? ' indexed' : ''),
    );
    return shorten(`${item.name}(${types.join(',')})`, 80);
  });
  return shown.join(', ') + (items.length > 4 ? ` and ${items.length - 4} more` : '');
}

/** Groups the events that logs cannot tell apart by their topics, under `bucketOf`. */
function indexEvents(events: readonly CompiledItem[]): Index<number, CompiledItem[]> {
  const named = events.filter(({ item }) => !item.anonymous);
  const groups = indexBy(named, ({ topic, item }) => [topic + topicCount(item)]).values();
  return indexBy([...groups], ([first]) => {
    const { topic, item } = first as CompiledItem;
    return [bucketOf(topic, topicCount(item))];
  });
}

/** A topic is already a hash, so four of its digits spread as well as hashing all 66 again. */
function bucketOf(topic: string, count: number): number {
  let key = Math.min(count, 5);
  for (let at = 2; at < 6; at++) key = (key << 5) | (topic.charCodeAt(at) & 31);
  return key;
}

function distinctSignatures(items: readonly CompiledItem[]): CompiledItem[] {
  const groups = indexBy(items, ({ item }) => [item.signature]).values();
  return Array.from(groups, ([first]) => first as CompiledItem);
}

function indexBy<Key, Value>(
  items: readonly Value[],
  keysOf: (item: Value) => Key[],
): Index<Key, Value> {
  const index: Index<Key, Value> = new Map();
  for (const item of items) {
    for (const key of keysOf(item)) {
      if (!index.get(key)?.push(item)) index.set(key, [item]);
    }
  }
  return index;
}
