// A few cases of each fuzzer. `npm run fuzz` runs a million, and checks growth.
import { expect, test } from 'vitest';
import { fuzz } from './outcome.js';
import { TARGETS } from './targets.js';

const CASES = 300;

test.each(Object.keys(TARGETS))('%s', async (name) => {
  const { accepted, findings } = await fuzz(TARGETS[name], CASES, 1);
  expect(findings).toEqual([]);
  // A fuzzer whose inputs are all good, or all bad, tests half of its target.
  expect(accepted).toBeGreaterThan(CASES / 10);
  expect(accepted).toBeLessThan(CASES * 0.9);
});
