import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decode, encode, keccak256, toBytes } from '../../../src/index.js';
import { guessTypes } from '../../../src/inspect/guess/guess.js';
import { damaged, sample, typedValues } from '../../support/arbitrary.js';
import { failure } from '../../support/failure.js';
import { nestingOf } from '../../support/nesting.js';

const ADDRESS = '0x5aaeb6053f3e94c9b9a09f33669435e7ef1beaed';
const HASH = keccak256('0x');
const words = (list) => `0x${list.map((word) => word.toString(16).padStart(64, '0')).join('')}`;

describe('the first guess', () => {
  test.each([
    ['address,uint256', [ADDRESS, 10n ** 18n]],
    ['address,uint256', ['0x000000000022d473030f116ddee9f6b43ac78ba3', 2n ** 256n - 1n]],
    ['uint256,uint256,uint256', [2n ** 160n - 1n, 10n ** 40n, 0]],
    ['int256,bytes32,bytes4', [-887272, HASH, '0xa9059cbb']],
    ['string,bytes,bytes', ['naïve 🙂\n', '0x0a', '0xc3']],
    [
      'bool[],int256[]',
      [
        [true, false],
        [5, -5],
      ],
    ],
    ['uint256,address[],address', [5, [ADDRESS, ADDRESS], ADDRESS]],
    [
      '(address,uint256)[]',
      [
        [
          [ADDRESS, 1],
          [ADDRESS, 2],
        ],
      ],
    ],
    ['uint256[][]', [[[], [1, 2], [3]]]],
    [
      '(address,bytes,string[])[]',
      [
        [
          [ADDRESS, '0x', []],
          [ADDRESS, HASH, ['a']],
        ],
      ],
    ],
    // Values that look like offsets.
    ['uint256,bytes,uint256,bytes', [160, HASH, 224, '0x01']],
    [
      '(uint256,bytes)[]',
      [
        [
          [64, HASH],
          [7, HASH],
        ],
      ],
    ],
    ['uint256[]', [[64, 96]]],
    // An encoding inside a byte string stays a byte string.
    ['bytes', [encode('string,uint8[]', ['a', [1]])]],
    // Only the second struct shows what the first one's empty member is.
    [
      '(address,address[]),(address,address[])',
      [
        [ADDRESS, []],
        [ADDRESS, [ADDRESS]],
      ],
    ],
    ['uint256[100],string', [Array(100).fill(7), 'long heads are folded']],
  ])('is %s', (types, values) => {
    expect(guessTypes(encode(types, values))[0]).toBe(types);
  });

  const data = encode('address[],string', [[ADDRESS, ADDRESS], 'hello']);
  test.each([
    ['a short tag', `${data}c0ffee`],
    ['words after it', `${data}${HASH.slice(2)}${HASH.slice(2)}01`],
    ['no last padding', data.slice(0, -54)],
    ['a Uint8Array', toBytes(data)],
  ])('sees through %s', (_, input) => {
    expect(guessTypes(input)[0]).toBe('address[],string');
  });
});

test('what the data cannot settle comes as further guesses', () => {
  expect(guessTypes(words([32, 0]))).toEqual(['bytes', 'uint256[]', 'uint256,uint256']);
});

test('less than a word is the empty list', () => {
  expect(guessTypes('0x')).toEqual(['']);
  expect(guessTypes('0x1234')).toEqual(['']);
});

test.each([null, 5, 'cafe', '0x1', '0xzz', [1]])('%j is refused', (junk) => {
  expect(failure(() => guessTypes(junk)).code).toBe('INVALID_HEX');
});

describe('on random types', () => {
  const hasEmpty = (value) =>
    typeof value === 'object'
      ? Object.values(value).length === 0 || Object.values(value).some(hasEmpty)
      : value === '' || value === '0x';
  const samples = sample(typedValues(), 1200, 7).map(({ types, values }) => ({
    types,
    values,
    data: encode(types, values),
  }));

  // An empty array says nothing of its elements, and is the same word as an empty byte string.
  test('the first guess has the true nesting in 95% where nothing is empty', () => {
    const telling = samples.filter(
      ({ types, values }) => /[^w]/.test(nestingOf(types)) && !hasEmpty(values),
    );
    const hits = telling.filter(
      ({ types, data }) => nestingOf(guessTypes(data)[0]) === nestingOf(types),
    );
    expect(telling.length).toBeGreaterThan(500);
    expect(hits.length / telling.length).toBeGreaterThanOrEqual(0.95);
  });

  test('the first guess accounts for every byte of a canonical encoding', () => {
    for (const { data } of samples) {
      const [types] = guessTypes(data);
      expect(encode(types, decode(types, data)), types).toBe(data);
    }
  });

  test('every guess decodes, even damaged data', () => {
    const broken = fc.constantFrom(...samples).chain(({ data }) => damaged(data));
    for (const data of sample(broken, 600, 8)) {
      for (const types of guessTypes(data)) expect(() => decode(types, data), types).not.toThrow();
    }
  });
});

describe('on large data', () => {
  test('it finds the structure of a batch of batches', () => {
    const inner = encode('bytes[]', [Array(4).fill(encode('uint8[],string', [[1], 'a']))]);
    const types = '(address,uint256,bytes,(uint256,bytes)[])[]';
    const calls = Array.from({ length: 400 }, (_, i) => [ADDRESS, 32 * i, inner, [[i, inner]]]);
    expect(guessTypes(encode(types, [calls]))[0]).toBe(types);
  });

  test('the steps grow with the data', () => {
    const types = '(address,uint256,bytes)[]';
    const calls = Array.from({ length: 12_000 }, (_, i) => [ADDRESS, i, HASH]);
    expect(guessTypes(encode(types, [calls]))[0]).toBe(types);
  });

  const count = 8192;
  test.each([
    ['offsets to the next word', () => 32],
    ['rising offsets', (i) => 32 * (i + 1)],
    ['falling lengths', (i) => 32 * (count - i - 1)],
    ['offsets to the middle', (i) => 32 * (count / 2 + (i % 200))],
    ['arrays of one', (i) => (i % 2 ? 1 : 32)],
    ['small multiples of 32', (i) => 32 * ((i * i) % 13)],
  ])('the search ends on %s', (_, wordAt) => {
    const data = words(Array.from({ length: count }, (_, i) => wordAt(i)));
    const guesses = guessTypes(data);
    expect(guesses).toContain(`uint256[${count}]`);
    for (const types of guesses) decode(types, data);
  });
});
