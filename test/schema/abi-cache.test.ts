import { describe, expect, test, vi } from 'vitest';
import { contract, encodeCall, selector } from '../../src/index.js';
import { cacheByAbi } from '../../src/schema/abi-cache.js';
import { failure } from '../support/failure.js';
import { words } from '../support/words.js';

// The selectors are those of ERC-20.
const transfer = () => ({
  type: 'function',
  name: 'transfer',
  inputs: [{ type: 'address' }, { type: 'uint256' }],
});
const TO = `0x${'0'.repeat(39)}1`;

function counting() {
  const read = vi.fn(() => []);
  return { read, cached: cacheByAbi(read, () => ({})) };
}

describe('a change to an ABI', () => {
  test('is seen by the next call, and not by a contract made before it', () => {
    const item = transfer();
    const abi = [item];
    const before = contract(abi);
    expect([selector(item), encodeCall(item, [TO, 2]).slice(0, 10)]).toEqual([
      '0xa9059cbb',
      '0xa9059cbb',
    ]);
    item.name = 'approve';
    expect([selector(item), encodeCall(item, [TO, 2]).slice(0, 10)]).toEqual([
      '0x095ea7b3',
      '0x095ea7b3',
    ]);
    item.name = 'transferFrom';
    item.inputs.unshift({ type: 'address' });
    expect(contract(abi).encodeCall('transferFrom', [TO, TO, 2]).slice(0, 10)).toBe('0x23b872dd');
    expect(before.encodeCall('transfer', [TO, 2])).toBe(`0xa9059cbb${words(1, 2).slice(2)}`);
    item.inputs[2].type = 'uint257';
    expect(failure(() => contract(abi)).code).toBe('INVALID_TYPE');
  });

  test('behind a getter of a class is seen too', () => {
    let name = 'transfer';
    class Fragment {
      type = 'function';
      inputs = transfer().inputs;
      get name() {
        return name;
      }
    }
    const fragment = new Fragment();
    expect(selector(fragment)).toBe('0xa9059cbb');
    name = 'approve';
    expect(selector(fragment)).toBe('0x095ea7b3');
  });
});

test('contracts share neither their methods nor their options', () => {
  const abi = ['function owner() returns (address)'];
  const data = words(0xabn * 0x0101010101010101010101010101010101010101n);
  const options = { checksum: false };
  contract(abi, options).decodeResult = () => [];
  expect(contract(abi, options).decodeResult('owner', data)).toEqual([`0x${'ab'.repeat(20)}`]);
  options.checksum = true;
  expect(contract(abi, options).decodeResult('owner', data)[0]).toMatch(/ABaB/);
});

test('equal content is read once, and content that differs in any way is read again', () => {
  const sources = () => [
    [{ a: 1 }, 2, 3],
    ['a', 1, {}],
    [{ a: 1, b: undefined }, 2, 3],
    [{ a: '1' }, 2, 3],
    [{}, 2, 3],
    [[], 2, 3],
    [null, 2, 3],
    [[2], 3],
    [[2, 3]],
    'a',
  ];
  const { read, cached } = counting();
  const first = sources().map((source) => cached(source));
  expect(new Set(first).size).toBe(first.length);
  for (const [i, source] of sources().entries()) expect(cached(source)).toBe(first[i]);
  expect(read).toHaveBeenCalledTimes(first.length);
});

test.each([
  ['a long text', 'x'.repeat(20_000_000)],
  ['a long list', new Array(60_000).fill(0)],
  ['a cycle', ((list) => Object.assign(list, [list]))([])],
])('%s is not kept', (_, source) => {
  const { cached } = counting();
  expect(cached(source)).not.toBe(cached(source));
});

test('old entries make way', () => {
  const { cached } = counting();
  const first = cached('first');
  for (let i = 0; i < 200; i++) cached(`later ${i}`);
  expect(cached('first')).not.toBe(first);
});
