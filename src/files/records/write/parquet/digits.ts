// Writes bytes as hex, and words as decimal numbers, with no string or bigint between.
// Each function gives the end of what it wrote, and may write up to `OVERSHOOT` bytes past it.
import { WORD } from '../../../../schema/model.js';

export const OVERSHOOT = 4;
/** A sign and the digits of 2^256. */
export const LONGEST_INTEGER = 79;

const HEX_PREFIX = 0x3078;
const [MINUS, ZERO] = [0x2d, 0x30];

/** The four characters for two bytes, and for each number under 10,000, the first one lowest. */
const HEX = new Int32Array(0x10000);
const DECIMAL = new Int32Array(10_000);
const characterOf = (digit: number): number => digit + (digit < 10 ? ZERO : 0x57);

function fillTables(): void {
  const pairOf = (byte: number): number => characterOf(byte >> 4) | (characterOf(byte & 0xf) << 8);
  for (let i = 0; i < HEX.length; i++) HEX[i] = pairOf(i & 0xff) | (pairOf(i >> 8) << 16);
  for (let i = 0; i < DECIMAL.length; i++)
    DECIMAL[i] = Buffer.from(`${i}`.padStart(4, '0')).readInt32LE();
}

/** With `0x` in front. */
export function putHex(
  out: DataView,
  to: number,
  source: DataView,
  from: number,
  end: number,
): number {
  if (HEX[0] === 0) fillTables();
  out.setUint16(to, HEX_PREFIX);
  let next = to + 2;
  let at = from;
  for (; at + 4 <= end; at += 4, next += 8) {
    const bytes = source.getInt32(at, true);
    out.setInt32(next, HEX[bytes & 0xffff] as number, true);
    out.setInt32(next + 4, HEX[bytes >>> 16] as number, true);
  }
  for (; at < end; at++, next += 2) out.setUint16(next, HEX[source.getUint8(at)] as number, true);
  return next;
}

/** A group times 2^24, plus a carry, is still exact in a double. */
const GROUP = 1e8;
const GROUPS = new Int32Array(10);

/** The word at a position, in two's complement if it is negative. */
export function putInteger(
  out: DataView,
  to: number,
  source: DataView,
  word: number,
  isNegative: boolean,
): number {
  if (HEX[0] === 0) fillTables();
  const flip = isNegative ? -1 : 0;
  const end = word + WORD;
  let at = word;
  while (at < end - 4 && source.getInt32(at) === flip) at += 4;
  // Three bytes a step, of which the first takes the one or two that are over.
  const over = (end - at) % 3;
  GROUPS[0] = over === 0 ? 0 : (source.getInt32(at) ^ flip) >>> (32 - 8 * over);
  let count = 1;
  for (at += over; at < end; at += 3) {
    let carry = (source.getInt32(at - 1) ^ flip) & 0xffffff;
    if (at + 3 === end) carry -= flip;
    for (let i = 0; i < count; i++) {
      const value = (GROUPS[i] as number) * 0x1000000 + carry;
      carry = Math.floor(value / GROUP);
      GROUPS[i] = value - carry * GROUP;
    }
    if (carry > 0) GROUPS[count++] = carry;
  }
  if (isNegative) out.setUint8(to, MINUS);
  let next = putFirstGroup(out, to - flip, GROUPS[--count] as number);
  while (count > 0) {
    const group = GROUPS[--count] as number;
    out.setInt32(next, DECIMAL[(group / 10_000) | 0] as number, true);
    out.setInt32(next + 4, DECIMAL[group % 10_000] as number, true);
    next += 8;
  }
  return next;
}

function putFirstGroup(out: DataView, to: number, group: number): number {
  if (group >= 10_000) {
    const next = putFirstGroup(out, to, (group / 10_000) | 0);
    out.setInt32(next, DECIMAL[group % 10_000] as number, true);
    return next + 4;
  }
  const zeros = group < 10 ? 3 : group < 100 ? 2 : group < 1000 ? 1 : 0;
  out.setInt32(to, (DECIMAL[group] as number) >> (8 * zeros), true);
  return to + 4 - zeros;
}
