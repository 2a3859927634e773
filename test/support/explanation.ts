// What must hold of every explanation, and a way to compare one with decoded values.
import assert from 'node:assert';
import { explain } from '../../src/inspect/index.js';

/** Checks that the spans tile the data, and that spans, nodes and warnings refer to each other. */
export function checkExplanation({ data, spans, nodes, warnings, error }) {
  const size = data.length / 2 - 1;
  let covered = 0;
  spans.forEach((span, i) => {
    assert(span.start === covered && span.end > span.start, `span ${i} is out of place`);
    covered = span.end;
    assert.equal(span.path, nodes[span.node].path);
    for (const node of [span.node, ...(span.sharedWith ?? [])]) {
      assert(nodes[node].spans.includes(i), `node ${node} does not list span ${i}`);
    }
  });
  assert.equal(covered, size);
  nodes.forEach(({ parent, children, last, start, end }, i) => {
    assert(i === 0 ? parent === -1 : parent < i && last <= nodes[parent].last);
    assert.equal(last, children.length > 0 ? nodes[children.at(-1)].last : i);
    for (const child of children) assert.equal(nodes[child].parent, i);
    assert(start <= end && end <= size, `node ${i} lies outside the data`);
  });
  for (const { node, path, start, end } of warnings) {
    assert(nodes[node].path === path && start <= end && end <= size);
  }
  if (error && size > 0) {
    assert(spans.find(({ end }) => end > Math.min(error.offset, size - 1)).error);
  }
}

/** Explains data, and checks the explanation. */
export function checked(data, options) {
  const explanation = explain(data, options);
  checkExplanation(explanation);
  return explanation;
}

/** The values in an explanation's tree as nested arrays, leaving nested calls as their bytes. */
export function valuesIn({ nodes }) {
  const read = ({ value, children }) => value ?? children.map((child) => read(nodes[child]));
  return read(nodes[0]);
}

/** Decoded values in the same form. */
export function asPlainArrays(value) {
  if (typeof value === 'object') return Object.values(value).map(asPlainArrays);
  return typeof value === 'bigint' ? String(value) : value;
}
