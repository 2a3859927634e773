// Reads whether a transaction worked, and when. Neither is needed to decode it, so a value that
// cannot be read gives undefined, and fails no record.
import { isNothing } from './field-values.js';

/** The start of the year 5138 in seconds, and of 1973 in milliseconds. */
const MOST_SECONDS = 1e11;

const DATE = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(?:\.\d+)? ?(?:Z|UTC|([+-]\d\d):?(\d\d)?)?$/;

/** A status, in the words of nodes, explorers and libraries. Null if there is none. */
export function statusOf(value: unknown): boolean | null | undefined {
  if (isNothing(value)) return null;
  const text = typeof value === 'object' ? '' : String(value).trim();
  if (/^(?:true|t|(?:0x)?0?1|1\.0|ok|success)$/i.test(text)) return true;
  if (/^(?:false|f|(?:0x)?0?0|0\.0|error|fail|failed|failure|reverted)$/i.test(text)) return false;
  return undefined;
}

/** Seconds since 1970, from a number or a date. A date without a zone is in UTC. */
export function secondsOf(value: unknown): number | null | undefined {
  if (isNothing(value)) return null;
  if (value instanceof Date) return inSeconds(value.getTime() / 1000);
  const text = typeof value === 'object' ? '' : String(value).trim();
  if (/^(?:0x[\da-f]{1,16}|\d{1,19}(?:\.0+)?)$/i.test(text)) return inSeconds(Number(text));
  const [, day, time, hours = '+00', minutes = '00'] = DATE.exec(text) ?? [];
  // Date.parse takes 30 February for a day in March.
  if (!day || new Date(day).getUTCDate() !== Number(day.slice(-2))) return undefined;
  return inSeconds(Date.parse(`${day}T${time}${hours}:${minutes}`) / 1000);
}

/** Data frames count in milliseconds, microseconds or nanoseconds. */
function inSeconds(count: number): number | undefined {
  if (!(count >= 0)) return undefined;
  return count < MOST_SECONDS ? Math.floor(count) : inSeconds(Math.round(count / 100) / 10);
}
