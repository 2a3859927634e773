// Writes hex conversion as WebAssembly text, 16 bytes to a step.

const each = (byte) => `(i8x16.splat (i32.const ${byte}))`;
const code = (character) => character.charCodeAt(0);
const sixteen = (lane) => Array.from({ length: 16 }, (_, i) => lane(i)).join(' ');
const add = (name, amount) =>
  `(local.set $${name} (i32.add (local.get $${name}) (i32.const ${amount})))`;
const between = (first, last) => `(i8x16.le_u
  (i8x16.sub (local.get $text) ${each(code(first))}) ${each(code(last) - code(first))})`;

/** Leaves the values of 16 digits on the stack, and notes which kinds of digit they were. */
const nibbles = (text) => `
  (local.set $text ${text})
  (local.set $isUpper ${between('A', 'F')})
  (local.set $isLower ${between('a', 'f')})
  (local.set $isLetter (v128.or (local.get $isUpper) (local.get $isLower)))
  (local.set $upper (v128.or (local.get $upper) (local.get $isUpper)))
  (local.set $lower (v128.or (local.get $lower) (local.get $isLower)))
  (local.set $valid (v128.and (local.get $valid) (v128.or (local.get $isLetter) ${between('0', '9')})))
  ;; The low four bits of "a" and of "A" are 1, which is 9 short of their value.
  (i8x16.add (v128.and (local.get $text) ${each(15)}) (v128.and (local.get $isLetter) ${each(9)}))`;

const digitsAt = (parity) => `(i8x16.shuffle ${sixteen((i) => 2 * i + parity)}
  (v128.load (local.get $from)) (v128.load offset=16 (local.get $from)))`;
const flag = (value, condition) => `(i32.mul (i32.const ${value}) ${condition})`;
const digitsOf = (values) =>
  `(i8x16.swizzle (v128.const i8x16 ${sixteen((i) => code(i.toString(16)))}) ${values})`;
const interleave = (half) => `(i8x16.shuffle
  ${sixteen((i) => 8 * half + (i >> 1) + 16 * (i & 1))} (local.get $high) (local.get $low))`;

export function hexText(map) {
  return `
  (func (export "parseHex") (param $count i32) (param $to i32) (result i32)
    (local $from i32) (local $textEnd i32)
    (local $text v128) (local $isUpper v128) (local $isLower v128) (local $isLetter v128)
    (local $upper v128) (local $lower v128) (local $valid v128)
    (local.set $from (i32.const ${map.TEXT + 2}))
    (local.set $valid ${each(-1)})
    ;; The last step reads past the text, so give it good digits to read.
    (local.set $textEnd (i32.add (local.get $from) (i32.shl (local.get $count) (i32.const 1))))
    (v128.store (local.get $textEnd) ${each(code('0'))})
    (v128.store offset=16 (local.get $textEnd) ${each(code('0'))})
    (loop $steps
      local.get $to
      ${nibbles(digitsAt(0))}
      (i8x16.shl (i32.const 4))
      ${nibbles(digitsAt(1))}
      v128.or
      ;; Bytes past the end belong to another value, so keep them.
      (v128.load (local.get $to))
      (i8x16.lt_u (v128.const i8x16 ${sixteen((i) => i)}) (i8x16.splat
        (select (local.get $count) (i32.const 16) (i32.lt_u (local.get $count) (i32.const 16)))))
      v128.bitselect
      v128.store
      ${add('from', 32)} ${add('to', 16)} ${add('count', -16)}
      (br_if $steps (i32.gt_s (local.get $count) (i32.const 0))))
    (i32.or ${flag(map.BAD_DIGIT, '(i32.eqz (i8x16.all_true (local.get $valid)))')}
      (i32.or ${flag(map.UPPER_CASE, '(v128.any_true (local.get $upper))')}
        ${flag(map.LOWER_CASE, '(v128.any_true (local.get $lower))')})))

  (func (export "formatHex") (param $from i32) (param $end i32)
    (local $to i32) (local $high v128) (local $low v128)
    (i32.store16 (i32.const ${map.TEXT}) (i32.const ${code('0') + 256 * code('x')}))
    (local.set $to (i32.const ${map.TEXT + 2}))
    (loop $steps
      (local.set $high ${digitsOf('(i8x16.shr_u (v128.load (local.get $from)) (i32.const 4))')})
      (local.set $low ${digitsOf(`(v128.and (v128.load (local.get $from)) ${each(15)})`)})
      (v128.store (local.get $to) ${interleave(0)})
      (v128.store offset=16 (local.get $to) ${interleave(1)})
      ${add('from', 16)} ${add('to', 32)}
      (br_if $steps (i32.lt_u (local.get $from) (local.get $end)))))`;
}
