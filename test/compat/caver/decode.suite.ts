import fc from 'fast-check';
import { describe, test } from 'vitest';
import { abi } from '../../../src/compat/caver/index.js';
import { damaged, sample, valueFor, valueTypeName } from '../../support/arbitrary.js';
import { words } from '../../support/words.js';
import { combinations, outcome } from '../differential.js';
import { cases, functionOf, PAIR, SHORT_FORM } from './abi-cases.js';
import { Caver, compare, compareMembers } from './original.js';

const old = Caver.abi;

/** The result is caver's, once its nulls are `0x`. */
const nullForEmpty = ({ old: was, now }) =>
  'value' in was &&
  JSON.stringify(was.value).replaceAll('null', '"0x"') === JSON.stringify(now.value);

describe('decoding', () => {
  test('generated types and values', () => {
    const differences = { 'empty bytes': nullForEmpty };
    const empty = { types: [{ name: 'p', type: 'bytes' }], values: ['0x'], data: words(32, 0) };
    const all = [...cases, empty];
    compareMembers(
      'decodeParameters decodeParametersWith',
      all.map(({ types, data }) => [types, data]),
      differences,
    );
    compareMembers(
      'decodeParameter',
      all.map(({ types, values }) => [types[0], old.encodeParameter(types[0], values[0])]),
      differences,
    );
    const calls = all.map(({ types, values }) => [
      functionOf(types),
      old.encodeFunctionCall(functionOf(types), values),
    ]);
    compareMembers(
      'decodeFunctionCall',
      calls.flatMap(([item, data]) => [
        [item, data],
        [item, data.slice(2)],
        [item, data.replace('0x', '0x00')],
      ]),
      differences,
    );
  });

  test('damaged data', () => {
    const inputs = cases.flatMap(({ types, data }, seed) =>
      sample(damaged(data), 4, seed).map((bad) => [types, bad]),
    );
    // caver allocates a huge array before it looks for its elements, and runs out of memory.
    const isAffordable = (args) =>
      !/length \d{5}/.test(outcome(() => abi.decodeParameters(...args)).error?.message);
    // caver puts off some errors until the damaged member is read.
    const readInFull = (...args) => {
      const result = old.decodeParameters(...args);
      return JSON.stringify(result) && result;
    };
    compare(abi.decodeParameters, readInFull, inputs.filter(isAffordable), {
      'empty bytes': nullForEmpty,
      'dirty bits': ({ now }) => now.error?.code === 'DIRTY_BITS',
    });
  });

  test('the forms of data', () => {
    const text = words(32, 1, '61');
    const data = [
      text,
      text.slice(2),
      text.toUpperCase(),
      `${text}00`,
      `${text}0`,
      text.slice(0, -62),
      words(32, 1, 'ff'),
      words(32, 3, 'efbfbd'),
      words(32, 3, 'efbbbf'),
      words(32, 0),
      '0x',
      '',
      undefined,
      Buffer.alloc(64),
    ];
    compareMembers(
      'decodeParametersWith',
      combinations([['string'], ['uint8']], data, [false, true]),
    );
    compareMembers('decodeParameters', [[[], ''], [[], '0x'], [[]], ['uint8', words(1)]]);
    compareMembers('decodeParameter', [['string', words(32, 2, '3078')]], {
      'the text 0x': nullForEmpty,
    });
  });

  test('names', () => {
    const named = (...names) => names.map((name) => ({ name, type: 'uint8' }));
    const inTuple = (...names) => [{ name: 't', type: 'tuple', components: named(...names) }];
    const types = [
      named('a', 'a', 'length'),
      inTuple('a', 'a', 'length'),
      inTuple('map', '', 'b'),
      ['uint8 a', '(uint8 b, uint8 c)'],
      [SHORT_FORM],
    ];
    compareMembers('decodeParameters', combinations(types, [words(1, 2, 1)]));
  });

  test('logs', () => {
    const indexable = fc
      .oneof(valueTypeName, fc.constantFrom('string', 'bytes'))
      .map((type) => ({ type, name: 'key', indexed: true }));
    const keys = sample(
      indexable.chain((key) => valueFor(key).map((value) => [key, value])),
      cases.length,
      5,
    );
    const logs = cases.map(({ types, data }, i) => {
      const [key, value] = keys[i];
      return [types.toSpliced(i % 2, 0, key), data, [old.encodeParameter(key, value).slice(0, 66)]];
    });
    const [number, text] = [
      { name: 'n', type: 'uint8' },
      { name: 't', type: 'string' },
    ];
    const inputs = [
      [number],
      [text],
      ['uint8'],
      [],
      ...[number, text, PAIR].map((input) => [{ ...input, indexed: true }]),
    ];
    const odd = combinations(
      inputs,
      ['', '0x', null, `${words(32, 1)}61`],
      [[], [words(1), words(2)], words(1), undefined],
    );
    compareMembers(
      'decodeLog',
      [...logs, ...odd, [[{ name: 'b', type: 'bytes' }], words(32, 0), []]],
      {
        'empty bytes': nullForEmpty,
        'an indexed bytesN, without its padding': ({ args: [inputs], old, now }) => {
          const at = inputs.findIndex(({ indexed }) => indexed);
          if (at < 0) return false;
          const size = Number(inputs[at].type.replace('function', 'bytes24').slice(5));
          const key = old.value.key.slice(0, 2 + 2 * size);
          return JSON.stringify(now.value) === JSON.stringify({ ...old.value, [at]: key, key });
        },
      },
    );
  });
});
