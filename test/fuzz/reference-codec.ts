// The ABI specification and solc's checks, as plainly as they can be written, on strings of hex
// digits. It shares no code with the product.
import { isUtf8 } from 'node:buffer';
import { wordOf } from './damage.js';
import { factsOf, numberOf, shaped } from './types.js';

/** Thrown as they are, since making an Error is slow. */
const [INVALID, TOO_LARGE] = [Symbol('invalid'), Symbol('too large')];
/** Far under the output limit, so that the product must decode all that the reference does. */
const MOST_WORDS = 4000;

const isByteString = (base) => base === 'bytes' || base === 'string';
const padded = (digits) => digits.padEnd(64 * Math.ceil(digits.length / 64), '0');
const digitsOf = (base, value) =>
  base === 'string' ? Buffer.from(value).toString('hex') : value.slice(2);

export function isDynamic({ base, element, length, fields }) {
  if (element) return length === undefined || isDynamic(element);
  return fields ? fields.some(isDynamic) : isByteString(base);
}

/** How many digits a type takes in the head of its container. */
function headLength(type) {
  if (type.base || isDynamic(type)) return 64;
  if (type.element) return type.length * headLength(type.element);
  return type.fields.reduce((sum, field) => sum + headLength(field), 0);
}

export function encodeList(types, values) {
  const headsLength = types.reduce((sum, type) => sum + headLength(type), 0);
  let [heads, tails] = ['', ''];
  types.forEach((type, i) => {
    const digits = encodeValue(type, values[i]);
    heads += isDynamic(type) ? wordOf((headsLength + tails.length) / 2) : digits;
    if (isDynamic(type)) tails += digits;
  });
  return heads + tails;
}

export function encodeValue({ base, element, length, fields }, value) {
  if (fields) return encodeList(fields, Object.values(value));
  if (element) {
    const elements = encodeList(Array(value.length).fill(element), value);
    return (length === undefined ? wordOf(value.length) : '') + elements;
  }
  if (isByteString(base)) {
    const digits = digitsOf(base, value);
    return wordOf(digits.length / 2) + padded(digits);
  }
  const { left, decimals } = factsOf(base);
  if (!decimals) return left ? padded(value.slice(2)) : wordOf(value);
  const [whole, fraction = ''] = value.split('.');
  return wordOf(whole + fraction.padEnd(decimals, '0'));
}

/** The in-place encoding, whose hash is the topic of an indexed array, struct or byte string. */
export function encodeInPlace(type, value, isOutermost = true) {
  const { base, element, fields } = type;
  if (isByteString(base)) return (isOutermost ? String : padded)(digitsOf(base, value));
  if (base) return encodeValue(type, value);
  return Object.values(value)
    .map((member, i) => encodeInPlace(element ?? fields[i], member, false))
    .join('');
}

/** Gives `{ values }`, which are undefined for invalid data, or nothing if they are very large. */
export function decodeList(types, digits, mode) {
  const isBytes32 = digits.length === 64 || /^(?!00).{64}0+$/.test(digits);
  const isLoneText = types.length === 1 && types[0].base === 'string' && isBytes32;
  if (mode === 'lenient' && isLoneText) {
    return { values: [Buffer.from(digits.replace(/(00)*$/, ''), 'hex').toString()] };
  }
  try {
    const values = new Decoder(digits, mode).list(types, 0);
    return {
      values: mode !== 'strict' || encodeList(types, values) === digits ? values : undefined,
    };
  } catch (error) {
    if (error === INVALID) return { values: undefined };
    if (error !== TOO_LARGE) throw error;
  }
}

class Decoder {
  words = 0;

  constructor(digits, mode) {
    this.digits = digits;
    this.mode = mode;
  }

  take(at, length) {
    if (at + length > this.digits.length) throw INVALID;
    this.count(length / 64);
    return this.digits.slice(at, at + length);
  }

  count(words) {
    this.words += words;
    if (this.words > MOST_WORDS) throw TOO_LARGE;
  }

  sizeAt(at) {
    return Number(`0x${this.take(at, 64)}`);
  }

  list(types, start) {
    this.take(start, 0);
    let at = start;
    return types.map((type) => {
      const value = this.value(type, isDynamic(type) ? start + 2 * this.sizeAt(at) : at);
      at += headLength(type);
      return value;
    });
  }

  value({ base, element, length, fields }, at) {
    this.count(1);
    if (fields) return shaped(fields, this.list(fields, at));
    if (element) {
      const [count, start] = length === undefined ? [this.sizeAt(at), at + 64] : [length, at];
      this.take(start, count * headLength(element));
      this.count(count);
      return this.list(Array(count).fill(element), start);
    }
    if (!isByteString(base)) return this.word(base, this.take(at, 64));
    const digits = this.take(at + 64, 2 * this.sizeAt(at));
    if (base === 'bytes') return `0x${digits}`;
    const bytes = Buffer.from(digits, 'hex');
    if (this.mode === 'strict' && !isUtf8(bytes)) throw INVALID;
    return bytes.toString();
  }

  word(base, word) {
    const type = factsOf(base);
    const own = `0x${type.left ? word.slice(0, 2 * type.size) : word.slice(-2 * type.size)}`;
    let value = base === 'bool' ? /[^0]/.test(word) : own;
    if (type.numeric) {
      value = numberOf(type.signed ? BigInt.asIntN(8 * type.size, BigInt(own)) : BigInt(own), type);
    }
    if (this.mode !== 'lenient' && encodeValue({ base }, value) !== word) throw INVALID;
    return value;
  }
}
