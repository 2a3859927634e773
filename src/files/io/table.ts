// CSV as spreadsheets save it. Stock parsers let a row that is torn inside quotes swallow the rows
// after it; here such a row ends with its own line.
import { SolwireError } from '../../errors.js';
import { countLineBreaks } from './file-text.js';

/** In the order in which they are tried: a comma may be a decimal mark where the others occur. */
const DELIMITERS = ['\t', ';', ',', '|'];

/** How many rows may stand above a table. */
export const MOST_TITLE_ROWS = 100;

/** The longest quoted cell that may hold line breaks. */
const LONGEST_MULTILINE_CELL = 1 << 20;

export interface Row {
  /** The line of the file on which it starts, from 1. */
  readonly line: number;
  /** Without their quotes, and without white space at either end. */
  readonly cells: string[];
}

export interface Table {
  readonly delimiter: string;
  /** The rows that were passed over as titles. */
  readonly above: Row[];
  /** The first row of the table, be it a header or data, and all after it that are not blank. */
  readonly rows: Row[];
}

/** Whether cells are the first row of the table that a caller is looking for. */
export type StartTest = (cells: readonly string[]) => boolean;

/**
 * Reads a whole table. Its first row is the first that passes `isStart` under some delimiter, which
 * also settles the delimiter. Gives undefined if there is no such row.
 */
export function readTable(text: string, isStart: StartTest): Table | undefined {
  const start = findTable(text, isStart);
  if (!start) return undefined;
  const readRow = rowReader(start.delimiter);
  const table: Table = { delimiter: start.delimiter, above: [], rows: [] };
  for (let at = 0, line = 1; at < text.length; ) {
    const isTitle = at < start.at;
    const { cells, next, torn } = readRow(isTitle ? text.slice(0, start.at) : text, at);
    if (torn && !isTitle) throw new SolwireError('INVALID_FILE', `line ${line}: ${TORN_ROW}`);
    if (!isBlank(cells)) (isTitle ? table.above : table.rows).push({ line, cells });
    line += countLineBreaks(text, at, next);
    at = next;
  }
  return table;
}

/** Where a table starts, below any titles, and its delimiter, which a `sep=` line may give. */
export function findTable(
  text: string,
  isStart: StartTest,
): { at: number; delimiter: string; cells: string[] } | undefined {
  const declared = /^\s*"?sep=([^\r\n"])/i.exec(text)?.[1];
  const readers = (declared ? [declared] : DELIMITERS).map((delimiter) => ({
    delimiter,
    readRow: rowReader(delimiter),
  }));
  let tried = 0;
  for (const { 0: line, index: at } of text.matchAll(/[^\r\n]+/g)) {
    if (line.trim() === '' || /^\s*"?sep=/i.test(line)) continue;
    if (++tried > MOST_TITLE_ROWS) break;
    const fits = readers
      .map(({ delimiter, readRow }) => ({ at, delimiter, ...readRow(text, at) }))
      .filter(({ cells, torn }) => !torn && !isBlank(cells) && isStart(cells));
    const split = fits.find(({ cells }) => cells.length > 1);
    if (split) return split;
    // A single column has no delimiter to show.
    if (fits[0]) return { ...fits[0], delimiter: declared ?? ',' };
  }
  return undefined;
}

/** What is wrong with a row whose `torn` is true. */
export const TORN_ROW = 'a quoted cell is not closed where it should end';

export interface ScannedRow {
  readonly cells: string[];
  /** Where the next row starts. */
  readonly next: number;
  readonly torn: boolean;
  /** Whether text beyond the end could change the result. */
  readonly open: boolean;
}

/** A reader for the row at a position. */
export function rowReader(delimiter: string): (text: string, at: number) => ScannedRow {
  const escaped = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const bareCell = new RegExp(`[^${escaped}\\r\\n]*`, 'y');
  const skipCell = (text: string, from: number): number => skip(bareCell, text, from);

  return (text, at) => {
    const cells: string[] = [];
    for (let from = at; ; ) {
      let end = skipCell(text, from);
      let cell = text.slice(from, end).trim();
      if (cell.startsWith('"')) {
        const opening = text.indexOf('"', from);
        const closing = endOfQuoted(text, opening);
        end = closing < 0 ? text.length : skipCell(text, closing + 1);
        cell = text.slice(opening + 1, closing);
        const isClosed = closing >= 0 && text.slice(closing + 1, end).trim() === '';
        if (!isClosed || (cell.length > LONGEST_MULTILINE_CELL && /[\r\n]/.test(cell))) {
          const lineEnd = skip(/[^\r\n]*/y, text, opening);
          const mayClose = end === text.length && end - opening <= LONGEST_MULTILINE_CELL;
          return endRow(cells, text, lineEnd, true, mayClose);
        }
        cell = cell.replaceAll('""', '"').trim();
      }
      cells.push(cell);
      if (text[end] !== delimiter) return endRow(cells, text, end, false, false);
      from = end + 1;
    }
  };
}

export function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => cell === '');
}

function endRow(
  cells: string[],
  text: string,
  end: number,
  torn: boolean,
  mayClose: boolean,
): ScannedRow {
  const next = Math.min(end + (text.startsWith('\r\n', end) ? 2 : 1), text.length);
  return { cells, next, torn, open: mayClose || (next === text.length && !text.endsWith('\n')) };
}

/** The first quote after `opening` that is not doubled, or -1. */
function endOfQuoted(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** The end of what a sticky pattern, which must also match nothing, matches at a position. */
export function skip(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  pattern.test(text);
  return pattern.lastIndex;
}
