// Chooses the columns of the input that are carried through.
import { type FieldName, fieldNamed } from '../read/fields.js';
import type { Kind, Plan } from './plan.js';

const PLACE: FieldName[] = ['blockNumber', 'blockHash', 'transactionHash', 'transactionIndex'];
const TOPICS: FieldName[] = ['topics', 'topic0', 'topic1', 'topic2', 'topic3', 'topic4'];
const CALL: FieldName[] = [...PLACE, 'hash', 'from', 'to', 'value', 'exactValue', 'input', 'data'];

/** The columns that the output holds in its own way, and which `all` therefore leaves out. */
const CONSUMED: Readonly<Record<Kind, ReadonlySet<FieldName | null>>> = {
  logs: new Set([...PLACE, ...TOPICS, 'logIndex', 'address', 'removed', 'data'] as const),
  calls: new Set([...CALL, 'success'] as const),
  traces: new Set([...CALL, 'success', 'traceAddress', 'callType', 'output'] as const),
};

/** Whether a plan carries any column through. */
export function keepsAny({ keep }: Plan): boolean {
  return keep.all || keep.columns.length > 0;
}

/** Whether a plan carries a column through. */
export function isKept({ kind, keep }: Plan, column: string): boolean {
  if (keep.columns.includes(column)) return true;
  return keep.all && column !== '' && !CONSUMED[kind].has(fieldNamed(column));
}

/** The columns to keep of a record: those that are named, in that order, and then the others. */
export function keptOf(plan: Plan, record: Iterable<[string, unknown]>): Map<string, unknown> {
  const kept = new Map<string, unknown>(plan.keep.columns.map((column) => [column, undefined]));
  for (const [column, value] of record) if (isKept(plan, column)) kept.set(column, value);
  return kept;
}

/** How deep a kept value may nest, so that writing it cannot overflow the stack. */
export const DEEPEST_KEPT = 64;

export function nestsTooDeeply(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return (
    depth === DEEPEST_KEPT || Object.values(value).some((inner) => nestsTooDeeply(inner, depth + 1))
  );
}
