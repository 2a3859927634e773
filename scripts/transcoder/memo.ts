// The transcoder knows no key, status, date or ABI. It asks the host, and remembers what it hears.
import { Answer, MEMO } from '../../src/files/records/write/transcoder/protocol';
import { answer } from './host';
import { copy, isSame } from './text';

const LONGEST_TEXT = 64;
const SLOT_BITS: u64 = 14;
/** A tag, the answer and the text. A slot has two entries, so that two common texts can share it. */
const ENTRY_SIZE = 16 + LONGEST_TEXT;
const SPREAD: u64 = 0x9e3779b97f4a7c15;

export function ask(question: i32, from: i32, end: i32, scope: i32 = 0, variant: i32 = 0): i64 {
  const size = end - from;
  if (size > LONGEST_TEXT) return Answer.Decline;
  const tag = ((<u64>scope) << 32) | <u64>((variant << 16) | (question << 8) | (size + 1));
  const head = size < 8 ? load<u64>(from) & (((<u64>1) << (8 * <u64>size)) - 1) : load<u64>(from);
  const tail = size < 8 ? 0 : load<u64>(end - 8);
  const hash = ((head + tag) * SPREAD + rotl<u64>(tail, 29) + tail) * SPREAD;
  const newer = MEMO + 2 * ENTRY_SIZE * <i32>(hash >> (64 - SLOT_BITS));
  const older = newer + ENTRY_SIZE;
  if (load<u64>(newer) === tag && isSame(newer + 16, from, size)) return load<i64>(newer + 8);
  if (load<u64>(older) === tag && isSame(older + 16, from, size)) return load<i64>(older + 8);

  const heard = <i64>answer(question, from, end, scope, variant);
  copy(older, newer, ENTRY_SIZE);
  store<u64>(newer, tag);
  store<i64>(newer + 8, heard);
  copy(newer + 16, from, size);
  return heard;
}
