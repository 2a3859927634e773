// Rows are written in the order of the input, and gathered by table when they are handed over.
import {
  GATHERED,
  MOST_RUNS,
  MOST_TABLES,
  OUTPUT,
  OUTPUT_SIZE,
  RUNS,
  TABLE_SIZES,
} from '../../src/files/records/write/transcoder/protocol';
import { deliver } from './host';
import { copy } from './text';

/** The tables that have rows. */
const TABLES = TABLE_SIZES + 4 * MOST_TABLES;
/** Keeps tables apart, since a copy may write past its end. */
const GAP = 16;

/** Where the next row goes. */
let used = OUTPUT;
/** A run is some rows of one table: the table, and where they end. */
let runCount = 0;
let tableCount = 0;

function runAt(index: i32): i32 {
  return RUNS + 8 * index;
}

function sizeOf(table: i32): i32 {
  return TABLE_SIZES + 4 * table;
}

/** Where the next row goes, with at least half of the output free after it. */
export function openRow(): i32 {
  if (used > OUTPUT + OUTPUT_SIZE / 2 || runCount === MOST_RUNS) flush();
  return used;
}

export function closeRow(table: i32, end: i32): void {
  const size = load<i32>(sizeOf(table));
  if (size === 0) store<i32>(TABLES + 4 * tableCount++, table);
  store<i32>(sizeOf(table), size + end - used);
  if (runCount === 0 || load<i32>(runAt(runCount - 1)) !== table)
    store<i32>(runAt(runCount++), table);
  store<i32>(runAt(runCount - 1) + 4, end);
  used = end;
}

/** Delivers all the rows. */
export function flush(): void {
  if (tableCount > 1) gather();
  let from = GATHERED;
  for (let i = 0; i < tableCount; i++) {
    const table = load<i32>(TABLES + 4 * i);
    const end = load<i32>(sizeOf(table));
    if (tableCount > 1) deliver(table, from, end);
    else deliver(table, OUTPUT, used);
    from = end + GAP;
    store<i32>(sizeOf(table), 0);
  }
  used = OUTPUT;
  runCount = 0;
  tableCount = 0;
}

/** Each table's size becomes the place for its next row, and so at last the end of its rows. */
function gather(): void {
  let to = GATHERED;
  for (let i = 0; i < tableCount; i++) {
    const place = sizeOf(load<i32>(TABLES + 4 * i));
    const size = load<i32>(place);
    store<i32>(place, to);
    to += size + GAP;
  }
  let from = OUTPUT;
  for (let i = 0; i < runCount; i++) {
    const place = sizeOf(load<i32>(runAt(i)));
    const end = load<i32>(runAt(i) + 4);
    store<i32>(place, copy(load<i32>(place), from, end - from));
    from = end;
  }
}
