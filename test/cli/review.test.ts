import { join } from 'node:path';
import { expect, test } from 'vitest';
import { reviewLines } from '../../src/cli/review-lines.js';
import { review } from '../../src/inspect/index.js';
import { scratch, solwire } from '../support/cli.js';
import {
  APPROVAL,
  SAFE,
  SPENDER,
  signingCase,
  TOKEN,
  TOKENS,
  TRANSFER,
} from '../support/signing.js';

const fixture = (name) => `test/fixtures/signing/${name}`;

test('it prints steps, warnings, hashes and whether all was read, in that order', () => {
  const tokens = join(scratch({ 'tokens.json': JSON.stringify(TOKENS) }), 'tokens.json');
  const { status, stdout } = solwire([
    'review',
    fixture('raw-1559-unsigned.hex'),
    '--tokens',
    tokens,
  ]);
  expect(status).toBe(0);
  const parts = [
    `Lets ${SPENDER} spend any amount of USDC`,
    'danger +UNLIMITED_APPROVAL',
    '0xf9770d0f\\w{52}30b8',
    'Everything was read',
  ];
  expect(stdout).toMatch(new RegExp(parts.join('.*'), 's'));
  expect(stdout).not.toMatch(/\bsafe\b/);
});

test('it names the flags that the hashes need, and --json is the review', () => {
  const input = signingCase('safe-builder.json');
  expect(solwire(['review'], { input }).stdout).toContain(
    'Give --safe, --nonce and --safe-version',
  );
  const flags = ['--chain-id', '1', '--safe', SAFE, '--nonce', '5', '--safe-version', '1.4.1'];
  expect(JSON.parse(solwire(['review', '--json', ...flags], { input }).stdout)).toEqual(
    review(input, { chainId: 1, safe: SAFE, nonce: 5, safeVersion: '1.4.1' }),
  );
});

test.each([
  [TRANSFER, 0, ''],
  [APPROVAL, 1, '1 danger'],
  ['0x12345678', 1, 'not read'],
])('--strict on %s exits with %i, after the review', (data, code, message) => {
  const { status, stdout, stderr } = solwire(['review', '--strict', data]);
  expect([status, stdout.includes('Steps')]).toEqual([code, true]);
  expect(stderr).toContain(message);
});

test.each([
  [['--entry-point', '0.5', TRANSFER], 2, '--entry-point: '],
  [['--tokens', fixture('userop.json'), TRANSFER], 1, 'userop.json'],
  [[], 1, 'empty'],
])('%j fails with %i', (args, code, message) => {
  const { status, stderr } = solwire(['review', ...args], { input: '\n' });
  expect(status).toBe(code);
  expect(stderr).toContain(message);
});

test("a narrow terminal splits no address, and a token's symbol cannot control it", () => {
  const tokens = [{ ...TOKENS.tokens[0], symbol: '\u001b[2J\nUSD' }];
  const reviewed = review({ to: TOKEN, data: APPROVAL }, { chainId: 1, tokens });
  const lines = reviewLines(reviewed, { coloured: false, width: 30 });
  expect(new Set(lines.join('\n').match(/0x\w*/g))).toEqual(new Set([SPENDER]));
  expect(lines.join('')).not.toMatch(/\p{Cc}/u);
});

test('explain lays out a raw transaction, and decode reads its call', () => {
  const file = fixture('raw-1559-unsigned.hex');
  expect(solwire(['explain', file]).stdout).toMatch(
    /^transaction EIP-1559\n.*nonce: uint64 = 7.*selector of approve/s,
  );
  expect(solwire(['decode', file]).stdout).toContain('call approve(address,uint256)');
});
