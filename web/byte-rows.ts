// The bytes of an explanation, a word to a row.
import type { Explanation, Span } from '../src/inspect/explain/explanation.js';
import { WORD } from '../src/schema/model.js';
import { type Child, make } from './dom.js';

/** As much of an explanation as it takes to draw its bytes. */
export interface ByteLayout extends Pick<Explanation, 'data' | 'spans' | 'warnings' | 'error'> {
  readonly nodes: readonly { readonly name: string }[];
}

/** Up to a word of one span, and the padding that completes the word. */
export interface ByteRow {
  readonly span: Span;
  readonly start: number;
  /** Where the span's part ends, and where the row does. */
  readonly split: number;
  end: number;
}

export function byteRowsOf({ spans }: ByteLayout): ByteRow[] {
  const rows: ByteRow[] = [];
  for (const span of spans) {
    const last = rows.at(-1);
    const isOwnPadding =
      span.role === 'padding' && last?.span.node === span.node && !span.sharedWith;
    if (isOwnPadding && span.end - last.start <= WORD) {
      last.end = span.end;
      continue;
    }
    for (let start = span.start; start < span.end; start += WORD) {
      const end = Math.min(start + WORD, span.end);
      rows.push({ span, start, split: end, end });
    }
  }
  return rows;
}

export function drawByteRow(layout: ByteLayout, row: ByteRow): HTMLElement {
  const { data, error, warnings } = layout;
  const { span, start, split, end } = row;
  const digits = (a: number, b: number): string => data.slice(2 + 2 * a, 2 + 2 * b);

  // Leading zeros fade, which leaves the eye on what a word says.
  const isNumber = span.role === 'value' || span.role === 'offset' || span.role === 'length';
  let significant = start;
  while (isNumber && significant < split - 1 && digits(significant, significant + 1) === '00') {
    significant++;
  }
  // An error names the start of a bad word, but the zeros there are not what is wrong with it.
  const fault = error?.offset === start ? significant : (error?.offset ?? -1);

  const run = (role: string, from: number, to: number): Child => {
    if (from === to) return undefined;
    // Padding that is not zero hides something, so it must not fade.
    const className = role === 'padding' && /[^0]/.test(digits(from, to)) ? 'gap' : role;
    const isAtFault = fault >= from && fault < to;
    if (!isAtFault) return make('span', className, digits(from, to));
    const after = isNumber ? to : fault + 1;
    const marked = make('mark', '', digits(fault, after));
    return make('span', className, digits(from, fault), marked, digits(after, to));
  };

  const isFlagged = warnings.some((warning) => warning.start < end && warning.end > start);
  const position = make('span', 'position', String(start));
  position.style.setProperty('--digits', `${String(data.length / 2 - 1).length}ch`);
  return make(
    'div',
    'row',
    position,
    make(
      'span',
      isFlagged ? 'word flagged' : 'word',
      run('zeros', start, significant),
      run(span.role, significant, split),
      run('padding', split, end),
    ),
    make('span', `meaning ${toneOf(span)}`, meaningOf(layout, row)),
  );
}

/** Structure has its colour in the margin too, since its digits are few. */
function toneOf({ role, error }: Span): string {
  if (error) return 'failed';
  return role === 'value' || role === 'content' || role === 'padding' ? '' : role;
}

/** A few words that say what a row is, so that colour is never the only sign. */
function meaningOf({ nodes }: ByteLayout, { span, start }: ByteRow): string {
  if (start > span.start) return '⋮';
  const name = nodes[span.node]?.name ?? '';
  const shared = span.sharedWith ? 'shared: ' : '';
  switch (span.role) {
    case 'offset':
      return `${shared}${name} → ${span.target ?? 'past the end'}`;
    case 'length':
      return `${shared}length ${span.value}`;
    case 'value':
    case 'content':
      return shared + name;
    default:
      return shared + span.role;
  }
}
