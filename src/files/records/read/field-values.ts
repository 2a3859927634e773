// Reads the values of fields, in the notations that nodes, databases and spreadsheets use.
import { MAX_DIGITS, toBigInt } from '../../../bytes/integer.js';
import { SolwireError, unexpected } from '../../../errors.js';
import { isRecord } from '../../../is-record.js';
import { show } from '../../../text.js';
import type { Fields } from './fields.js';

/** How exports spell a missing value. */
const NOTHING = /^(?:|null|none|nan|<nil>|\\n)$/i;

export function isNothing(value: unknown): boolean {
  if (typeof value !== 'string') return value === undefined || value === null;
  return !isLowerPrefixed(value) && NOTHING.test(value.trim());
}

/** Hex with a `0x` prefix and no spaces around it. Its digits are checked when it is decoded. */
export function hexText(value: unknown): string {
  if (typeof value !== 'string') throw unexpected('hex as text', value, 'INVALID_HEX');
  if (isLowerPrefixed(value) && isVisibleAscii(value.charCodeAt(value.length - 1))) return value;
  const text = value.trim();
  if (isLowerPrefixed(text)) return text;
  // PostgreSQL writes \x. Bare digits are taken only where they are too many to be a number.
  if (/^(?:0X|\\x)/.test(text)) return `0x${text.slice(2)}`;
  return text === '' || (text.length >= 8 && !/[^\da-f]/i.test(text)) ? `0x${text}` : text;
}

/** A hash in lower case, or the `GENESIS` that Etherscan has in its place. */
export function identifier(value: unknown): string | null {
  if (isNothing(value)) return null;
  const text = hexText(value);
  if (/^0x[\da-f]*$/i.test(text)) return text === '0x' ? null : text.toLowerCase();
  if (/^GENESIS\w*$/.test(text)) return text;
  throw unexpected('a hash or an address', value, 'INVALID_HEX');
}

/** Like `identifier`, but of 20 bytes. Blockscout gives it as the `hash` of an object. */
export function account(value: unknown): string | null {
  const text = identifier(isRecord(value) && value.hash !== undefined ? value.hash : value);
  if (text === null || text.length === 42 || text.startsWith('GENESIS')) return text;
  throw unexpected('an address (0x and 40 hex digits)', text, 'INVALID_ADDRESS');
}

/** A block number or an index. */
export function position(value: unknown): number | null {
  if (typeof value === 'string' && /^0x[\da-f]{1,12}$/.test(value))
    return Number.parseInt(value, 16);
  if (typeof value === 'string' && /^\d{1,15}$/.test(value)) return Number.parseInt(value, 10);
  if (Number.isSafeInteger(value) && (value as number) >= 0) return value as number;
  const integer = quantity(value);
  if (integer === null || integer <= Number.MAX_SAFE_INTEGER)
    return integer === null ? null : Number(integer);
  throw new SolwireError('OUT_OF_RANGE', `${show(integer)} is too large`);
}

/**
 * Whether a program wrote a number as a float, which has lost digits. A spreadsheet's `E+` is not
 * meant: what saved that may have changed other cells too, so `quantity` refuses it.
 */
export function isRounded(value: unknown): boolean {
  if (typeof value === 'number') return value > Number.MAX_SAFE_INTEGER && Number.isFinite(value);
  return typeof value === 'string' && /^\d(?:\.\d{1,20})?(?:e\+?|E)\d{1,2}$/.test(value);
}

/** A whole number that is not negative, in decimal or hex, or as ethers 5 saves a `BigNumber`. */
export function quantity(given: unknown): bigint | null {
  const value = isRecord(given) ? (given.hex ?? given._hex ?? given) : given;
  if (isNothing(value)) return null;
  const text = typeof value === 'string' ? value.trim() : value;
  if (typeof text === 'string' && /^[\d.,]+e[+-]?\d+$/i.test(text)) {
    const problem = `${show(text)} may have been rounded, as by a spreadsheet; export it as text`;
    throw new SolwireError('INVALID_VALUE', problem);
  }
  const integer = toBigInt(typeof text === 'string' ? withoutQuirks(text) : text);
  if (integer >= 0n) return integer;
  throw new SolwireError('OUT_OF_RANGE', `${show(integer)} is negative`);
}

/** `1,000` and `1.000` stay as they are, to be refused, since either may be one or a thousand. */
function withoutQuirks(numeral: string): string {
  // Etherscan's zero.
  if (/^0x$/i.test(numeral)) return '0';
  if (numeral.length > MAX_DIGITS || /^(?:0x|\d{1,3}[.,]\d{3}$)/.test(numeral)) return numeral;
  const isGrouped = /^\d{1,3}([.,\s'])\d{3}(?:\1\d{3})*$/.test(numeral);
  return isGrouped ? numeral.replace(/\D/g, '') : numeral.replace(/^(\d+)\.0+$/, '$1');
}

export function truth(value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  if (isNothing(value)) return false;
  const text = typeof value === 'object' ? '' : String(value).trim();
  if (/^(?:true|t|1)$/i.test(text)) return true;
  if (/^(?:false|f|0)$/i.test(text)) return false;
  throw unexpected('true or false', value);
}

/** A reader that remembers its last result, for fields that stay the same over many records. */
export function remembering<Value>(read: (value: unknown) => Value): (value: unknown) => Value {
  let lastValue: unknown;
  let lastResult = read(lastValue);
  return (value) => {
    if (value !== lastValue) {
      lastResult = read(value);
      lastValue = value;
    }
    return lastResult;
  };
}

/** A log's topics, from an array, from one cell, or from a column for each. */
export function topicsOf(fields: Fields): string[] {
  const listed = listedTopics(fields);
  let count = listed.length;
  while (count > 0 && isNothing(listed[count - 1])) count--;
  const topics = new Array<string>(count);
  for (let i = 0; i < count; i++) {
    if (isNothing(listed[i])) throw invalid(`topic ${i} is empty, but a later one is not`);
    topics[i] = hexText(listed[i]);
  }
  return topics;
}

function listedTopics(fields: Fields): readonly unknown[] {
  const { topics, topic0, topic1, topic2, topic3, topic4 } = fields;
  if (Array.isArray(topics)) return topics;
  if (typeof topics === 'string') return topics.match(/[^\s,;|"'[\]{}]+/g) ?? [];
  if (topics !== undefined && topics !== null) throw unexpected('an array', topics);
  if (topic0 !== undefined || topic1 === undefined) return [topic0, topic1, topic2, topic3];
  if (topic4 !== undefined) return [topic1, topic2, topic3, topic4];
  throw invalid('there is a topic1, but neither a topic0 nor a topic4 to show which comes first');
}

function isLowerPrefixed(text: string): boolean {
  return text.length > 1 && text.charCodeAt(0) === 0x30 && text.charCodeAt(1) === 0x78;
}

function isVisibleAscii(code: number): boolean {
  return code > 0x20 && code < 0x7f;
}

function invalid(problem: string): SolwireError {
  return new SolwireError('INVALID_VALUE', problem);
}
