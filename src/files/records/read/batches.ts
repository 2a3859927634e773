import { SolwireError } from '../../../errors.js';
import { show } from '../../../text.js';
import { countLineBreaks } from '../../io/file-text.js';
import { findTable, MOST_TITLE_ROWS, type StartTest } from '../../io/table.js';
import { CHUNK_SIZE, type Content, SLICE_SIZE, Slicer } from '../../io/text-stream.js';
import { type Batch, checkRecordSize, emptyBatch, LONGEST_RECORD, type Splitter } from './batch.js';
import { BlockCutter, NEWLINE } from './blocks.js';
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
  /** Whether JSON lines may come in blocks. */
  readonly takesBlocks?: boolean;
}

/** Cuts text into batches of JSON values or of table rows, whichever it holds. */
export async function* batchesOf(
  { start, chunks }: Content,
  wanted: WantedHeader,
): AsyncGenerator<Batch> {
  let splitter: Splitter | undefined;
  let text = '';
  let enough = 0;
  let cutter: BlockCutter | undefined;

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

  /** Goes over to blocks at the first line break after which the splitter would take whole lines. */
  function* take(chunk: Uint8Array, slicer: Slicer): Generator<Batch> {
    const isInLines = () => splitter instanceof JsonSplitter && splitter.isInLines;
    let rest: Uint8Array | undefined = chunk;
    if (!cutter && wanted.takesBlocks && slicer.charset === 'utf-8' && isInLines()) {
      const lineEnd = chunk.indexOf(NEWLINE) + 1;
      yield* advance(slicer.slices(chunk.subarray(0, lineEnd)), false);
      rest = chunk.subarray(lineEnd);
      if (lineEnd > 0 && text === '' && isInLines()) cutter = new BlockCutter();
    }
    if (cutter && splitter) {
      const cut = cutter.cut(rest);
      const block = { bytes: cut.lines, line: splitter.line };
      splitter.line += cut.count;
      if (cut.count > 0) yield { ...emptyBatch(), block };
      rest = cut.rest;
      if (rest) cutter = undefined;
    }
    for (let at = 0; rest && at < rest.length; at += CHUNK_SIZE) {
      yield* advance(slicer.slices(rest.subarray(at, at + CHUNK_SIZE)), false);
    }
  }

  let slicer: Slicer | undefined;
  for await (const chunk of chunks) {
    // Refusing the encoding within the loop closes the source.
    slicer ??= new Slicer(start);
    yield* take(chunk, slicer);
  }
  if (slicer)
    yield* advance([...(cutter ? slicer.slices(cutter.rest()) : []), slicer.end()], false);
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
