import { describe, expect, test } from 'vitest';
import { damaged, sample } from '../../support/arbitrary.js';
import { failure } from '../../support/failure.js';
import { words } from '../../support/words.js';
import { cases, functionOf, PAIR, SHORT_FORM } from '../caver/abi-cases.js';
import { ADDRESS, AWKWARD, each, isText, refused } from '../caver/original.js';
import { combinations, expectSameExports, outcome } from '../differential.js';
import { compareMembers, old, ours } from './original.js';

const { abi } = ours;
const { BN } = old.utils;

describe('web3-eth-abi 1', () => {
  test('has every method, by name and on the default', () => {
    expectSameExports(abi, Object.getPrototypeOf(old.abi), ['default']);
    expectSameExports(abi.default, Object.getPrototypeOf(old.abi));
  });

  test('encodes generated types and values', () => {
    compareMembers(
      'encodeParameters',
      cases.map(({ types, values }) => [types, values]),
    );
    compareMembers(
      'encodeFunctionCall',
      cases.map(({ types, values }) => [functionOf(types), values]),
    );
  });

  test.each(['uint8', 'int16', 'uint', 'int256', 'string', 'address', 'bool', 'bytes', 'bytes2'])(
    'encodes awkward values as %s',
    (type) => {
      const noDigits = { 'no digits': refused((_, value) => value === '-0x') };
      const notText = { 'not text': refused((_, value) => !isText(value)) };
      const differences = { uint8: noDigits, int16: noDigits, string: notText }[type];
      compareMembers('encodeParameter', combinations([type], AWKWARD), differences);
    },
  );

  test('encodes every form of tuple', () => {
    const types = [
      PAIR,
      'tuple(uint8 a, bytes2 b)',
      '(uint8,bytes2)',
      { Pair: { a: 'uint8', b: 'bytes2' } },
    ];
    const values = [[1, '0x1234'], [new BN(1), '0x12'], { a: 1, b: '0x1234' }, [1], { a: 1 }, null];
    compareMembers('encodeParameter', [
      ...combinations(types, values),
      [SHORT_FORM, { a: 1, Inner: { x: 2, y: true } }],
      [{ type: 'function', name: 'f' }, '0x12'],
      ['bytes2[]', ['0x12', Buffer.from('a')]],
      ['uint8[]', [new BN(1)]],
      ['uint8[2]', [1]],
      ...combinations(['foo', 'uint7', 'bytes33', undefined, null], [1]),
    ]);
  });

  test('gives selectors and topics', () => {
    const written = [
      'f()',
      'f(uint256,(bool,bytes)[])',
      'f(uint)',
      'f',
      { name: 'g(bool)' },
      {},
      null,
    ];
    const items = each([...cases.map(({ types }) => functionOf(types)), ...written]);
    compareMembers(
      'encodeFunctionSignature encodeEventSignature _jsonInterfaceMethodToString',
      items,
    );
    compareMembers(
      '_flattenTypes',
      combinations(
        [true, false],
        cases.map(({ types }) => types),
      ),
    );
  });

  test('has the helpers for structs', () => {
    compareMembers('mapTypes', [[['uint8', PAIR, SHORT_FORM, { type: 'function', name: 'f' }]]]);
    compareMembers('isSimplifiedStructFormat', each([...AWKWARD, PAIR, SHORT_FORM]));
    compareMembers('mapStructNameAndType', each(['a', 'a[]', 'a[2]', '', 5]));
    compareMembers('mapStructToCoderFormat', each([SHORT_FORM, SHORT_FORM.Outer, {}, null]));
  });

  test('formatParam', () => {
    const types = ['uint8', 'int16', 'uint', 'bytes', 'bytes2', 'string'];
    const values = ['1', '12', '-1', '-12', '0x1', '0x123', 255, new BN(5), Buffer.from('a'), null];
    compareMembers('formatParam', combinations(types, values), {
      'a negative number is not padded': ({ args: [, value], now }) =>
        value < 0 && now.value === value,
    });
  });

  test('decodes generated types and values', () => {
    compareMembers(
      'decodeParameters decodeParametersWith',
      cases.map(({ types, data }) => [types, data]),
    );
    compareMembers(
      'decodeParameter',
      cases.map(({ types, values }) => [types[0], abi.encodeParameter(types[0], values[0])]),
    );
  });

  test('decodes damaged data', () => {
    const inputs = cases.flatMap(({ types, data }, seed) =>
      sample(damaged(data), 4, seed).map((bad) => [types, bad]),
    );
    // The originals allocate a huge array before they look for its elements.
    const isAffordable = (args) =>
      !/length \d{5}/.test(outcome(() => abi.decodeParameters(...args)).error?.message);
    compareMembers('decodeParameters', inputs.filter(isAffordable));
  });

  test('decodes every form of data', () => {
    const text = words(32, 1, '61');
    const data = [
      text,
      text.slice(2),
      text.toUpperCase(),
      `${text}00`,
      text.slice(0, -62),
      words(32, 1, 'ff'),
      words(32, 0),
      words(32, 2, '3078'),
      '0x',
      '',
      undefined,
    ];
    compareMembers(
      'decodeParametersWith',
      combinations([['string'], ['uint8'], ['bytes'], []], data, [false, true]),
    );
    const opening = (library) =>
      failure(() => library.decodeParameters(['uint8'], '0x')).message.slice(0, 52);
    expect(opening(abi)).toBe(
      outcome(() => old.abi.decodeParameters(['uint8'], '0x')).error.message.slice(0, 52),
    );
  });

  test('decodes logs', () => {
    const keys = [
      ['address', words(BigInt(ADDRESS))],
      ['int8', words(-1)],
      ['bool', words(1)],
      ['string', words(7)],
      ['bytes32', words(7)],
      ['bytes4', words('12')],
      ['uint8[]', words(7)],
    ];
    const logs = cases.map(({ types, data }, i) => {
      const [type, topic] = keys[i % keys.length];
      return [types.toSpliced(i % 2, 0, { type, name: 'key', indexed: true }), data, [topic]];
    });
    const inputs = [[{ name: 'n', type: 'uint8' }], [{ name: 't', type: 'string' }], []];
    const odd = combinations(
      inputs,
      ['', '0x', null, `${words(32, 1)}61`],
      [[], words(1), undefined],
    );
    compareMembers('decodeLog', [...logs, ...odd]);
  });
});
