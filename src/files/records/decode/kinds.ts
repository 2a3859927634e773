import type { WantedHeader } from '../read/batches.js';
import { fieldNamed, fieldsOfRow, kindOf } from '../read/fields.js';
import type { Kind } from './plan.js';

interface KindOfRecord {
  readonly record: string;
  readonly records: string;
  /** The key under which a receipt or a block lists such records. */
  readonly list: string;
  readonly header: WantedHeader;
  readonly other: Kind;
}

/** What sets files of logs and files of transactions apart. */
export const KINDS: Readonly<Record<Kind, KindOfRecord>> = {
  logs: {
    record: 'a log',
    records: 'logs or receipts',
    list: 'logs',
    header: { test: (cells) => isHeaderOf('logs', cells), description: '"topics" and "data"' },
    other: 'calls',
  },
  calls: {
    record: 'a transaction',
    records: 'transactions or blocks',
    list: 'transactions',
    header: { test: (cells) => isHeaderOf('calls', cells), description: '"input"' },
    other: 'logs',
  },
};

function isHeaderOf(kind: Kind, cells: readonly string[]): boolean {
  const fields = fieldsOfRow(cells.map(fieldNamed), cells);
  if (kindOf(fields) !== kind) return false;
  // "Data" alone is as likely to be a title as a column.
  if (kind === 'calls') return fields.input !== undefined || Object.keys(fields).length > 1;
  return fields.data !== undefined;
}
