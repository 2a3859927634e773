// Records mostly have the same keys in the same order, so each key is first compared with the one
// that had its place in the record before.
import { Answer, Question } from '../../src/files/records/write/transcoder/protocol';
import { ask } from './memo';
import { byteAt, copy, endOfPlain, isSame, QUOTE } from './text';

const PLACES = 32;
const LONGEST = 32;
/** The size of a key with its closing quote, its meaning, and its text. */
const ENTRY_SIZE = 16 + LONGEST;
const ENTRIES = <i32>memory.data(PLACES * ENTRY_SIZE, 16);

/** Where the last key that was read ends, after its quote. */
export let keyEnd = 0;

/** What the host says of the key that starts after a quote. */
export function readKey(from: i32, place: i32): i32 {
  const entry = ENTRIES + ENTRY_SIZE * (place % PLACES);
  const size = load<i32>(entry);
  if (size === 0 || !isSame(entry + 16, from, size)) return learnKey(from, entry);
  keyEnd = from + size;
  return load<i32>(entry + 4);
}

function learnKey(from: i32, entry: i32): i32 {
  const end = endOfPlain(from);
  if (byteAt(end) !== QUOTE) return Answer.Decline;
  const meaning = <i32>ask(Question.Key, from, end);
  keyEnd = end + 1;
  if (keyEnd - from <= LONGEST) {
    store<i32>(entry, keyEnd - from);
    store<i32>(entry + 4, meaning);
    copy(entry + 16, from, keyEnd - from);
  }
  return meaning;
}
