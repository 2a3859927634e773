import { WORD } from '../../../../schema/model.js';
import type { Columns } from '../../../io/parquet/read-columns.js';
import { cellReader } from '../../../io/parquet/rows.js';
import type { Column } from '../../../io/parquet/schema.js';
import { position, truth } from '../../read/field-values.js';
import { type FieldName, fieldNamed } from '../../read/fields.js';
import { secondsOf } from '../../read/status-values.js';
import { isKept } from '../kept.js';
import type { Plan } from '../plan.js';
import { type ByteRanges, isFlat, NONE, PlainValues } from './plain-values.js';

export const ADDRESS_SIZE = 20;
export const MOST_TOPICS = 4;

/** A run of logs, field by field. Only the rows that are not `declined` mean anything. */
export interface LogColumns {
  readonly declined: Uint8Array;
  readonly blockNumber: Float64Array;
  readonly blockHash: ByteRanges;
  readonly transactionHash: ByteRanges;
  readonly transactionIndex: Float64Array;
  readonly logIndex: Float64Array;
  readonly address: ByteRanges;
  readonly removed: Float64Array;
  readonly blockTimestamp: Float64Array;
  readonly topics: readonly ByteRanges[];
  readonly topicCounts: Uint8Array;
  readonly data: ByteRanges;
  readonly kept: ReadonlyMap<string, (row: number) => unknown>;
}

/** Undefined if two columns compete for a field, or if one that is kept could cause a remark. */
export function logColumnsOf(plan: Plan, run: Columns): LogColumns | undefined {
  const fields = new Map<FieldName, Column>();
  const kept = new Map<string, (row: number) => unknown>();
  const { isFixed, columns: named } = plan.keep;
  for (const column of run.columns) {
    const field = fieldNamed(column.name);
    if (column.name === 'action' || (field && fields.has(field))) return undefined;
    if (field) fields.set(field, column);
    if (!isKept(plan, column.name)) continue;
    if (!isFlat(column) || (isFixed && !named.includes(column.name))) return undefined;
    kept.set(column.name, cellReader(column, run));
  }
  const values = new PlainValues(run);
  const { declined } = values;
  function only(...names: FieldName[]): Column | undefined {
    const [column, other] = names.flatMap((name) => fields.get(name) ?? []);
    if (other) declined.fill(1);
    return column;
  }
  const list = only('topics') && only('topics', 'topic0', 'topic1', 'topic2', 'topic3', 'topic4');
  const names = ['topic0', 'topic1', 'topic2', 'topic3', 'topic4'] as const;
  const first = fields.has('topic0') ? 0 : 1;
  if (!list && first === 1 && !(fields.has('topic1') && fields.has('topic4'))) return undefined;
  const topics = list
    ? values.listed(list, WORD, MOST_TOPICS)
    : names.slice(first, first + MOST_TOPICS).map((name) => values.bytes(only(name), WORD));
  return {
    declined,
    blockNumber: values.counts(only('blockNumber'), position),
    blockHash: values.bytes(only('blockHash'), WORD),
    transactionHash: values.bytes(only('transactionHash'), WORD),
    transactionIndex: values.counts(only('transactionIndex'), position),
    logIndex: values.counts(only('logIndex', 'index'), position),
    address: values.bytes(only('address', 'contractAddress'), ADDRESS_SIZE),
    removed: values.numbers(only('removed'), truth),
    blockTimestamp: values.numbers(only('blockTimestamp', 'blockTime', 'timestamp'), secondsOf),
    topics,
    topicCounts: countTopics(topics, declined),
    data: values.bytes(only('data')),
    kept,
  };
}

/** A row in which a topic follows a null is declined. */
function countTopics(topics: readonly ByteRanges[], declined: Uint8Array): Uint8Array {
  const counts = new Uint8Array(declined.length);
  for (const [i, { starts }] of topics.entries()) {
    for (let row = 0; row < counts.length; row++) {
      if (starts[row] === NONE) continue;
      if (counts[row] === i) counts[row] = i + 1;
      else declined[row] = 1;
    }
  }
  return counts;
}

export function hexAt({ bytes, starts, ends }: ByteRanges, row: number): `0x${string}` | null {
  const start = starts[row] as number;
  return start === NONE ? null : `0x${bytes.toString('hex', start, ends[row])}`;
}
