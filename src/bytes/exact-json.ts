import type { ErrorCode } from '../errors.js';
import { MAX_DIGITS } from './integer.js';
import { parseJson } from './json.js';

type Container = Record<string, unknown>;

/** What every number that a double may round has in it. Text in strings can match as well. */
const MAY_ROUND = /(?:^|[:,[])\s*-?(?:\d{16}|\d{1,15}[.eE])/;

/**
 * Like `JSON.parse`, but no digit is lost: a number that is not written as a safe integer comes as
 * a string of its own text, such as `'1000000000000000001'`, `'0.1'` or `'1e21'`.
 */
export function parseExactJson(text: string): unknown {
  return withExactNumbers(text, parseJson(text, 'INVALID_FILE'));
}

/**
 * Like `parseExactJson`, where a number must not pass for a string. An integer past 2^53 comes as a
 * `bigint`, and a fraction that a double would round to a safe integer as `NaN`.
 */
export function parseWithBigInts(text: string, code: ErrorCode): unknown {
  const root = { json: parseJson(text, code) };
  const pairs: [Container, Container][] = [[root, { json: withExactNumbers(text, root.json) }]];
  for (const [parsed, exact] of pairs) {
    for (const key of Object.keys(parsed)) {
      const [value, written] = [parsed[key], exact[key]];
      if (value === written) continue;
      if (typeof value === 'number') parsed[key] = unrounded(value, written as string);
      else pairs.push([value as Container, written as Container]);
    }
  }
  return root.json;
}

function unrounded(value: number, written: string): number | bigint {
  if (written.length <= MAX_DIGITS && /^-?\d+$/.test(written)) return BigInt(written);
  const isRounded = significantDigits(written) !== significantDigits(String(value));
  return isRounded && Number.isSafeInteger(value) ? Number.NaN : value;
}

function significantDigits(numeral: string): string | undefined {
  return /[1-9](?:\d*[1-9])?/.exec(numeral.replace(/\.|e.*/gi, ''))?.[0];
}

/** Quoting numbers could make invalid text valid, so this takes only what is already `parsed`. */
function withExactNumbers(text: string, parsed: unknown): unknown {
  if (!MAY_ROUND.test(text)) return parsed;
  const tokens = /"|-?\d[\d.eE+-]*/g;
  let quoted = '';
  let copied = 0;
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const [token] = match;
    if (token === '"') {
      tokens.lastIndex = closingQuote(text, match.index) + 1;
    } else if (/[.eE]/.test(token) || !Number.isSafeInteger(Number(token))) {
      quoted += `${text.slice(copied, match.index)}"${token}"`;
      copied = tokens.lastIndex;
    }
  }
  return copied === 0 ? parsed : JSON.parse(quoted + text.slice(copied));
}

/** Where the JSON string that opens at a position closes, or -1. */
export function closingQuote(text: string, opening: number): number {
  for (let at = text.indexOf('"', opening + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let slashes = 0;
    while (text.charCodeAt(at - 1 - slashes) === 0x5c) slashes++;
    if (slashes % 2 === 0) return at;
  }
  return -1;
}
