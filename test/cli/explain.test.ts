import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { explanationLines } from '../../src/cli/explanation-lines.js';
import { contract, encode, encodeWithSignature } from '../../src/index.js';
import { explain } from '../../src/inspect/index.js';
import { solwire } from '../support/cli.js';

const SAMPLE = 'examples/safe-batch.hex';
const sample = readFileSync(SAMPLE, 'utf8').trim();
const linesOf = (data, options) => [...explanationLines(explain(data, options), false)];

test('prints every byte once, a word at most on each line, after its offset', () => {
  const { status, stdout, stderr } = solwire(['explain', SAMPLE]);
  expect([status, stderr]).toEqual([0, '']);
  let digits = '';
  for (const [, offset, word] of stdout.matchAll(/^ *(\d+) {2}([\da-f]{2,64}) /gm)) {
    expect(Number(offset)).toBe(digits.length / 2);
    digits += word;
  }
  expect(`0x${digits}`).toBe(sample);
  expect(stdout).toMatch(/built-in signature.*warning DELEGATECALL.*warning UNLIMITED_APPROVAL/s);
  expect(stdout).not.toContain('\u001b');
});

test('--json is the explanation', () => {
  const { stdout } = solwire(['explain', '--json', '--depth', '1'], { input: sample });
  expect(JSON.parse(stdout)).toEqual(explain(sample, { depth: 1 }));
  expect(JSON.parse(solwire(['explain', '--json', '0x']).stdout).spans).toEqual([]);
});

test('broken data is shown, and exits 1', () => {
  const { status, stdout, stderr } = solwire(['explain', sample.slice(0, 900)]);
  expect(status).toBe(1);
  expect(stdout).toMatch(/data: length 548 +✗/);
  expect(stderr).toMatch(/^error: data: length 548 exceeds/);
});

test('says that empty data is empty', () => {
  expect(linesOf('0x')).toEqual([expect.stringContaining('the data is empty')]);
});

test('takes a log as JSON or with --topic', () => {
  const abi = 'event Paid(uint8 indexed id, bool late)';
  const log = contract(abi).encodeLog('Paid', [7, true]);
  const { stdout } = solwire(['explain', '--abi', abi, JSON.stringify(log)]);
  expect(stdout).toContain('id: uint8 = 7 (indexed)');
  expect(solwire(['explain', '--abi', abi, '--topic', log.topics.join(), log.data]).stdout).toBe(
    stdout,
  );
});

test.each([[['--depth', 'deep']], [['--depth', '99']], [['--packed']]])(
  '%j is bad usage',
  (args) => {
    expect(solwire(['explain', ...args, '0x']).status).toBe(2);
  },
);

test('names structs, and says which bytes are shared', () => {
  const abi = 'struct Point { int8 x; int8 y; } function go(Point to)';
  const lines = linesOf(contract(abi).encodeCall('go', [[-1, 2]]), { abi });
  expect(lines.slice(3).map((line) => line.slice(70))).toEqual([
    'to: struct Point',
    'to.x: int8 = -1',
    'to.y: int8 = 2',
  ]);
  const shared = linesOf(encode('uint8, uint8, uint8', [64, 64, 0]), { types: 'bytes a, bytes b' });
  expect(shared.join('\n')).toContain('a: length 0  ← also read as b');
});

test('text and names cannot act on the terminal or forge a line, even in colour', () => {
  const hostile = '\u001b[2J\nwarning \u202e';
  const abi = [
    {
      type: 'function',
      name: 'f',
      inputs: [{ type: 'string', name: hostile, internalType: hostile }],
    },
  ];
  const explanation = explain(encodeWithSignature('f(string)', [hostile]), { abi });
  const coloured = [...explanationLines(explanation, true)];
  const plain = [...explanationLines(explanation, false)];
  expect(coloured).not.toEqual(plain);
  expect(coloured.map((line) => line.replace(/\p{Cc}\[\d+m/gu, ''))).toEqual(plain);
  expect(plain.join('')).not.toMatch(/\p{C}/u);
});

test('does not show part of a word as a value', () => {
  const { stdout } = solwire(['explain', '0xa9059cbb00']);
  expect(stdout).toContain('to: address, cut short  ✗');
});
