import { SolwireError } from '../../../errors.js';
import { show } from '../../../text.js';
import { countLineBreaks } from '../../io/file-text.js';
import { findTable, MOST_TITLE_ROWS, type StartTest } from '../../io/table.js';
import { SLICE_SIZE } from '../../io/text-stream.js';
import { type Batch, checkRecordSize, emptyBatch, LONGEST_RECORD, type Splitter } from './batch.js';
import { JsonSplitter } from './json-splitter.js';
import { TableSplitter } from './table-splitter.js';

/** How far into a file its header or its first JSON value must start. */
const LONGEST_PREAMBLE = 1 << 20;

/** A line that starts JSON, unlike a title such as `[Draft]`. */
const JSON_LINE = /^[^\S\n]*(?:\{\s*["}]|\[\s*(?:[[\]{]|null))/m;

/** The columns that make a row the header of a table. */
export interface WantedHeader {
  readonly test: StartTest;
  readonly description: string;
}

/** Cuts text into batches of JSON values or of table rows, whichever it holds. */
export async function* batchesOf(
  chunks: AsyncIterable<readonly string[]>,
  wanted: WantedHeader,
): AsyncGenerator<Batch> {
  let splitter: Splitter | undefined;
  let text = '';
  let enough = 0;

  function* advance(slices: readonly string[], last: boolean): Generator<Batch> {
    let batch: Batch | undefined;
    for (const slice of slices) {
      text += slice;
      if (text.length <= enough && !last) continue;
      if (!splitter) [splitter, text] = recognise(text, last, wanted) ?? [undefined, text];
      if (!splitter) continue;
      batch ??= emptyBatch(splitter.header);
      text = splitter.split(text, last, batch);
      // An unfinished record is scanned again from its start, so a long one waits until it doubles.
      enough = text.length < SLICE_SIZE ? 0 : Math.min(2 * text.length, LONGEST_RECORD);
      checkRecordSize(text.length, splitter.line);
    }
    if (batch?.texts.length || batch?.fullPages) yield batch;
  }

  for await (const slices of chunks) yield* advance(slices, false);
  yield* advance([''], true);
}

/** The splitter for a file and the text to give it, or undefined if its start does not yet tell. */
function recognise(
  text: string,
  last: boolean,
  wanted: WantedHeader,
): [Splitter, string] | undefined {
  const start = text.slice(0, LONGEST_PREAMBLE);
  const json = JSON_LINE.exec(start)?.index;
  const wholeLines = last ? start.length : start.lastIndexOf('\n') + 1;
  const table = findTable(start.slice(0, json ?? wholeLines), wanted.test);
  if (table) {
    const { at, cells, delimiter } = table;
    const line = 1 + countLineBreaks(text, 0, at);
    return [new TableSplitter({ cells, delimiter }, line), text.slice(at)];
  }
  if (json !== undefined) return [new JsonSplitter(), text];
  if (!last && text.length < LONGEST_PREAMBLE) return undefined;
  if (/^\s*(?:[[{]|$)/.test(start)) return [new JsonSplitter(), text];
  const firstLine = start.trimStart().split('\n', 1)[0];
  const problem =
    `found neither JSON nor a header with ${wanted.description} in the first ` +
    `${MOST_TITLE_ROWS} rows; the file starts with ${show(firstLine)}`;
  throw new SolwireError('INVALID_FILE', problem);
}
