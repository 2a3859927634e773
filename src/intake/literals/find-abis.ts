import type { SolwireError } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import type { OnSkip } from '../../schema/abi.js';
import { Scanner } from '../../schema/scanner.js';
import { show } from '../../text.js';
import { type Literal, parseLiterals } from './parse.js';

const KIND = /^(?:function|event|error|constructor|fallback|receive)$/;
const SIGNATURE =
  /^\s*(?:(?:function|event|error)\s+[\w$]+\s*\(|(?:constructor|fallback|receive)\s*\(|struct\s+[\w$]+\s*\{)/;
const BARE_SIGNATURE =
  /^[\w$]+\((?:\)|\(*(?:address|bool|bytes|string|tuple|u?int)).*(?<=\)| view| pure| payable)$/;
const JSON_ABI = /^\s*[[{][\s{]*"/;

/** The ABIs that are written out in some code. */
export interface FoundAbis {
  /** Items, signatures and JSON texts, in the order of the code. */
  readonly sources: unknown[];
  /** The parts of those ABIs that only running the code could give. */
  readonly skipped: Parameters<OnSkip>[];
}

/** Finds every ABI in JavaScript, TypeScript or Python, wherever it stands and whatever it is called. */
export function findAbis(code: string): FoundAbis {
  const found: FoundAbis = { sources: [], skipped: [] };
  const seen = new Set<Literal>();
  const errorAt = (at: number, problem: string): SolwireError =>
    new Scanner(code, code.length).error(problem, at, 'INVALID_ABI');

  function take({ value, unread }: Literal): void {
    if (!unread) {
      found.sources.push(value);
      return;
    }
    const name = isRecord(value) && typeof value.name === 'string' ? value.name : show(unread.text);
    const problem = `${show(unread.text)} is not written out here, and code is never run`;
    found.skipped.push([name, errorAt(unread.at, problem)]);
  }

  function search(literal: Literal): void {
    if (seen.has(literal)) return;
    seen.add(literal);
    const { entries, inside = [], text, at, isOpen } = literal;
    const isList = text === '[' && entries?.some(({ value }) => isItem(value) || isBare(value));
    if (isList || isItem(literal.value)) {
      if (isOpen) throw errorAt(at, `this "${text}" is never closed`);
      if (!isList) take(literal);
      for (const entry of entries ?? []) {
        if (!seen.has(entry)) take(entry);
        seen.add(entry);
      }
    } else {
      inside.forEach(search);
    }
  }

  parseLiterals(code).forEach(search);
  return found;
}

function isItem(value: unknown): boolean {
  if (typeof value === 'string') {
    return SIGNATURE.test(value) || (JSON_ABI.test(value) && value.includes('"inputs"'));
  }
  if (!isRecord(value)) return false;
  // Other things have the type `function` or `error` too, but not an item's other keys.
  const hasKeys = ['inputs', 'outputs', 'stateMutability', 'payable'].some((key) => key in value);
  if (typeof value.type === 'string') return KIND.test(value.type) && hasKeys;
  return typeof value.name === 'string' && Array.isArray(value.inputs);
}

function isBare(value: unknown): boolean {
  return typeof value === 'string' && BARE_SIGNATURE.test(value);
}
