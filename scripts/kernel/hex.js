// Writes hex conversion as WebAssembly text, 16 bytes to a step.

const code = (character) => character.charCodeAt(0);
const sixteen = (lane) => Array.from({ length: 16 }, (_, i) => lane(i));
const get = (name) => `(local.get $${name})`;
const add = (name, amount) => `(local.set $${name} (i32.add ${get(name)} (i32.const ${amount})))`;
const gather = (name, value) => `(local.set $${name} (v128.or ${get(name)} ${value}))`;

export function hexText(map) {
  // V8 rebuilds a vector constant at each use, in several instructions. Loading it takes one.
  const table = [];
  function constant(lane) {
    const bytes = sixteen((i) => `\\${lane(i).toString(16).padStart(2, '0')}`).join('');
    if (!table.includes(bytes)) table.push(bytes);
    return `(v128.load (i32.const ${map.HEX_CONSTANTS + 16 * table.indexOf(bytes)}))`;
  }
  const each = (byte) => constant(() => byte);

  // Saturation sends all but "0" to "9" past 15 in the first, and all but "A" to "F" in the second.
  const asDigit = `(i8x16.sub (i8x16.sub_sat_u
    (i8x16.add ${get('text')} ${each(255 - code('9'))}) ${each(6)}) ${each(0xf0)})`;
  const asLetter = `(i8x16.add_sat_u
    (i8x16.sub (v128.and ${get('text')} ${each(0xdf)}) ${each(code('A'))}) ${each(10)})`;
  // A letter has bit 0x40, and doubling brings its case bit, 0x20, level with that.
  const doubled = `(i8x16.add ${get('text')} ${get('text')})`;

  /** Leaves on the stack the 8 bytes that 16 digits spell, in 16-bit lanes. */
  const eightBytes = (offset) => `
    (local.set $text (v128.load offset=${offset} ${get('from')}))
    (local.set $values (i8x16.min_u ${asDigit} ${asLetter}))
    ${gather('seen', get('values'))}
    ${gather('upper', `(v128.andnot ${get('text')} ${doubled})`)}
    (i16x8.shr_u (v128.or ${get('values')} (i16x8.shl ${get('values')} (i32.const 12))) (i32.const 8))`;

  const flag = (value, name, mask) =>
    `(i32.mul (i32.const ${value}) (v128.any_true (v128.and ${get(name)} ${each(mask)})))`;
  const digitsOf = (values) =>
    `(i8x16.swizzle ${constant((i) => code(i.toString(16)))} (v128.and ${values} ${each(15)}))`;
  const interleave = (half) => `(i8x16.shuffle
    ${sixteen((i) => 8 * half + (i >> 1) + 16 * (i & 1)).join(' ')} ${get('high')} ${get('low')})`;

  const functions = `
  (func (export "parseHex") (param $count i32) (param $to i32) (result i32)
    (local $from i32) (local $textEnd i32)
    (local $text v128) (local $values v128) (local $seen v128) (local $upper v128)
    (local.set $from (i32.const ${map.TEXT + 2}))
    ;; The last step reads past the text, so give it good digits to read.
    (local.set $textEnd (i32.add ${get('from')} (i32.shl ${get('count')} (i32.const 1))))
    (v128.store ${get('textEnd')} ${each(code('0'))})
    (v128.store offset=16 ${get('textEnd')} ${each(code('0'))})
    (loop $steps
      ${eightBytes(0)} ${eightBytes(16)}
      (local.set $values (i8x16.narrow_i16x8_u))
      ;; Bytes past the end belong to another value, so keep them.
      (if (i32.lt_s ${get('count')} (i32.const 16)) (then
        (local.set $values (v128.bitselect ${get('values')} (v128.load ${get('to')})
          (i8x16.lt_s ${constant((i) => i)} (i8x16.splat ${get('count')}))))))
      (v128.store ${get('to')} ${get('values')})
      ${add('from', 32)} ${add('to', 16)} ${add('count', -16)}
      (br_if $steps (i32.gt_s ${get('count')} (i32.const 0))))
    (i32.or ${flag(map.BAD_DIGIT, 'seen', 0xf0)} ${flag(map.UPPER_CASE, 'upper', 0x40)}))

  (func (export "formatHex") (param $from i32) (param $end i32)
    (local $to i32) (local $high v128) (local $low v128)
    (i32.store16 (i32.const ${map.TEXT}) (i32.const ${code('0') + 256 * code('x')}))
    (local.set $to (i32.const ${map.TEXT + 2}))
    (loop $steps
      (local.set $high ${digitsOf(`(i16x8.shr_u (v128.load ${get('from')}) (i32.const 4))`)})
      (local.set $low ${digitsOf(`(v128.load ${get('from')})`)})
      (v128.store ${get('to')} ${interleave(0)})
      (v128.store offset=16 ${get('to')} ${interleave(1)})
      ${add('from', 16)} ${add('to', 32)}
      (br_if $steps (i32.lt_u ${get('from')} ${get('end')}))))`;

  return `(data (i32.const ${map.HEX_CONSTANTS}) "${table.join('')}") ${functions}`;
}
