import type { Hex } from '../../../bytes/hex.js';
import { decodeSelected } from '../../../contract/calls.js';
import { Catalog, listSignatures, topicCount } from '../../../contract/catalog.js';
import type { CompiledItem } from '../../../contract/compiled-item.js';
import { decodeOverload, orUndefined } from '../../../contract/overloads.js';
import type { Log } from '../../../contract/read-log.js';
import { compilerErrors } from '../../../contract/reverts.js';
import { rivalsAmong } from '../../../contract/rivals.js';
import { SolwireError } from '../../../errors.js';
import { formatItem } from '../../../schema/format.js';
import { type Item, type ItemKind, indexingOf } from '../../../schema/item.js';
import { plural } from '../../../text.js';
import type { Match, RecordError } from './entry.js';
import { itemKindOf, type Plan } from './plan.js';

/** A call's match, with what is needed to decode its result. */
export interface Called extends Match {
  readonly compiled: CompiledItem;
}

/** The ABIs to try, in order. */
type Catalogs = readonly Catalog[];

/** Tries a record on the ABIs for its address, in their order. An unknown one raises no exception. */
export class Matcher {
  private readonly plan: Plan;
  private readonly kind: ItemKind;
  private readonly shared: Catalogs;
  /** For each ABI that is tied to addresses, made when one of them is first met. */
  private readonly tied = new Map<readonly Item[], Catalogs>();
  private readonly anonymous = new Map<Catalog, readonly CompiledItem[]>();

  constructor(plan: Plan, kind: ItemKind = itemKindOf(plan.kind)) {
    this.plan = plan;
    this.kind = kind;
    const lists = kind === 'error' ? [compilerErrors(), ...plan.shared] : plan.shared;
    this.shared = lists.filter((items) => items.length > 0).map((items) => this.catalogOf(items));
  }

  /** Decodes a log whose first topic is `topic`. */
  log(address: string | null, topic: string, log: Log): Match | undefined {
    return this.first(address, (events) =>
      readLog(events.withTopic(topic, log.topics.length), log),
    );
  }

  /** Decodes a log that no other event claims as one of the anonymous events that were asked for. */
  anonymousLog(address: string | null, topic: string, log: Log): Match | undefined {
    if (this.plan.anonymous.size === 0 || this.eventsWith(address, topic).length > 0)
      return undefined;
    const fits = ({ item }: CompiledItem): boolean => topicCount(item) === log.topics.length;
    return this.first(address, (events) =>
      orUndefined(() => readLog(this.anonymous.get(events)?.filter(fits) ?? [], log)),
    );
  }

  /** Why `log` gave undefined. */
  unknownLog(address: string | null, topic: string, count: number): RecordError {
    if (count === 0) return { code: 'UNKNOWN_SELECTOR', message: 'the log has no topics' };
    const near = this.eventsWith(address, topic).slice(0, 1);
    if (near.length === 0) {
      return { code: 'UNKNOWN_SELECTOR', message: 'no ABI has an event with this first topic' };
    }
    const message = `the log has ${plural(count, 'topic')}, unlike ${listSignatures(near)}`;
    return { code: 'WRONG_TOPIC_COUNT', message };
  }

  /** Decodes a call, or a revert if this is a matcher of errors. */
  call(address: string | null, selector: string, input: Hex): Called | undefined {
    return this.first(address, (functions) => {
      const candidates = functions.withSelector(Number(selector) | 0);
      const call = candidates.length > 0 ? decodeSelected(functions, input) : undefined;
      const found = call && candidates.find(({ item }) => item.signature === call.signature);
      return found && { item: found.item, args: call.args, compiled: found };
    });
  }

  /** What a lookup finds in the first ABI in which it finds anything. */
  candidates(
    address: string | null,
    lookUp: (catalog: Catalog) => readonly CompiledItem[],
  ): readonly CompiledItem[] {
    for (const catalog of this.catalogsFor(address)) {
      const found = lookUp(catalog);
      if (found.length > 0) return found;
    }
    return [];
  }

  catalogsFor(address: string | null): Catalogs {
    const items = this.plan.tied.size > 0 && this.plan.tied.get(address ?? '');
    if (!items) return this.shared;
    let catalogs = this.tied.get(items);
    if (!catalogs) {
      catalogs = [this.catalogOf(items), ...this.shared];
      this.tied.set(items, catalogs);
    }
    return catalogs;
  }

  private catalogOf(items: readonly Item[]): Catalog {
    const { settings, anonymous } = this.plan;
    const catalog = new Catalog(this.kind, items, settings);
    const named = catalog.all.filter(({ item }) => item.anonymous && anonymous.has(item.signature));
    if (named.length > 0) this.anonymous.set(catalog, named);
    return catalog;
  }

  private eventsWith(address: string | null, topic: string): CompiledItem[] {
    const found: CompiledItem[] = [];
    for (const events of this.catalogsFor(address)) {
      found.push(...events.withTopicAtAnyCount(topic));
    }
    return found;
  }

  /** The first match. If there is none, but an ABI knew the selector, its failure is thrown. */
  private first<Found>(
    address: string | null,
    attempt: (catalog: Catalog) => Found | undefined,
  ): Found | undefined {
    let failure: SolwireError | undefined;
    for (const catalog of this.catalogsFor(address)) {
      try {
        const match = attempt(catalog);
        if (match) return match;
      } catch (error) {
        if (!(error instanceof SolwireError) || error.code === 'AMBIGUOUS') throw error;
        failure ??= error;
      }
    }
    if (failure) throw failure;
    return undefined;
  }
}

function readLog(candidates: readonly CompiledItem[], log: Log): Match | undefined {
  const [first] = candidates;
  if (!first) return undefined;
  if (readAlike(candidates)) return { item: first.item, args: first.readLog(log) };
  const match = decodeOverload(candidates, ({ item, readLog }) => ({ item, args: readLog(log) }));
  const alsoFits = rivalsAmong(candidates, log).map(({ item }) => formatItem(item));
  return alsoFits.length > 0 ? { ...match, alsoFits: alsoFits.slice(1) } : match;
}

const alike = new WeakMap<readonly CompiledItem[], boolean>();

/** Whether the events for one topic differ in their names alone, so that the first always wins. */
export function readAlike(events: readonly CompiledItem[]): boolean {
  if (events.length === 1) return true;
  let isAlike = alike.get(events);
  if (isAlike === undefined) {
    isAlike = new Set(events.map(({ item }) => item.signature + indexingOf(item))).size === 1;
    alike.set(events, isAlike);
  }
  return isAlike;
}
