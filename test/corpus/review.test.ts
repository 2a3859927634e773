import * as viem from 'viem';
import { expect, test } from 'vitest';
import { review } from '../../src/inspect/index.js';
import { outcomeOf } from '../fuzz/outcome.js';
import { corpusLines, corpusText } from '../support/corpus.js';
import { checked } from '../support/explanation.js';
import { dangersOf } from '../support/signing.js';

const orUndefined = (action) => {
  try {
    return action();
  } catch {
    return undefined;
  }
};

test("real raw transactions have viem's hashes, and every byte explained", () => {
  const lines = corpusText('data/signing/raw-transactions.txt.gz').trim().split('\n');
  const parsed = lines.filter((raw) => orUndefined(() => viem.parseTransaction(raw)));
  expect(parsed).toHaveLength(468);
  for (const raw of parsed) {
    const { r, s, v, yParity, ...unsigned } = viem.parseTransaction(raw);
    expect(review(raw).hashes).toEqual({
      signingHash: viem.keccak256(viem.serializeTransaction(unsigned)),
      hash: r && viem.keccak256(raw),
    });
    expect(checked(raw)).toMatchObject({ kind: 'transaction' });
  }
});

test("real typed data has viem's hash, whatever the case of its addresses, or a clear error", () => {
  const counts = { viem: 0, miscased: 0, refused: [] };
  for (const line of corpusText('data/signing/typed-data.jsonl.gz').trim().split('\n')) {
    const { value, error } = outcomeOf(() => review(line));
    const hashOf = (text) => orUndefined(() => viem.hashTypedData(JSON.parse(text)));
    const lowered = line.replace(/"0x\w{40}"/g, (address) => address.toLowerCase());
    expect(value?.hashes.signingHash).toBe(hashOf(line) ?? hashOf(lowered));
    if (error) counts.refused.push(error.path);
    else counts[hashOf(line) ? 'viem' : 'miscased']++;
  }
  expect(counts).toEqual({ viem: 127, miscased: 24, refused: ['domain.version'] });
});

test('every mainnet transaction is reviewed, and its dangers are of the kinds that were read', () => {
  const counts = {};
  for (const transaction of corpusLines('data/mainnet/transactions.jsonl.gz')) {
    for (const code of dangersOf(review(transaction))) counts[code] = (counts[code] ?? 0) + 1;
  }
  expect(Object.keys(counts).sort()).toEqual(['ACCOUNT_CONTROL', 'UNLIMITED_APPROVAL']);
});
