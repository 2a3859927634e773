// Checks that the fields of a record are plainly valid, and writes them. It follows FieldReader.
import {
  Answer,
  Field,
  Question,
  Style,
  Variant,
} from '../../src/files/records/write/transcoder/protocol';
import { SAFE_DIGITS } from './json';
import { ask } from './memo';
import { putDecimal, putQuantity, shortHexValue, WORD } from './numbers';
import {
  byteAt,
  copy,
  copyHex,
  endOfDigits,
  FALSE,
  LOWER_CASE,
  NULL,
  putByte,
  QUOTE,
  TRUE,
  ZERO,
} from './text';
import { fallBack, fieldValue, has, Type, Value } from './values';

/** The record's time, if its variant has one. */
export let seconds: u64 = 0;

function isNumber(value: Value, hexDigits: i32, decimalDigits: i32): bool {
  if (value.type === Type.Hex) return value.size <= 2 + hexDigits;
  if (value.type !== Type.Digits && value.type !== Type.Text) return value.isNull;
  if (value.size === 0 || value.size > decimalDigits || endOfDigits(value.from) !== value.end)
    return false;
  return value.size === 1 || byteAt(value.from) !== ZERO;
}

export function isPosition(field: i32): bool {
  return isNumber(fieldValue(field), 12, SAFE_DIGITS);
}

export function isWei(field: i32): bool {
  return isNumber(fieldValue(field), WORD, 78);
}

export function isNullOr(bytes: i32, field: i32): bool {
  return fieldValue(field).isNull || fieldValue(field).holds(bytes);
}

export function hasPlainPlace(): bool {
  const hasHashes = isNullOr(32, Field.blockHash) && isNullOr(32, Field.transactionHash);
  return hasHashes && isPosition(Field.blockNumber) && isPosition(Field.transactionIndex);
}

/** What the host makes of a field whose meaning is in its text. */
export function askAbout(question: i32, field: i32): i64 {
  const value = fieldValue(field);
  if (value.isNull) return Answer.Nothing;
  const isExact = value.type !== Type.Digits || value.size <= SAFE_DIGITS;
  return value.type <= Type.Text && isExact ? ask(question, value.from, value.end) : Answer.Decline;
}

/** The bits of the variant for the time. With `Decline` or'ed in, a variant is negative. */
export function timeVariant(): i32 {
  fallBack(Field.blockTimestamp, Field.blockTime);
  fallBack(Field.blockTimestamp, Field.timestamp);
  const time = askAbout(Question.Time, Field.blockTimestamp);
  seconds = time;
  return time >= 0 ? Variant.HasTime : time === Answer.Nothing ? 0 : Answer.Decline;
}

export function statusVariant(): i32 {
  let variant = 0;
  for (let field: i32 = Field.success; field <= Field.transactionSuccess; field++) {
    const status = has(field) ? <i32>askAbout(Question.Status, field) : Answer.Nothing;
    if (status === Answer.Decline) return Answer.Decline;
    if (status === <i32>(field === Field.isError)) return Variant.Reverted;
    if (status !== Answer.Nothing) variant = Variant.Succeeded;
  }
  return variant;
}

export function putNull(to: i32, style: i32): i32 {
  store<u32>(to, NULL);
  return style === Style.Json ? to + 4 : to;
}

export function putBoolean(to: i32, isTrue: bool): i32 {
  store<u64>(to, isTrue ? <u64>TRUE : FALSE);
  return to + 5 - <i32>isTrue;
}

/** The quote that a string has in JSON. */
export function putQuote(to: i32, style: i32): i32 {
  return style === Style.Json ? putByte(to, QUOTE) : to;
}

export function putPosition(to: i32, value: Value): i32 {
  if (value.type !== Type.Hex) return copy(to, value.from, value.size);
  return putDecimal(to, shortHexValue(value.from + 2, value.size - 2));
}

export function putWei(to: i32, value: Value): i32 {
  if (value.type !== Type.Hex) return copy(to, value.from, value.size);
  return putQuantity(to, value.from + 2, value.size - 2);
}

/** The 40 digits of an address. */
export function putAddress(to: i32, from: i32, hasChecksum: bool): i32 {
  const end = copyHex(to, from, 40);
  if (!hasChecksum) return end;
  for (let upper = ask(Question.Checksum, to, end); upper !== 0; upper &= upper - 1) {
    const at = to + <i32>ctz(upper);
    store<u8>(at, byteAt(at) & ~LOWER_CASE);
  }
  return end;
}
