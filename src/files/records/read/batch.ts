import { SolwireError } from '../../../errors.js';
import type { Columns } from '../../io/parquet/read-columns.js';

/** The most characters in one record. */
export const LONGEST_RECORD = 64 * 2 ** 20;

export interface Header {
  readonly cells: readonly string[];
  readonly delimiter: string;
}

/** Whole lines in UTF-8. The bytes last only until the next batch is asked for. */
export interface Block {
  readonly bytes: Uint8Array;
  /** The number of the first. */
  readonly line: number;
}

/** A run of JSON values or table rows, cut out but not yet parsed. It can be sent to a thread. */
export interface Batch {
  readonly texts: string[];
  /** The line on which each text starts. */
  readonly lines: number[];
  /** Present if the texts are rows of a table. */
  readonly header: Header | undefined;
  /** JSON lines, which come in place of texts. */
  block?: Block | undefined;
  /** Rows of a Parquet file, which come in place of texts. */
  columns?: Columns | undefined;
  /** The replies that end in this batch and have as many results as a page holds. */
  fullPages?: { line: number; size: number }[];
}

export function emptyBatch(header?: Header): Batch {
  return { texts: [], lines: [], header };
}

/** Cuts text into batches. How the text arrives in chunks makes no difference to the cuts. */
export interface Splitter {
  readonly header?: Header;
  /** The line on which the text that is not yet taken starts. */
  line: number;
  /** Moves what is complete into a batch, or all of the `last` text. Gives the rest, to pass again. */
  split(text: string, last: boolean, batch: Batch): string;
}

/** Refuses a record past the limit. */
export function checkRecordSize(size: number, line: number): void {
  if (size <= LONGEST_RECORD) return;
  const problem = `line ${line}: a record is over the limit of ${LONGEST_RECORD / 2 ** 20} MB`;
  throw new SolwireError('LIMIT_EXCEEDED', problem);
}
