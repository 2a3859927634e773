// A real node traces one transaction in every way that it can. The contract's source says what each frame is.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { encodeFunctionData, getContractAddress } from 'viem';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { readTraces } from '../../../src/files/index.js';
import { startAnvil } from '../../support/anvil.js';
import { scratch, solwire } from '../../support/cli.js';
import { compileContracts } from '../../support/judge.js';
import { ANN, asLines, BOB, collect, inChunks, jsonLines, TRANSFER_CALL, word } from './samples.js';

const SOURCE = `contract Leaf {
  error Short(uint256 by);
  function pair(uint8 n) external payable returns (uint256, string memory) { return (n, "ok"); }
  function peek() external pure returns (bool) { return true; }
  function undo() external { this.pair(2); payable(address(0xbeef)).transfer(1); revert Short(3); }
  function divide(uint256 n) external pure returns (uint256) { return 1 / n; }
  function spin() external { while (true) {} }
  function quit() external { selfdestruct(payable(address(0xbeef))); }
  fallback() external payable {}
}
contract Stillborn { constructor() { revert("no"); } }
contract Root {
  function go() external payable {
    Leaf leaf = new Leaf();
    leaf.pair{value: 4}(1);
    leaf.peek();
    try leaf.undo() {} catch {}
    address(leaf).delegatecall("");
    try leaf.divide(0) {} catch {}
    try leaf.spin{gas: 5000}() {} catch {}
    try new Stillborn{salt: 0}() {} catch {}
    leaf.quit();
  }
  function dive(uint16 n) external { if (n > 0) this.dive(n - 1); }
}`;
const BEEF = `0x${'beef'.padStart(40, '0')}`;

let node;
let expected;
let receipt;
const files = {};

beforeAll(async () => {
  node = await startAnvil();
  const { Root, Leaf } = await compileContracts(SOURCE);
  const root = (await node.send({ data: `0x${Root.evm.bytecode.object}` })).contractAddress;
  const call = (functionName, args, value) =>
    node.send({
      to: root,
      gas: '0xa00000',
      value,
      data: encodeFunctionData({ abi: Root.abi, functionName, args }),
    });
  receipt = await call('go', [], '0x9');
  const dive = await call('dive', [50], '0x0');
  const { transactionHash: hash, blockNumber: block } = receipt;
  const tracer = { tracer: 'callTracer' };
  const requests = {
    debug_traceTransaction: [hash, tracer],
    debug_traceBlockByNumber: [block, tracer],
    trace_transaction: [hash],
    trace_block: [block],
    trace_filter: [{ fromBlock: block, toBlock: block }],
    trace_replayBlockTransactions: [block, ['trace']],
  };
  const post = (method, params) => node.post({ jsonrpc: '2.0', id: 1, method, params });
  for (const [method, params] of Object.entries(requests))
    files[method] = await post(method, params);
  files.deep = await post('debug_traceTransaction', [dive.transactionHash, tracer]);
  files.opcodes = await post('debug_traceTransaction', [hash]);
  files['abi.json'] = JSON.stringify([...Root.abi, ...Leaf.abi]);

  const leaf = getContractAddress({ from: root, nonce: 1n }).toLowerCase();
  const frame = (traceAddress, callType, success, rest) => ({
    ...{ traceAddress, callType, success, from: root, to: leaf, value: '0', kind: 'call' },
    ...rest,
  });
  const error = (signature, args, reason?) => ({
    name: signature.split('(')[0],
    signature,
    args,
    reason,
  });
  expected = [
    frame([], 'call', true, {
      from: node.accounts[0],
      to: root,
      value: '9',
      name: 'go',
      args: [],
      result: [],
    }),
    frame([0], 'create', true, { kind: 'creation' }),
    frame([1], 'call', true, { value: '4', name: 'pair', args: { n: 1 }, result: ['1', 'ok'] }),
    frame([2], 'staticcall', true, { name: 'peek', args: [], result: [true] }),
    frame([3], 'call', false, {
      name: 'undo',
      args: [],
      revert: error('Short(uint256)', { by: '3' }),
    }),
    frame([3, 0], 'call', false, { from: leaf, name: 'pair', args: { n: 2 }, result: ['2', 'ok'] }),
    frame([3, 1], 'call', false, { from: leaf, to: BEEF, value: '1', kind: 'transfer' }),
    frame([4], 'delegatecall', true),
    frame([5], 'staticcall', false, {
      name: 'divide',
      args: { n: '0' },
      revert: error('Panic(uint256)', ['18'], expect.stringMatching(/zero/)),
    }),
    frame([6], 'call', false, {
      name: 'spin',
      args: [],
      revert: { reason: expect.stringMatching(/out of gas/i) },
    }),
    frame([7], 'create2', false, {
      to: null,
      kind: 'creation',
      revert: error('Error(string)', ['no'], 'no'),
    }),
    frame([8], 'call', true, { name: 'quit', args: [], result: [] }),
    frame([8, 0], 'selfdestruct', true, { from: leaf, to: BEEF, value: '4', kind: 'selfdestruct' }),
  ];
});

afterAll(() => node?.stop());

const run = (args, cwd = scratch(files)) => solwire([...args, '--abi', 'abi.json'], { cwd });
const withoutPlace = ({
  blockNumber,
  blockHash,
  transactionHash,
  transactionIndex,
  signature,
  ...rest
}) => rest;
const framesIn = (text, options?, size?) => collect(readTraces(inChunks(text, size), options));

test.each([
  'debug_traceTransaction',
  'debug_traceBlockByNumber',
  'trace_transaction',
  'trace_block',
  'trace_filter',
  'trace_replayBlockTransactions',
])('%s', (method) => {
  const { status, stdout, stderr } = run(['traces', method, '--strict']);
  const lines = jsonLines(stdout);
  expect(lines.map(withoutPlace)).toEqual(expected);
  const hash = method === 'debug_traceTransaction' ? null : receipt.transactionHash;
  expect(new Set(lines.map((line) => line.transactionHash))).toEqual(new Set([hash]));
  expect([status, stderr]).toEqual([
    0,
    '8 decoded, 0 unknown, 0 failed, 1 plain transfer, 2 contract creations, 2 other frames; 6 reverted\n',
  ]);
});

test('the frames that worked account for the ether that moved', async () => {
  const frames = await framesIn(files.trace_block);
  const gain = (address) =>
    frames
      .filter(({ success }) => success)
      .reduce(
        (sum, { from, to, value }) =>
          sum + (to === address ? value : 0n) - (from === address ? value : 0n),
        0n,
      );
  for (const address of [BEEF, expected[0].to, expected[1].to]) {
    expect(gain(address)).toBe(BigInt(await node.rpc('eth_getBalance', [address, 'latest'])));
  }
});

test('the library gives what the command writes', async () => {
  const frames = await framesIn(files.trace_block, { abi: files['abi.json'] }, 50);
  const text = frames.map((frame) =>
    JSON.stringify(frame, (_, v) => (typeof v === 'bigint' ? `${v}` : v)),
  );
  expect(`${text.join('\n')}\n`).toBe(run(['traces', 'trace_block']).stdout);
});

test('lines that were not decoded can be decoded later', () => {
  const first = solwire(['traces', 'trace_block'], { cwd: scratch(files) });
  const unknown = asLines(jsonLines(first.stdout).filter(({ error }) => error));
  const lines = jsonLines(run(['traces', 'again'], scratch({ ...files, again: unknown })).stdout);
  expect(lines.map(withoutPlace)).toEqual(expected.filter(({ name }) => name));
});

test('a trace 50 calls deep, indented', async () => {
  const frames = await framesIn(JSON.stringify(JSON.parse(files.deep), null, 1), {
    abi: files['abi.json'],
  });
  expect(frames.map(({ args, traceAddress }) => args.n + traceAddress.length)).toEqual(
    Array(51).fill(50),
  );
});

test('tables', () => {
  const cwd = scratch(files);
  run(['traces', 'trace_block', '--format', 'csv', '--out', 't', '--keep', 'subtraces'], cwd);
  expect(readdirSync(join(cwd, 't'))).toContain('other-frames.csv');
  const rows = (name) => parse(readFileSync(join(cwd, 't', name)), { columns: true });
  expect(rows('pair.csv')).toMatchObject([
    { traceAddress: '[1]', callType: 'call', n: '1', result: '["1","ok"]', success: 'true' },
    { traceAddress: '[3,0]', callType: 'call', n: '2', result: '["2","ok"]', success: 'false' },
  ]);
  const [undo] = rows('undo.csv');
  expect([JSON.parse(undo.revert).args, undo.subtraces]).toEqual([{ by: '3' }, '2']);
});

test.each(['debug_traceTransaction', 'trace_block', 'trace_replayBlockTransactions'])(
  'calls says that %s gives traces',
  (method) => {
    const { status, stderr } = run(['calls', method]);
    expect([status, stderr]).toEqual([1, expect.stringContaining('decode it as "traces"')]);
  },
);

test('a trace of opcodes says what to ask for', () => {
  expect(run(['traces', 'opcodes']).stderr).toContain('callTracer');
});

describe('tables of frames', () => {
  test("ethereum-etl's", async () => {
    const text = readFileSync('test/fixtures/exports/traces-etl.csv');
    expect(await framesIn(text)).toMatchObject([
      { name: 'transfer', success: false, revert: { reason: 'Reverted' } },
      { name: 'transfer', success: true, result: [true] },
      { callType: 'delegatecall', kind: 'call', value: 0n, traceAddress: [1, 0], success: true },
      { kind: 'transfer', value: 7n, success: false, revert: { reason: 'Out of gas' } },
    ]);
    const { status, stderr } = solwire(['calls', 'test/fixtures/exports/traces-etl.csv']);
    expect([status, stderr]).toEqual([1, expect.stringContaining('decode it as "traces"')]);
  });

  const CRYO =
    'action_from,action_to,action_value,action_input,action_call_type,action_type,result_output,trace_address,transaction_hash,error\n';
  const row = (hash, path, error = '', type = 'call') =>
    `${ANN},${BOB},5,${TRANSFER_CALL},${type},call,${error ? '' : word(1)},${path},${word(hash)},${error}\n`;

  test("cryo's, which has no status", async () => {
    const rows = [
      row(1, ''),
      row(1, '0', 'Reverted'),
      row(1, '0_0', '', 'delegate_call'),
      row(1, '1'),
    ];
    const reward = `${ANN},,2,,,reward,,,,\n`;
    expect(await framesIn(CRYO + rows.join('') + reward)).toMatchObject([
      { traceAddress: [], success: true, value: 5n },
      { traceAddress: [0], success: false },
      { traceAddress: [0, 0], success: false, callType: 'delegatecall', value: 0n },
      { traceAddress: [1], success: true },
      { kind: 'reward', from: null, to: ANN, value: 2n },
    ]);
  });

  test('a frame without its parent before it gets a warning', async () => {
    const warnings = [];
    await framesIn(CRYO + row(1, '0') + row(1, '', 'Reverted'), {
      onWarning: (w) => warnings.push(w),
    });
    expect(warnings).toMatchObject([{ code: 'MISSING_PARENT', count: 1, line: 2 }]);
  });

  test.each(['1', '3'])('a failure reaches across batches, on %s threads', (threads) => {
    const sizes = [3, 9000, 700, 1, 9000, 2000];
    const text = sizes.flatMap((size, hash) => [
      row(hash, '', hash % 3 === 1 ? 'Reverted' : ''),
      ...Array.from({ length: size }, (_, i) => row(hash, i)),
    ]);
    const cwd = scratch({ 'big.csv': CRYO + text.join('') });
    const { stderr } = solwire(
      ['traces', 'big.csv', '--out', 'o', '--threads', threads, '--json'],
      { cwd },
    );
    expect(JSON.parse(stderr)).toMatchObject({ decoded: 20_710, reverted: 18_002, warnings: [] });
  });
});

test('a result that does not fit is carried, with a warning', () => {
  const { stdout, stderr } = solwire(['traces', 'test/fixtures/exports/traces-parity.json']);
  const [line] = jsonLines(stdout);
  expect([line.name, line.result, line.output, line.transactionIndex]).toEqual([
    'transfer',
    undefined,
    '0x',
    0,
  ]);
  expect(stderr).toMatch(/warning: .*does not fit its outputs/);
});

test.each([
  [{ type: 'CALL', from: ANN, to: '0x12', input: '0x' }, 'INVALID_ADDRESS'],
  [{ type: 'CALL', from: ANN, to: BOB, input: '0x', output: '0xz' }, 'INVALID_HEX'],
  [{ callType: 'jump', input: '0x' }, 'INVALID_VALUE'],
  [{ callType: 'call', traceAddress: [-1], input: '0x' }, 'INVALID_VALUE'],
  [{ txHash: word(1), error: 'execution timeout' }, 'INVALID_FILE'],
])('%j fails its record', async (frame, code) => {
  expect(await framesIn(JSON.stringify(frame))).toMatchObject([{ kind: null, error: { code } }]);
});
