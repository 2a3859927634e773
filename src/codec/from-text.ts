// Values as people type them: Foundry cast's `(1,[2,3])` and `1.5ether`, or JSON. This only turns
// text into JavaScript values; the writers check them.

import { MAX_DIGITS } from '../bytes/integer.js';
import { jsonIn } from '../bytes/json.js';
import { atPath, SolwireError, unexpected } from '../errors.js';
import { parseDecimal } from '../math/decimal.js';
import { type AbiType, type Field, stepTo, type TupleType } from '../schema/model.js';
import { plural, show } from '../text.js';

/** Units of ether, as powers of ten. */
export const UNIT_DECIMALS: ReadonlyMap<string, number> = /* @__PURE__ */ new Map([
  ['wei', 0],
  ['gwei', 9],
  ['ether', 18],
]);

/** Searching a wide struct for each of its keys would take quadratic time. */
const fieldsByName = /* @__PURE__ */ new WeakMap<readonly Field[], Map<string, Field>>();

interface Cursor {
  readonly text: string;
  at: number;
}

/** A list that was written in round brackets, which only a tuple may be. */
export class Parenthesised extends Array<unknown> {}

/** A word inside a list. cast writes the size of a large number after it: `1000000 [1e6]`. */
const BARE_WORD = /-?\d+ \[-?[\d.]+e\d+\]|[^,()[\]{}]*/y;
const DEEPEST_OUTLINE = 64;

/** Reads one text for each field of a list. */
export function valuesFromText({ fields }: TupleType, given: readonly string[]): unknown[] {
  const texts = given.length > fields.length ? rejoinCastNotes(given) : given;
  if (texts.length !== fields.length) {
    const isOneTuple = fields.length === 1 && fields[0]?.type.kind === 'tuple';
    const mend = isOneTuple
      ? '; types in parentheses are one tuple, so leave them off for a list'
      : '';
    const problem = `expected ${plural(fields.length, 'value')}, got ${texts.length}${mend}`;
    throw new SolwireError('WRONG_LENGTH', problem);
  }
  return fields.map((field, i) =>
    atPath(stepTo(field, i), () => valueFromText(field.type, texts[i] as string)),
  );
}

/** Reads the text of one value. A string that stands alone is taken exactly as it is. */
export function valueFromText(type: AbiType, text: string): unknown {
  if (type.kind === 'string') return text;
  const cursor = { text, at: 0 };
  const value = readValue(type, cursor);
  if (peek(cursor) !== '') throw syntaxError(cursor, 'the end');
  return value;
}

/** Reads text with no type to go by: lists, objects, and text for the rest or if it is malformed. */
export function outlineOfText(text: string): unknown {
  const cursor = { text, at: 0 };
  try {
    const outline = readOutline(cursor, 0);
    return peek(cursor) === '' ? outline : text;
  } catch (error) {
    if (error instanceof SolwireError) return text;
    throw error;
  }
}

/** Takes off the size that cast writes after a number. If they disagree, one was edited. */
export function withoutCastNote(text: string): string {
  const [, whole, note] = /^(-?\d+) \[(-?[\d.]+e\d+)\]$/.exec(text.trim()) ?? [];
  if (whole === undefined) return text;
  if (Math.abs(Number(whole) / Number(note) - 1) < 1e-3) return whole;
  throw new SolwireError('INVALID_VALUE', `the two numbers in ${show(text)} disagree`);
}

/** Reads an integer such as `-5`, `0xff`, `1_000`, `1e18` or `1.5ether`. It must come out whole. */
export function integerFromText(given: string): bigint | string {
  const text = withoutCastNote(given);
  if (/^-?0x/i.test(text)) return text;
  const match = /^(-?(?=\.?\d)[\d.]+)(?:e([+-]?\d{1,3}))? ?([a-z]*)$/i.exec(
    text.replace(/(?<=\d)_(?=\d)/g, ''),
  );
  const unit = match ? UNIT_DECIMALS.get(match[3]?.toLowerCase() || 'wei') : undefined;
  if (!match || unit === undefined || text.length > MAX_DIGITS) {
    throw unexpected('an integer such as 42, 0x2a, 1e18 or 1.5ether', text);
  }
  const { digits, places } = parseDecimal(match[1]);
  const exponent = Number(match[2] ?? 0) + unit - places;
  const scale = 10n ** BigInt(Math.abs(exponent));
  if (exponent >= 0) return digits * scale;
  if (digits % scale === 0n) return digits / scale;
  throw new SolwireError('TOO_MANY_DECIMALS', `${show(text)} is not a whole number`);
}

/** Without quotes round it, a shell splits cast's `1000000 [1e6]` in two. */
export function rejoinCastNotes(texts: readonly string[]): string[] {
  const isNote = (i: number): boolean =>
    /^\[-?[\d.]+e\d+\]$/.test(texts[i] ?? '') && /^-?\d+$/.test(texts[i - 1] ?? '');
  return texts.flatMap((text, i) => {
    if (isNote(i)) return [];
    return isNote(i + 1) ? `${text} ${texts[i + 1]}` : text;
  });
}

function readOutline(cursor: Cursor, depth: number): unknown {
  const brackets = ['[]', '()', '{}'].find((pair) => pair[0] === peek(cursor));
  if (!brackets || depth > DEEPEST_OUTLINE) return readWord(cursor, BARE_WORD);
  const entries = brackets === '()' ? new Parenthesised() : [];
  forEachEntry(cursor, brackets, () => {
    const key = brackets === '{}' ? readKey(cursor) : undefined;
    const value = readOutline(cursor, depth + 1);
    entries.push(key === undefined ? value : [key, value]);
  });
  return brackets === '{}' ? Object.fromEntries(entries as [string, unknown][]) : entries;
}

function readKey(cursor: Cursor): string {
  const key = readWord(cursor, /[\w$]*/y);
  take(cursor, ':');
  return key;
}

function readValue(type: AbiType, cursor: Cursor): unknown {
  if (type.kind === 'array')
    return readList(
      cursor,
      '[]',
      () => type.element,
      (index) => index,
    );
  if (type.kind === 'tuple') return readTuple(type, cursor);
  const text = readWord(cursor, BARE_WORD);
  if (type.kind === 'integer') return integerFromText(text);
  if (type.kind === 'bool' && (text === 'true' || text === 'false')) return text === 'true';
  return text;
}

function readTuple({ fields, keys }: TupleType, cursor: Cursor): unknown {
  const opening = peek(cursor);
  if (opening === '{' && keys) return readObject(fields, cursor);
  const fieldAt = (index: number): Field => {
    if (index < fields.length) return fields[index] as Field;
    throw new SolwireError('WRONG_LENGTH', `expected ${plural(fields.length, 'value')}, got more`);
  };
  return readList(
    cursor,
    opening === '[' ? '[]' : '()',
    (i) => fieldAt(i).type,
    (i) => stepTo(fieldAt(i), i),
  );
}

function readList(
  cursor: Cursor,
  brackets: string,
  typeAt: (index: number) => AbiType,
  stepAt: (index: number) => string | number,
): unknown[] {
  const values: unknown[] = [];
  forEachEntry(cursor, brackets, () => {
    values.push(readMember(typeAt(values.length), cursor, stepAt(values.length)));
  });
  return values;
}

function readObject(fields: readonly Field[], cursor: Cursor): unknown {
  const byName = fieldsByName.get(fields) ?? new Map(fields.map((field) => [field.name, field]));
  fieldsByName.set(fields, byName);
  const values = new Map<string, unknown>();
  forEachEntry(cursor, '{}', () => {
    const key = readKey(cursor);
    const field = byName.get(key);
    if (!field || values.has(key)) {
      throw new SolwireError(
        'INVALID_VALUE',
        `${show(key)} is ${field ? 'given twice' : 'not a field here'}`,
      );
    }
    values.set(key, readMember(field.type, cursor, key));
  });
  return Object.fromEntries(values);
}

function readMember(type: AbiType, cursor: Cursor, step: string | number): unknown {
  return atPath(step, () => readValue(type, cursor));
}

function forEachEntry(
  cursor: Cursor,
  [open = '', close = '']: string,
  readEntry: () => void,
): void {
  take(cursor, open);
  for (let first = true; peek(cursor) !== close; first = false) {
    if (!first) take(cursor, ',', `"," or "${close}"`);
    readEntry();
  }
  cursor.at++;
}

/** Reads a JSON string, text in single quotes, or bare text as far as `bare` reaches. */
function readWord(cursor: Cursor, bare: RegExp): string {
  const { text } = cursor;
  const quote = peek(cursor);
  const from = cursor.at;
  if (quote !== '"' && quote !== "'") {
    bare.lastIndex = from;
    const word = bare.exec(text)?.[0] ?? '';
    if (word === '') throw syntaxError(cursor, 'a value');
    cursor.at += word.length;
    return word.trimEnd();
  }
  cursor.at++;
  while (cursor.at < text.length && text[cursor.at] !== quote) {
    cursor.at += quote === '"' && text[cursor.at] === '\\' ? 2 : 1;
  }
  take(cursor, quote, 'a closing quote');
  if (quote === "'") return text.slice(from + 1, cursor.at - 1);
  const value = jsonIn(text.slice(from, cursor.at));
  if (typeof value === 'string') return value;
  throw syntaxError({ text, at: from }, 'a string with JSON escapes');
}

function peek(cursor: Cursor): string {
  while (/\s/.test(cursor.text.charAt(cursor.at))) cursor.at++;
  return cursor.text.charAt(cursor.at);
}

function take(cursor: Cursor, character: string, expected = `"${character}"`): void {
  if (peek(cursor) !== character) throw syntaxError(cursor, expected);
  cursor.at++;
}

function syntaxError({ text, at }: Cursor, expected: string): SolwireError {
  const found = at < text.length ? show(text.slice(at, at + 20)) : 'the end';
  return new SolwireError(
    'INVALID_VALUE',
    `expected ${expected} at character ${at}, found ${found}`,
    { offset: at },
  );
}
