// From hex digits to decimal ones. Each `put` gives the end of what it wrote, and may write past it.
import { byteAt, copy, MINUS, putByte, ZERO } from './text';

/** The hex digits in a word. */
export const WORD = 64;

const GROUP: u64 = 100_000_000;
const ZEROS: u64 = 0x3030303030303030;

/** A number of 256 bits, lowest byte first. */
const LIMBS = <i32>memory.data(32, 16);
/** Its decimal digits, eight to a group, lowest group first. */
const GROUPS = <i32>memory.data(80, 16);
const PADDED = <i32>memory.data(2 * 64, 16);

/** The value of 16 hex digits. */
export function hexValue(at: i32): u64 {
  const digits = v128.load(at);
  const letters = v128.and(i8x16.gt_s(digits, i8x16.splat(0x39)), i8x16.splat(9));
  const nibbles = v128.and(i8x16.add(digits, letters), i8x16.splat(15));
  const pairs = v128.or(i16x8.shl(nibbles, 12), nibbles);
  const bytes = i16x8.shr_u(pairs, 8);
  return bswap<u64>(i64x2.extract_lane(i8x16.narrow_i16x8_u(bytes, bytes), 0));
}

/** The value of up to 16 hex digits. */
export function shortHexValue(at: i32, count: i32): u64 {
  return count === 0 ? 0 : hexValue(at) >> (64 - 4 * <u64>count);
}

export function shortDecimalValue(from: i32, end: i32): u64 {
  let value: u64 = 0;
  for (let at = from; at < end; at++) value = 10 * value + (byteAt(at) - ZERO);
  return value;
}

/** The eight digits of a number under `GROUP`, one to a byte. Each step halves all the lanes at once. */
function digitsOf(value: u64): u64 {
  const high = (value * 109951163) >> 40;
  const fours = high | ((value - 10_000 * high) << 32);
  const hundreds = ((fours * 10486) >> 20) & 0x0000007f0000007f;
  const twos = hundreds | ((fours - 100 * hundreds) << 16);
  const tens = ((twos * 103) >> 10) & 0x000f000f000f000f;
  return tens | ((twos - 10 * tens) << 8);
}

function putGroup(to: i32, value: u64): i32 {
  store<u64>(to, digitsOf(value) | ZEROS);
  return to + 8;
}

function putFirstGroup(to: i32, value: u64): i32 {
  const digits = digitsOf(value);
  const zeros = ctz(digits | ((<u64>1) << 56)) >> 3;
  store<u64>(to, (digits | ZEROS) >> (8 * zeros));
  return to + 8 - <i32>zeros;
}

export function putDecimal(to: i32, value: u64): i32 {
  if (value < GROUP) return putFirstGroup(to, value);
  const high = value / GROUP;
  return putGroup(putDecimal(to, high), value - GROUP * high);
}

/** A word of hex as a decimal number, in two's complement if it is negative. */
export function putInteger(to: i32, word: i32, isNegative: bool): i32 {
  let carry = isNegative;
  for (let i = 0; i < 4; i++) {
    const limb = hexValue(word + WORD - 16 - 16 * i);
    store<u64>(LIMBS + 8 * i, isNegative ? ~limb + <u64>carry : limb);
    carry = carry && limb === 0;
  }
  return putLimbs(isNegative ? putByte(to, MINUS) : to);
}

/** Up to a word of hex digits as a decimal number. */
export function putQuantity(to: i32, from: i32, count: i32): i32 {
  if (count <= 16) return putDecimal(to, shortHexValue(from, count));
  for (let at = 0; at < WORD; at += 8) store<u64>(PADDED + at, ZEROS);
  copy(PADDED + WORD - count, from, count);
  return putInteger(to, PADDED, false);
}

/** Divides groups off, 32 bits at a time, until the rest fits in 64. */
function putLimbs(to: i32): i32 {
  let groups = GROUPS;
  let top = LIMBS + 28;
  while (top >= LIMBS + 8) {
    if (load<u32>(top) === 0) {
      top -= 4;
      continue;
    }
    let rest: u64 = 0;
    for (let limb = top; limb >= LIMBS; limb -= 4) {
      const part = (rest << 32) | <u64>load<u32>(limb);
      const quotient = part / GROUP;
      store<u32>(limb, <u32>quotient);
      rest = part - GROUP * quotient;
    }
    store<u64>(groups, rest);
    groups += 8;
  }
  let end = putDecimal(to, <u64>load<u32>(LIMBS) | ((<u64>load<u32>(LIMBS + 4)) << 32));
  for (; groups > GROUPS; groups -= 8) end = putGroup(end, load<u64>(groups - 8));
  return end;
}
