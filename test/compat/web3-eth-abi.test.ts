// Each difference allowed here is in docs/migrating.md, and web3-corrections.test.ts judges it.
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import * as theirs from 'web3-eth-abi';
import * as ours from '../../src/compat/web3-eth-abi/index.js';
import { decode } from '../../src/index.js';
import { combinations, expectSame, expectSameExports, outcome, samples } from './differential.js';
import {
  ADDRESS,
  AWKWARD,
  elementary,
  hasLoneSurrogate,
  PARAMETER_LISTS,
  VALUES,
  word,
  words,
} from './web3-inputs.js';

vi.spyOn(console, 'error').mockImplementation(() => {});

/** Results are compared with their keys in order, since programs print and iterate them. */
const view = (value) =>
  typeof value === 'object' && value !== null
    ? [Array.isArray(value), Object.entries(value).map(([key, inner]) => [key, view(inner)])]
    : value;
const same = (name, lists, differences) =>
  expectSame(ours[name], theirs[name], lists, { differences, view });

const ENCODED = PARAMETER_LISTS.map(([inputs, values]) => [
  inputs,
  theirs.encodeParameters(inputs, values),
]);
const item = (type, inputs) => ({ type, name: 'f', inputs, outputs: inputs });
const POINT = { Point: { x: 'uint8', 'tags[]': { on: 'bool' }, inner: { text: 'string' } } };
const ITEMS = [
  ...combinations(
    ['function', 'event', 'error', 'constructor', 'fallback', undefined],
    [undefined, ...ENCODED.slice(0, 30).map(([inputs]) => inputs)],
  ).map((args) => item(...args)),
  { type: 'function', name: 'g(bool)' },
];

test('has every export', () => expectSameExports(ours, theirs));

describe('encoding', () => {
  test('random types, as JSON and as text', () => {
    same('encodeParameters', PARAMETER_LISTS);
    const unnamed = PARAMETER_LISTS.filter(([inputs]) => !JSON.stringify(inputs).includes('"m0"'));
    same(
      'encodeParameters',
      unnamed.map(([inputs, values]) => [theirs.flattenTypes(true, inputs), values]),
      {
        nestedKeyword: ({ args: [types, values], now }) =>
          now.value ===
          theirs.encodeParameters(
            types.map((type) => type.replaceAll('tuple', '')),
            values,
          ),
      },
    );
    same(
      'encodeFunctionCall',
      PARAMETER_LISTS.map(([inputs, values]) => [item('function', inputs), values]),
    );
  });

  test('awkward values', () => {
    const types =
      'uint8 uint int8 int256 bool address string bytes bytes2 bytes32 uint8[] uint8[2] (uint8)';
    same('encodeParameter', combinations([...types.split(' '), { type: 'uint8' }], AWKWARD), {
      loneSurrogate: ({ args, now }) => hasLoneSurrogate(args[1]) && now.error,
      extraMembers: ({ args: [type, value], now }) =>
        type === '(uint8)' && value.length > 1 && now.error,
    });
    same('encodeParameters', [[[], []], ...combinations([['uint8'], 'uint8', null], AWKWARD)]);
    same(
      'encodeFunctionCall',
      combinations([...ITEMS.slice(0, 2), ITEMS[40], 'f()'], [undefined, null, [], [1], 1, {}]),
    );
  });

  test('awkward types', () => {
    const names = ['uint7', 'bytes33', 'foo', '', 'tuple', 'uint8[x]', 'byte'];
    const types = [...names, ...names.map((type) => ({ type, name: '' })), 'uint8 a', 1, null, {}];
    same('encodeParameter', combinations(types, [1, '0x01']), {
      alias: ({ args: [type] }) => (type.type ?? type) === 'byte',
    });
  });

  test('structs in short form', () => {
    const point = { x: 1, tags: [{ on: true }], inner: { text: 'a' } };
    const lists = [
      [POINT, point],
      [{ 'Points[]': POINT.Point }, [point]],
      [{ S: { type: 'bool' } }, { type: true }],
    ];
    same('encodeParameter', [...lists, [POINT, { x: 1 }], ['address payable', ADDRESS]]);
    same(
      'decodeParameters',
      lists.map(([type, value]) => [[type], theirs.encodeParameter(type, value)]),
    );
  });

  test('inferred types', () =>
    same(
      'inferTypesAndEncodeParameters',
      combinations([...VALUES.map((value) => [value]), [[true, [1, 'x']], ADDRESS], 1]),
      {
        loneSurrogate: ({ args: [[value]], now }) => hasLoneSurrogate(value) && now.error,
        negativeBareHex: ({ args: [[value]], old }) => /^-[\da-f]+$/.test(value) && old.error,
      },
    ));
});

describe('decoding', () => {
  test('random types', () => {
    same('decodeParameters', ENCODED);
    same(
      'decodeParameters',
      ENCODED.map(([inputs, data]) => [inputs, data.slice(2).toUpperCase()]),
    );
    same(
      'decodeParametersWith',
      combinations(ENCODED.slice(0, 40), [true, false]).map((args) => args.flat()),
    );
    same(
      'decodeParameter',
      ENCODED.map(([[input], data]) => [input, data]),
    );
    same(
      'decodeFunctionReturn',
      ENCODED.map(([inputs, data]) => [item('function', inputs), data]),
    );
    same(
      'decodeFunctionCall',
      ENCODED.flatMap(([inputs, data]) => [
        [item('function', inputs), `0x12345678${data.slice(2)}`],
        [item('constructor', inputs), data, false],
      ]),
    );
  });

  test('damaged data', () => {
    const damage = samples(
      fc.tuple(fc.nat(), fc.constantFrom('00', '01', '20', '80', 'ff')),
      ENCODED.length,
    );
    const lists = ENCODED.flatMap(([inputs, data], i) => {
      const at = 2 + 2 * (damage[i][0] % (data.length / 2 - 1));
      return [
        [inputs, data.slice(0, at)],
        [inputs, data.slice(0, at) + damage[i][1] + data.slice(at + 2)],
      ];
    });
    same('decodeParameters', [...lists, [['string'], `${words(32, 3)}efbbbf`]], {
      solidityReverts: ({ args, now }) => now.error && outcome(() => decode(...args)).error,
      byteOrderMark: ({ now }) => now.value?.[0] === '\ufeff',
    });
  });

  test('awkward data', () => {
    same(
      'decodeParameters',
      combinations([[], ['uint8'], ['uint8 a', 'uint8 a'], null], [...AWKWARD, words(1, 2)]),
    );
    const items = [
      item('function'),
      item('function', []),
      item('constructor', [{ name: 'a', type: 'uint8' }]),
    ];
    same('decodeFunctionCall', combinations(items, AWKWARD));
    same(
      'decodeFunctionReturn',
      combinations([...items, { ...items[2], type: 'function' }], AWKWARD),
      {
        noPrefix: ({ args: [, data], now }) => !/^0x/i.test(data) && now.error,
      },
    );
    expect(() => ours.decodeParameter('bool', '0x')).toThrow("Returned values aren't valid");
  });

  test('logs', () => {
    const lists = PARAMETER_LISTS.flatMap(([parameters, values], n) => {
      const inputs = parameters.map((input, i) => ({ ...input, indexed: (n >> i) % 2 === 1 }));
      const isWord = ({ type }) => !/^(string|bytes|tuple)$|\[/.test(type);
      const topics = inputs.flatMap((input, i) => {
        if (!input.indexed) return [];
        return isWord(input) ? theirs.encodeParameter(input, values[i]) : words(2n ** 255n + 5n);
      });
      const inData = (_, i) => !inputs[i].indexed;
      const data = theirs.encodeParameters(inputs.filter(inData), values.filter(inData));
      return [
        [inputs, data, topics],
        [inputs, data, [words(9), ...topics]],
        [inputs, '', topics],
        [inputs, data, []],
        ...(topics.length === 1 ? [[inputs, data, topics[0]]] : []),
      ];
    });
    same('decodeLog', lists, {
      shortBytes: ({ args: [inputs] }) =>
        inputs.some(({ type, indexed }) => indexed && /^bytes(?!32)\d+$/.test(type)),
      indexedArray: ({ args: [inputs], now }) =>
        now.value && inputs.some(({ type, indexed }) => indexed && type.endsWith(']')),
    });
  });

  test('reverts', () => {
    const abi = [item('error', [{ name: 'a', type: 'uint8' }]), { type: 'error', name: 'Bare' }];
    const [own, bare] = abi.map((error) => theirs.encodeErrorSignature(error).slice(0, 10));
    const reason = `0x08c379a0${theirs.encodeParameter('string', 'no').slice(2)}`;
    const data = [
      own + word(1),
      own,
      bare,
      reason,
      `0x4e487b71${word(17)}`,
      '0x12345678',
      '0x',
      undefined,
      {},
    ];
    const told = (module) => (errors, data) => {
      const setDecodedProperties = vi.fn();
      module.decodeContractErrorData(errors, { data, setDecodedProperties });
      return setDecodedProperties.mock.calls;
    };
    expectSame(told(ours), told(theirs), combinations([abi, [], null], data), {
      differences: { noSelector: ({ args, now }) => args[1] === '0x' && now.value.length === 0 },
    });
  });
});

test.each(['encodeFunctionSignature', 'encodeEventSignature', 'encodeErrorSignature'])(
  '%s',
  (name) => {
    const signatures = [
      'f()',
      'f(uint256,(bool,int8)[])',
      'f(L.Data storage,L.Mode)',
      'receive()',
      'f(uint)',
      'f(bool, bool)',
    ];
    same(name, combinations([...ITEMS, ...AWKWARD, ...signatures]), {
      canonical: ({ args }) => ['f(uint)', 'f(bool, bool)'].includes(args[0]),
      loneSurrogate: ({ args, now }) => hasLoneSurrogate(args[0]) && now.error,
    });
  },
);

test('getEncodedEip712Data', () => {
  const typedData = (type, a) => ({
    types: {
      EIP712Domain: [
        { name: 'name', type: 'string' },
        { name: 'chainId', type: 'uint256' },
      ],
      Mail: [
        { name: 'a', type },
        { name: 'parts', type: 'Part[]' },
      ],
      Part: [{ name: 'b', type: 'uint8[2]' }],
    },
    primaryType: 'Mail',
    domain: { name: 'Post', chainId: '0x1', stray: 1 },
    message: { a, parts: [{ b: [1, '2'] }], stray: 1 },
  });
  const ordinary = samples(elementary.chain(({ type, values }) => values.map((a) => [type, a])));
  const awkward = combinations(
    ['uint8', 'bool', 'address', 'bytes', 'bytes2', 'string', 'Part', 'uint8[]', 'uint', 'foo'],
    AWKWARD,
  );
  const run = (module) => (type, a) =>
    [true, false].map((hash) => module.getEncodedEip712Data(typedData(type, a), hash));
  expectSame(run(ours), run(theirs), [...ordinary, ...awkward], {
    differences: {
      alias: ({ args: [type], now }) => type === 'uint' && now.error,
      stringAsBytes: ({ args: [type, a] }) =>
        type === 'string' && (typeof a === 'object' || /^-?0x/i.test(a)),
      loneSurrogate: ({ args, now }) => hasLoneSurrogate(args[1]) && now.error,
      notBytes: ({ args: [type, a], now }) => type === 'bytes' && a[0] > 255 && now.error,
    },
  });
  const { types, ...rest } = typedData('bool', true);
  same('getEncodedEip712Data', [
    [null],
    [{ ...rest, types: { Mail: [] } }],
    [{ ...rest, types, primaryType: 'X' }],
  ]);
});

describe('helpers', () => {
  test.each([
    'isAbiFragment',
    'isAbiErrorFragment',
    'isAbiEventFragment',
    'isAbiFunctionFragment',
    'isAbiConstructorFragment',
    'isSimplifiedStructFormat',
    'jsonInterfaceMethodToString',
  ])('%s', (name) => same(name, combinations([...ITEMS, ...AWKWARD, POINT])));

  test('flattenTypes', () =>
    same(
      'flattenTypes',
      combinations(
        [true, false],
        [...ENCODED.map(([inputs]) => inputs), [{ type: 'bool', components: [] }]],
      ),
    ));

  test('short-form structs', () => {
    same('mapStructToCoderFormat', [[POINT], [POINT.Point], [{}], [{ a: null }]]);
    same('mapStructNameAndType', combinations(['S', 'S[]', 'S[2]', 'S[][]', '', 1]), {
      dimensions: ({ args: [key], now }) => now.value.type === key.replace('S', 'tuple'),
    });
    same(
      'mapTypes',
      combinations([
        [POINT, 'uint', 'function', { type: 'function', name: 'f' }],
        ENCODED[0][0],
        [null],
        [{ type: 'bool' }],
      ]),
      {
        unnamed: ({ args, now }) => now.value[0] === args[0][0] && now.value[0].type === 'bool',
      },
    );
  });

  const isNegativeHex = (value) => /^-0x/i.test(value);

  test.each(['isOddHexstring', 'formatOddHexstrings'])('%s', (name) =>
    same(name, combinations(VALUES), { negative: ({ args }) => isNegativeHex(args[0]) }),
  );

  test('formatParam', () => {
    const scalars = VALUES.filter((value) => ['string', 'bigint'].includes(typeof value));
    const lists = [
      ...combinations(
        ['uint8', 'int', 'uint256', 'bytes', 'bytes4', 'string', 'bytes4[2]'],
        scalars,
      ),
      ...combinations(['uint8', 'bytes', 'bool'], [1, true, { a: 1 }, Uint8Array.of(1)]),
      ...combinations(['uint8[]', 'bytes4[]', 'bytes[]'], [[], ['0x1', 2n], 1]),
    ];
    same('formatParam', lists, { negative: ({ args }) => /^-(0x|\d+$)/i.test(args[1]) });
  });
});
