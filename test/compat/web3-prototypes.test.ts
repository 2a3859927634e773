import { afterEach, expect, test } from 'vitest';
import * as abi from '../../src/compat/web3-eth-abi/index.js';
import * as utils from '../../src/compat/web3-utils/index.js';
import { words } from './web3-inputs.js';

const hostile = () =>
  JSON.parse('{"__proto__":{"polluted":"1"},"constructor":{"prototype":{"polluted":"1"}}}');

function expectOrdinary(object) {
  expect(Object.getPrototypeOf(object)).toBe(Object.prototype);
  expect(object.polluted).toBeUndefined();
}

afterEach(() =>
  expect([{}.polluted, [].polluted, Object.polluted]).toEqual(Array(3).fill(undefined)),
);

test('mergeDeep takes any key as plain data', () => {
  const merged = utils.mergeDeep({ inner: {} }, hostile(), { inner: hostile() }, hostile());
  for (const object of [merged, merged.inner]) {
    expectOrdinary(object);
    expect(JSON.stringify({ ...object, inner: undefined })).toBe(JSON.stringify(hostile()));
  }
});

test('format keeps such keys only if the schema has them', () => {
  const { properties } = JSON.parse(
    '{"properties":{"__proto__":{"properties":{"polluted":{"format":"uint"}}}}}',
  );
  const formatted = utils.format({ properties }, hostile());
  expectOrdinary(formatted);
  expect(Object.entries(formatted)).toEqual([['__proto__', { polluted: 1n }]]);
  expect(Object.keys(utils.format({ properties: {} }, hostile()))).toEqual([]);
});

test.each(['__proto__', 'constructor', 'toString'])('a parameter may be called %s', (name) => {
  const inputs = [{ name, type: 'tuple', components: [{ name: 'polluted', type: 'uint8' }] }];
  const item = { type: 'function', name: 'f', inputs };
  const results = [
    abi.decodeParameters(inputs, words(1)),
    abi.decodeParameter({ name: '', type: 'tuple', components: inputs }, words(1)),
    abi.decodeLog(inputs, words(1), []),
    abi.decodeFunctionCall(item, words(1), false),
  ];
  for (const result of results) {
    expectOrdinary(result);
    expect(Object.getOwnPropertyDescriptor(result, name).value.polluted).toBe(1n);
  }
});

test('a name displaces neither a position nor the count', () => {
  const inputs = ['1', '__length__'].map((name) => ({ name, type: 'uint8' }));
  expect(abi.decodeParameters(inputs, words(7, 8))).toEqual({ 0: 7n, 1: 8n, __length__: 2 });
});

test('an inherited property is no unit', () => {
  expect(() => utils.toWei('1', 'constructor')).toThrow(expect.objectContaining({ code: 1004 }));
});

test('cycles and deep nesting are refused', () => {
  const [cycle, struct] = [[], {}];
  cycle.push(cycle);
  struct.S = struct;
  for (const run of [
    () => abi.inferTypesAndEncodeParameters(cycle),
    () => abi.encodeParameter(struct, {}),
  ]) {
    expect(run).toThrow(/nested more than 64 deep/);
  }
});
