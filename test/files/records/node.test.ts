// End to end: transactions on a real node, its replies saved as it sent them, and the commands.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { encodeFunctionData, keccak256, toHex } from 'viem';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startAnvil } from '../../support/anvil.js';
import { scratch, solwire } from '../../support/cli.js';
import { compileContracts } from '../../support/judge.js';
import { jsonLines } from './samples.js';

const SOURCE = `contract Till {
  struct Line { int16 count; bytes2 code; }
  event Sold(address indexed buyer, string indexed tag, string note, Line[] lines, int256 sum);
  event Ping(uint8 indexed) anonymous;
  function sell(string calldata note, Line[] calldata lines, int256 sum) external payable {
    emit Sold(msg.sender, note, note, lines, sum);
    emit Ping(7);
  }
}`;
const NOTE = '=SUM(A1)\n"é",\u202e';
const LINES = [{ count: -3, code: '0xbeef' }];
const SUM = -(2n ** 255n);
const VALUE = 10n ** 19n + 1n;

let node;
let receipts;
const files = {};

beforeAll(async () => {
  node = await startAnvil();
  const { abi, evm } = (await compileContracts(SOURCE)).Till;
  const creation = await node.send({ data: `0x${evm.bytecode.object}` });
  const data = encodeFunctionData({ abi, functionName: 'sell', args: [NOTE, LINES, SUM] });
  const sale = await node.send({ to: creation.contractAddress, data, value: toHex(VALUE) });
  const transfer = await node.send({ to: node.accounts[1], value: '0x5' });
  receipts = [creation, sale, transfer];

  const request = (method, ...params) => ({ jsonrpc: '2.0', id: 1, method, params });
  const blocks = receipts.map((each) => request('eth_getBlockByNumber', each.blockNumber, true));
  const requests = {
    logs: request('eth_getLogs', { fromBlock: '0x0' }),
    receipt: request('eth_getTransactionReceipt', sale.transactionHash),
    receipts: receipts.map(({ blockNumber }) => request('eth_getBlockReceipts', blockNumber)),
    blocks,
    mixed: [...blocks, request('eth_getLogs', { fromBlock: '0x0' })],
    transactions: receipts.map((each) => request('eth_getTransactionByHash', each.transactionHash)),
    hashes: request('eth_getBlockByNumber', sale.blockNumber, false),
    error: request('eth_getLogs', { fromBlock: 'soon' }),
  };
  for (const [name, body] of Object.entries(requests)) files[name] = await node.post(body);
  files['out/Till.sol/Till.json'] = JSON.stringify({ abi });
});

afterAll(() => node?.stop());

const run = (args, cwd = scratch(files)) => solwire([...args, '--abi', 'out'], { cwd });

function placeOf({ blockNumber, blockHash, transactionHash }) {
  return { blockNumber: Number(blockNumber), blockHash, transactionHash, transactionIndex: 0 };
}

test.each(['logs', 'receipt', 'receipts', 'mixed'])('the logs in %s', (file) => {
  const { status, stdout } = run(['logs', file]);
  const blockTimestamp = Number(receipts[1].logs[0].blockTimestamp);
  const identity = {
    ...placeOf(receipts[1]),
    address: receipts[1].to,
    removed: false,
    blockTimestamp,
  };
  expect(status).toBe(0);
  expect(stdout).not.toContain('\u202e');
  expect(jsonLines(stdout)).toEqual([
    {
      ...identity,
      logIndex: 0,
      name: 'Sold',
      signature: 'Sold(address,string,string,(int16,bytes2)[],int256)',
      args: {
        buyer: node.accounts[0],
        tag: keccak256(toHex(NOTE)),
        note: NOTE,
        lines: LINES,
        sum: `${SUM}`,
      },
    },
    {
      ...identity,
      logIndex: 1,
      error: { code: 'UNKNOWN_SELECTOR', message: expect.any(String) },
      topics: [toHex(7, { size: 32 })],
      data: '0x',
    },
  ]);
});

test.each(['blocks', 'transactions', 'mixed'])('the transactions in %s', (file) => {
  const [creation, sale, transfer] = receipts.map((receipt, i) => ({
    ...placeOf(receipt),
    blockTimestamp: Number(JSON.parse(files.blocks)[i].result.timestamp),
    from: node.accounts[0],
    to: receipt.to,
  }));
  expect(jsonLines(run(['calls', file]).stdout).slice(0, 3)).toEqual([
    { ...creation, value: '0', kind: 'creation' },
    {
      ...sale,
      value: `${VALUE}`,
      kind: 'call',
      name: 'sell',
      signature: 'sell(string,(int16,bytes2)[],int256)',
      args: { note: NOTE, lines: LINES, sum: `${SUM}` },
    },
    { ...transfer, value: '5', kind: 'transfer' },
  ]);
});

test('an anonymous event decodes when it is named', () => {
  const lines = jsonLines(run(['logs', 'logs', '--event', 'Ping']).stdout);
  expect(lines).toMatchObject([{ logIndex: 1, name: 'Ping', args: [7] }]);
});

test('tables', () => {
  const cwd = scratch(files);
  expect(run(['calls', 'blocks', '--format', 'csv', '--out', 't'], cwd).status).toBe(0);
  expect(readdirSync(join(cwd, 't')).sort()).toEqual([
    'contract-creations.csv',
    'plain-transfers.csv',
    'sell.csv',
  ]);
  expect(parse(readFileSync(join(cwd, 't/sell.csv')), { columns: true })).toMatchObject([
    { value: `${VALUE}`, note: `'${NOTE}`, lines: JSON.stringify(LINES), sum: `${SUM}` },
  ]);
});

test('a block without its transactions says what to ask for', () => {
  const [line] = jsonLines(run(['calls', 'hashes']).stdout);
  expect(line.transactionHash).toBe(receipts[1].transactionHash);
  expect(line.error.message).toMatch(/full transactions/);
});

test("the node's error is reported", () => {
  const { status, stdout, stderr } = run(['logs', 'error']);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toContain(`error ${JSON.parse(files.error).error.code}`);
});
