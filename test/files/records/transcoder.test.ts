// The WebAssembly path must give what the codec gives, byte for byte, and must take what is plain.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeAbiParameters, encodeFunctionData, parseAbi, toEventSelector } from 'viem';
import { describe, expect, test } from 'vitest';
import { bothPaths } from '../../support/both-paths.js';
import { scratch, solwire } from '../../support/cli.js';
import {
  ANN,
  asLines,
  BOB,
  jsonLines,
  log,
  TOKEN,
  TRANSFER,
  TRANSFER_CALL,
  word,
} from './samples.js';

const json = JSON.stringify;

/** Checks both formats, and gives the lines and how many records were left to the codec. */
async function compared(text, options = {}) {
  let result;
  for (const format of ['csv', 'jsonl']) {
    result = await bothPaths(text, { kind: 'logs', chunk: 1000, ...options, format });
    expect(result.fast).toEqual(result.slow);
  }
  return { lines: jsonLines(result.fast.files[''] ?? ''), declined: result.declined };
}

test('integers on both sides of every power of two and of ten', async () => {
  const powers = Array.from({ length: 256 }, (_, i) => [
    2n ** BigInt(i),
    10n ** BigInt(i % 77),
  ]).flat();
  const values = powers.flatMap((power) => [power - 1n, power, -power, -power - 1n]);
  const abi = 'event N(uint256 indexed a, int256 b)';
  const logs = values
    .map((value) => word(BigInt.asUintN(256, value)))
    .map((data) => ({ topics: [toEventSelector(abi), data], data }));
  const { lines, declined } = await compared(asLines(logs), { abis: [{ abi }], chunk: 1e5 });
  expect(lines.map(({ args }) => args)).toEqual(
    values.map((value) => ({
      a: `${BigInt.asUintN(256, value)}`,
      b: `${BigInt.asIntN(256, value)}`,
    })),
  );
  expect(declined).toBe(0);
});

describe('it takes', () => {
  const abi = parseAbi([
    'function f((string s, bytes[2] b)[] list, int8[2][2] n) returns (string)',
  ]);
  const args = [
    [{ s: 'a "b", \\', b: ['0x', '0xabcd'] }],
    [
      [-128, 127],
      [0, -1],
    ],
  ];
  const input = encodeFunctionData({ abi, args });
  const call = { from: ANN, to: BOB, input, value: '0xde0b6b3a7640000', hash: word(1) };
  const output = encodeAbiParameters([{ type: 'string' }], ['yes']);
  const frames = [[], [0], [0, 0], [1]].map((traceAddress) => ({
    action: { ...call, callType: 'call' },
    result: { output },
    traceAddress,
  }));
  const logs = [
    log(1),
    log(2, { topics: [word(5)] }),
    log(3, { topics: [] }),
    log(4, { topics: [TRANSFER] }),
  ];
  const calls = [
    call,
    { ...call, input: '0x' },
    { ...call, to: null },
    { ...call, input: '0x12345678', status: 0, accessList: [{ storageKeys: [] }] },
  ];

  test.each([
    ['lines', asLines(logs), {}],
    ['lines that end in CRLF', asLines(logs).replaceAll('\n', '\r\n'), {}],
    ['a reply on many lines', json({ jsonrpc: '2.0', result: logs }, null, 2), {}],
    ['checksums', asLines(logs), { checksum: true }],
    [
      'kept columns',
      asLines(logs.map((each) => ({ ...each, chain: 1, timestamp: 5 }))),
      { keep: ['chain', 'blockTimestamp'] },
    ],
    [
      'tied ABIs',
      asLines(logs),
      { abis: [{ address: TOKEN, abi: 'event Transfer(address indexed, address indexed, uint)' }] },
    ],
    ['transactions', asLines(calls), { kind: 'calls', abis: [{ abi }] }],
    ['frames', asLines(frames), { kind: 'traces', abis: [{ abi }], chunk: 1e6 }],
  ])('%s', async (_, text, options) => {
    const { lines, declined } = await compared(text, options);
    expect([lines.length, declined]).toEqual([4, 0]);
    if (options.kind)
      expect(lines[0]).toMatchObject({
        value: `${10n ** 18n}`,
        args: { list: args[0], n: args[1] },
      });
  });
});

test('a record that it leaves keeps its place and its line number', async () => {
  const logs = Array.from({ length: 30 }, (_, i) => log(i, i === 20 ? { data: '0x01' } : {}));
  const { fast, declined } = await bothPaths(asLines(logs), {
    kind: 'logs',
    format: 'jsonl',
    chunk: 3000,
  });
  expect(jsonLines(fast.files['']).map(({ logIndex }) => logIndex)).toEqual([...logs.keys()]);
  expect([fast.summary.failures, declined]).toMatchObject([[{ line: 21 }], 1]);
});

test('records and outputs past the size of its memory', async () => {
  const abi = parseAbi([`function f((bool ${'x'.repeat(1000)})[] list)`]);
  const call = (count) => ({
    to: BOB,
    input: encodeFunctionData({ abi, args: [Array(count).fill([true])] }),
  });
  const unknown = (size) => ({ to: BOB, input: `0x${'ab'.repeat(size)}` });
  const calls = [
    call(1),
    ...[900, 900, 900, 3000, 1].map(call),
    ...[5e5, 6e5, 12e5, 4].map(unknown),
  ];
  const { lines } = await compared(asLines(calls), { kind: 'calls', abis: [{ abi }], chunk: 1e5 });
  expect(lines).toHaveLength(calls.length);
});

test('more events than it has room for, and more tables than runs', async () => {
  const abi = Array.from({ length: 1500 }, (_, i) => `event E${i}(bool ${'x'.repeat(2000)})`);
  const logs = abi.map((event) => ({ topics: [toEventSelector(event)], data: word(1) }));
  const short = Array.from({ length: 9000 }, (_, i) => ({ to: i % 2 ? BOB : null, input: '0x' }));
  expect(
    (await compared(asLines([...logs, ...logs.slice(0, 99)]), { abis: [{ abi }], chunk: 5000 }))
      .declined,
  ).toBe(0);
  expect(
    (await compared(asLines([...short, ...short]), { kind: 'calls', chunk: 1e7 })).declined,
  ).toBe(0);
});

test('without WebAssembly the command gives the same', () => {
  const input = asLines(
    Array.from({ length: 1000 }, (_, i) => log(i, i % 99 ? {} : { data: '0x' })),
  );
  const { stdout, stderr } = solwire(['logs'], { input });
  const bare = solwire(['logs'], { input, env: { NODE_OPTIONS: '--jitless' } });
  expect([bare.stdout, bare.stderr]).toEqual([stdout, expect.stringContaining(stderr)]);
});

test("in lenient mode, a log with nothing indexed goes in its event's table", () => {
  const unindexed = log(7, { topics: [TRANSFER], data: `${word(ANN)}${TRANSFER_CALL.slice(10)}` });
  const cwd = scratch({ input: asLines([log(1), unindexed]) });
  solwire(['logs', 'input', '--mode', 'lenient', '--format', 'csv', '--out', 't'], { cwd });
  expect(readdirSync(join(cwd, 't'))).toEqual(['Transfer.csv']);
  expect(readFileSync(join(cwd, 't/Transfer.csv'), 'utf8')).toMatch(
    new RegExp(`${ANN},${BOB},9\n$`),
  );
});
