import { bytesOf } from '../../bytes/convert.js';
import { checkSize, hexOf } from '../../bytes/hex.js';
import { atPath, SolwireError, unexpected } from '../../errors.js';
import {
  checkIsLast,
  itemAt,
  listPrefixOf,
  type RlpItem as RlpRange,
  stringPrefixOf,
} from '../../transaction/rlp.js';

/** Hex, or a list of such items. */
export type RlpItem = string | readonly RlpItem[];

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
    return hexOf(listPrefixOf(payload.length / 2)).slice(2) + payload;
  }
  if (typeof item !== 'string') throw unexpected('0x hex or an array', item);
  return hexOf(stringPrefixOf(bytesOf(item || '0x'))).slice(2) + item.slice(2);
}

/** One RLP item as hex, or as nested arrays of it. No data at all gives an empty array. */
export function rlpDecode(hex: string): string | string[] {
  if (typeof hex !== 'string') throw unexpected('0x hex', hex, 'INVALID_HEX');
  const bytes = bytesOf(hex || '0x');
  if (bytes.length === 0) return [];

  function decodeItem({ isList, from, end }: RlpRange, depth: number): RlpItem {
    if (!isList) return `0x${hex.slice(2 + 2 * from, 2 + 2 * end)}`;
    checkNesting(depth);
    const members: RlpItem[] = [];
    for (let at = from; at < end; ) {
      // Unlike a node, caver takes a prefix that is longer than it need be.
      const member = itemAt(bytes, at, end);
      members.push(decodeItem(member, depth + 1));
      at = member.end;
    }
    return members;
  }

  const outermost = itemAt(bytes, 0, bytes.length);
  const value = decodeItem(outermost, 0);
  checkIsLast(bytes, outermost);
  return value as string | string[];
}

function checkNesting(depth: number): void {
  if (depth >= DEEPEST) {
    throw new SolwireError('LIMIT_EXCEEDED', `lists are nested more than ${DEEPEST} deep`);
  }
}
