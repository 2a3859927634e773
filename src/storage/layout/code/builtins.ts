// Solidity's operators, conversions and built-in functions, as far as slots are made with them.
import { bytesOf } from '../../../bytes/convert.js';
import { type Hex, hexOf } from '../../../bytes/hex.js';
import { keccakHex } from '../../../hash/keccak.js';
import { textAt } from '../json.js';
import { dataOf, slotHex } from '../slots.js';
import { bytesTerm, formula, hashTerm, leftAligned, operate, type Term, wordTerm } from './term.js';

/** A term, with solc's identifier of its type, such as `t_bytes32`. */
export type Typed = readonly [term: Term, type: string];

const OPCODES = new Map(
  Object.entries({
    '+': 'add',
    '-': 'sub',
    '*': 'mul',
    '/': 'div',
    '%': 'mod',
    '&': 'and',
    '|': 'or',
    '^': 'xor',
    '~': 'not',
    '<<': 'shl',
    '>>': 'shr',
  }),
);

export function typeIdOf(node: unknown): string {
  return textAt(node, 'typeDescriptions', 'typeIdentifier');
}

/** The value of an expression of literals, which solc has worked out and put in its type. */
export function rationalOf(type: string): Term | undefined {
  const [, minus, digits] = /^t_rational_(minus_)?(\d{1,80})_by_1$/.exec(type) ?? [];
  return digits === undefined ? undefined : wordTerm(minus ? -BigInt(digits) : BigInt(digits));
}

/** Applies an operator whose result has the given type. */
export function applyOperator(operator: string, operands: readonly Typed[], type: string): Term {
  const opcode = OPCODES.get(operator);
  const isShift = opcode === 'shl' || opcode === 'shr';
  const terms = operands.map((one, i) => (isShift && i > 0 ? one[0] : convert(one, type)));
  if (!opcode || !shapeOf(type) || (terms.length === 1) !== (opcode === 'not')) {
    return formula(opcode ?? operator, terms);
  }
  return convert([operate(opcode, isShift ? terms.toReversed() : terms), type], type);
}

/** Converts a value, whether the source spells that out or not. */
export function convert([term, from]: Typed, to: string): Term {
  const target = shapeOf(to);
  if (!target) {
    const bits = /^t_int(\d+)$/.exec(to)?.[1];
    if (bits === undefined || term.word === undefined) return term;
    return wordTerm(BigInt.asIntN(Math.min(Number(bits), 256), term.word));
  }
  const spare = BigInt(256 - 8 * target.size);
  const source = term.bytes
    ? { size: 32, isLeft: true }
    : (shapeOf(from) ?? { ...target, isLeft: false });
  let { word } = term.bytes ? leftAligned(term.bytes) : term;
  if (word === undefined) {
    return from === to || (spare === 0n && source.size === 32)
      ? term
      : formula(to.slice(2), [term]);
  }
  if (source.isLeft && !target.isLeft) word >>= BigInt(256 - 8 * source.size);
  if (!source.isLeft && target.isLeft) word <<= spare;
  word = target.isLeft ? (word >> spare) << spare : BigInt.asUintN(8 * target.size, word);
  return word === term.word ? term : { ...wordTerm(word), isSeeded: !!term.isSeeded };
}

/** Calls a built-in function, by the kind in its type's identifier, such as `abiencode`. */
export function callBuiltin(kind: string, args: readonly Typed[]): Term {
  const terms = args.map(([term]) => term);
  const [first] = terms;
  if (first && (kind === 'wrap' || kind === 'unwrap')) return first;
  if (first && kind === 'keccak256') return hashTerm(first);
  if (first?.bytes && kind === 'erc7201') {
    return wordTerm(dataOf(BigInt(keccakHex(first.bytes)) - 1n) & ~0xffn);
  }
  const isPacked = /^(?:abiencodepacked|bytesconcat|stringconcat)$/.test(kind);
  const pieces = kind === 'abiencode' ? encoded(terms) : isPacked ? args.map(packed) : [undefined];
  return pieces.includes(undefined) ? formula(kind, terms) : joined(pieces as Hex[]);
}

/** `abi.encode` of some words, which is also how they lie in memory. */
export function encodeWords(words: readonly Term[]): Term {
  return callBuiltin(
    'abiencode',
    words.map((word) => [word, '']),
  );
}

function encoded(terms: readonly Term[]): (Hex | undefined)[] {
  const tails: Hex[] = [];
  let end = 32 * terms.length;
  const heads = terms.map(({ word, bytes }) => {
    if (!bytes) return word === undefined ? undefined : slotHex(word);
    const [start, room] = [end, 32 * Math.ceil(bytes.length / 32)];
    tails.push(slotHex(BigInt(bytes.length)), hexOf(bytes).padEnd(2 + 2 * room, '0') as Hex);
    end += 32 + room;
    return slotHex(BigInt(start));
  });
  return [...heads, ...tails];
}

function packed([{ word, bytes }, type]: Typed): Hex | undefined {
  if (bytes) return hexOf(bytes);
  const shape = shapeOf(type);
  if (word === undefined || !shape) return undefined;
  const digits = slotHex(word).slice(2);
  return `0x${shape.isLeft ? digits.slice(0, 2 * shape.size) : digits.slice(-2 * shape.size)}`;
}

function joined(pieces: readonly Hex[]): Term {
  const digits = pieces.map((piece) => piece.slice(2)).join('');
  const whole = bytesTerm(bytesOf(`0x${digits}`));
  // Text that is doubled line after line would soon fill the memory.
  return digits.length > 8192 ? formula('bytes', [whole]) : whole;
}

/** The size of an unsigned or `bytesN` type, and whether it lies on the left of its word. */
function shapeOf(type: string): { size: number; isLeft: boolean } | undefined {
  if (/^t_(?:address|contract)/.test(type)) return { size: 20, isLeft: false };
  const [, kind, digits] = /^t_(uint|bytes)(\d{1,3})$/.exec(type) ?? [];
  const size = Number(digits) / (kind === 'uint' ? 8 : 1);
  return Number.isInteger(size) && size <= 32 ? { size, isLeft: kind === 'bytes' } : undefined;
}
