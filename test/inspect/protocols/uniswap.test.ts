import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { concat, encode } from '../../../src/index.js';
import { checked } from '../../support/explanation.js';
import { address, approval, call, OTHER, SPENDER, TOKEN, told, ZERO } from '../../support/steps.js';

const tokens = [
  [address('11'), 'AAA', 6],
  [address('22'), 'BBB', 18],
  [address('33'), 'CCC', 8],
  ['0xc02aaa39b223fe8d0a0e5c4f27ead9083c756cc2', 'WETH', 18],
].map(([address, symbol, decimals]) => ({ chainId: 1, address, symbol, decimals }));
const context = { chainId: 1n, tokens };
const made = readFileSync('test/fixtures/uniswap/calls.jsonl', 'utf8').trim().split('\n');

const plan = (commands, ...inputs) => call('execute(bytes,bytes[])', commands, inputs);
const actions = (codes, ...params) => plan('0x10', encode('bytes, bytes[]', [codes, params]));
const namesIn = (data) => checked(data).nodes.map(({ name }) => name);

test.each(made.map((line) => JSON.parse(line)))(
  'from SDK $sdk for $router: $name',
  ({ calldata, value, facts }) => {
    const { text, warnings, complete } = told({ data: calldata, value: BigInt(value) }, context);
    for (const fact of facts) expect(text).toContain(fact);
    expect([warnings, complete, checked(calldata).warnings]).toEqual([[], true, []]);
  },
);

describe('a layout gives names only if it encodes back', () => {
  const hops = '(address,uint24,int24,address,bytes)[]';
  const path = [[SPENDER, 3000, 60, ZERO, '0x']];
  const older = encode(`(address,${hops},uint128,uint128)`, [[TOKEN, path, 5e6, 0]]);
  const newer = encode(`(address,${hops},uint256[],uint128,uint128)`, [[TOKEN, path, [9], 5e6, 0]]);

  test.each([
    ['2.0', older],
    ['2.1', newer],
  ])('a route of router %s', (_, swap) => {
    expect(told(actions('0x07', swap), context).text).toContain('5 AAA for BBB with no minimum');

    const padded = actions('0x07', concat([swap, encode('uint256', [1])]));
    const { text, codes, complete } = told(padded, context);
    expect([codes.includes('caution NOT_DECODED'), complete]).toEqual([true, false]);
    expect(text).not.toContain('AAA');
    expect(namesIn(padded)).not.toContain('amountIn');
  });

  test('limits that two versions read differently say so', () => {
    const { nodes } = checked(actions('0x07', newer));
    expect(nodes.find(({ name }) => name === 'minHopPriceX36').note).toContain('maxHopSlippage');
  });

  test('two commands that fit equally well get no names', () => {
    // Command 0x0e bought on Seaport in router 1.1, and checks a balance since.
    const data = plan('0x0e', encode('uint256, bytes', [5, '0x']));
    expect(told(data).codes).toEqual(['caution AMBIGUOUS_SELECTOR']);
    expect(namesIn(data)).not.toContain('owner');
    expect(namesIn(plan('0x0e', encode('address, address, uint256', [OTHER, TOKEN, 5])))).toContain(
      'owner',
    );
  });

  test('an odd encoding hides no approval', () => {
    const permit = encode('((address,uint160,uint48,uint48),address,uint256), bytes', [
      [[TOKEN, 2n ** 160n - 1n, 1, 0], SPENDER, 1],
      '0x1b',
    ]);
    for (const data of [
      plan('0x0a', concat([permit, '0x01'])),
      plan('0x12', concat([approval, '0x01'])),
      plan('0x3f', encode('address, bytes', [TOKEN, approval])),
      actions('0x7f', encode('address, bytes', [TOKEN, approval])),
    ]) {
      const { codes, complete } = told(data);
      expect([codes.includes('danger UNLIMITED_APPROVAL'), complete]).toEqual([true, false]);
    }
  });
});

test('a hook is named, and its data is not taken as read', () => {
  const key = '(address,address,uint24,int24,address)';
  const hook = address('44');
  const swap = encode(`(${key},bool,uint128,uint128,bytes)`, [
    [[TOKEN, SPENDER, 500, 10, hook], true, 1, 1, `0x${'5a'.repeat(40)}`],
  ]);
  const { text, complete } = told(actions('0x06', swap));
  expect([text.includes(`through the hook ${hook}`), complete]).toEqual([true, false]);
});

test('the v2 router tells of the ether that is sent as part of the swap', () => {
  const signature = 'swapExactETHForTokens(uint256,address[],address,uint256)';
  const data = call(signature, 2e6, [tokens[3].address, TOKEN], OTHER, 1_700_000_000);
  expect(told({ to: SPENDER, value: 15n * 10n ** 17n, data }, context).sentences).toEqual([
    `Swaps 1.5 ETH for at least 2 AAA, to ${OTHER}, on the router ${SPENDER}, valid until 2023-11-14 22:13:20 UTC`,
  ]);
});
