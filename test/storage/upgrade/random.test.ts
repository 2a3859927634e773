import { expect, test } from 'vitest';
import { RandomPair } from './random-pair.js';
import { swaps } from './swap.js';

test('a random upgrade has an error just when an EVM shows that it loses or invents data', async () => {
  const pairs = Array.from({ length: 24 }, (_, seed) => new RandomPair(seed));
  const counts = { true: 0, false: 0 };
  for (const [i, { findings, run }] of (await swaps(pairs)).entries()) {
    const isIntact = await pairs[i].isIntact(run);
    // A variable that replaces another of its type cannot be told from a renamed one.
    const isFault = ({ severity, message }) =>
      severity === 'error' || (!isIntact && message.startsWith('renamed'));
    expect(findings().some(isFault), `${pairs[i].old}\n${pairs[i].new}`).toBe(!isIntact);
    counts[isIntact]++;
  }
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(5);
}, 120_000);
