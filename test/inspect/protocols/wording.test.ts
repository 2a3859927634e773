import { expect, test } from 'vitest';
import { Wording } from '../../../src/inspect/protocols/wording.js';
import { TOKEN } from '../../support/steps.js';

const entry = (chainId, symbol, decimals) => ({ chainId, address: TOKEN, symbol, decimals });
const tokens = [entry(1, 'USDC', 6), entry(56, 'USDC', 18)];

test('ether is exact, and named for its chain', () => {
  expect(new Wording().ether(1_234_500_000_000_000_000_001n)).toBe('1,234.500000000000000001 ETH');
  expect(new Wording({ chainId: 137n }).ether(10n ** 18n)).toBe('1 POL');
  expect(new Wording({ chainId: 99_999n }).ether(10n ** 18n)).toBe('1 coins of chain 99999');
});

test('a token list counts only for its chain', () => {
  const amount = (context) => new Wording(context).amount(2_500_000n, TOKEN);
  const raw = `2500000 raw units of token ${TOKEN}`;
  expect(amount({ tokens, chainId: 1n })).toBe('2.5 USDC');
  expect(amount({ tokens, chainId: 56n })).toBe('0.0000000000025 USDC');
  expect([amount({}), amount({ tokens }), amount({ tokens, chainId: 10n })]).toEqual([
    raw,
    raw,
    raw,
  ]);
  expect(amount({ tokens: [tokens[0]] })).toBe('2.5 USDC (if on chain 1)');
});

test('a symbol cannot hide or reorder text', () => {
  const words = new Wording({ chainId: 1n, tokens: [entry(1, 'A\u202e\u001b[8m\nB', 0)] });
  expect(words.token(TOKEN)).toMatch(/^A[ -~]+B$/);
});

test('times and delays', () => {
  const words = new Wording();
  expect(words.until(1_700_000_000n)).toBe('until 2023-11-14 22:13:20 UTC');
  expect(words.until(2n ** 48n - 1n)).toBe('with no deadline');
  expect([172_800n, 3600n, 90n, 0n].map((seconds) => words.duration(seconds))).toEqual([
    '2 days',
    '1 hour',
    '90 seconds',
    '0 seconds',
  ]);
});
