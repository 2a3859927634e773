// Looks at text 16 bytes a step. Hex is never turned into bytes: it is checked and copied as text.

export const NEWLINE: u32 = 0x0a;
export const SPACE: u32 = 0x20;
export const QUOTE: u32 = 0x22;
export const COMMA: u32 = 0x2c;
export const MINUS: u32 = 0x2d;
export const POINT: u32 = 0x2e;
export const ZERO: u32 = 0x30;
export const OPEN_ARRAY: u32 = 0x5b;
export const BACKSLASH: u32 = 0x5c;
export const CLOSE_ARRAY: u32 = 0x5d;
export const UNDERSCORE: u32 = 0x5f;
export const LETTER_F: u32 = 0x66;
/** Letters have this bit in lower case, and digits and `x` always. */
export const LOWER_CASE: u32 = 0x20;

// Short words, as they are loaded.
export const HEX_PREFIX: u32 = 0x7830;
export const NULL: u32 = 0x6c6c756e;
export const TRUE: u32 = 0x65757274;
export const FALSE: u64 = 0x65736c6166;

export function byteAt(at: i32): u32 {
  return load<u8>(at);
}

export function isDigit(byte: u32): bool {
  return byte - ZERO < 10;
}

export function isLetter(byte: u32): bool {
  return (byte | LOWER_CASE) - 0x61 < 26;
}

export function endOfDigits(from: i32): i32 {
  let at = from;
  while (isDigit(byteAt(at))) at++;
  return at;
}

export function endOfHex(from: i32): i32 {
  const lower = i8x16.splat(<i8>LOWER_CASE);
  // Adding moves each range to the bottom of the signed bytes, where one comparison finds it.
  const toDigit = i8x16.splat(<i8>(128 - 0x30));
  const toLetter = i8x16.splat(<i8>(128 - 0x61));
  const lastDigit = i8x16.splat(<i8>(-128 + 9));
  const lastLetter = i8x16.splat(<i8>(-128 + 5));
  let at = from;
  let others = 0;
  do {
    const bytes = v128.load(at);
    const noDigit = i8x16.gt_s(i8x16.add(bytes, toDigit), lastDigit);
    const noLetter = i8x16.gt_s(i8x16.add(v128.or(bytes, lower), toLetter), lastLetter);
    others = i8x16.bitmask(v128.and(noDigit, noLetter));
    at += 16;
  } while (others === 0);
  return at - 16 + ctz(others);
}

/** The first quote, backslash, or byte that is not printable ASCII. */
export function endOfPlain(from: i32): i32 {
  let at = from;
  let found = 0;
  do {
    const bytes = v128.load(at);
    const unprintable = i8x16.lt_s(i8x16.add(bytes, i8x16.splat(1)), i8x16.splat(0x21));
    const quotes = i8x16.eq(bytes, i8x16.splat(<i8>QUOTE));
    const escapes = i8x16.eq(bytes, i8x16.splat(<i8>BACKSLASH));
    found = i8x16.bitmask(v128.or(unprintable, v128.or(quotes, escapes)));
    at += 16;
  } while (found === 0);
  return at - 16 + ctz(found);
}

/** There must be one. */
export function endOfLine(from: i32): i32 {
  let at = from;
  let found = 0;
  do {
    found = i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(<i8>NEWLINE)));
    at += 16;
  } while (found === 0);
  return at - 16 + ctz(found);
}

/** Whether all of some hex is one digit, in either case. */
export function isFilled(from: i32, size: i32, digit: u32): bool {
  for (let done = 0; done < size; done += 16) {
    const bytes = v128.or(v128.load(from + done), i8x16.splat(<i8>LOWER_CASE));
    const others = ~i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(<i8>digit))) & 0xffff;
    if (others !== 0) return done + ctz(others) >= size;
  }
  return true;
}

export function isSame(one: i32, other: i32, size: i32): bool {
  for (let done = 0; done < size; done += 16) {
    const same = i8x16.bitmask(i8x16.eq(v128.load(one + done), v128.load(other + done)));
    if (same !== 0xffff) return done + ctz(~same) >= size;
  }
  return true;
}

/** Gives the end of the copy, and may write up to 16 bytes past it. */
export function copy(to: i32, from: i32, size: i32): i32 {
  let done = 0;
  do {
    v128.store(to + done, v128.load(from + done));
    done += 16;
  } while (done < size);
  return to + size;
}

/** Like `copy`, into lower case. */
export function copyHex(to: i32, from: i32, size: i32): i32 {
  const lower = i8x16.splat(<i8>LOWER_CASE);
  for (let done = 0; done < size; done += 16) {
    v128.store(to + done, v128.or(v128.load(from + done), lower));
  }
  return to + size;
}

export function putByte(to: i32, byte: u32): i32 {
  store<u8>(to, byte);
  return to + 1;
}
