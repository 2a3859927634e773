// The cells of a table of logs, from the columns of the input. They equal those of cells.ts.
import { checksumOf } from '../../../../address/address.js';
import { type AbiValueType, startInWord, WORD } from '../../../../schema/model.js';
import type { ColumnBuffer } from '../../../io/parquet/column-buffer.js';
import type { LogColumns } from '../../decode/columns/log-columns.js';
import { type ByteRanges, NONE } from '../../decode/columns/plain-values.js';
import type { Route } from '../../decode/columns/routes.js';
import type { Column } from '../columns.js';
import { keptText } from './cells.js';
import { LONGEST_INTEGER, OVERSHOOT, putHex, putInteger } from './digits.js';

const COMMA = 0x2c;
/** In place of the number of a topic. */
export const DATA = 0;

/** Where an argument lies: in a topic, or at an offset in the data. */
export interface Word {
  readonly type: AbiValueType;
  readonly topic: number;
  readonly offset: number;
}

/** Adds the cells of some rows to a column. */
export type Filler = (logs: LogColumns, rows: readonly number[], routes: readonly Route[]) => void;

export function sourceOf(logs: LogColumns, { topic }: Word): ByteRanges {
  return topic === DATA ? logs.data : (logs.topics[topic] as ByteRanges);
}

export function fillerOf(
  { source }: Column,
  out: ColumnBuffer,
  words: readonly Word[],
  checksum: boolean,
): Filler {
  if (typeof source === 'number') return wordFiller(words[source] as Word, out, checksum);
  if (typeof source === 'object') {
    return ({ kept }, rows) => {
      const read = kept.get(source.kept);
      for (const row of rows) {
        const value = read?.(row) ?? null;
        out.add(value === null ? null : keptText(value));
      }
    };
  }
  switch (source) {
    case 'blockNumber':
    case 'transactionIndex':
    case 'logIndex':
    case 'blockTimestamp':
      return (logs, rows) => addNumbers(out, logs[source], rows);
    case 'address':
      return ({ address }, rows) =>
        checksum ? addChecksummed(out, address, rows, 0) : addHex(out, address, rows);
    case 'blockHash':
    case 'transactionHash':
    case 'data':
      return (logs, rows) => addHex(out, logs[source], rows);
    case 'removed':
      return ({ removed }, rows) => {
        for (const row of rows) out.addBoolean(removed[row] === 1);
      };
    case 'topics':
      return (logs, rows) => addTopics(out, logs, rows);
    case 'errorCode':
    case 'errorMessage':
      return (_, __, routes) => addErrors(out, routes, source === 'errorCode' ? 'code' : 'message');
    case 'raw':
      return (_, rows) => {
        for (const _row of rows) out.addNull();
      };
    default:
      throw new TypeError(`no filler for the column ${source}`);
  }
}

function wordFiller(word: Word, out: ColumnBuffer, checksum: boolean): Filler {
  const { type, offset } = word;
  const start = offset + startInWord(type);
  return (logs, rows) => {
    const column = sourceOf(logs, word);
    if (type.kind === 'integer') addIntegers(out, column, rows, word);
    else if (type.kind === 'address' && checksum) addChecksummed(out, column, rows, start);
    else if (type.kind !== 'bool') addHex(out, column, rows, start, type.size);
    else
      for (const row of rows)
        out.addBoolean(column.bytes[(column.starts[row] as number) + start] === 1);
  };
}

function addNumbers(out: ColumnBuffer, numbers: Float64Array, rows: readonly number[]): void {
  for (const row of rows) {
    const number = numbers[row] as number;
    if (number === NONE) out.addNull();
    else out.addInteger(number / 2 ** 32, number);
  }
}

/** Whole values, or a part of each. */
function addHex(
  out: ColumnBuffer,
  { view, starts, ends }: ByteRanges,
  rows: readonly number[],
  offset = 0,
  size = 0,
): void {
  for (const row of rows) {
    if (starts[row] === NONE) {
      out.addNull();
      continue;
    }
    const from = (starts[row] as number) + offset;
    const end = size > 0 ? from + size : (ends[row] as number);
    const to = out.openText(2 + 2 * (end - from));
    out.closeText(putHex(out.view, to, view, from, end));
  }
}

function addChecksummed(
  out: ColumnBuffer,
  { bytes, starts }: ByteRanges,
  rows: readonly number[],
  offset: number,
): void {
  for (const row of rows) {
    const start = starts[row] as number;
    out.add(start === NONE ? null : checksumOf(bytes, start + offset));
  }
}

function addIntegers(
  out: ColumnBuffer,
  { view, starts }: ByteRanges,
  rows: readonly number[],
  { type, offset }: Word,
): void {
  for (const row of rows) {
    const at = (starts[row] as number) + offset;
    if (out.type === 'text') {
      const to = out.openText(LONGEST_INTEGER + OVERSHOOT);
      out.closeText(putInteger(out.view, to, view, at, type.signed && view.getInt8(at) < 0));
    } else out.addInteger(view.getInt32(at + WORD - 8), view.getInt32(at + WORD - 4));
  }
}

function addTopics(
  out: ColumnBuffer,
  { topics, topicCounts }: LogColumns,
  rows: readonly number[],
): void {
  for (const row of rows) {
    const count = topicCounts[row] as number;
    let to = out.openText(count * (3 + 2 * WORD));
    for (let i = 0; i < count; i++) {
      const { view, starts, ends } = topics[i] as ByteRanges;
      if (i > 0) out.bytes[to++] = COMMA;
      to = putHex(out.view, to, view, starts[row] as number, ends[row] as number);
    }
    out.closeText(to);
  }
}

/** Nearly all the rows have one text, which is copied from the row before. */
function addErrors(out: ColumnBuffer, routes: readonly Route[], part: 'code' | 'message'): void {
  let [last, from, end]: [string | undefined, number, number] = [undefined, 0, 0];
  for (const { error } of routes) {
    const text = error?.[part] as string;
    if (text === last) {
      out.copy(out.view, from, end);
      out.rows++;
      continue;
    }
    from = out.used;
    out.addText(text);
    [last, end] = [text, out.used];
  }
}
