// Reads one JSON object into `values`. It accepts nothing that JSON.parse would refuse. Each
// function gives the position after what it read, or 0 to leave the record to the codec.
import { Field } from '../../src/files/records/write/transcoder/protocol';
import { keyEnd, readKey } from './keys';
import {
  BACKSLASH,
  byteAt,
  CLOSE_ARRAY,
  COMMA,
  endOfDigits,
  endOfHex,
  endOfPlain,
  FALSE,
  HEX_PREFIX,
  LOWER_CASE,
  MINUS,
  NEWLINE,
  NULL,
  OPEN_ARRAY,
  POINT,
  QUOTE,
  SPACE,
  TRUE,
  ZERO,
} from './text';
import {
  addField,
  element,
  forgetValues,
  has,
  keep,
  keptValue,
  MOST_ELEMENTS,
  Type,
  Value,
} from './values';

const OPEN_OBJECT: u32 = 0x7b;
const CLOSE_OBJECT: u32 = 0x7d;
const COLON: u32 = 0x3a;
const DEEPEST = 16;
/** A double holds a whole number of this many digits. */
export const SAFE_DIGITS = 15;

const IGNORED = <i32>memory.data(16, 16);

/** In a block of lines, a record ends with its line. */
let lineBreak = NEWLINE;
/** The field whose array is read into the elements. */
let listed = Field.topics;
export let elementCount = 0;
let keyCount = 0;

export function readRecord(from: i32, list: i32, spansLines: bool): i32 {
  lineBreak = spansLines ? NEWLINE : SPACE;
  listed = list;
  keyCount = 0;
  forgetValues();
  const end = readMembers(skipSpace(from), false);
  return end && skipSpace(end);
}

function skipSpace(from: i32): i32 {
  let at = from;
  for (let byte = byteAt(at); byte <= SPACE; byte = byteAt(++at)) {
    if (byte !== SPACE && byte !== 0x09 && byte !== 0x0d && byte !== lineBreak) break;
  }
  return at;
}

/** Most JSON has no space, which is worth a test in place of a call. */
function next(at: i32): i32 {
  return byteAt(at) > SPACE ? at : skipSpace(at);
}

/** The members of Parity's `action` and `result` count as the frame's own. */
function readMembers(from: i32, isInner: bool): i32 {
  if (byteAt(from) !== OPEN_OBJECT) return 0;
  let at = from;
  do {
    const key = next(at + 1);
    if (byteAt(key) !== QUOTE) return 0;
    const meaning = readKey(key + 1, keyCount++);
    if (meaning < 0) return 0;
    at = next(keyEnd);
    const field = meaning & 0xff;
    if (byteAt(at) !== COLON || (field !== Field.NONE && has(field))) return 0;
    const value = addField(field);
    at = next(at + 1);
    if (field === Field.ACTION || field === Field.RESULT) at = isInner ? 0 : readMembers(at, true);
    else if (field === listed && byteAt(at) === OPEN_ARRAY) at = readList(at, value);
    else at = readValue(at, value, 0);
    if (at === 0 || (meaning > 0xff && !keepPlain((meaning >> 8) - 1, value))) return 0;
    at = next(at);
  } while (byteAt(at) === COMMA);
  return byteAt(at) === CLOSE_OBJECT ? at + 1 : 0;
}

function keepPlain(column: i32, value: Value): bool {
  if (value.type > Type.Text || keptValue(column).type !== Type.Absent) return false;
  keep(column, value);
  return value.type !== Type.Digits || value.size <= SAFE_DIGITS;
}

function readList(from: i32, list: Value): i32 {
  list.type = Type.List;
  elementCount = 0;
  let at = next(from + 1);
  if (byteAt(at) === CLOSE_ARRAY) return at + 1;
  while (elementCount < MOST_ELEMENTS) {
    at = readValue(at, element(elementCount++), 0);
    if (at === 0) return 0;
    at = next(at);
    if (byteAt(at) !== COMMA) return byteAt(at) === CLOSE_ARRAY ? at + 1 : 0;
    at = next(at + 1);
  }
  return 0;
}

function readValue(from: i32, value: Value, depth: i32): i32 {
  if (byteAt(from) !== QUOTE) return readUnquoted(from, value, depth);
  value.from = from + 1;
  if (<u32>load<u16>(from + 1) === HEX_PREFIX) {
    const end = endOfHex(from + 3);
    value.type = Type.Hex;
    value.end = end;
    if (byteAt(end) === QUOTE) return end + 1;
  }
  const end = endOfPlain(from + 1);
  value.end = end;
  value.type = byteAt(end) === QUOTE ? Type.Text : Type.Other;
  return skipString(end);
}

function readUnquoted(from: i32, value: Value, depth: i32): i32 {
  const first = byteAt(from);
  let type = Type.Other;
  let end: i32;
  if (load<u32>(from) === NULL || load<u32>(from) === TRUE) {
    type = load<u32>(from) === NULL ? Type.Null : Type.True;
    end = from + 4;
  } else if ((load<u64>(from) & 0xff_ffff_ffff) === FALSE) {
    type = Type.False;
    end = from + 5;
  } else if (first === OPEN_ARRAY || first === OPEN_OBJECT) {
    end = depth < DEEPEST ? skipContainer(from, depth + 1) : 0;
  } else {
    end = skipNumber(from);
    if (end === endOfDigits(from)) type = Type.Digits;
  }
  value.type = type;
  value.from = from;
  value.end = end;
  return end;
}

/** From anywhere in a string but within an escape. */
function skipString(from: i32): i32 {
  let at = from;
  for (let byte = byteAt(at); byte !== QUOTE; byte = byteAt(at)) {
    if (byte < SPACE) return 0;
    const size = byte === BACKSLASH ? sizeOfEscape(at) : 1;
    if (size === 0) return 0;
    at = endOfPlain(at + size);
  }
  return at + 1;
}

function sizeOfEscape(at: i32): i32 {
  const byte = byteAt(at + 1);
  // u, and then / b f n r t.
  if (byte === 0x75) return endOfHex(at + 2) >= at + 6 ? 6 : 0;
  const isLetter =
    byte === 0x62 || byte === 0x66 || byte === 0x6e || byte === 0x72 || byte === 0x74;
  return isLetter || byte === 0x2f || byte === QUOTE || byte === BACKSLASH ? 2 : 0;
}

function skipNumber(from: i32): i32 {
  let at = byteAt(from) === MINUS ? from + 1 : from;
  at = byteAt(at) === ZERO ? at + 1 : skipDigits(at);
  if (at !== 0 && byteAt(at) === POINT) at = skipDigits(at + 1);
  // e or E, and then + or -.
  if (at === 0 || (byteAt(at) | LOWER_CASE) !== 0x65) return at;
  return skipDigits(byteAt(at + 1) === 0x2b || byteAt(at + 1) === MINUS ? at + 2 : at + 1);
}

function skipDigits(from: i32): i32 {
  const end = endOfDigits(from);
  return end > from ? end : 0;
}

function skipContainer(from: i32, depth: i32): i32 {
  const close = byteAt(from) === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_ARRAY;
  let at = next(from + 1);
  if (byteAt(at) === close) return at + 1;
  for (;;) {
    if (close === CLOSE_OBJECT) {
      at = byteAt(at) === QUOTE ? skipString(at + 1) : 0;
      if (at === 0 || byteAt(next(at)) !== COLON) return 0;
      at = next(next(at) + 1);
    }
    at = readValue(at, changetype<Value>(IGNORED), depth);
    if (at === 0) return 0;
    at = next(at);
    if (byteAt(at) !== COMMA) break;
    at = next(at + 1);
  }
  return byteAt(at) === close ? at + 1 : 0;
}
