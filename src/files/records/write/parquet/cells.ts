// The types of the tables' columns in Parquet, and their values.
import type { ColumnType } from '../../../io/parquet/column-buffer.js';
import type { Entry } from '../../decode/entry.js';
import type { Column } from '../columns.js';
import { anyJson, jsonWriter } from '../json-text.js';

type Cell = string | number | bigint | boolean | null | undefined;

/** The widest integer that Parquet has, in bytes. No DECIMAL holds a `uint256`, so wider ones are text. */
const WIDEST = 8;

export function typeOf({ type }: Column): ColumnType {
  if (typeof type === 'string')
    return type === 'number' ? 'integer' : type === 'boolean' ? type : 'text';
  if (type.kind === 'bool') return 'boolean';
  if (type.kind !== 'integer' || type.size > WIDEST) return 'text';
  return type.size === WIDEST && !type.signed ? 'unsigned' : 'integer';
}

export function cellOf({ type, read }: Column): (entry: Entry) => Cell {
  const write = textWriter(type);
  if (!write) return read as (entry: Entry) => Cell;
  return (entry) => {
    const value = read(entry);
    return value === null || value === undefined ? null : write(value);
  };
}

function textWriter(type: Column['type']): ((value: unknown) => string) | undefined {
  if (type === 'kept') return keptText;
  if (type === 'path') return (path) => `[${path}]`;
  const isNested = typeof type === 'object' && (type.kind === 'array' || type.kind === 'tuple');
  return isNested ? jsonWriter(type) : undefined;
}

export function keptText(value: unknown): string {
  return typeof value === 'object' ? anyJson(value) : String(value);
}
