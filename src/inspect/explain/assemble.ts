// Turns readings into the plain data of an explanation.
import { hexOf } from '../../bytes/hex.js';
import { SolwireError } from '../../errors.js';
import { shorten } from '../../text.js';
import { type Draft, joinPath } from './draft.js';
import type { Explanation, ReadFailure, Span, ValueNode, Warning } from './explanation.js';
import type { Failure, Reading } from './reading.js';
import { spansOf } from './spans.js';

/** The most warnings with one code, so that a flood of one kind cannot bury another. */
const MOST_WARNINGS = 50;

/** `readings` are `top` and those nested in it. */
export function assemble(top: Reading, readings: readonly Reading[]): Omit<Explanation, 'kind'> {
  const { job, owner } = top.region;
  const { nodes, indexOf } = numberNodes(owner);
  // Where a `bytes` value was read further, the marks from within take the place of its content.
  const marks = readings.flatMap(({ marks }) =>
    marks.filter(({ role, node }) => role !== 'content' || node.signature === undefined),
  );
  const spans = spansOf(marks, job.bytes, indexOf);
  spans.forEach(({ node, sharedWith = [] }, i) => {
    for (const user of new Set([node, ...sharedWith])) nodes[user]?.spans.push(i);
  });

  const failures = readings.flatMap((reading) =>
    reading.failures.map((failure) => {
      const described = describe(failure, indexOf);
      const span = spanAt(spans, Math.min(described.offset, reading.region.end - 1));
      for (const place of [span, nodes[described.node]]) {
        if (place) place.error ??= failure.error.problem;
      }
      return described;
    }),
  );
  const warnings = readings
    .flatMap((reading) => reading.warnings)
    .map((warning) => ({ ...warning, node: indexOf(warning.node), path: warning.node.path }));
  return {
    signature: top.signature,
    source: top.source,
    data: hexOf(job.bytes),
    spans,
    nodes,
    warnings: thinned([...warnings, ...sharingWarnings(spans, nodes)]),
    ...(top.failures.length > 0 && { error: failures[0] }),
  };
}

/** Lists the tree in document order. It does not recurse, since nested calls multiply its depth. */
function numberNodes(root: Draft): { nodes: ValueNode[]; indexOf: (node: Draft) => number } {
  const nodes: ValueNode[] = [];
  const indexes = new Map<Draft, number>();
  const pending: [Draft, number][] = [[root, -1]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [draft, parent] = next;
    const index = nodes.length;
    indexes.set(draft, index);
    nodes.push({ ...draft, parent, children: [], last: index, spans: [] });
    nodes[parent]?.children.push(index);
    for (const child of draft.children.toReversed()) pending.push([child, index]);
  }
  for (const { parent, last } of nodes.toReversed()) {
    const above = nodes[parent];
    if (above) above.last = Math.max(above.last, last);
  }
  return { nodes, indexOf: (node) => indexes.get(node) as number };
}

function describe({ node, error }: Failure, indexOf: (node: Draft) => number): ReadFailure {
  const { code, problem, offset = node.start } = error;
  const path = joinPath(node.path, error.path ?? '');
  const { message } = new SolwireError(code, problem, { path });
  return { code, message, node: indexOf(node), path, offset };
}

function spanAt(spans: readonly Span[], at: number): Span | undefined {
  let [low, high] = [0, spans.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((spans[middle] as Span).end > at) high = middle;
    else low = middle + 1;
  }
  return spans[low];
}

/** One warning for each run of shared bytes. */
function sharingWarnings(spans: readonly Span[], nodes: readonly ValueNode[]): Warning[] {
  const warnings: Warning[] = [];
  for (const { start, end, node, path, sharedWith } of spans) {
    if (sharedWith === undefined) continue;
    const previous = warnings.at(-1);
    if (previous?.end === start) {
      previous.end = end;
      continue;
    }
    const other = nodes[sharedWith[0] as number]?.path ?? '';
    const message = `these bytes are also read as ${shorten(other) || 'the selector'}`;
    warnings.push({ code: 'SHARED_BYTES', message, node, path, start, end });
  }
  return warnings;
}

/** Sorts warnings, and folds those past the limit for their code into the last that is kept. */
function thinned(warnings: Warning[]): Warning[] {
  const groups = new Map<string, Warning[]>();
  for (const warning of warnings.sort((a, b) => a.start - b.start)) {
    if (!groups.get(warning.code)?.push(warning)) groups.set(warning.code, [warning]);
  }
  for (const group of groups.values()) {
    const dropped = group.splice(MOST_WARNINGS).length;
    if (dropped > 0) (group.at(-1) as Warning).message += `; and ${dropped} more of this kind`;
  }
  return [...groups.values()].flat().sort((a, b) => a.start - b.start);
}
