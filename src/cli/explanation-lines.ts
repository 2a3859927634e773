// An explanation for a terminal: a word on each line, with its position and its meaning.
import { styleText } from 'node:util';
import { joinPath } from '../inspect/explain/draft.js';
import type { Explanation, Role, Span, ValueNode } from '../inspect/explain/explanation.js';
import { WORD } from '../schema/model.js';
import { escapeInvisible, plural, shorten } from '../text.js';
import { forCommands } from './advice.js';
import { BUILT_IN_NOTICE } from './reading-options.js';

type Style = Parameters<typeof styleText>[0];
/** Makes any text safe to print on one line, and colours it if that is wanted. */
type Paint = (style: Style | undefined, text: string) => string;

const STYLES: Record<Role, Style> = {
  selector: 'magenta',
  value: 'green',
  offset: 'blue',
  length: 'yellow',
  content: 'cyan',
  padding: 'dim',
  gap: 'red',
  trailing: 'red',
};

const SOURCE_NOTICES: Partial<Record<Explanation['source'], string>> = {
  'built-in': BUILT_IN_NOTICE,
  guess: 'a guess from the look of the data: give --abi or --types to be sure',
};

const TRANSACTION_NOTICE = 'solwire review gives its steps, its dangers and its hashes';

/** The lines to print, which are safe as they are. */
export function* explanationLines(explanation: Explanation, coloured: boolean): Generator<string> {
  const { kind, signature, source, spans, warnings } = explanation;
  const paint: Paint = (style, text) => {
    const safe = escapeInvisible(text);
    return coloured && style && safe ? styleText(style, safe, { validateStream: false }) : safe;
  };
  if (source === 'guess' && spans.length === 0 && kind !== 'log') {
    yield 'the data is empty: a plain transfer, or a revert with no reason';
    return;
  }
  const notice = kind === 'transaction' ? TRANSACTION_NOTICE : SOURCE_NOTICES[source];
  yield paint('bold', `${kind} ${shorten(signature, 1000)}`);
  if (notice) yield paint('dim', `(${notice})`);
  if (spans.length > 0) yield '';
  yield* wordLines(explanation, paint);
  if (warnings.length > 0) yield '';
  for (const { code, message, path, start } of warnings) {
    const place = `at byte ${start}${path && `, ${path}`}`;
    yield `${paint('yellow', `warning ${code}`)} ${paint(undefined, `${place}: ${message}`)}`;
  }
}

function* wordLines({ data, spans, nodes }: Explanation, paint: Paint): Generator<string> {
  const width = String(data.length / 2 - 1).length;
  const digits = (from: number, end: number): string => data.slice(2 + 2 * from, 2 + 2 * end);
  const entered = new Set([0]);
  for (let i = 0; i < spans.length; i++) {
    const span = spans[i] as Span;
    const node = nodes[span.node] as ValueNode;
    for (const container of unseenContainers(nodes, span.node, entered)) {
      const { indent, label } = placeOf(nodes, container);
      const heading = `${indent}${label}: ${container.internalType}`;
      yield ' '.repeat(width + 2 * WORD + 4) + paint(undefined, heading);
    }
    // Content shares its last word with its padding.
    const padding =
      span.role === 'content' && isPlainPadding(spans[i + 1]) ? spans[++i] : undefined;
    const { indent, label } = placeOf(nodes, node);
    for (let at = span.start; at < span.end; at += WORD) {
      const end = Math.min(at + WORD, span.end);
      const pad = padding && end === span.end ? digits(end, padding.end) : '';
      const blank = ' '.repeat(Math.max(2 * (WORD - end + at) - pad.length, 0));
      const word = paint(STYLES[span.role], digits(at, end)) + paint(STYLES.padding, pad) + blank;
      const isFirst = at === span.start;
      const meaning = paint(undefined, isFirst ? meaningOf(span, node, label, spans[i + 1]) : '⋮');
      const alarm = isFirst ? paint('red', alarmOf(span, nodes)) : '';
      yield `${String(at).padStart(width)}  ${word}  ${indent}${meaning}${alarm}`;
    }
  }
}

function isPlainPadding(span: Span | undefined): boolean {
  return span?.role === 'padding' && !span.sharedWith && !span.error;
}

/** Named structs and arrays above a node that have no bytes of their own, and so need a heading. */
function unseenContainers(nodes: ValueNode[], index: number, entered: Set<number>): ValueNode[] {
  const found: ValueNode[] = [];
  for (let at = index; !entered.has(at); ) {
    const node = nodes[at] as ValueNode;
    entered.add(at);
    if (node.internalType && node.spans.length === 0) found.push(node);
    at = node.parent;
  }
  return found.reverse();
}

/** A node's path within the call that it is an argument of, indented by how deep that call lies. */
function placeOf(nodes: ValueNode[], node: ValueNode): { indent: string; label: string } {
  let [indent, label] = ['', node.name];
  for (let above = nodes[node.parent]; above && above.parent >= 0; above = nodes[above.parent]) {
    if (above.signature !== undefined) indent += '│ ';
    else if (indent === '') label = joinPath(above.name, label);
  }
  return { indent, label };
}

function meaningOf(
  { role, value, target, start, end, error }: Span,
  node: ValueNode,
  label: string,
  next: Span | undefined,
): string {
  const { type, internalType, signature, source, note } = node;
  const size = plural(end - start, 'byte');
  const name = label && `${label}: `;
  const isNested = signature !== undefined && node.parent >= 0;
  const isCutShort = error !== undefined && end - start < WORD && node.value === undefined;
  if (isCutShort && (role === 'value' || role === 'offset')) return `${name}${type}, cut short`;
  switch (role) {
    case 'selector':
      return isNested ? `│ selector of ${signature}${source === 'abi' ? '' : ', built in'}` : role;
    case 'offset':
      return `${name}offset ${value} → ${target ?? 'past the end'}${internalType ? ` (${internalType})` : ''}`;
    case 'length':
      // A call is named at its selector, and what has none is named here.
      return `${name}length ${value}${isNested && next?.role !== 'selector' ? `, ${signature}` : ''}`;
    case 'value':
      return `${name}${internalType ?? type}${valueText(value, type)}${note ? ` (${note})` : ''}`;
    case 'content':
      return `${name}content, ${size}${type === 'string' ? valueText(value, type) : ''}`;
    case 'padding':
      return `${name}padding`;
    default:
      return `${name}${role}, ${size} not read`;
  }
}

function valueText(value: Span['value'], type: string): string {
  if (type === 'string') return ` = ${JSON.stringify(shorten(String(value), 200))}`;
  if (value === String(2n ** 256n - 1n)) return ' = 2^256 - 1';
  // A whole word of hex already stands on the left.
  return typeof value === 'string' && value.startsWith('0x') && value.length > 2 * WORD
    ? ''
    : ` = ${value}`;
}

function alarmOf({ sharedWith, error }: Span, nodes: ValueNode[]): string {
  const others = sharedWith?.map((index) => nodes[index]?.path || 'the selector').join(', ');
  return (
    (others ? `  ← also read as ${shorten(others)}` : '') +
    (error ? `  ✗ ${forCommands(error)}` : '')
  );
}
