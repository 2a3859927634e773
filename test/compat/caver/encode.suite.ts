import { describe, expect, test } from 'vitest';
import { abi } from '../../../src/compat/caver/index.js';
import { words } from '../../support/words.js';
import { combinations } from '../differential.js';
import { cases, functionOf, PAIR, SHORT_FORM } from './abi-cases.js';
import {
  AWKWARD,
  asIf,
  Caver,
  compareMembers,
  each,
  isFalseAsText,
  isMisleadingBoolean,
  matches,
  refused,
} from './original.js';

const old = Caver.abi;
const { BN, BigNumber } = Caver.utils;

describe('encoding', () => {
  test('generated types and values', () => {
    compareMembers(
      'encodeParameters',
      cases.map(({ types, values }) => [types, values]),
    );
    const byPosition = (value) =>
      typeof value === 'object' ? Object.values(value).map(byPosition) : value;
    compareMembers(
      'encodeParameters',
      cases.map(({ types, values }) => [
        Caver.utils._flattenTypes(true, types),
        byPosition(values),
      ]),
    );
    compareMembers('encodeFunctionCall', [
      ...cases.map(({ types, values }) => [functionOf(types), values]),
      [functionOf([])],
      ['f()', []],
    ]);
  });

  test('awkward integers', () => {
    compareMembers(
      'encodeParameter',
      combinations(['uint8', 'int16', 'uint', 'int256'], [...AWKWARD, 2 ** 53 - 1]),
      {
        'no digits': refused((_, value) => matches(/^0x$/i)(value)),
        'a valid value that caver refuses': ({ args: [, value], old: was, now }) =>
          'error' in was &&
          /^-|^0X|^9007199254740991$/.test(value) &&
          now.value === words(BigInt(`${Caver.utils.toBN(value)}`)),
      },
    );
  });

  test('awkward values of other types', () => {
    const check = (type, differences) =>
      compareMembers('encodeParameter', combinations([type], AWKWARD), differences);
    const lowerPrefix = {
      '0X': asIf(
        (...args) => old.encodeParameter(...args),
        (type, hex) => [type, hex.replace('0X', '0x')],
      ),
    };
    check('string');
    check('address', {
      ...lowerPrefix,
      'no prefix': asIf(
        (...args) => old.encodeParameter(...args),
        (type, digits) => [type, `0x${digits}`],
      ),
    });
    check('bool', {
      'false as text': ({ args: [, value], now }) => isFalseAsText(value) && now.value === words(0),
      misleading: refused((_, value) => isMisleadingBoolean(value)),
    });
    check('bytes', {
      ...lowerPrefix,
      'not hex': refused((_, value) => !matches(/^0x[\da-f]*$/)(value)),
    });
    check('bytes2', {
      ...lowerPrefix,
      bytes: asIf(
        (...args) => old.encodeParameter(...args),
        (type, bytes) => [type, typeof bytes === 'object' && Buffer.from(bytes)],
      ),
    });
  });

  test('the forms of types and of tuples', () => {
    const values = [
      [1, '0x1234'],
      { a: 1, b: '0x1234', c: 2 },
      [1],
      [1, '0x1234', 2],
      { a: 1 },
      null,
    ];
    compareMembers(
      'encodeParameter',
      [
        ...combinations(
          [
            PAIR,
            'tuple(uint8 a, bytes2 b)',
            '(uint8,bytes2)',
            { Pair: { a: 'uint8', b: 'bytes2' } },
          ],
          values,
        ),
        [SHORT_FORM, { a: 1, Inner: { x: 2, y: true } }],
        [{ 'Points[]': { x: 'int8' } }, [{ x: 1 }, [2]]],
        [{ type: 'function', name: 'f' }, '0x12'],
        ['bytes2[]', ['0x12', Buffer.from('a')]],
        ['bytes[]', ['0x123']],
        ['uint8[]', [new BN(1), new BigNumber(2)]],
        ['uint8[2]', [1]],
        ...combinations(['foo', 'uint7', 'bytes33', 'uint8,uint8', undefined, null, 5], [1]),
      ],
      {
        'an object for a tuple given as text': ({ args: [type], now }) =>
          type === 'tuple(uint8 a, bytes2 b)' && now.value === words(1, '1234'),
      },
    );
    compareMembers('encodeParameters', [
      [[], []],
      [[]],
      [['uint8'], [1, 2]],
      [['uint8'], []],
      [['uint8'], 1],
      ['uint8', [1]],
    ]);
  });

  test('conveniences reach into tuples and nested arrays', () => {
    expect(() => old.encodeParameter(PAIR, [new BN(1), '0x12'])).toThrow();
    expect(abi.encodeParameter(PAIR, [new BN(1), '0x12'])).toBe(words(1, '12'));
    expect(abi.encodeParameter('uint8[1][1]', [[new BigNumber(7)]])).toBe(words(7));
  });

  test('deployments', () => {
    const create = { type: 'constructor', inputs: [{ name: 'a', type: 'uint8' }] };
    const abis = [[create], [functionOf([]), create], [{ type: 'constructor' }], [], create];
    const inputs = combinations(abis, ['0x60Ab', '60', '', undefined], [[], [1], [1, 2]]).map(
      (list) => list.flatMap((one, i) => (i < 2 ? [one] : one)),
    );
    compareMembers('encodeContractDeploy', inputs, {
      'arguments for no constructor': refused(
        (items, _, ...values) => !items.includes(create) && values.length > 0,
      ),
    });
  });
});

describe('signatures and helpers', () => {
  const items = [
    ...cases.map(({ types }) => functionOf(types)),
    { name: 'g(bool)' },
    { name: 'f' },
    functionOf([{ type: 'Lib.Mode' }]),
    {},
    null,
    undefined,
  ];

  test('selectors and topics', () => {
    const written = [
      'f()',
      'f(uint256,(bool,bytes)[])',
      'f(Lib.Set storage)',
      'uint(uint8)',
      'receive()',
      'f(uint)',
      'f(int[2],bool)',
      'f(bool, tuple(byte))',
      'f',
      { inputs: [] },
    ];
    const canonical = (text) =>
      text
        .replace(/int\b(?!\()/, 'int256')
        .replace(' tuple', '')
        .replace('byte)', 'bytes1)');
    for (const name of ['encodeFunctionSignature', 'encodeEventSignature']) {
      compareMembers(name, each([...items, ...written]), {
        'not canonical': asIf(old[name], (text) => [canonical(text)]),
        'no signature': refused((item) => item === 'f' || item.name === undefined),
      });
    }
  });

  test('types as text', () => {
    compareMembers('_jsonInterfaceMethodToString', each([...items, 'f()']));
    compareMembers('_flattenTypes', [
      ...combinations(
        [true, false],
        cases.map(({ types }) => types),
      ),
      [true],
      [true, [null]],
    ]);
  });

  test('structs in short form', () => {
    compareMembers(
      'mapTypes',
      each([
        [
          'uint8',
          'function',
          PAIR,
          SHORT_FORM,
          { type: 'function', name: 'f' },
          { 'Q[]': { z: 'bool' } },
        ],
        [null],
        'uint8',
      ]),
    );
    compareMembers('isSimplifiedStructFormat', each([...AWKWARD, PAIR, SHORT_FORM, { name: '' }]));
    compareMembers('mapStructNameAndType', each(['a', 'a[]', '', 5, 'a[2]']), {
      'a fixed array': ({ now }) => now.value.type === 'tuple[2]' && now.value.name === 'a',
    });
    compareMembers(
      'mapStructToCoderFormat',
      each([SHORT_FORM, SHORT_FORM.Outer, { 'B[]': { c: 'bool' } }, {}, null]),
    );
  });

  test('formatParam', () => {
    const values = [
      '1',
      '12',
      '-1',
      '-12',
      '0x1',
      '0x123',
      '0x12345',
      255,
      new BN(5),
      new BigNumber(5),
      Buffer.from('a'),
      null,
    ];
    const inputs = [
      ...combinations(
        ['uint8', 'int16', 'uint', 'bytes', 'bytes2', 'string', 'bool', 'bytes2[1]'],
        values,
      ),
      ...combinations(['uint8[]', 'bytes2[]', 'bytes[]'], [['0x1', '0x123'], [], 5]),
    ];
    compareMembers('formatParam', inputs, {
      'a negative number': ({ args: [type, value], now }) =>
        /int/.test(type) && /^-/.test(value) && now.value === value,
      'odd text that is not hex': ({ args: [type, value], now }) =>
        type === 'bytes' && /^(?:1|-12)$/.test(value) && now.value === value,
    });
  });
});
