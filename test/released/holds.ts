import assert from 'node:assert';

const isContainer = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !ArrayBuffer.isView(value);

/** `actual` without the fields that `released` does not have, at every depth. */
function withoutAdditions(actual: unknown, released: unknown): unknown {
  if (!isContainer(actual) || !isContainer(released)) return actual;
  if (Array.isArray(actual)) return actual.map((item, i) => withoutAdditions(item, released[i]));
  return Object.fromEntries(
    Object.keys(released).map((key) => [key, withoutAdditions(actual[key], released[key])]),
  );
}

/** Asserts that a value is what the release gave. Objects may have gained fields. */
export function holds(actual: unknown, released: unknown): void {
  assert.deepStrictEqual(withoutAdditions(actual, released), released);
}
