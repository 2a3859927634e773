import { expect, test } from 'vitest';
import { valueFromText } from '../../src/codec/from-text.js';
import { readTypes } from '../../src/schema/types.js';
import { failure } from '../support/failure.js';

const read = (type, text) => valueFromText(readTypes(type).fields[0].type, text);

test.each([
  ['uint', '1.5ether', 1_500_000_000_000_000_000n],
  ['int', '-2 gwei', -2_000_000_000n],
  ['uint', '1e18', 10n ** 18n],
  ['uint', '2500e-2', 25n],
  ['uint', '1_000', 1000n],
  ['uint[]', '[123456789012345678901234567890, "1"]', [123456789012345678901234567890n, 1n]],
  ['(uint,uint[])', ' (1, [2 ,3]) ', [1n, [2n, 3n]]],
  ['(uint,bool)', '[1, false]', [1n, false]],
  ['(uint a,string b)', '{"b": "x,\\"y\\u00e9", a: 1}', { a: 1n, b: 'x,"yé' }],
  ['string[]', `[one two, 'a,b', ""]`, ['one two', 'a,b', '']],
  ['string', ' "as it is" ', ' "as it is" '],
  ['bool[]', '[ ]', []],
])('%s from %s', (type, text, value) => {
  expect(read(type, text)).toEqual(value);
});

test.each([
  ['uint', '1.5', 'TOO_MANY_DECIMALS'],
  ['uint', '1e-1', 'TOO_MANY_DECIMALS'],
  ['uint', '1,000', 'INVALID_VALUE'],
  ['uint', '1e99999', 'INVALID_VALUE'],
  ['uint', '5 apples', 'INVALID_VALUE'],
  ['uint', '', 'INVALID_VALUE'],
  ['uint[]', '[1,', 'INVALID_VALUE'],
  ['uint[]', '[1,,2]', 'INVALID_VALUE'],
  ['uint[]', '[1]]', 'INVALID_VALUE'],
  ['string[]', '["a]', 'INVALID_VALUE'],
  ['(uint)', '(1,2)', 'WRONG_LENGTH'],
  ['(uint a)', '{b: 1}', 'INVALID_VALUE'],
  ['(uint a)', '{a: 1, a: 2}', 'INVALID_VALUE'],
])('%s refuses %s', (type, text, code) => {
  expect(failure(() => read(type, text)).code).toBe(code);
});
