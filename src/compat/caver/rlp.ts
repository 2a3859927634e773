import { bytesOf } from '../../bytes/convert.js';
import { checkSize } from '../../bytes/hex.js';
import { atPath, SolwireError, unexpected } from '../../errors.js';
import { plural } from '../../text.js';
import { evenHex } from './hex.js';

/** Hex, or a list of such items. */
export type RlpItem = string | readonly RlpItem[];

/** The first byte of an empty string and of an empty list. */
const STRING = 0x80;
const LIST = 0xc0;

/** The longest payload whose length fits in the first byte. */
const SHORT = 55;

/** Far past any real data, and well within any engine's stack. */
const DEEPEST = 512;

/** Hex, or nested arrays of it, in RLP. Digits keep their letter case, as they do in caver. */
export function rlpEncode(item: RlpItem): string {
  return `0x${encodeItem(item, 0)}`;
}

function encodeItem(item: unknown, depth: number): string {
  if (Array.isArray(item)) {
    checkNesting(depth);
    let payload = '';
    for (const [index, member] of item.entries()) {
      payload += atPath(index, () => encodeItem(member, depth + 1));
      checkSize(payload.length / 2);
    }
    return headOf(LIST, payload.length / 2) + payload;
  }
  if (typeof item !== 'string') throw unexpected('0x hex or an array', item);
  const bytes = bytesOf(item || '0x');
  const standsAlone = bytes.length === 1 && (bytes[0] as number) < STRING;
  return (standsAlone ? '' : headOf(STRING, bytes.length)) + item.slice(2);
}

function headOf(kind: number, size: number): string {
  if (size <= SHORT) return (kind + size).toString(16);
  const length = evenHex(`0x${size.toString(16)}`).slice(2);
  return (kind + SHORT + length.length / 2).toString(16) + length;
}

/** One RLP item as hex, or as nested arrays of it. No data at all gives an empty array. */
export function rlpDecode(hex: string): string | string[] {
  if (typeof hex !== 'string') throw unexpected('0x hex', hex, 'INVALID_HEX');
  const bytes = bytesOf(hex || '0x');
  if (bytes.length === 0) return [];
  let at = 0;

  function decodeItem(limit: number, depth: number): RlpItem {
    const isList = (bytes[at] as number) >= LIST;
    const [from, end] = payloadOf(bytes, at, limit);
    at = isList ? from : end;
    if (!isList) return `0x${hex.slice(2 + 2 * from, 2 + 2 * end)}`;
    checkNesting(depth);
    const members: RlpItem[] = [];
    while (at < end) members.push(decodeItem(end, depth + 1));
    return members;
  }

  const item = decodeItem(bytes.length, 0);
  if (at === bytes.length) return item as string | string[];
  const problem = `the RLP item is followed by ${plural(bytes.length - at, 'byte')}`;
  throw new SolwireError('NON_CANONICAL', problem, { offset: at });
}

/** Where the payload of the item at `at` starts and ends, which must be by `limit`. */
function payloadOf(bytes: Uint8Array, at: number, limit: number): [number, number] {
  const first = bytes[at] as number;
  if (first < STRING) return [at, at + 1];
  const stated = first - (first < LIST ? STRING : LIST);
  const from = at + 1 + Math.max(stated - SHORT, 0);
  const size =
    stated <= SHORT
      ? stated
      : bytes.subarray(at + 1, from).reduce((sum, byte) => 256 * sum + byte, 0);
  if (from + size <= limit) return [from, from + size];
  throw new SolwireError('DATA_TOO_SHORT', `the RLP item at byte ${at} is cut short`, {
    offset: at,
  });
}

function checkNesting(depth: number): void {
  if (depth >= DEEPEST) {
    throw new SolwireError('LIMIT_EXCEEDED', `lists are nested more than ${DEEPEST} deep`);
  }
}
