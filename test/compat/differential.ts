// Runs a drop-in beside the package that it replaces.
import { inspect, isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect } from 'vitest';

/** Seeded samples of a fast-check arbitrary. */
export const samples = (arbitrary, count = 200) =>
  fc.sample(arbitrary, { seed: 5, numRuns: count });

/** Every argument list that takes one value from each of the lists. */
export const combinations = (...lists) =>
  lists.reduce((rows, list) => rows.flatMap((row) => list.map((value) => [...row, value])), [[]]);

/** What a call did: `{ value }` or `{ error }`. */
export function outcome(action) {
  try {
    return { value: action() };
  } catch (error) {
    return { error };
  }
}

/** Where the original throws, any error will do, unless it has a numeric code for programs to test. */
function agree(old, now, view) {
  if ('value' in old) return 'value' in now && isDeepStrictEqual(view(old.value), view(now.value));
  if ('value' in now) return false;
  const { code, name } = old.error;
  return typeof code !== 'number' || (now.error.code === code && now.error.name === name);
}

const brief = (value) =>
  inspect(value, { depth: 6, compact: true, breakLength: Infinity }).slice(0, 400);
const describe = ({ value, error }) =>
  error ? `${error.name} ${error.code ?? ''} (${error.message?.slice(0, 120)})` : brief(value);

/**
 * Calls both functions with each argument list, and fails unless they agree.
 *
 * `differences` names the only ways in which they may disagree. Each is a function of
 * `{ args, old, now }`, where `old` and `now` are outcomes, and each must occur at least once.
 * `view` maps a result to what is compared.
 */
export function expectSame(
  ours,
  theirs,
  argumentLists,
  { differences = {}, view = (x) => x } = {},
) {
  expect(argumentLists.length).toBeGreaterThan(0);
  const unseen = new Set(Object.keys(differences));
  const unlisted = [];
  for (const args of argumentLists) {
    const [now, old] = [outcome(() => ours(...args)), outcome(() => theirs(...args))];
    if (agree(old, now, view)) continue;
    const listed = Object.keys(differences).filter((name) => differences[name]({ args, old, now }));
    for (const name of listed) unseen.delete(name);
    if (listed.length === 0)
      unlisted.push(`${brief(args)}: was ${describe(old)}, is ${describe(now)}`);
  }
  expect(unlisted.slice(0, 12).join('\n'), `${unlisted.length} unlisted differences`).toBe('');
  expect([...unseen], 'listed differences that never occurred').toEqual([]);
}

/** Fails unless ours has exactly the original's names, less `omitted`, each of the same kind. */
export function expectSameExports(ours, theirs, omitted = []) {
  const kinds = (module) =>
    Object.keys(module)
      .filter((name) => !omitted.includes(name))
      .map((name) => `${name}: ${typeof module[name]}`)
      .sort();
  expect(kinds(ours)).toEqual(kinds(theirs));
}
