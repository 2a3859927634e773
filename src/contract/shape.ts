// How well the shape of some values suits a list of types: their count, their keys and their kinds.
// It ignores whether a value is sound, so that a typing mistake cannot pick another overload.

import { isBytes } from '../bytes/hex.js';
import { Parenthesised } from '../codec/from-text.js';
import { isRecord } from '../is-record.js';
import type { AbiType, TupleType } from '../schema/model.js';

/** Overloads differ early, and arrays that share their parts could take exponential time. */
const MOST_ELEMENTS = 10_000;

const NUMERAL = /^[-+]?(?:0x[\da-z]+|(?=[.,]?\d)[\d_]*(?:[., ]\d{3})*(?:[.,]\d*)?(?:e[-+]?\d+)?)$/i;
const TYPED_NUMERAL = /^[-+]?[.,]?\d[\d.,_]*(?:e[-+]?\d+)? ?(?:g?wei|eth(?:er)?|\[.*\])$/i;

export class Shape {
  /** The types without their widths. Only among overloads that share this may a range decide. */
  readonly outline: string;
  /** Whether there are more or fewer values than the list itself has types. */
  miscounted = false;
  /** How many keys the types need and the values lack. */
  missing = 0;
  /** How many values are of another kind, or have another count, than their type. */
  misfits = 0;
  /** The paths of the keys that the types use, and of what they take as an address, bytes or a list. */
  readonly claims = new Set<string>();
  /** The paths of the keys that they ignore, and of such values that they take as something else. */
  readonly concessions = new Set<string>();
  private budget = MOST_ELEMENTS;
  private readonly isTyped: boolean;

  /** With `isTyped`, each leaf is text from a command line, which may stand for any kind. */
  constructor(list: TupleType, values: unknown, isTyped = false) {
    this.outline = list.text.replace(/u?int\d+/g, 'int').replace(/bytes\d+/g, 'sized');
    this.isTyped = isTyped;
    this.miscounted = Array.isArray(values) && values.length !== list.fields.length;
    this.tuple(list, values, '');
  }

  private add(type: AbiType, value: unknown, path: string): void {
    if (this.isTyped && /^\[\d+\]$/.test(path)) this.noteBrackets(type, value, path);
    if (type.kind === 'tuple') {
      this.tuple(type, value, path);
    } else if (type.kind !== 'array') {
      if (!this.suits(type, value, path)) this.misfits++;
    } else if (!Array.isArray(value) || value instanceof Parenthesised) {
      this.misfits++;
    } else {
      if (type.length !== undefined && type.length !== value.length) this.misfits++;
      for (let i = 0; i < value.length && (i === 0 || this.budget-- > 0); i++) {
        this.add(type.element, value[i], `${path}[]`);
      }
    }
  }

  /** Any text can be a string, so a list with a slip in it would otherwise become one. */
  private noteBrackets({ kind }: AbiType, value: unknown, path: string): void {
    if (typeof value === 'string' && !/^\s*[[({]/.test(value)) return;
    if (kind === 'string') this.concessions.add(`${path}:list`);
    if (kind === 'array' || kind === 'tuple') this.claims.add(`${path}:list`);
  }

  private tuple({ fields, keys }: TupleType, value: unknown, path: string): void {
    if (Array.isArray(value) && value.length === fields.length) {
      for (const [i, { type }] of fields.entries()) this.add(type, value[i], `${path}[${i}]`);
      return;
    }
    if (!isRecord(value) || isBytes(value) || (!keys && fields.length > 0)) {
      this.misfits++;
      return;
    }
    const ignored = new Set(Object.keys(value));
    const lacking = new Set<string>();
    for (const { name, type } of fields) {
      ignored.delete(name);
      if (name in value) {
        this.claims.add(`${path}.${name}`);
        this.add(type, value[name], `${path}.${name}`);
      } else lacking.add(name);
    }
    this.missing += lacking.size;
    for (const key of ignored) {
      // A misspelt key was meant for the overload that lacks it.
      const isMeant = [...lacking].slice(0, 16).some((name) => isSlipOf(key, name));
      (isMeant ? this.claims : this.concessions).add(`${path}.${key}`);
    }
  }

  private suits(type: AbiType, value: unknown, path: string): boolean {
    const text = typeof value === 'string' && value.length < 2000 ? value.trim() : '';
    switch (type.kind) {
      case 'string':
        // A string that stands alone is taken as it was typed, brackets and all.
        return typeof value === 'string' || (this.isTyped && /^\[\d+\]$/.test(path));
      case 'bool':
        return typeof value === 'boolean' || (this.isTyped && /^(?:true|false)$/i.test(text));
      case 'bytes':
      case 'fixedBytes': {
        const isHex =
          'size' in type ? isAboutSize(value, type.size) : digitsIn(value) !== undefined;
        if (isHex) this.claims.add(`${path}:hex bytes`);
        return isHex || isBytes(value);
      }
      case 'address':
        if (isAboutSize(value, 20)) this.claims.add(`${path}:hex address`);
        return isAboutSize(value, 20);
      case 'integer':
        if (isAboutSize(value, 20)) this.concessions.add(`${path}:hex address`);
        if (isWiderThan(value, type.size)) this.concessions.add(`${path}:hex bytes`);
        if (typeof value === 'number' || typeof value === 'bigint') return true;
        return NUMERAL.test(text) || (this.isTyped && TYPED_NUMERAL.test(text));
      default:
        return digitsIn(value) === undefined && NUMERAL.test(text);
    }
  }
}

/** Keeps the candidates whose shape suits best. At least one is left. */
export function bestShaped<Candidate extends { readonly shape: Shape }>(
  candidates: readonly Candidate[],
): readonly Candidate[] {
  const least = (among: readonly Candidate[], cost: (shape: Shape) => number): Candidate[] => {
    const costs = among.map(({ shape }) => cost(shape));
    const lowest = costs.reduce((a, b) => Math.min(a, b));
    return among.filter((_, i) => costs[i] === lowest);
  };
  const unbeaten = (among: readonly Candidate[], isHex: boolean): Candidate[] => {
    const claims = new Set(among.flatMap(({ shape }) => [...shape.claims]));
    const isLost = (path: string): boolean => claims.has(path) && path.includes(':hex ') === isHex;
    return least(among, ({ concessions }) => Number([...concessions].some(isLost)));
  };
  const counted = least(candidates, ({ miscounted }) => Number(miscounted));
  const keyed = least(unbeaten(counted, false), ({ missing }) => missing);
  return unbeaten(
    least(keyed, ({ misfits }) => misfits),
    true,
  );
}

/** How many digits some text has if it was meant as hex, though one may be wrong or `0x` lost. */
function digitsIn(value: unknown): number | undefined {
  if (typeof value !== 'string') return undefined;
  const text = value.trim();
  if (/^0x[\da-z]*$/i.test(text)) return text.length - 2;
  return /^[\da-f]{32,}$/i.test(text) && /\D/.test(text) ? text.length : undefined;
}

/** Whether a value is hex of a size, give or take the digits that a slip loses or adds. */
function isAboutSize(value: unknown, size: number): boolean {
  return Math.abs((digitsIn(value) ?? Infinity) - 2 * size) <= (size < 16 ? 1 : 4);
}

/** Whether a value is hex with more digits than an integer has, leaving its leading zeros aside. */
function isWiderThan(value: unknown, size: number): boolean {
  return typeof value === 'string' && (digitsIn(value.replace(/^0x0+/, '0x')) ?? 0) > 2 * size;
}

function isSlipOf(key: string, name: string): boolean {
  const plain = (text: string): string => text.toLowerCase().replaceAll('_', '');
  return plain(key) === plain(name);
}
