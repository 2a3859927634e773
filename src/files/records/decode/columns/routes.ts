// What becomes of the logs with one first topic and number of topics. It is worked out once, by the
// ordinary matcher, and then found from the topic's bytes.

import type { Item } from '../../../../schema/item.js';
import { WORD } from '../../../../schema/model.js';
import type { RecordError } from '../entry.js';
import { type Matcher, readAlike } from '../matcher.js';
import { type Plan, wantsTopic } from '../plan.js';
import { hexAt, type LogColumns } from './log-columns.js';
import type { ByteRanges } from './plain-values.js';

/** Bounds the memory that logs with ever new topics can take, and the search among look-alikes. */
const MOST_ROUTES = 20_000;
const MOST_IN_BUCKET = 8;

export interface Route {
  readonly topic: string;
  readonly outcome: 'filtered' | 'unknown' | 'known';
  /** Why they are unknown. */
  readonly error: RecordError | undefined;
  /** The event that wins wherever the data fits it, if there is one. */
  readonly event: Item | undefined;
}

interface Remembered {
  readonly route: Route;
  readonly words: Int32Array;
  readonly count: number;
}

const FILTERED: Route = { topic: '', outcome: 'filtered', error: undefined, event: undefined };

export class Routes {
  private readonly plan: Plan;
  private readonly matcher: Matcher;
  /** By the ABI that is tied to the address, and then by the start of the topic. */
  private readonly tied = new Map<unknown, Map<number, Remembered[]>>();
  private readonly untied = new Map<number, Remembered[]>();
  private size = 0;

  constructor(plan: Plan, matcher: Matcher) {
    this.plan = plan;
    this.matcher = matcher;
  }

  /** For a row that has a topic. */
  of(logs: LogColumns, row: number): Route {
    const { addresses, tied } = this.plan;
    const address = addresses || tied.size > 0 ? hexAt(logs.address, row) : null;
    if (addresses && !addresses.has(address ?? '')) return FILTERED;
    const routes = address === null ? this.untied : this.routesFor(tied.get(address));
    const first = logs.topics[0] as ByteRanges;
    const { view } = first;
    const at = first.starts[row] as number;
    const count = logs.topicCounts[row] as number;
    // A key of 30 bits is a small integer in every engine.
    const key = (view.getInt32(at) >> 2) ^ count;
    const bucket = routes.get(key) ?? [];
    for (const known of bucket) {
      if (known.count === count && hasWords(view, at, known.words)) return known.route;
    }
    const words = new Int32Array(WORD / 4).map((_, i) => view.getInt32(at + 4 * i, true));
    const route = this.find(address, hexAt(first, row) as string, count);
    routes.set(key, [{ route, words, count }, ...bucket.slice(0, MOST_IN_BUCKET - 1)]);
    if (++this.size > MOST_ROUTES) this.forget();
    return route;
  }

  private routesFor(abi: unknown): Map<number, Remembered[]> {
    if (abi === undefined) return this.untied;
    if (!this.tied.has(abi)) this.tied.set(abi, new Map());
    return this.tied.get(abi) as Map<number, Remembered[]>;
  }

  private find(address: string | null, topic: string, count: number): Route {
    if (!wantsTopic(this.plan, topic, count)) return FILTERED;
    const events = this.matcher.candidates(address, (all) => all.withTopic(topic, count));
    if (events.length === 0) {
      const error = this.matcher.unknownLog(address, topic, count);
      return { topic, outcome: 'unknown', error, event: undefined };
    }
    const event = readAlike(events) ? events[0]?.item : undefined;
    return { topic, outcome: 'known', error: undefined, event };
  }

  private forget(): void {
    this.tied.clear();
    this.untied.clear();
    this.size = 0;
  }
}

function hasWords(view: DataView, at: number, words: Int32Array): boolean {
  let differs = 0;
  for (let i = 0; i < WORD / 4; i++)
    differs |= view.getInt32(at + 4 * i, true) ^ (words[i] as number);
  return differs === 0;
}
