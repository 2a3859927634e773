// The transcoder, in AssemblyScript: from the JSON text of records to their lines or rows, with no
// string or bigint in between. It takes what is plainly valid, and leaves all else to the codec.
import {
  Answer,
  Count,
  Field,
  INPUT,
  RecordKind,
  Variant,
} from '../../src/files/records/write/transcoder/protocol';
import { countUnknown, decodeLine } from './host';
import { readRecord } from './json';
import {
  programForFrame,
  programForLog,
  programForTransaction,
  selector,
  selectorEnd,
  useScopes,
  variant,
} from './records';
import { closeRow, openRow } from './rows';
import { run, useSettings } from './steps';
import { byteAt, endOfLine, NEWLINE } from './text';
import { enter, handOver } from './trail';
import { keptBits } from './values';

export { closeRow, flush, openRow } from './rows';
export { handOver } from './trail';

@unmanaged
class Program {
  table: i32;
  count: i32;
  steps: i32;
}

const COUNTS = <i32>memory.data(4 * Count.LENGTH, 16);

let kind = RecordKind.Logs;
/** The kept columns that some record had, and whether one had a time. */
let columnsSeen: u64 = 0;
let variantsSeen = 0;

export function configure(records: i32, isStrict: bool, hasChecksums: bool, hasScopes: bool): void {
  kind = records;
  useSettings(isStrict, hasChecksums);
  useScopes(hasScopes);
}

/** Takes the lines in the input, of which the last must end with a line break too. */
export function takeLines(size: i32): void {
  for (let from = INPUT, line = 0; from < INPUT + size; line++) {
    let end = read(from, false);
    if (end === 0 || byteAt(end) !== NEWLINE || !write()) {
      end = endOfLine(from);
      handOver();
      decodeLine(from, end, line);
    }
    from = end + 1;
  }
}

/** Takes the one value in the input, if it can. */
export function takeValue(size: i32): bool {
  store<u8>(INPUT + size, 0);
  if (read(INPUT, true) === INPUT + size && write()) return true;
  handOver();
  return false;
}

/** How many records met an end since this was last asked. */
export function takeCount(count: i32): i32 {
  const total = load<i32>(COUNTS + 4 * count);
  store<i32>(COUNTS + 4 * count, 0);
  return total;
}

export function hasSeenColumn(column: i32): bool {
  return ((columnsSeen >> <u64>column) & 1) !== 0;
}

export function hasSeenTime(): bool {
  return (variantsSeen & Variant.HasTime) !== 0;
}

function read(from: i32, spansLines: bool): i32 {
  return readRecord(from, kind === RecordKind.Logs ? Field.topics : Field.traceAddress, spansLines);
}

/** Nothing is kept or counted unless the whole record is written. */
function write(): bool {
  let found: i32;
  if (kind === RecordKind.Logs) found = programForLog();
  else found = kind === RecordKind.Calls ? programForTransaction() : programForFrame();
  if (found === Answer.Decline) return false;
  if (found === Answer.Filtered) {
    add(Count.filtered);
  } else {
    const program = changetype<Program>(found);
    const end = run(program.steps, openRow(), 0, 0);
    if (end === 0) return false;
    closeRow(program.table, end);
    add(program.count);
    if (variant & Variant.Reverted) add(Count.reverted);
    if (program.count === Count.unknown && selectorEnd > selector)
      countUnknown(selector, selectorEnd);
    variantsSeen |= variant;
  }
  columnsSeen |= keptBits;
  if (kind === RecordKind.Traces) enter();
  return true;
}

function add(count: i32): void {
  store<i32>(COUNTS + 4 * count, load<i32>(COUNTS + 4 * count) + 1);
}
