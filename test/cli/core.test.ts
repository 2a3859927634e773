import { describe, expect, test } from 'vitest';
import { COMMANDS } from '../../src/cli/command-list.js';
import { scratch, solwire } from '../support/cli.js';
import { ALICE, BOB, words } from '../support/words.js';

const TRANSFER = `0xa9059cbb${words(BigInt(ALICE), 15n * 10n ** 17n).slice(2)}`;
const TRANSFER_TOPIC = '0xddf252ad1be2c89b69c2b068fc378daa952ba7f163c4a11628f55a4df523b3ef';
const EMPTY_HASH = '0xc5d2460186f7233c927e7db2dcc703c0e500b653ca82273b7bfad8045d85a470';
const json = (args, options) => JSON.parse(solwire([...args, '--json'], options).stdout);

test.each([
  [['encode', 'transfer(address,uint)', ALICE, '1.5ether'], TRANSFER],
  [['encode', '--abi', 'function transfer(address,uint)', 'transfer', ALICE, '15e17'], TRANSFER],
  [['encode', '(uint8,uint8[])', '(1,[2,3])'], words(32, 1, 64, 2, 2, 3)],
  [['encode', 'int,int', '-5', '-1.5gwei'], words(-5, -1.5e9)],
  [['encode', 'constructor(bool)', 'true'], words(1)],
  [['encode', 'int8,string', '-1', '--packed', '--', '-a'], '0xff2d61'],
  [['hash', '0x'], EMPTY_HASH],
  [['hash', '--text', 'Transfer(address,address,uint256)'], TRANSFER_TOPIC],
  [['hash', '--packed', 'string', ''], EMPTY_HASH],
  [['selector', 'function transfer(address to, uint amount) external'], '0xa9059cbb'],
  [['selector', 'event Transfer(address indexed, address indexed, uint)'], TRANSFER_TOPIC],
  [['abi', '[{"type":"error","name":"E","inputs":[{"type":"uint"}]}]'], 'error E(uint256)'],
  [
    ['address', '0xfb6916095ca1df60bb79ce92ce3ea74c37c5d359'],
    '0xfB6916095ca1df60bB79Ce92cE3Ea74c37c5d359',
  ],
  // The first example of EIP-1014.
  [
    ['address', `0x${'00'.repeat(20)}`, '--salt', words(0), '--init-code', '0x00'],
    '0x4D1A2e2bB4F88F0250f26Ffff098B0b30B26BF38',
  ],
  [['units', '-1.5', '6'], '-1500000'],
  [['units', '--format', '1500000000', 'gwei'], '1.5'],
])('%j', (args, line) => {
  expect(solwire(args)).toEqual({ status: 0, stdout: `${line}\n`, stderr: '' });
});

describe('decode', () => {
  test('says when it used a built-in signature', () => {
    expect(solwire(['decode', TRANSFER]).stdout).toMatch(
      /transfer\(address,uint256\)[\s\S]*built-in/,
    );
    expect(json(['decode', TRANSFER, '--abi', 'transfer(address a, uint b)'])).toMatchObject({
      kind: 'call',
      args: { a: ALICE, b: '1500000000000000000' },
      builtIn: false,
    });
    expect(solwire(['decode', TRANSFER, '--no-built-in']).status).toBe(1);
  });

  test('reads hex however it is pasted or saved', () => {
    const untidy = ` ${TRANSFER.slice(2).toUpperCase().replace(/.{64}/g, '$&\r\n')}\n`;
    const cwd = scratch({ 'call.hex': Buffer.from(`\ufeff${untidy}`, 'utf16le') });
    const expected = json(['decode', TRANSFER]);
    expect(json(['decode', untidy])).toEqual(expected);
    expect(json(['decode'], { input: untidy })).toEqual(expected);
    expect(json(['decode', 'call.hex'], { cwd })).toEqual(expected);
  });

  test('reads reverts, results, logs and bare values', () => {
    const topics = [TRANSFER_TOPIC, words(BigInt(ALICE)), words(BigInt(BOB))];
    expect(json(['decode', `0x4e487b71${words(0x11).slice(2)}`]).reason).toMatch(/overflow/);
    expect(json(['decode', '--error', '0x']).reason).toMatch(/no data/);
    expect(json(['decode', '--result', 'decimals', words(6)]).values).toEqual([6]);
    expect(json(['decode', '--result', 'f()(int8)', words(-1)]).values).toEqual([-1]);
    expect(
      json(['decode', words(3), ...topics.flatMap((topic) => ['--topic', topic])]).args.to,
    ).toBe(BOB);
    expect(json(['decode', JSON.stringify({ topics, data: words(3) })]).args.value).toBe('3');
    expect(json(['decode', '--types', 'uint8,string', '--packed', '0x0161']).values).toEqual([
      1,
      'a',
    ]);
  });

  test('escapes what a terminal would act on', () => {
    const text = '\x1b[2J\x9b\u202e\r\n\x7f';
    const args = ['decode', '--types', 'string', '--packed', Buffer.from(text).toString('hex')];
    for (const { stdout } of [solwire(args), solwire([...args, '--json'])])
      expect(stdout).toMatch(/^[ -~\n]+$/);
    expect(json(args).values).toEqual([text]);
    expect(solwire(['decode', `--${text}`]).stderr).toMatch(/^[ -~\n]+$/);
  });
});

test.each([
  [['encode', 'uint8 n', '256'], 1, /^error: n: 256 does not fit uint8\n$/],
  [['encode', 'uint7', '1'], 1, /uint7\n {6}\^/],
  [['decode', '0x123'], 1, /odd number/],
  [['decode', '0x00', '--abi', 'missing.json'], 1, /missing\.json/],
  [['hash', 'cafe'], 1, /--text/],
  [['units', '0.1', '0'], 1, /1 decimal, 0 allowed/],
  [['encode'], 2, /missing required argument/],
  [['encode', 'bool', '--pack'], 2, /unknown option/],
  [['decode', '0x', '--packed'], 2, /--types/],
  [['nonsense'], 2, /unknown command/],
  [[], 2, /Usage/],
])('%j exits with %i', (args, status, message) => {
  const result = solwire(args);
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
  expect(result.stderr).not.toMatch(/\n\s+at /);
});

test.each(COMMANDS.map(({ name }) => name))('%s --help has an example', (name) => {
  expect(solwire([name, '--help']).stdout).toMatch(/Examples?:\n.*solwire /);
});
