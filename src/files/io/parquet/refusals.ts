import { SolwireError } from '../../../errors.js';

/** The most bytes in a footer, and in a page before or after unpacking. */
export const LARGEST_FOOTER = 64 << 20;
export const LARGEST_PAGE = 256 << 20;
/** The most values in one page, and in one column of one row. */
export const MOST_PAGE_VALUES = 2 ** 24;
export const MOST_ROW_VALUES = 2 ** 20;

export function damaged(problem: string, cause?: unknown): SolwireError {
  return new SolwireError('INVALID_FILE', `the Parquet file is damaged: ${problem}`, { cause });
}

export function unsupported(what: string): SolwireError {
  const problem = `the Parquet file uses ${what}, which solwire does not read; write it again without`;
  return new SolwireError('INVALID_FILE', problem);
}

/** A size or a count that the file claims, which is checked before anything is allocated for it. */
export function claimed(value: unknown, what: string, limit = Number.MAX_SAFE_INTEGER): number {
  if (typeof value !== 'number' || value < 0) throw damaged(`it gives no valid number of ${what}`);
  if (value <= limit) return value;
  const problem = `the Parquet file claims ${value} ${what}, and the limit is ${limit}`;
  throw new SolwireError('LIMIT_EXCEEDED', problem);
}
