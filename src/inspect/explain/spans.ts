import { hexOf } from '../../bytes/hex.js';
import { textOf } from '../../bytes/utf8.js';
import type { Draft, Mark } from './draft.js';
import type { PlainValue, Span } from './explanation.js';

/** Thousands of offsets can point at the same bytes, and listing them all would be quadratic. */
const MOST_SHARERS = 8;

/**
 * Cuts marks that cover all the bytes into spans that do not overlap. Shared bytes go to the mark
 * that starts last, which is the most specific, and among equals to the one that was read first.
 */
export function spansOf(
  marks: readonly Mark[],
  bytes: Uint8Array,
  indexOf: (node: Draft) => number,
): Span[] {
  const waiting = marks.toSorted((a, b) => a.start - b.start || a.end - b.end).reverse();
  const open: Mark[] = [];
  const spans: Span[] = [];
  for (let start = 0; start < bytes.length; ) {
    const starting = waiting.splice(waiting.findLastIndex((mark) => mark.start > start) + 1);
    for (const mark of starting) open.push(mark);
    const users: Mark[] = [];
    while (open.length > 0 && users.length <= MOST_SHARERS) {
      const mark = open.pop() as Mark;
      if (mark.end > start) users.push(mark);
    }
    const end = Math.min(waiting.at(-1)?.start ?? bytes.length, ...users.map((mark) => mark.end));
    const [mark, ...others] = users as [Mark, ...Mark[]];
    const { role, node, target } = mark;
    const { path, type, internalType } = node;
    const value = valueIn(mark, bytes, start, end);
    const span: Span = { start, end, role, node: indexOf(node), path, type, value };
    if (internalType !== undefined) span.internalType = internalType;
    if (target !== undefined) span.target = target;
    if (others.length > 0) span.sharedWith = others.map((other) => indexOf(other.node));
    spans.push(span);
    open.push(...users.reverse());
    start = end;
  }
  return spans;
}

function valueIn(mark: Mark, bytes: Uint8Array, start: number, end: number): PlainValue {
  const isContent = mark.role === 'content';
  const isPiece = isContent && end - start < mark.end - mark.start;
  if (mark.value !== undefined && !isPiece) return mark.value;
  return (isContent && mark.node.type === 'string' ? textOf : hexOf)(bytes, start, end);
}
