import { expect, test } from 'vitest';
import { isCreation } from '../../src/intake/creation.js';
import { recognise } from '../../src/intake/recognise.js';
import { corpusLines, corpusText } from '../support/corpus.js';

const transactions = corpusLines('data/mainnet/transactions.jsonl.gz');

test('every mainnet transaction and log gives its own bytes', () => {
  for (const transaction of transactions) {
    const { kind, data } = recognise(JSON.stringify(transaction));
    expect([kind, data]).toEqual(['transaction', transaction.input]);
  }
  for (const log of corpusLines('data/mainnet/logs.jsonl.gz')) {
    expect(recognise(log).parts).toEqual([{ data: { topics: log.topics, data: log.data } }]);
  }
});

test('bytes alone tell solc’s deployments from the calls', () => {
  const wrong = transactions.filter(({ to, input }) => isCreation({ data: input }, [], []) !== !to);
  expect(transactions.filter(({ to }) => !to).length).toBeGreaterThan(0);
  // One deployment is written in assembly.
  expect(wrong.map(({ to, input }) => [to, input.slice(0, 10)])).toEqual([[null, '0x60678038']]);
});

test.each([
  ['rpc-getLogs.json', 'list', 32],
  ['rpc-getTransactionReceipt.json', 'receipt', 2],
  ['logs-bare-array.json', 'list', 1],
  ['etherscan-getLogs.json', 'list', 1],
])('%s is a %s of %i logs', (name, kind, count) => {
  const pasted = recognise(corpusText(`data/shapes/${name}`));
  expect([pasted.kind, pasted.parts.length]).toEqual([kind, count]);
});
