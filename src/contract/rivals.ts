// Events of one signature may index different parameters. A log that fits several does not say which
// of its words is which value.

import { isRecord } from '../is-record.js';
import { type Catalog, listSignatures } from './catalog.js';
import type { CompiledItem } from './compiled-item.js';
import { eventsFor } from './logs.js';
import { bestFits } from './overloads.js';
import type { Log } from './read-log.js';

/**
 * The events that fit a log as well as the one that decodes it, yet give other values. If there are
 * any, that one comes first; otherwise the list is empty.
 */
export function rivalEvents(events: Catalog, log: Log, name?: string): CompiledItem[] {
  return rivalsAmong(eventsFor(events, log, name), log);
}

/** Like `rivalEvents`, for the events that have the log's first topic and its number of topics. */
export function rivalsAmong(candidates: readonly CompiledItem[], log: Log): CompiledItem[] {
  if (candidates.length < 2) return [];
  const readings = new Map<string, CompiledItem>();
  for (const { candidate, result } of bestFits(candidates, (event) => event.readLog(log)).fits) {
    const values = JSON.stringify(result, withoutNames);
    if (!readings.has(values)) readings.set(values, candidate);
  }
  return readings.size > 1 ? [...readings.values()] : [];
}

/** The warning for what `rivalEvents` found. */
export function describeRivals(rivals: readonly CompiledItem[]): string {
  const [first, others] = [listSignatures(rivals.slice(0, 1)), listSignatures(rivals.slice(1))];
  return `the log is ambiguous: it is read as ${first}, but also fits ${others} with other values; give only the ABI of the contract that emitted it`;
}

function withoutNames(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  return isRecord(value) ? Object.values(value) : value;
}
