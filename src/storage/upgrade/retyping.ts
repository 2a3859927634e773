// Whether bytes that were written as one type mean the same under another.
import { shorten } from '../../text.js';
import { bareName, type StoredType, type StoredValue } from '../layout/model.js';

/** A finding without its place. */
export interface Verdict {
  readonly severity: 'error' | 'warning';
  readonly message: string;
}

/** Compares two types without looking inside them. Undefined if there is nothing to say. */
export function retyping(before: StoredType, after: StoredType): Verdict | undefined {
  const change = (): string => `retyped from ${describe(before)} to ${describe(after)}`;
  if (before.kind === 'value' && after.kind === 'value')
    return valueRetyping(before, after, change);
  if (before.kind !== after.kind) return error(change());
  if (before.kind === 'bytes' && before.label !== after.label) return error(change());
  if (before.kind !== 'array' || after.kind !== 'array' || before.length === after.length) return;
  if (before.length === undefined || after.length === undefined) return error(change());
  return after.length < before.length
    ? error(`shortened from ${before.length} to ${after.length} elements`)
    : warning(`lengthened from ${before.length} to ${after.length} elements`);
}

function valueRetyping(
  before: StoredValue,
  after: StoredValue,
  change: () => string,
): Verdict | undefined {
  const isSameName = bareName(before.label) === bareName(after.label);
  const storedAlike = (): Verdict => warning(`${change()}, which is stored in the same way`);
  if (before.size !== after.size) return error(`${change()}, which has another size`);
  if (before.codec === undefined || after.codec === undefined) {
    if (before.origin === after.origin && isSameName) return undefined;
    return error(`${change()}; to compare the underlying types, give valueTypes or an AST`);
  }
  if (before.codec.text !== after.codec.text) return error(change());
  if (before.origin !== after.origin) {
    // A contract is an address in the ABI too, so its callers see no change.
    const isAddress = ({ origin }: StoredValue): boolean =>
      origin === 'elementary' || origin === 'contract';
    return isAddress(before) && isAddress(after) ? storedAlike() : error(change());
  }
  if (before.label.startsWith('function ')) {
    return before.label === after.label ? undefined : error(change());
  }
  if (before.names && after.names) return enumChange(before.names, after.names);
  if (isSameName || before.origin === 'elementary') return undefined;
  if (before.origin === 'enum') return error(`${change()}; to compare the members, give an AST`);
  return storedAlike();
}

function enumChange(before: readonly string[], after: readonly string[]): Verdict | undefined {
  const current = new Set(after);
  const changed = before.flatMap((name, i) => (after[i] === name ? [] : [{ name, i }]));
  const lost = changed.find(({ name, i }) => i >= after.length || current.has(name));
  const first = lost ?? changed[0];
  if (first === undefined) return undefined;
  const meaning = shorten(after[first.i] ?? 'nothing');
  const message = `the enum's value ${first.i} meant ${shorten(first.name)} and now means ${meaning}`;
  return lost ? error(`${message}; add members only at the end`) : warning(message);
}

function describe(type: StoredType): string {
  const underlying = type.kind === 'value' && type.origin === 'userDefined' && type.codec?.text;
  return shorten(type.label) + (underlying ? ` (${underlying})` : '');
}

export function error(message: string): Verdict {
  return { severity: 'error', message };
}

export function warning(message: string): Verdict {
  return { severity: 'warning', message };
}
