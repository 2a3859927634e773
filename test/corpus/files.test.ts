import { readdirSync } from 'node:fs';
import { decodeEventLog, decodeFunctionData } from 'viem';
import { expect, test } from 'vitest';
import { readAbiFile, readCalls, readLogs } from '../../src/files/index.js';
import { collect, jsonLines } from '../files/records/samples.js';
import { solwire } from '../support/cli.js';
import { corpusAbis, corpusJson, corpusLines, corpusPath } from '../support/corpus.js';

const shape = (name) => corpusPath(`data/shapes/${name}`);
const LOGS = 'data/mainnet/logs.jsonl.gz';
const TRANSACTIONS = 'data/mainnet/transactions.jsonl.gz';

const receipts = corpusJson('data/shapes/rpc-getBlockReceipts.json').result;

test.each([
  ['rpc-getLogs.json', readLogs, 32],
  ['rpc-getBlockReceipts.json', readLogs, receipts.flatMap(({ logs }) => logs).length],
  ['rpc-batch-block-and-logs.json', readLogs, 0],
  ['rpc-batch-block-and-logs.json', readCalls, 1],
  ['rpc-getTransactionReceipt.json', readLogs, 2],
  ['logs-bare-array.json', readLogs, 1],
  ['etl-logs.csv', readLogs, 2],
  ['etl-logs-2.csv', readLogs, 3],
  ['etl-logs.jsonl', readLogs, 2],
  ['etl-stream-logs.jsonl', readLogs, 2],
  ['etherscan-getLogs.json', readLogs, 1],
  ['rpc-getBlockByNumber.json', readCalls, 4],
  ['block-bare.json', readCalls, 37],
  ['etl-transactions.csv', readCalls, 4],
  ['etl-stream-transactions.jsonl', readCalls, 2],
  ['etherscan-txlist.json', readCalls, 5],
])('%s gives each of its records', async (name, read, count) => {
  const records = await collect(read(shape(name)));
  expect(records).toHaveLength(count);
  for (const { raw, blockNumber, transactionHash, transactionIndex } of records) {
    expect(raw).toBeUndefined();
    expect([blockNumber, transactionHash, transactionIndex]).not.toContain(null);
  }
});

test.each([
  ['etl-logs.csv', 'etl-logs.jsonl', readLogs],
  ['etl-stream-logs.jsonl', 'rpc-getTransactionReceipt.json', readLogs],
  ['etl-transactions.csv', 'rpc-getBlockByNumber.json', readCalls],
])('%s agrees with %s', async (one, other, read) => {
  // A receipt does not give its block's time.
  const recordsOf = async (name) =>
    (await collect(read(shape(name)))).map((record) =>
      other.includes('Receipt') ? { ...record, blockTimestamp: undefined } : record,
    );
  expect(await recordsOf(one)).toEqual(await recordsOf(other));
});

test('a folder gives the ABIs among its files', async () => {
  const names = readdirSync(shape('')).filter((name) => /^(?:abi|artifact)-|getabi/.test(name));
  const all = (await readAbiFile(shape(''))).map(({ name }) => name);
  for (const name of names) {
    expect(all).toEqual(
      expect.arrayContaining((await readAbiFile(shape(name))).map((i) => i.name)),
    );
  }
});

test.each([
  [['--abi', corpusPath('data/abis'), '--no-built-in'], 0.82],
  [[], 0.78],
])('with %j, at least %d of mainnet logs decode', (args, share) => {
  const lines = jsonLines(solwire(['logs', corpusPath(LOGS), ...args]).stdout);
  expect(lines).toHaveLength(8196);
  expect(lines.filter(({ name }) => name).length / lines.length).toBeGreaterThanOrEqual(share);
});

/** The values at the leaves, whatever their names and order. */
const leaves = (value) =>
  typeof value === 'object' ? Object.values(value).flatMap(leaves) : [`${value}`.toLowerCase()];

test.each([
  ['logs', LOGS, 6748, (abi, log) => decodeEventLog({ abi, ...log })],
  ['calls', TRANSACTIONS, 1378, (abi, { input }) => decodeFunctionData({ abi, data: input })],
])('the lines of mainnet %s hold what viem decodes', (command, file, count, decode) => {
  const abi = corpusAbis().flat();
  const args = [command, corpusPath(file), '--no-built-in', '--abi', '-'];
  const lines = jsonLines(solwire(args, { input: JSON.stringify(abi) }).stdout);
  expect(lines.filter(({ name }) => name)).toHaveLength(count);
  corpusLines(file).forEach((record, i) => {
    const { name, args, transactionHash } = lines[i];
    expect(transactionHash).toBe(record.transactionHash ?? record.hash);
    if (!name) return;
    const fits = (item) =>
      item.name === name &&
      item.inputs.filter(({ indexed }) => indexed).length === (record.topics?.length ?? 1) - 1;
    expect(leaves(args).sort()).toEqual(leaves(decode(abi.filter(fits), record).args ?? []).sort());
  });
});
