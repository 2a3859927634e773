import { describe, expect, test } from 'vitest';
import { abi, utils } from '../../../src/compat/caver/index.js';
import { failure } from '../../support/failure.js';
import { words } from '../../support/words.js';
import { combinations, outcome } from '../differential.js';

describe('prototypes', () => {
  const NAMES = ['__proto__', 'constructor', 'prototype', 'toString', '__length__', 'length', '0'];
  const payload = { type: 'tuple', components: [{ name: 'polluted', type: 'bool' }] };
  const plain = Object.getPrototypeOf(abi.decodeParameters([], '0x'));

  test.each(NAMES)('a parameter called %s stays data', (name) => {
    const inputs = [
      { name: 'first', type: 'uint8' },
      { ...payload, name },
    ];
    const item = { type: 'function', name: 'f', inputs };
    const results = [
      abi.decodeParameters(inputs, words(7, 1)),
      abi.decodeLog(inputs, words(7, 1), []),
      abi.decodeFunctionCall(item, abi.encodeFunctionCall(item, [7, [true]])),
    ];
    for (const result of results) {
      expect(Object.getPrototypeOf(result)).toBe(plain);
      expect([result.polluted, result.__length__, result[0], result[1].polluted]).toEqual([
        undefined,
        2,
        '7',
        true,
      ]);
    }
    const tuple = abi.decodeParameter(
      { name: 't', type: 'tuple', components: inputs },
      words(7, 1),
    );
    expect(Object.getPrototypeOf(tuple)).toBe(Array.prototype);
    expect([tuple.polluted, tuple.length, tuple[0], tuple[1].polluted]).toEqual([
      undefined,
      2,
      '7',
      true,
    ]);
    expect([{}.polluted, [].polluted, plain.polluted]).toEqual([undefined, undefined, undefined]);
  });

  test('a struct in short form may have a member called __proto__', () => {
    const type = JSON.parse('{ "S": { "__proto__": { "polluted": "bool" } } }');
    const value = JSON.parse('{ "__proto__": { "polluted": true } }');
    expect(abi.encodeParameter(type, value)).toBe(words(1));
    expect(abi.decodeParameter(type, words(1)).polluted).toBeUndefined();
    expect({}.polluted).toBeUndefined();
  });

  test.each(NAMES)('%s is no unit, role or tag', (name) => {
    expect(failure(() => utils.toPeb('1', name)).code).toBe('INVALID_OPTION');
    expect(failure(() => utils.toWei('1', name)).code).toBe('INVALID_OPTION');
    expect([utils.isValidRole(name), utils.isPredefinedBlockNumber(name)]).toEqual([false, false]);
  });
});

describe('junk', () => {
  const cycle = { type: 'tuple', name: 'f' };
  cycle.components = [cycle];
  cycle.inputs = [cycle];
  let deep = [];
  for (let i = 0; i < 100_000; i++) deep = [deep];
  const bare = Object.create(null);
  const JUNK = [
    undefined,
    null,
    -1,
    1e300,
    5n,
    Symbol('junk'),
    () => {},
    bare,
    [bare],
    [null],
    new Array(3),
    cycle,
    [cycle],
    deep,
    { _isBigNumber: true, toFixed: 1 },
    { t: bare, v: bare },
    [{ type: 'bool', name: bare, indexed: true }],
    ['bool'],
    'uint8',
    'bytes999999999999',
    words(1),
    '9'.repeat(50_000),
  ];
  const functions = Object.entries({
    ...utils,
    ...abi,
    ...Object.fromEntries(
      ['toAddress', 'toIban', 'fromBban', 'createIndirect', 'isValid'].map((name) => [
        `Iban.${name}`,
        utils.Iban[name],
      ]),
    ),
  }).filter(
    ([name, member]) =>
      typeof member === 'function' && !['BN', 'BigNumber', '_', 'Iban'].includes(name),
  );

  test.each(functions)('%s throws nothing but a short SolwireError', (_, member) => {
    const rest = [JUNK, [undefined, bare]].slice(0, Math.max(member.length - 1, 0));
    const strays = combinations(JUNK, ...rest)
      .map((args) => outcome(() => member(...args)).error)
      .filter((error) => error && (error.name !== 'SolwireError' || error.message.length > 600));
    expect(strays.slice(0, 1).map((error) => error.stack.slice(0, 400))).toEqual([]);
  });

  test('deep RLP is refused', () => {
    let hex = '';
    for (let i = 0; i < 1000; i++)
      hex = `f9${(hex.length / 2).toString(16).padStart(4, '0')}${hex}`;
    expect(failure(() => utils.rlpDecode(`0x${hex}`)).code).toBe('LIMIT_EXCEEDED');
  });
});
