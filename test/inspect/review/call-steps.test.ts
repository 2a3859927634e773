import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { concat, encode, encodePacked, padRight } from '../../../src/index.js';
import { readAbi } from '../../../src/schema/abi.js';
import { checked } from '../../support/explanation.js';
import { address, approval, call, OTHER, SPENDER, TOKEN, told, ZERO } from '../../support/steps.js';

const UNLIMITED = 'danger UNLIMITED_APPROVAL';
const CONTROL = 'danger ACCOUNT_CONTROL';
const MULTI_SEND = '0x9641d764fc13c8b624c04430c7356c1c7c8102e2';
const SAFE = address('55');
const WORD = padRight('0x');
const usdc = { chainId: 1n, tokens: [{ chainId: 1, address: TOKEN, symbol: 'USDC', decimals: 6 }] };

const fixture = (name) => readFileSync(`test/fixtures/signing/${name}.hex`, 'utf8').trim();
const exec = (to, data, { operation = 0, baseGas = 0, price = 0, gasToken = ZERO } = {}) =>
  call(
    'execTransaction(address,uint256,bytes,uint8,uint256,uint256,uint256,address,address,bytes)',
    ...[to, 0, data, operation, 0, baseGas, price, gasToken, OTHER, '0x'],
  );
const batch = (operation, to, data) =>
  call(
    'multiSend(bytes)',
    encodePacked('uint8, address, uint256, uint256, bytes', [
      operation,
      to,
      0,
      data.length / 2 - 1,
      data,
    ]),
  );

test.each([
  [
    'ur21-v4',
    [],
    `1000000000 raw units of token ${address('a1')} for token ${address('b2')} with no minimum`,
  ],
  ['ur21-v3', [], `Swaps 1000 raw units of token ${address('a1')} for at least 900 raw units`],
  ['ur21-across', [], 'with Across to chain 10'],
  ['ur21-across', [], `gets 4 raw units of token ${address('a1')}; it can be filled`],
  ['ur21-executeSigned', [UNLIMITED], 'by a Permit2 signature'],
  ['v4-liquidity', [], `to ${address('66')}`],
  ['7821-batch-of-batches', [UNLIMITED, UNLIMITED], 'any amount'],
  ['handleOps-prefixed', [UNLIMITED], 'executeUserOp'],
  ['7579-fromExecutor', ['danger DELEGATECALL', UNLIMITED], 'full control'],
  ['safe-timelock', [UNLIMITED], 'after 2 days'],
  ['gov-bravo', [UNLIMITED], 'Proposes 1 call'],
  ['safe-swapOwner', [CONTROL], 'Replaces the owner'],
  ['upgrade', [CONTROL], 'Replaces the code'],
  ['safe-refund', ['danger GAS_REFUND'], 'for gas'],
  ['safe-multisend-real', ['note DELEGATECALL'], "Safe's official MultiSend"],
  ['safe-multisend-fake', ['danger DELEGATECALL'], 'if that code does what its signature says'],
  ['6492', [], 'create a Safe'],
  ['gs013', [], 'the inner transaction failed'],
])('%s', (name, expected, phrase) => {
  const { codes, text, complete } = told(fixture(name));
  expect([codes, complete]).toEqual([expected, true]);
  expect(text).toContain(phrase);
  checked(fixture(name));
});

describe('tokens', () => {
  test('amounts are readable with a list, and marked as raw without', () => {
    const data = call('transfer(address,uint256)', OTHER, 1_234_500_000);
    expect(told({ to: TOKEN, data }, usdc).text).toBe(`Sends 1,234.5 USDC to ${OTHER}`);
    expect(told({ to: TOKEN, data }).text).toBe(
      `Sends 1234500000 raw units of token ${TOKEN} to ${OTHER}`,
    );
    expect(told({ to: TOKEN, data: approval }, usdc).text).toBe(
      `Lets ${SPENDER} spend any amount of USDC`,
    );
  });

  test('an approval of zero may be that of NFT 0, unless the token is listed', () => {
    const input = { to: TOKEN, data: call('approve(address,uint256)', SPENDER, 0) };
    expect(told(input).text).toContain('NFT #0');
    expect(told(input, usdc).text).toBe(`Stops ${SPENDER} from spending USDC`);
  });

  test('ether that is sent along is never left out', () => {
    expect(told({ to: TOKEN, value: 10n ** 18n, data: approval }).text).toMatch(/, sending 1 ETH$/);
    expect(told({ to: OTHER, value: 10n ** 17n, data: '0x' }).text).toBe(
      `Sends 0.1 ETH to ${OTHER}, with no data`,
    );
  });

  test("the user's names do not change the meaning", () => {
    const abi = readAbi('function approve(address value, uint256 spender)');
    expect(told({ to: TOKEN, data: approval }, { ...usdc, abi }).text).toContain(`Lets ${SPENDER}`);
  });
});

test.each([
  ['addOwnerWithThreshold(address,uint256)', OTHER, 1],
  ['removeOwner(address,address,uint256)', ZERO, OTHER, 1],
  ['changeThreshold(uint256)', 1],
  ['enableModule(address)', OTHER],
  ['disableModule(address,address)', ZERO, OTHER],
  ['setGuard(address)', ZERO],
  ['setModuleGuard(address)', OTHER],
  ['setFallbackHandler(address)', OTHER],
  ['installModule(uint256,address,bytes)', 2, OTHER, '0x'],
  ['transferOwnership(address)', OTHER],
  ['renounceOwnership()'],
  ['grantRole(bytes32,address)', WORD, OTHER],
  ['revokeRole(bytes32,address)', WORD, OTHER],
  ['changeAdmin(address)', OTHER],
  ['upgradeAndCall(address,address,bytes)', TOKEN, OTHER, '0x'],
  ['updateDelay(uint256)', 0],
])('%s changes control, even inside an honest batch', (signature, ...args) => {
  const data = exec(MULTI_SEND, batch(0, SAFE, call(signature, ...args)), { operation: 1 });
  expect(told({ to: SAFE, data }).codes).toEqual(['note DELEGATECALL', CONTROL]);
});

describe('Safe', () => {
  test('the official MultiSend does not vouch for a delegatecall inside it', () => {
    const data = exec(MULTI_SEND, batch(1, OTHER, '0x'), { operation: 1 });
    expect(told(data).codes).toEqual(['note DELEGATECALL', 'danger DELEGATECALL']);
  });

  test.each([
    [{ price: 0, baseGas: 1e9 }, []],
    [{ price: 1e9, baseGas: 50_000 }, ['caution GAS_REFUND']],
    [{ price: 1e9, baseGas: 1e9 }, ['danger GAS_REFUND']],
    [{ price: 1e15 }, ['danger GAS_REFUND']],
    [{ price: 1, gasToken: TOKEN }, ['danger GAS_REFUND']],
  ])('a refund of %o', (refund, codes) => {
    expect(told(exec(OTHER, '0x', refund)).codes).toEqual(codes);
  });

  test('an approved hash is not taken as read', () => {
    expect(told(call('approveHash(bytes32)', WORD)).complete).toBe(false);
  });
});

describe('accounts', () => {
  const single = encodePacked('address, uint256, bytes', [TOKEN, 0, approval]);
  const calls = encode('(address,uint256,bytes)[]', [[[TOKEN, 0, approval]]]);

  test.each([
    ['0xfe', single],
    ['0x0002', single],
    ['0x01000000000012345678', calls],
    ['0x02', calls],
    ['0x00000000000078210001', encode('bytes, bytes', [approval, '0x01'])],
  ])('the unknown mode %s claims no names, and hides no approval', (mode, execution) => {
    const data = call('execute(bytes32,bytes)', padRight(mode), execution);
    const { codes, complete, sentences } = told(data);
    expect(codes).toEqual(expect.arrayContaining([UNLIMITED, 'caution NOT_DECODED']));
    expect(complete).toBe(false);
    expect(sentences.at(-1)).toMatch(/if the data around it means|found in an argument/);
    expect(checked(data).nodes.map(({ name }) => name)).not.toContain('target');
  });

  const operation = [SAFE, 0, '0x', call('execute(address,uint256,bytes)', TOKEN, 0, approval)];
  const packed = [...operation, WORD, 0, WORD, '0x', '0x'];
  const PACKED = '(address,uint256,bytes,bytes,bytes32,uint256,bytes32,bytes,bytes)';
  const UNPACKED = `(address,uint256,bytes,bytes,${'uint256,'.repeat(5)}bytes,bytes)`;

  test.each([
    [
      `handleAggregatedOps((${PACKED}[],address,bytes)[],address)`,
      [[[packed], OTHER, '0x']],
      OTHER,
    ],
    [
      `handleAggregatedOps((${UNPACKED}[],address,bytes)[],address)`,
      [[[[...operation, 0, 0, 0, 0, 0, '0x', '0x']], OTHER, '0x']],
      OTHER,
    ],
    [`executeUserOp(${PACKED},bytes32)`, packed, WORD],
  ])('%s', (signature, ...args) => {
    const { codes, sentences, complete } = told({ to: SAFE, data: call(signature, ...args) }, usdc);
    expect([codes, complete]).toEqual([[UNLIMITED], true]);
    expect(sentences.slice(-2)).toEqual([
      `Has the account ${SAFE} make a call`,
      `Lets ${SPENDER} spend any amount of USDC`,
    ]);
  });
});

describe('governance', () => {
  const lists = 'address[],uint256[],bytes[]';
  const queue = (signature, data) =>
    call('queueTransaction(address,uint256,string,bytes,uint256)', TOKEN, 0, signature, data, 1);
  const args = encode('address, uint256', [SPENDER, 2n ** 256n - 1n]);

  test('a proposal warns of its calls, and a cancellation only notes them', () => {
    const actions = [[TOKEN], [0], [approval]];
    expect(told(call(`propose(${lists},string)`, ...actions, '')).codes).toEqual([UNLIMITED]);
    expect(told(call(`cancel(${lists},bytes32)`, ...actions, WORD)).codes).toEqual([
      'note UNLIMITED_APPROVAL',
    ]);
  });

  test('lists of different lengths are not taken as read', () => {
    const data = call(`propose(${lists},string)`, [TOKEN], [0], ['0x', approval], '');
    expect(told(data).codes.toSorted()).toEqual(['caution NOT_DECODED', UNLIMITED]);
  });

  test('a signature as text counts only as it is hashed', () => {
    expect(told(queue('approve(address,uint256)', args)).codes).toEqual([UNLIMITED]);
    expect(told(queue('', approval)).codes).toEqual([UNLIMITED]);
    expect(told(queue('approve(address, uint)', args)).codes).toEqual(['caution NOT_DECODED']);
    expect(told(queue('tune(uint8)', encode('uint8', [3]))).steps[0].steps[0]).toMatchObject({
      signature: 'tune(uint8)',
      described: false,
      args: [{ type: 'uint8', value: 3 }],
    });
  });
});

describe('what is not understood', () => {
  test('an unknown call in between hides nothing, and its target is not invented', () => {
    const data = exec(OTHER, call('later(address,bytes,uint256)', TOKEN, approval, 60));
    const { codes, complete, steps } = told(data, usdc);
    expect([codes, complete]).toEqual([[UNLIMITED, 'caution GUESSED'], false]);
    const [found] = steps[0].steps[0].steps;
    expect([found.to, found.sentence.includes('USDC')]).toEqual([undefined, false]);
  });

  test.each([
    ['a short selector', '0x1234'],
    ['a call that is cut short', approval.slice(0, -2)],
    ['bytes after a call', concat([call('transfer(address,uint256)', OTHER, 1), '0x01'])],
    ['an operation that is neither', exec(OTHER, '0x', { operation: 2 })],
  ])('%s, outside or inside', (_, data) => {
    expect(told({ to: TOKEN, data }).complete).toBe(false);
    expect(told(exec(TOKEN, data)).complete).toBe(false);
  });

  test('nesting past the limit', () => {
    let data = approval;
    for (let i = 0; i < 30; i++) data = call('multicall(bytes[])', [data]);
    expect(told(data).codes).toEqual(['caution NOT_DECODED']);
  });
});
