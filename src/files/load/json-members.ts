// Walks the members of a JSON object without parsing them, in a file that may be larger than memory.
import { closeSync, openSync, readSync } from 'node:fs';
import { jsonIn } from '../../bytes/json.js';

const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_OBJECT, CLOSE_OBJECT, OPEN_ARRAY, CLOSE_ARRAY] =
  Buffer.from('"\\,:{}[]');

/** Gives the size of the value at a position if it knows that, which spares scanning it. */
type SizeHint = (bytes: Buffer, from: number) => number | undefined;

/** A part of a file. One buffer serves file after file, which is faster than one for each. */
export class FileWindow {
  bytes: Buffer = Buffer.alloc(0);
  private buffer = Buffer.allocUnsafeSlow(1 << 20);
  private file: number | undefined;

  /** Runs an action with the start of a regular file in `bytes`. */
  open<Result>(path: string, action: () => Result): Result {
    const file = openSync(path, 'r');
    try {
      this.file = file;
      this.advance(this.bytes.length);
      return action();
    } finally {
      closeSync(file);
    }
  }

  /** Drops some bytes, and reads on. False if the file has ended. */
  advance(dropped: number): boolean {
    if (this.file === undefined) return false;
    const rest = this.bytes.subarray(dropped);
    if (2 * rest.length > this.buffer.length) this.buffer = Buffer.allocUnsafeSlow(4 * rest.length);
    const room = this.buffer.length - rest.copy(this.buffer);
    const size = readSync(this.file, this.buffer, rest.length, room, null);
    if (size < room) this.file = undefined;
    this.bytes = this.buffer.subarray(0, rest.length + size);
    return true;
  }

  /** All that is left of the file. */
  whole(): Buffer {
    while (this.advance(0));
    return this.bytes;
  }
}

/** Visits each member, with bytes that last until the next. False if this is no whole object. */
export function visitMembers(
  window: FileWindow,
  hint: SizeHint,
  visit: (key: string, value: Buffer) => void,
): boolean {
  let at = skipSpace(window.bytes, 0);
  if (window.bytes[at] !== OPEN_OBJECT) return false;
  while (window.bytes[at] !== CLOSE_OBJECT) {
    const { bytes } = window;
    const keyStart = skipSpace(bytes, at + 1);
    const keyEnd = endOfString(bytes, keyStart);
    const colon = skipSpace(bytes, keyEnd);
    const from = skipSpace(bytes, colon + 1);
    const size = from < bytes.length ? hint(bytes, from) : undefined;
    const end = size === undefined ? endOfValue(bytes, from) : from + size;
    const next = skipSpace(bytes, end);
    if (next >= bytes.length) {
      if (!window.advance(at)) return false;
      at = 0;
      continue;
    }
    const key = jsonIn(bytes.toString('utf8', keyStart, keyEnd));
    const isParted =
      bytes[colon] === COLON && (bytes[next] === COMMA || bytes[next] === CLOSE_OBJECT);
    if (typeof key !== 'string' || !isParted) return false;
    visit(key, bytes.subarray(from, end));
    at = next;
  }
  if (window.advance(at)) at = 0;
  return skipSpace(window.bytes, at + 1) === window.bytes.length;
}

function skipSpace(bytes: Buffer, from: number): number {
  let at = from;
  while (at < bytes.length && (bytes[at] as number) <= 0x20) at++;
  return at;
}

function endOfString(bytes: Buffer, from: number): number {
  let at = from + 1;
  while (at < bytes.length && bytes[at] !== QUOTE) at += bytes[at] === BACKSLASH ? 2 : 1;
  return at + 1;
}

/** Whoever parses the value judges its syntax. */
function endOfValue(bytes: Buffer, from: number): number {
  let at = from;
  for (let depth = 0; at < bytes.length; ) {
    const byte = bytes[at];
    const closes = byte === CLOSE_OBJECT || byte === CLOSE_ARRAY;
    if (depth === 0 && (closes || byte === COMMA)) break;
    if (closes) depth--;
    else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) depth++;
    at = byte === QUOTE ? endOfString(bytes, at) : at + 1;
    if (depth === 0 && (closes || byte === QUOTE)) break;
  }
  return at;
}
