import { expect, test } from 'vitest';
import { hashMessage, hashTypedData, recover, typedDataSteps } from '../../src/signature/index.js';
import { corpusJson, corpusLines } from '../support/corpus.js';
import { failure } from '../support/failure.js';

test('every mainnet sender is recovered', () => {
  const rows = corpusLines('data/mainnet/signatures.jsonl.gz');
  expect(rows).toHaveLength(1099);
  expect(rows.map((row) => recover(row.digest, row))).toEqual(rows.map((row) => row.from));
}, 60_000);

test('the typed-data vectors pass', () => {
  const vectors = corpusJson('data/vectors/ethers-typed-data.json.gz');
  expect(vectors).toHaveLength(91);
  for (const { name, domain, types, primaryType, data, encoded, digest } of vectors) {
    expect(hashTypedData({ domain, types, primaryType, message: data }), name).toBe(digest);
    const { typeHash, members } = typedDataSteps({ domain, types, message: data }).message;
    expect(typeHash + members.map(({ word }) => word.slice(2)).join(''), name).toBe(encoded);
  }
});

test('the hard cases pass', () => {
  const operations = {
    hashTypedData,
    hashMessage: ({ text }) => hashMessage(text),
    recover: ({ hash, signature }) => recover(hash, signature),
  };
  const cases = corpusJson('hard-cases.json').filter(({ op }) => op in operations);
  expect(cases.length).toBeGreaterThanOrEqual(9);
  for (const { id, op, input, expected } of cases) {
    const run = () => operations[op](input);
    if (expected.error) expect(failure(run).message, id).toContain(expected.error);
    else expect(run(), id).toBe(expected);
  }
});
