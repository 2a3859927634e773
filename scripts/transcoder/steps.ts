// Runs the programs that the host compiles from the schema. It takes only the canonical encoding,
// which every mode reads alike and which cannot expand. Sizes and places count hex digits.
import {
  Op,
  OUTPUT,
  OUTPUT_SIZE,
  STEP_SIZE,
  Style,
} from '../../src/files/records/write/transcoder/protocol';
import { putAddress, putBoolean, putNull, putPosition, putQuote, putWei, seconds } from './fields';
import { hexValue, putDecimal, putInteger, WORD } from './numbers';
import { topicCount } from './records';
import { putKept, putString } from './strings';
import { byteAt, COMMA, copy, copyHex, isFilled, LETTER_F, putByte, QUOTE, ZERO } from './text';
import { depth, putPath } from './trail';
import { element, fieldValue, keptValue, Type } from './values';

@unmanaged
class Step {
  op: i32;
  /** What is written first. */
  text: i32;
  textSize: i32;
  place: i32;
  /** Of a value, of an array's element, or of the heads of a tuple. */
  size: i32;
  length: i32;
  /** The steps for a tuple, or for each element of an array. */
  body: i32;
  style: i32;
}

/** Leaves room for any value that has no length, and for what is written past an end. */
const LIMIT = OUTPUT + OUTPUT_SIZE - 1024;

let isStrict = false;
let hasChecksums = false;
/** Where the next dynamic value must lie, and where the data ends. */
let next = 0;
let end = 0;

export function useSettings(strict: bool, checksums: bool): void {
  isStrict = strict;
  hasChecksums = checksums;
}

/** Places count from `head`, and offsets from `base`. Gives the end of the output, or 0. */
export function run(steps: i32, start: i32, head: i32, base: i32): i32 {
  let to = start;
  for (let at = steps; to !== 0; at += STEP_SIZE) {
    const step = changetype<Step>(at);
    if (to + step.textSize > LIMIT) return 0;
    to = copy(to, step.text, step.textSize);
    if (step.op === Op.End) break;
    if (step.op <= Op.Open) to = putField(step, to);
    else if (step.place < 0) to = putWord(step, to, element(-step.place).from + 2);
    else if (step.op <= Op.FixedBytes) to = putWord(step, to, head + step.place);
    else to = putNested(step, to, head + step.place, base);
  }
  return to;
}

function putField(step: Step, to: i32): i32 {
  const value = fieldValue(step.place);
  const style = step.style;
  if (step.op <= Op.Wei && value.isNull) return putNull(to, style);
  switch (step.op) {
    case Op.Position:
      return putPosition(to, value);
    case Op.Hash:
      return putQuote(copyHex(putQuote(to, style), value.from, value.size), style);
    case Op.Account:
      return putQuote(
        putAddress(copy(putQuote(to, style), value.from, 2), value.from + 2, hasChecksums),
        style,
      );
    case Op.Wei:
      return putQuote(putWei(putQuote(to, style), value), style);
    case Op.Flag:
      return putBoolean(to, value.type === Type.True);
    case Op.Bytes:
      return to + value.size > LIMIT ? 0 : copyHex(to, value.from, value.size);
    case Op.Topics:
      return putTopics(to, style);
    case Op.Path:
      return to + 10 * depth > LIMIT ? 0 : putPath(to);
    case Op.Time:
      return putDecimal(to, seconds);
    case Op.Kept:
      return to + keptValue(step.place).size > LIMIT
        ? 0
        : putKept(to, keptValue(step.place), style);
    default: {
      next = value.from + 2 + step.length;
      end = value.end;
      const done = putTuple(step, to);
      return isStrict && next !== end ? 0 : done;
    }
  }
}

function putTopics(start: i32, style: i32): i32 {
  // A cell has quotes only if it has a comma.
  const hasQuotes = style === Style.Cell && topicCount > 1;
  let to = hasQuotes ? putByte(start, QUOTE) : start;
  for (let i = 0; i < topicCount; i++) {
    if (i > 0) to = putByte(to, COMMA);
    to = putQuote(copyHex(putQuote(to, style), element(i).from, element(i).size), style);
  }
  return hasQuotes ? putByte(to, QUOTE) : to;
}

/** A value of one word. Its quotes and its `0x` are in the steps' texts. */
function putWord(step: Step, to: i32, word: i32): i32 {
  const size = step.size;
  const padding = WORD - size;
  if (step.op === Op.FixedBytes)
    return isFilled(word + size, padding, ZERO) ? copyHex(to, word, size) : 0;
  const isNegative = step.op === Op.Signed && byteAt(word + padding) >= ZERO + 8;
  if (!isFilled(word, padding, isNegative ? LETTER_F : ZERO)) return 0;
  if (step.op === Op.Address) return putAddress(to, word + padding, hasChecksums);
  if (step.op !== Op.Bool) return putInteger(to, word, isNegative);
  const last = hexValue(word + WORD - 16);
  return last > 1 ? 0 : putBoolean(to, last === 1);
}

/** An offset or a length, or more than any data is long. */
function sizeAt(word: i32): u64 {
  return isFilled(word, WORD - 8, ZERO) ? hexValue(word + WORD - 16) : <u64>u32.MAX_VALUE;
}

/** Moves `next` on, if the data is long enough. */
function claim(size: u64): bool {
  if (size > <u64>(end - next)) return false;
  next += <i32>size;
  return true;
}

function putTuple(step: Step, to: i32): i32 {
  const start = next;
  return claim(step.size) ? run(step.body, to, start, start) : 0;
}

function putNested(step: Step, to: i32, head: i32, base: i32): i32 {
  if (step.op === Op.StaticArray) return putElements(step, to, head, step.length);
  if (2 * sizeAt(head) !== <u64>(next - base)) return 0;
  if (step.op === Op.DynamicTuple) return putTuple(step, to);

  let length = <u64>step.length;
  if (step.op !== Op.FixedArray) {
    if (!claim(WORD)) return 0;
    length = sizeAt(next - WORD);
  }
  const start = next;
  if (step.op >= Op.FixedArray) {
    return claim(length * <u64>step.size) ? putElements(step, to, start, <i32>length) : 0;
  }
  const digits = 2 * <i32>length;
  if (!claim((2 * length + 63) & ~63) || to + 2 * digits > LIMIT) return 0;
  if (!isFilled(start + digits, next - start - digits, ZERO)) return 0;
  return step.op === Op.String
    ? putString(to, start, <i32>length, step.style)
    : copyHex(to, start, digits);
}

function putElements(step: Step, start: i32, first: i32, length: i32): i32 {
  let to = start;
  for (let i = 0; i < length && to !== 0; i++) {
    to = run(step.body, i > 0 ? putByte(to, COMMA) : to, first + i * step.size, first);
  }
  return to;
}
