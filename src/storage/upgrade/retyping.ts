// Whether bytes that were written as one type mean the same under another.
import { shorten } from '../../text.js';
import { bareName, type StoredType, type StoredValue } from '../layout/model.js';
import { error, type Verdict, warning } from './finding.js';

/** Where a type stands. */
export interface Setting {
  /** Whether a true `@custom:oz-retyped-from` covers it. */
  readonly isClaimed: boolean;
  /** Whether a value may take more bytes, because those above it held nothing. */
  readonly hasRoom: boolean;
  /** A mapping's key is hashed as a padded word, not stored. */
  readonly isKey?: boolean;
}

const ANNOTATE = 'if that is meant, mark the variable with @custom:oz-retyped-from';

/** Compares two types without looking inside them. Undefined if there is nothing to say. */
export function retyping(
  before: StoredType,
  after: StoredType,
  setting: Setting,
): Verdict | undefined {
  const change = changeOf(before, after);
  if (before.kind === 'value' && after.kind === 'value')
    return valueRetyping(before, after, setting);
  if (before.kind !== after.kind) return error(change);
  if (before.kind === 'bytes' && before.label !== after.label) return recast(change, setting);
  if (before.kind !== 'array' || after.kind !== 'array' || before.length === after.length) return;
  if (before.length === undefined || after.length === undefined) return error(change);
  if (after.length > before.length) return undefined;
  return error(`shortened from ${before.length} to ${after.length} elements`);
}

/** A change after which every old value reads as it did. */
export function harmless(change: string, { isClaimed }: Setting): Verdict | undefined {
  return isClaimed ? undefined : warning(`${change}, which keeps its value; ${ANNOTATE}`);
}

/** A change that keeps the bits, but reads them as another kind of thing. */
function recast(change: string, { isClaimed }: Setting): Verdict | undefined {
  return isClaimed ? undefined : error(`${change}; ${ANNOTATE}`);
}

export function changeOf(before: StoredType, after: StoredType): string {
  return `retyped from ${describe(before)} to ${describe(after)}`;
}

/** Whether `@custom:oz-retyped-from` names an old type, or what that holds as a mapping or array. */
export function isTrueClaim(claim: string, before: StoredType): boolean {
  const types = new Set([before]);
  for (const type of types) {
    if (type.kind === 'mapping') types.add(type.value);
    if (type.kind === 'array') types.add(type.element);
  }
  return [...types].some(({ label }) => plainType(label) === plainType(claim));
}

/** A type's text without what people and solc spell differently. */
function plainType(text: string): string {
  return text
    .slice(0, 2000)
    .replace(/\b(?:struct|enum|contract|interface) |[\w$]+\.| payable\b/g, '')
    .replace(/(?<=[\w$\])])\s+[\w$]+(?=\s*(?:=>|\)))/g, '')
    .replace(/\bu?int\b/g, '$&256')
    .replace(/[\s`]/g, '');
}

function valueRetyping(
  before: StoredValue,
  after: StoredValue,
  setting: Setting,
): Verdict | undefined {
  const change = changeOf(before, after);
  const isSameName = bareName(before.label) === bareName(after.label);
  const resized = error(`${change}, which has another size`);
  if (after.size < before.size || (after.size > before.size && !setting.hasRoom)) return resized;
  if (before.codec === undefined || after.codec === undefined) {
    if (before.size !== after.size) return resized;
    if (before.origin === after.origin && isSameName) return undefined;
    return error(`${change}; to compare the underlying types, give an AST or the value types`);
  }
  if (before.label.startsWith('function ') || after.label.startsWith('function ')) {
    return before.label === after.label ? undefined : error(change);
  }
  const [was, is] = [familyOf(before), familyOf(after)];
  if (was === 'enum' && is === 'enum') {
    if (before.names && after.names) return enumChange(before.names, after.names);
    return isSameName ? undefined : error(`${change}; to compare the members, give an AST`);
  }
  if (before.size === after.size && was === is) {
    if (before.codec.text !== after.codec.text) return error(change);
    const isWrapped = before.origin === 'userDefined' || after.origin === 'userDefined';
    return isWrapped && !isSameName ? harmless(change, setting) : undefined;
  }
  // Stored values all lie on the right, so only zeros may be added on the left. Keys are padded.
  const isUnsigned = /^(?:uint|bool|enum|address)$/.test(was);
  if (before.size < after.size) {
    if (was === is && (was === 'uint' || setting.isKey)) return harmless(change, setting);
    return isUnsigned && /^u?int$/.test(is) ? recast(change, setting) : resized;
  }
  const isPaddedApart = setting.isKey && before.size < 32n && (was === 'bytes' || is === 'bytes');
  if (isPaddedApart || `${was} ${is}`.includes('fixed')) return error(change);
  if (/^(?:uint|bytes|address)$/.test(is) && was !== 'int') return recast(change, setting);
  if (is === 'bytes' || (is === 'int' && (was === 'bool' || was === 'bytes')))
    return recast(change, setting);
  return setting.isClaimed
    ? warning(`${change}, which reads some old values differently`)
    : error(change);
}

/** `uint`, `int`, `bytes`, `address`, `bool`, `enum`, `fixed` or `ufixed`. */
function familyOf({ origin, codec }: StoredValue): string {
  return origin === 'enum' ? origin : (codec?.text.replace(/\d.*/, '') ?? '');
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
