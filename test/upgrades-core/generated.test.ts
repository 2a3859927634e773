import { expect, test } from 'vitest';
import { RandomPair } from '../storage/upgrade/random-pair.js';
import { swaps } from '../storage/upgrade/swap.js';
import { count, inputOf, peerLayouts, peerReport, worstOf } from './peer.js';

const [PAIRS, BATCH] = [240, 20];

test('on generated pairs, the check is silent just when an EVM shows the data intact', async () => {
  const tally = {};
  for (let first = 1000; first < 1000 + PAIRS; first += BATCH) {
    const pairs = Array.from({ length: BATCH }, (_, i) => new RandomPair(first + i));
    const built = await swaps(pairs);
    const { texts, output } = built[0];
    const layouts = await peerLayouts(inputOf(texts), output, true);
    for (const [i, { findings, run }] of built.entries()) {
      const isIntact = await pairs[i].isIntact(run);
      const ours = worstOf(findings());
      const { pass } = peerReport(layouts[`old${i}.sol:C`], layouts[`new${i}.sol:C`]);
      const key = `${isIntact ? 'intact' : 'corrupt'}, solwire ${ours}, peer ${pass ? 'passes' : 'fails'}`;
      count(tally, key);
      if (pass !== isIntact || ours === 'warning') console.log(first + i, key, pairs[i].edits);
      expect.soft(ours, `${pairs[i].old}\n${pairs[i].new}`).not.toBe(isIntact ? 'error' : 'none');
    }
  }
  console.table(tally);
}, 3_600_000);
