// Finds where a JSON value ends without parsing it. JSON.parse judges the rest of the syntax.
import { closingQuote } from '../../../bytes/exact-json.js';
import { skip } from '../../io/table.js';

/** The text ends before the value does. */
export const UNFINISHED = -1;
/** The value breaks off, and something else goes on in its place. */
export const TORN = -2;

/** Bounds how often text is scanned again when torn records seem to nest in one another. */
const DEEPEST = 64;
/** A trace takes two more levels for each call, and the EVM lets calls nest 1,024 deep. */
const DEEPEST_TRACE = DEEPEST + 2 * 1025;

const QUOTE = 0x22;
const COLON = 0x3a;
const COMMA = 0x2c;
const NEWLINE = 0x0a;
const OPEN_ARRAY = 0x5b;
const CLOSE_ARRAY = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

/**
 * The end of the object or array at `from`, on a line that ends at `lineEnd`. With `inObject`, the
 * end of the object that `from` lies in.
 */
export function endOfValue(text: string, from: number, lineEnd: number, inObject = false): number {
  const open = inObject ? [OPEN_OBJECT] : [];
  let previous = 0;
  let deepest = DEEPEST;
  for (let at = from; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code <= 0x20) {
      if (code === NEWLINE) lineEnd = endOfLine(text, at + 1);
      continue;
    }
    const closes = code === CLOSE_OBJECT || code === CLOSE_ARRAY;
    if (previous === QUOTE && !closes && code !== COLON && code !== COMMA) return TORN;
    if (code === QUOTE) {
      at = closingQuote(text, at);
      if (at < 0 || at > lineEnd) return lineEnd < text.length ? TORN : UNFINISHED;
    } else if (code === OPEN_OBJECT || code === OPEN_ARRAY) {
      if (open.at(-1) === OPEN_OBJECT && previous !== COLON) return TORN;
      if (open.push(code) > deepest) {
        if (deepest > DEEPEST || !text.slice(from, at).includes('"calls"')) return TORN;
        deepest = DEEPEST_TRACE;
      }
    } else if (closes) {
      if (open.pop() !== (code === CLOSE_OBJECT ? OPEN_OBJECT : OPEN_ARRAY)) return TORN;
      if (open.length === 0) return at + 1;
    }
    previous = code;
  }
  return UNFINISHED;
}

/**
 * Where the next record starts after the torn one at `from`: on the next line that is indented no
 * further, or where its own first key comes again.
 */
export function endOfTorn(text: string, from: number): number {
  let indent = 0;
  while (text[from - 1 - indent] === ' ' || text[from - 1 - indent] === '\t') indent++;
  const firstKey = text.slice(from + 1, skip(/(?:\{"\w{1,40}")?/y, text, from));
  const again = firstKey ? `|\\{${firstKey}` : '';
  const next = new RegExp(`\\n[ \\t]{0,${indent}}[^\\s}]${again}`, 'g');
  next.lastIndex = from + 1;
  return next.exec(text)?.index ?? UNFINISHED;
}

/** The position of the next line break, or the end of the text. */
export function endOfLine(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}
