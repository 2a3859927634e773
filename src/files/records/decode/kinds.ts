import type { WantedHeader } from '../read/batches.js';
import { fieldNamed, fieldsOfRow, type Kind, kindOf } from '../read/fields.js';
import type { Wanted } from '../read/parquet.js';
import { isKept } from './kept.js';
import type { Plan } from './plan.js';

interface KindOfRecord {
  readonly record: string;
  readonly records: string;
  readonly header: WantedHeader;
}

/** What sets files of logs, of transactions and of traces apart. */
export const KINDS: Readonly<Record<Kind, KindOfRecord>> = {
  logs: {
    record: 'a log',
    records: 'logs or receipts',
    header: { test: isHeaderOfLogs, description: '"topics" and "data"' },
  },
  calls: {
    record: 'a transaction',
    records: 'transactions or blocks',
    header: { test: isHeaderOfCalls, description: '"input"' },
  },
  traces: {
    record: 'a frame of a trace',
    records: 'traces',
    header: { test: isHeaderOfCalls, description: '"input" and a call type or a trace address' },
  },
};

/** What a plan asks of its input. */
export function wantedBy(plan: Plan): Wanted {
  return { ...KINDS[plan.kind].header, kind: plan.kind, keeps: (column) => isKept(plan, column) };
}

function isHeaderOfLogs(cells: readonly string[]): boolean {
  const fields = fieldsOfRow(cells.map(fieldNamed), cells);
  return kindOf(fields) === 'logs' && fields.data !== undefined;
}

/** Transactions and frames may have the same columns, so it is their rows that tell them apart. */
function isHeaderOfCalls(cells: readonly string[]): boolean {
  const fields = fieldsOfRow(cells.map(fieldNamed), cells);
  const kind = kindOf(fields);
  if (kind !== 'calls' && kind !== 'traces') return false;
  // "Data" alone is as likely to be a title as a column.
  const hasOthers = Object.keys(fields).length > 1;
  return fields.input !== undefined || (fields.data !== undefined && hasOthers);
}
