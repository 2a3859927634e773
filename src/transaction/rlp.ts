// Recursive Length Prefix, from appendix B of the Yellow Paper. Items are read one level at a time,
// so the caller's own shape bounds the depth.
import { bytesOf, concatBytes } from '../bytes/convert.js';
import { SolwireError } from '../errors.js';
import { plural } from '../text.js';

/** Where an item lies: its prefix is from `start` to `from`, and its payload from there to `end`. */
export interface RlpItem {
  readonly isList: boolean;
  readonly start: number;
  readonly from: number;
  readonly end: number;
}

/** The first byte of an empty string and of an empty list. */
const STRING = 0x80;
const LIST = 0xc0;

/** The longest payload whose length fits in the first byte. */
const SHORT = 55;

/** The item that the prefix at a position claims. It may reach past the end of the bytes. */
export function claimedItem(bytes: Uint8Array, start: number): RlpItem {
  const first = bytes[start] ?? 0;
  if (first < STRING) return { isList: false, start, from: start, end: start + 1 };
  const isList = first >= LIST;
  const stated = first - (isList ? LIST : STRING);
  const from = start + 1 + Math.max(stated - SHORT, 0);
  const size =
    stated <= SHORT
      ? stated
      : bytes.subarray(start + 1, from).reduce((sum, byte) => 256 * sum + byte, 0);
  return { isList, start, from, end: from + size };
}

/** The item at a position, which must end by `limit`. Its prefix may be longer than it need be. */
export function itemAt(bytes: Uint8Array, start: number, limit: number): RlpItem {
  const item = claimedItem(bytes, start);
  if (item.end <= limit) return item;
  throw new SolwireError('DATA_TOO_SHORT', `the RLP item at byte ${start} is cut short`, {
    offset: start,
  });
}

/** Like `itemAt`, but as nodes read it: only the shortest prefix is valid. */
export function canonicalItemAt(bytes: Uint8Array, start: number, limit: number): RlpItem {
  const item = itemAt(bytes, start, limit);
  const { isList, from, end } = item;
  const shortest = isList ? listPrefixOf(end - from) : stringPrefixOf(bytes.subarray(from, end));
  if (from - start === shortest.length) return item;
  const problem = `the RLP item at byte ${start} has a longer prefix than it needs, which nodes refuse`;
  throw new SolwireError('NON_CANONICAL', problem, { offset: start });
}

/** The items in a list, whose prefixes must be canonical. */
export function membersOf(bytes: Uint8Array, list: RlpItem): RlpItem[] {
  const members: RlpItem[] = [];
  for (let at = list.from; at < list.end; ) {
    const member = canonicalItemAt(bytes, at, list.end);
    members.push(member);
    at = member.end;
  }
  return members;
}

/** The items that a list seems to have, even if it is cut short or not canonical. */
export function* apparentMembers(bytes: Uint8Array, list: RlpItem): Generator<RlpItem> {
  for (let at = list.from; at < Math.min(list.end, bytes.length); ) {
    const member = claimedItem(bytes, at);
    if (member.end > list.end) return;
    yield member;
    at = member.end;
  }
}

/** Refuses bytes after the outermost item. */
export function checkIsLast(bytes: Uint8Array, { end }: RlpItem): void {
  if (end === bytes.length) return;
  const problem = `the RLP item is followed by ${plural(bytes.length - end, 'byte')}`;
  throw new SolwireError('NON_CANONICAL', problem, { offset: end });
}

export function rlpString(payload: Uint8Array): Uint8Array {
  return concatBytes([stringPrefixOf(payload), payload]);
}

export function rlpInteger(value: bigint): Uint8Array {
  return rlpString(shortestBytes(value));
}

/** A list of items that are already encoded. */
export function rlpList(members: readonly Uint8Array[]): Uint8Array {
  const payload = concatBytes(members);
  return concatBytes([listPrefixOf(payload.length), payload]);
}

export function listPrefixOf(size: number): Uint8Array {
  return prefixOf(LIST, size);
}

export function stringPrefixOf(payload: Uint8Array): Uint8Array {
  const standsAlone = payload.length === 1 && (payload[0] as number) < STRING;
  return standsAlone ? new Uint8Array() : prefixOf(STRING, payload.length);
}

function prefixOf(kind: number, size: number): Uint8Array {
  if (size <= SHORT) return Uint8Array.of(kind + size);
  const length = shortestBytes(BigInt(size));
  return Uint8Array.of(kind + SHORT + length.length, ...length);
}

function shortestBytes(value: bigint): Uint8Array {
  const digits = value === 0n ? '' : value.toString(16);
  return bytesOf(`0x${digits.length % 2 === 0 ? '' : '0'}${digits}`);
}
