// What services and tools export, what it says beyond the call or the log, and what is kept of it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { scratch, solwire } from '../../support/cli.js';
import {
  ANN,
  asLines,
  BOB,
  callsIn,
  jsonLines,
  log,
  logsIn,
  TOKEN,
  TRANSFER_CALL,
  word,
} from './samples.js';

const json = JSON.stringify;
const fixture = (name) => readFileSync(`test/fixtures/exports/${name}`, 'utf8');
const HASH = '0x13a55e0acafe9a7ccf704dccd78043022876bbbd5ca93442507fd1ef233e87ab';
const CONTRACT = '0x5fbdb2315678afecb367f032d93f642f64180aa3';
const ARGS = { to: `0x${'beef'.padStart(40, '0')}`, value: 7n };
const PLACE = { blockNumber: 1, transactionHash: HASH };
const CALL = {
  ...PLACE,
  transactionIndex: 1,
  to: CONTRACT,
  value: 3n,
  name: 'transfer',
  args: ARGS,
};
const call = (changes) => json({ to: TOKEN, input: TRANSFER_CALL, ...changes });

async function warningsIn(read, text) {
  const warnings = [];
  await read(text, { onWarning: (warning) => warnings.push(warning) });
  return warnings;
}

test.each([
  ['logs-dune-nil.csv', 0],
  ['logs-dune-api.json', 1],
  ['logs-blockscout.json', 1],
  ['logs-hypersync.json', 1],
  ['foundry-broadcast.json', 0],
])('%s has one Transfer, and %i next pages', async (name, pages) => {
  expect(await logsIn(fixture(name))).toMatchObject([
    { ...PLACE, logIndex: 0, address: CONTRACT, name: 'Transfer', args: ARGS },
  ]);
  expect(await warningsIn(logsIn, fixture(name))).toMatchObject(
    Array(pages).fill({ code: 'INCOMPLETE_REPLY' }),
  );
});

test.each([
  [
    'foundry-broadcast.json',
    [
      { kind: 'creation', success: true },
      { ...CALL, success: true },
    ],
  ],
  ['calls-ethers5.json', [CALL]],
  ['calls-etherscan-reverted.json', [{ ...CALL, success: false, blockTimestamp: 1 }]],
  ['calls-dune-reverted.csv', [{ ...CALL, success: false }]],
])('the calls in %s', async (name, calls) => {
  expect(await callsIn(fixture(name))).toMatchObject(calls);
});

test("a broadcast's own time is not its block's, and a dry run has no status", async () => {
  const dryRun = json({ ...JSON.parse(fixture('foundry-broadcast.json')), receipts: [] });
  const [, last] = await callsIn(dryRun);
  expect([last.name, last.success, last.blockTimestamp]).toEqual([
    'transfer',
    undefined,
    undefined,
  ]);
});

describe('a broadcast', () => {
  const sent = (hash, to, transactionType = 'CALL') => ({
    hash: word(hash),
    transactionType,
    contractAddress: to,
    transaction: { from: ANN, to, input: TRANSFER_CALL, nonce: '0x1' },
  });
  const mined = (hash, to, contractAddress = null) => ({
    transactionHash: word(hash),
    blockNumber: hash,
    status: '0x1',
    from: ANN,
    to,
    contractAddress,
  });

  test('may give a creation its own address as `to`', async () => {
    const text = json({ transactions: [sent(1, BOB, 'CREATE')], receipts: [mined(1, null, BOB)] });
    expect(await callsIn(text)).toMatchObject([{ kind: 'creation', to: null, success: true }]);
    expect(await warningsIn(callsIn, text)).toEqual([]);
  });

  test('with shuffled hashes keeps only those that are sure', async () => {
    const transactions = [sent(2, BOB), sent(1, TOKEN), sent(3, TOKEN), sent(4, CONTRACT)];
    const receipts = [mined(1, BOB), mined(2, TOKEN), mined(3, TOKEN), mined(4, CONTRACT)];
    const text = json({ transactions, receipts });
    const calls = await callsIn(text);
    expect(calls.map((each) => [each.transactionHash, each.blockNumber, each.success])).toEqual([
      ...Array(3).fill([null, null, undefined]),
      [word(4), 4, true],
    ]);
    expect(await warningsIn(callsIn, text)).toMatchObject([{ code: 'SHUFFLED_HASHES' }]);
  });

  test('may swap two creations', async () => {
    const transactions = [sent(2, BOB, 'CREATE'), sent(1, TOKEN, 'CREATE')];
    const text = json({ transactions, receipts: [mined(1, null, BOB), mined(2, null, TOKEN)] });
    expect(await callsIn(text)).toMatchObject(Array(2).fill({ transactionHash: null }));
  });
});

test("an explorer's token transfer is no transaction", () => {
  const transfer = call({ to: BOB, value: '7', contractAddress: TOKEN, tokenSymbol: 'T' });
  const input = `${transfer}\n${call({ contractAddress: '', tokenSymbol: 'T' })}\n`;
  expect(jsonLines(solwire(['calls'], { input }).stdout)).toMatchObject([
    { kind: null, error: { code: 'INVALID_FILE' } },
    { name: 'transfer' },
  ]);
});

test.each([
  [{ type: 'call', from: { hash: ANN }, to: { hash: BOB } }, 'transfer', 1],
  [{ type: 'call', from: ANN, to: BOB, input: '', traceId: '0_1' }, 'transfer', 1],
  [{ call_type: 'call', from: ANN, to: BOB, input: '<nil>' }, 'transfer', 1],
  [{ type: 'call', from: ANN, to: BOB, input: '0x' }, 'transfer', 0],
  [
    { type: 'create', from: { hash: ANN }, to: null, created_contract: { hash: BOB } },
    'creation',
    0,
  ],
  [{ type: 'suicide', from: null, action_address: ANN, refund_address: BOB }, 'selfdestruct', 0],
  [{ transaction_traces: [{ type: 'CALL', from: ANN, to: BOB, input: '0x' }] }, 'transfer', 0],
])('the internal transaction %j', (frame, kind, warnings) => {
  const { stdout, stderr } = solwire(['traces', '--json'], { input: json(frame) });
  expect(jsonLines(stdout)).toMatchObject([{ from: ANN, to: BOB, kind }]);
  expect(JSON.parse(stderr).warnings).toMatchObject(
    Array(warnings).fill({ code: 'MISSING_INPUT' }),
  );
});

test("Blockscout's transactions", async () => {
  const item = {
    hash: HASH,
    from: { hash: ANN },
    to: { hash: TOKEN },
    raw_input: TRANSFER_CALL,
    type: 2,
    position: 4,
  };
  const status = { status: 'error', result: 'Reverted', timestamp: '2001-09-09T01:46:40.000000Z' };
  expect(
    await callsIn(json({ items: [{ ...item, ...status }], next_page_params: null })),
  ).toMatchObject([
    {
      from: ANN,
      to: TOKEN,
      transactionIndex: 4,
      name: 'transfer',
      success: false,
      blockTimestamp: 1e9,
    },
  ]);
});

test("hypersync's blocks give the time, also in its list of batches", async () => {
  const data = [
    { blocks: [{ number: 31, timestamp: '0x10' }], logs: [log(1, { blockNumber: 31 })] },
  ];
  const reply = json({ data, next_block: 32, archive_height: 31 });
  expect(await logsIn(reply)).toMatchObject([{ name: 'Transfer', blockTimestamp: 16 }]);
  expect(await warningsIn(logsIn, reply)).toEqual([]);
});

test("Dune's failed query fails the run", async () => {
  const reply = json({ execution_id: 'x', state: 'QUERY_STATE_FAILED', error: { message: 'no' } });
  await expect(logsIn(reply)).rejects.toMatchObject({ code: 'RPC_FAILED' });
});

test('a value that a float rounded is null, and counted', () => {
  const { stdout, stderr } = solwire([
    'calls',
    'test/fixtures/exports/calls-rounded-value.jsonl',
    '--json',
  ]);
  expect(jsonLines(stdout)).toMatchObject([
    { name: 'transfer', value: null },
    { name: 'transfer', value: '0' },
  ]);
  expect(JSON.parse(stderr).warnings).toMatchObject([{ code: 'ROUNDED_VALUE', count: 1, line: 1 }]);
});

test('an exact value beside a rounded one is taken', async () => {
  const text = call({ value: 1.5e30, value_lossless: '1500000000000000000000000000001' });
  expect(await callsIn(text)).toMatchObject([{ value: 15n * 10n ** 29n + 1n }]);
});

test.each([
  [{}, undefined],
  [{ receipt_status: null }, undefined],
  [{ receipt_status: 1 }, true],
  [{ status: '0x0' }, false],
  [{ status: 'reverted' }, false],
  [{ isError: '0', txreceipt_status: '' }, true],
  [{ isError: '1', txreceipt_status: '' }, false],
  [{ success: true, status: 0 }, false],
  [{ status: 'pending' }, undefined],
])('%j has success %s', async (changes, success) => {
  const [record] = await callsIn(call(changes));
  expect([record.name, record.success]).toEqual(['transfer', success]);
  expect(await warningsIn(callsIn, call(changes))).toHaveLength(
    changes.status === 'pending' ? 1 : 0,
  );
});

test.each([
  ['blockTimestamp', '0x3b9aca00'],
  ['timeStamp', '1000000000'],
  ['block_timestamp', 1e12],
  ['block_timestamp', '1000000000000000000'],
  ['block_timestamp', '2001-09-09 01:46:40 UTC'],
  ['block_time', '2001-09-09 01:46:40.000 UTC'],
  ['block_timestamp', '2001-09-09T03:46:40+02:00'],
  ['block_timestamp', '2001-09-09 01:46:40'],
])('%s %j is the billionth second', async (key, value) => {
  expect(await logsIn(json(log(1, { [key]: value })))).toMatchObject([{ blockTimestamp: 1e9 }]);
});

test.each(['09/09/2001', '2001-02-30 00:00:00', -1])(
  'the time %j fails no record',
  async (timestamp) => {
    const text = json(log(1, { timestamp }));
    const [record] = await logsIn(text);
    expect([record.name, record.blockTimestamp]).toEqual(['Transfer', undefined]);
    expect(await warningsIn(logsIn, text)).toMatchObject([{ code: 'UNREAD_TIMESTAMP' }]);
  },
);

test.each(['0x1234', `${TOKEN}00`, `0x${'g'.repeat(40)}`])(
  'the address %s fails its record',
  async (address) => {
    const text = asLines([log(1, { address })]);
    expect(solwire(['logs', '--strict'], { input: text }).status).toBe(1);
    expect(await logsIn(text)).toMatchObject([{ address: null, raw: text.trim() }]);
    expect(await callsIn(call({ to: address }))).toMatchObject([
      { kind: null, error: { message: expect.stringMatching(/^to: /) } },
    ]);
  },
);

describe('a reply that may be incomplete', () => {
  const page = (size, rest?) =>
    json({ status: '1', message: 'OK', result: Array(size).fill(log(1)), ...rest });

  test.each([
    ['a full page', page(1000), 1],
    ['one short of it', page(999), 0],
    ['pages on lines', [page(1), page(1000), page(1000), page(3)].join('\n'), 2],
    ['a key after the result', page(2, { pageKey: 'abc' }), 1],
  ])('%s', async (_, text, count) => {
    expect(await warningsIn(logsIn, text)).toMatchObject(
      count ? [{ code: 'INCOMPLETE_REPLY', count }] : [],
    );
  });
});

describe('--keep', () => {
  const extra = { chain_id: 1, note: '=1+1', name: 'mine', tags: ['a', { b: null }] };
  const LOGS = asLines([log(1, extra), log(2)]).replace(
    '"chain_id"',
    '"fee":18446744073709551617,$&',
  );
  const tableOf = (command, input, name, ...options) => {
    const cwd = scratch({ input });
    const { stderr } = solwire([command, 'input', '--format', 'csv', '--out', 't', ...options], {
      cwd,
    });
    return { rows: parse(readFileSync(join(cwd, 't', name))), stderr };
  };

  test('named columns follow the rest, and are null where a record lacks them', () => {
    const options = ['fee', 'name', 'address', 'nope'].flatMap((column) => ['--keep', column]);
    const { stdout, stderr } = solwire(['logs', ...options], { input: LOGS });
    const [first, second] = stdout.split('\n');
    expect(first).toMatch(
      /"value":"1"},"fee":"18446744073709551617","kept_name":"mine","nope":null}$/,
    );
    expect(second).toMatch(/"value":"2"},"fee":null,"kept_name":null,"nope":null}$/);
    expect(stderr).toContain('warning: no record has a column "nope"');
  });

  test('all is what the line does not have already', async () => {
    const [record] = await logsIn(LOGS, { keep: 'all' });
    expect(Object.keys(record).slice(9)).toEqual([
      'args',
      'fee',
      'chain_id',
      'note',
      'kept_name',
      'tags',
    ]);
    expect(record.tags).toEqual(extra.tags);
    expect(await callsIn(`input,gas used,__proto__\n0x,5,x`, { keep: ['all'] })).toMatchObject([
      JSON.parse('{"gas used":"5","__proto__":"x"}'),
    ]);
  });

  test('in tables, as text that no spreadsheet runs', () => {
    const { rows } = tableOf('logs', LOGS, 'Transfer.csv', '--keep', 'all');
    expect(rows.map((row) => row.slice(10))).toEqual([
      ['fee', 'chain_id', 'note', 'name', 'tags'],
      ['18446744073709551617', '1', "'=1+1", 'mine', '["a",{"b":null}]'],
      ['', '', '', '', ''],
    ]);
  });

  test('a column that comes too late for the tables gets a warning', () => {
    const input = asLines([...Array(1000).fill(log(1)), log(2, { late: 1 })]);
    expect(tableOf('logs', input, 'Transfer.csv', '--keep', 'all').stderr).toMatch(
      /line 1001: .*"late"/,
    );
  });

  test('tables of calls end with success, and an argument keeps that name', () => {
    const input = `to,input,status,timeStamp\n${BOB},0x98c3a6c1${word(1).slice(2)},0,7`;
    const { rows } = tableOf(
      'calls',
      input,
      'f.csv',
      '--abi',
      'f(bool success)',
      '--keep',
      'blockTimestamp',
    );
    expect(rows.map((row) => row.slice(7))).toEqual([
      ['success', 'call_success', 'blockTimestamp'],
      ['true', 'false', '7'],
    ]);
  });

  test('a value that nests without end fails its record', async () => {
    const text =
      asLines([log(0)]) +
      json(log(1, { x: 0 })).replace('"x":0', `"x":${'['.repeat(9000)}${']'.repeat(9000)}`);
    expect((await logsIn(text, { keep: ['x'] }))[1].error.code).toBe('LIMIT_EXCEEDED');
  });
});
