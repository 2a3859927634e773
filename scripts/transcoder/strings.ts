// Writes users' text, as textJson and textCell do. Text that needs more than quotes is left to them.
import { Style } from '../../src/files/records/write/transcoder/protocol';
import { putNull, putQuote } from './fields';
import { shortHexValue } from './numbers';
import {
  BACKSLASH,
  byteAt,
  copy,
  endOfDigits,
  isDigit,
  isLetter,
  MINUS,
  POINT,
  putByte,
  QUOTE,
  SPACE,
  UNDERSCORE,
} from './text';
import { Type, Value } from './values';

/** A string from its hex, or 0 unless it is printable ASCII. It takes three bytes for each at most. */
export function putString(to: i32, hex: i32, length: i32, style: i32): i32 {
  const text = style === Style.JsonInCell ? putByte(putByte(to, QUOTE), QUOTE) : to + 1;
  let end = text;
  for (let i = 0; i < length; i++) {
    const byte = <u32>shortHexValue(hex + 2 * i, 2);
    if (byte < SPACE || byte > 0x7e) return 0;
    if (style !== Style.Cell && (byte === QUOTE || byte === BACKSLASH))
      end = putByte(end, BACKSLASH);
    if (style !== Style.Json && byte === QUOTE) end = putByte(end, QUOTE);
    end = putByte(end, byte);
  }
  if (style === Style.Cell) return closeCell(to, end);
  putByte(to, QUOTE);
  return style === Style.Json ? putByte(end, QUOTE) : putByte(putByte(end, QUOTE), QUOTE);
}

/** The value of a kept column, or 0. */
export function putKept(to: i32, value: Value, style: i32): i32 {
  if (value.isNull) return putNull(to, style);
  if (value.type < Type.Hex) return copy(to, value.from, value.size);
  if (style === Style.Json)
    return putQuote(copy(putQuote(to, style), value.from, value.size), style);
  if (value.size === 0) return to;
  // A decimal number has no quotes.
  const point = endOfDigits(value.from);
  if (byteAt(point) === POINT && endOfDigits(point + 1) === value.end) return 0;
  return closeCell(to, copy(to + 1, value.from, value.size));
}

/** Finishes a cell whose text starts one byte after `to`. Gives 0 if it could be a formula. */
function closeCell(to: i32, end: i32): i32 {
  const text = to + 1;
  if (end > text && mayStartFormula(byteAt(text))) return 0;
  let at = text;
  while (at < end && (isDigit(byteAt(at)) || isLetter(byteAt(at)) || byteAt(at) === UNDERSCORE))
    at++;
  if (at === end && end > text) return copy(to, text, end - text);
  putByte(to, QUOTE);
  return putByte(end, QUOTE);
}

function mayStartFormula(byte: u32): bool {
  // ' + = @
  const isSign = byte === 0x27 || byte === 0x2b || byte === 0x3d || byte === 0x40;
  return isSign || byte === MINUS || byte === SPACE || byte === QUOTE;
}
