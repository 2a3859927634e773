// Values and warnings, in words.

import type {
  Explanation,
  Span,
  TypeSource,
  ValueNode,
} from '../../src/inspect/explain/explanation.js';
import { formatUnits } from '../../src/math/units.js';
import { plural, shorten } from '../../src/text.js';
import { type Child, make } from '../dom.js';

const SOURCES: Record<TypeSource, string> = {
  abi: 'from your ABI',
  types: 'from your types',
  'built-in': 'built-in signature, which is evidence and not proof of what the contract does',
  guess: 'types guessed from the look of the data',
};

export function summaryOf(explanation: Explanation): Child[] {
  const { kind, signature, data, warnings } = explanation;
  const facts = [kind, plural(data.length / 2 - 1, 'byte'), originOf(explanation)];
  if (warnings.length > 0) facts.splice(2, 0, plural(warnings.length, 'warning'));
  return [make('code', '', shorten(signature, 200)), make('small', '', facts.join(' · '))];
}

function originOf({ kind, source }: Explanation): string {
  return kind === 'transaction' ? 'RLP' : SOURCES[source];
}

/** `Unlimited approval` for `UNLIMITED_APPROVAL`. */
export function titleOf(code: string): string {
  const words = code.toLowerCase().replaceAll('_', ' ').replace('utf8', 'UTF-8');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** What the tree shows of a node after its name and type. */
export function glimpseOf(node: ValueNode): HTMLElement | undefined {
  const { signature, source, value, error, type } = node;
  if (signature !== undefined) {
    // The arguments follow as rows, so a call needs only its name.
    const text = shorten(signature.replace(/^([\w$]+)\(.+/, '$1(…)'));
    return make('span', 'shown selector', text, source === 'guess' && ' guessed');
  }
  if (error) return make('span', 'shown failed', error);
  if (value === undefined) return undefined;
  if (type === 'address') return make('span', 'shown value address', String(value));
  const role = type === 'bytes' || type === 'string' ? 'content' : 'value';
  const text = /^uint/.test(type) ? (allOnes(String(value)) ?? value) : valueText(node, 140);
  return make('span', `shown ${role}`, String(text), remarkOf(node));
}

/** A node's note for its row. One with an address could be cut there, so only the bar has it. */
export function remarkOf({ note }: ValueNode): string | undefined {
  return note && !/0x[\da-f]{40}/i.test(note) ? ` (${note})` : undefined;
}

/** The type of a node, with the count of an array. */
export function typeOf({ type, internalType, children, error }: ValueNode): string {
  const name = internalType ?? type;
  return type.endsWith('[]') && !error ? `${name} of ${children.length}` : name;
}

/** All that is known of a node, and of one of its spans if that is what is pointed at. */
export function detailOf(explanation: Explanation, node: ValueNode, span?: Span): Child[] {
  const { nodes } = explanation;
  const { path, signature, source, value, note, error } = node;
  const { start, end } = span ?? node;
  const facts = [
    node.parent >= 0 && typeOf(node),
    span && roleOf(span),
    `${plural(end - start, 'byte')} at ${start} (0x${start.toString(16)})`,
    span?.sharedWith && `also read as ${span.sharedWith.map((i) => nodes[i]?.path).join(', ')}`,
    node.parent < 0 ? originOf(explanation) : source && SOURCES[source],
    note,
    amountOf(node),
  ];
  const body = signature ?? (value === undefined ? '' : valueText(node, 4000));
  return [
    make(
      'p',
      '',
      make('code', '', make('b', '', shorten(path, 200) || 'All the data')),
      ' ',
      make('small', '', facts.filter(Boolean).join(' · ')),
    ),
    make('p', 'failed', span?.error ?? error),
    make('code', '', shorten(body, 4100)),
  ];
}

function roleOf({ role, value, target }: Span): string {
  if (role === 'offset') {
    return `offset ${value}, which points ${target === undefined ? 'past the end' : `to byte ${target}`}`;
  }
  if (role === 'gap' || role === 'trailing') return `${role}, not read`;
  return role === 'length' ? `length ${value}` : role;
}

function valueText({ type, value }: ValueNode, most: number): string {
  const text = shorten(String(value), most);
  return type === 'string' ? JSON.stringify(text) : text;
}

/** `2^256 − 1` and its like, which stand for "no limit". */
function allOnes(digits: string): string | undefined {
  const bits = BigInt(digits).toString(2);
  return bits.length >= 64 && !bits.includes('0') ? `2^${bits.length} − 1` : undefined;
}

/** Long amounts are hard to count, so this shows them as ether and most tokens would. */
function amountOf({ type, value }: ValueNode): string | undefined {
  if (!/^u?int\d+$/.test(type) || !/^-?\d{13,30}$/.test(String(value))) return undefined;
  return `${formatUnits(BigInt(value as string), 18)} if it has 18 decimals`;
}
