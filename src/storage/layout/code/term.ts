// What is known of a value without running the contract: a constant, or else a formula.
import { bytesOf } from '../../../bytes/convert.js';
import { hexOf } from '../../../bytes/hex.js';
import { utf8Bytes } from '../../../bytes/utf8.js';
import { keccakHex } from '../../../hash/keccak.js';
import { slotText } from '../slots.js';

export interface Term {
  /** Two terms with the same text are computed alike. No local name is part of it. */
  readonly text: string;
  /** The word on the stack, if it is constant. */
  readonly word?: bigint;
  /** The contents of a constant `string` or `bytes`. */
  readonly bytes?: Uint8Array;
  /** The constant that it was read from. */
  readonly name?: string;
  /** Whether text, a hash or a named constant went into it, as into the base of a slot. */
  readonly isSeeded?: boolean;
  /** The first few named constants that went into it. */
  readonly seeds?: readonly Term[] | undefined;
  /** Whether it comes from the `.slot` of something that already has a place. */
  readonly isBorrowed?: boolean;
  /** Something that it depends on and that the source does not show. */
  readonly unknown?: string | undefined;
  /** The members of a tuple. */
  readonly parts?: readonly Term[];
}

const LONGEST_TEXT = 300;
const MOST_SEEDS = 8;

export function wordTerm(value: bigint): Term {
  const word = BigInt.asUintN(256, value);
  return { text: slotText(word), word, isSeeded: word >= 2n ** 64n };
}

export function bytesTerm(bytes: Uint8Array): Term {
  return { text: bounded(`hex"${hexOf(bytes).slice(2)}"`), bytes, isSeeded: true };
}

/** A literal's bytes, from the AST's hex digits. */
export function literalTerm(digits: string): Term {
  return bytesTerm(bytesOf(/^(?:[\da-f]{2})*$/i.test(digits) ? `0x${digits}` : '0x'));
}

/** Bytes as a `bytesN` holds them, from the left of the word. */
export function leftAligned(bytes: Uint8Array): Term {
  return wordTerm(BigInt(hexOf(bytes.subarray(0, 32)).padEnd(66, '0')));
}

export function hashTerm(input: Term): Term {
  return input.bytes ? wordTerm(BigInt(keccakHex(input.bytes))) : formula('keccak256', [input]);
}

/** The result of an operation that cannot be worked out. */
export function formula(operation: string, inputs: readonly Term[]): Term {
  return derived(`${operation}(${inputs.map(({ text }) => text).join(', ')})`, inputs);
}

/** A term of any text, which keeps what must be remembered of its inputs. */
export function derived(text: string, inputs: readonly Term[]): Term {
  return {
    text: bounded(text),
    isSeeded: inputs.some(({ isSeeded }) => isSeeded),
    seeds: seedsOf(inputs),
    isBorrowed: inputs.some(({ isBorrowed }) => isBorrowed),
    unknown: inputs.find(({ unknown }) => unknown)?.unknown,
  };
}

function seedsOf(inputs: readonly Term[]): Term[] | undefined {
  if (!inputs.some(({ name, seeds }) => name || seeds)) return undefined;
  const all = inputs.flatMap((one) => (one.name ? one : (one.seeds ?? [])));
  return [...new Set(all)].slice(0, MOST_SEEDS);
}

/** A value that depends on which way the code went. */
export function either(first: Term | undefined, second: Term): Term {
  return !first || first.text === second.text ? second : formula('either', [first, second]);
}

const OPERATIONS = new Map<string, (a: bigint, b: bigint) => bigint>([
  ['add', (a, b) => a + b],
  ['sub', (a, b) => a - b],
  ['mul', (a, b) => a * b],
  ['div', (a, b) => (b === 0n ? 0n : a / b)],
  ['mod', (a, b) => (b === 0n ? 0n : a % b)],
  ['and', (a, b) => a & b],
  ['or', (a, b) => a | b],
  ['xor', (a, b) => a ^ b],
  ['not', (a) => ~a],
  ['shl', (bits, a) => (bits < 256n ? a << bits : 0n)],
  ['shr', (bits, a) => (bits < 256n ? a >> bits : 0n)],
]);

/** Applies an opcode, by its name in Yul. */
export function operate(opcode: string, inputs: readonly Term[]): Term {
  const operation = OPERATIONS.get(opcode);
  const [a, b] = inputs.map(({ word }) => word);
  if (!operation || a === undefined || (b === undefined && opcode !== 'not')) {
    return formula(opcode, inputs);
  }
  const { isSeeded, isBorrowed, seeds } = derived('', inputs);
  const result = wordTerm(operation(a, b ?? 0n));
  return { ...result, seeds, isSeeded: !!(isSeeded || result.isSeeded), isBorrowed: !!isBorrowed };
}

/** Formulas nest, so a long one ends in its hash, which keeps it distinct. */
function bounded(text: string): string {
  if (text.length <= LONGEST_TEXT) return text;
  const hash = keccakHex(utf8Bytes(text.replace(/\p{Cs}/gu, '?')));
  return `${text.slice(0, LONGEST_TEXT - 40)}…${hash.slice(2, 34)}`;
}
