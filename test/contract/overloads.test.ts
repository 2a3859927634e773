import fc from 'fast-check';
import { getAddress, toFunctionSelector } from 'viem';
import { describe, expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../src/codec/options.js';
import { Catalog } from '../../src/contract/catalog.js';
import { chooseFromText } from '../../src/contract/from-text.js';
import { contract } from '../../src/index.js';
import { readAbi } from '../../src/schema/abi.js';
import { failure } from '../support/failure.js';
import { ALICE, words } from '../support/words.js';

const OWNER = getAddress(`0x${'ab12cd'.repeat(7).slice(0, 40)}`);
const overloads = (...lists) => lists.map((list) => `function f(${list})`);
const chosen = (lists, args) =>
  contract(overloads(...lists))
    .encodeCall('f', args)
    .slice(0, 10);
const selectorOf = (list) => toFunctionSelector(`function f(${list})`);
const typed = (lists, texts) =>
  chooseFromText(
    new Catalog('function', readAbi(overloads(...lists)), DEFAULT_SETTINGS).all,
    texts,
    (found, values) => found.encodeInputs(found.selector, values).slice(0, 10),
  );

const OLD = '(address to, uint256 deadline, uint256 amount) p';
const NEW = '(address to, uint256 amount) p';

describe.each([
  ['as declared', (lists) => lists],
  ['reversed', (lists) => lists.toReversed()],
])('overloads %s', (_, order) => {
  // The first list is the one that is meant.
  test.each([
    [['address', 'uint256'], [OWNER]],
    [['uint256', 'address'], [5n]],
    [['uint256', 'address'], ['0x2a']],
    [['uint256', 'address'], ['1'.repeat(40)]],
    [['uint256', 'uint8'], [300]],
    [['int256', 'uint256'], [-1]],
    [['string', 'address', 'uint256', 'bytes', 'bool'], ['someone.eth']],
    [['bytes4', 'bytes32', 'address'], ['0x01020304']],
    [['bytes', 'bytes32'], ['0x0102']],
    [['bytes', 'uint256'], ['0x']],
    [['bytes', 'uint256'], [words(-1, 2)]],
    [['bytes32', 'uint160'], [words(-1)]],
    [['string', 'uint256'], ['1.2.3']],
    [['int8', 'fixed128x18'], [-26]],
    [['address[]', 'uint256[]', 'address'], [[OWNER, ALICE]]],
    [['uint8[2]', 'uint8[3]'], [[1, 2]]],
    [[OLD, NEW], [{ to: ALICE, deadline: 1, amount: 2 }]],
    [[NEW, OLD], [{ to: ALICE, amount: 2, memo: 'unrelated' }]],
    [[NEW, OLD], { p: [ALICE, 2] }],
    [['uint8 a, uint8 b', 'uint8 a'], { a: 1, b: 2, c: 3 }],
  ])('%j take %o', (lists, args) => {
    expect(chosen(order(lists), args)).toBe(selectorOf(lists[0]));
  });

  test.each([
    [['address', 'uint256'], [OWNER.replace(/[a-f]/, (c) => c.toUpperCase())], 'BAD_CHECKSUM'],
    [['address', 'uint256'], [OWNER.slice(0, -1)], 'INVALID_ADDRESS'],
    [['address', 'bytes'], [ALICE.slice(0, -2)], 'INVALID_ADDRESS'],
    [['address', 'string'], [`${ALICE} `], 'INVALID_ADDRESS'],
    [['address', 'string'], [ALICE.slice(2)], 'INVALID_ADDRESS'],
    [['address', 'string'], [ALICE], 'AMBIGUOUS'],
    [['bytes32', 'uint256'], [words(1).slice(0, -1)], 'INVALID_HEX'],
    [['uint8', 'string'], ['300'], 'OUT_OF_RANGE'],
    [['uint8', 'string'], ['0x0100'], 'OUT_OF_RANGE'],
    [['uint256', 'string'], ['1,000,000'], 'INVALID_VALUE'],
    [['uint256', 'string'], ['1.5'], 'INVALID_VALUE'],
    [['address[]', 'uint256[]'], [[ALICE, ALICE.slice(0, -1)]], 'INVALID_ADDRESS'],
    [[OLD, NEW], [{ to: ALICE, deadline: 1700000000.5, amount: 2 }], 'INVALID_VALUE'],
    [[OLD, NEW], [{ to: ALICE, deadline: 'soon', amount: 2 }], 'INVALID_VALUE'],
    [[OLD, NEW], [{ to: ALICE, deadline: undefined, amount: 2 }], 'INVALID_VALUE'],
    [[OLD, NEW], [{ to: ALICE, deadLine: 1, amount: 2 }], 'INVALID_VALUE'],
    [['uint8 a, uint8 b', 'uint8 a, uint8 c, uint8 d'], { a: 1, b: 1, c: 1, d: 1 }, 'AMBIGUOUS'],
  ])('%j refuse %o', (lists, args, code) => {
    expect(failure(() => chosen(order(lists), args)).code).toBe(code);
  });

  test.each([
    [['address', 'uint256'], [OWNER]],
    [['uint256', 'address', 'bool'], ['1.5ether']],
    [['bool', 'uint256'], ['true']],
    [['string', 'uint256'], ['one, or (two']],
    [['(uint8,uint8)', 'uint8[]'], ['(1,2)']],
    [[OLD, NEW], [`{"to":"${ALICE}","deadline":1,"amount":2}`]],
    [[NEW, OLD], [`(${ALICE}, 1000000 [1e6])`]],
  ])('%j take the text %j', (lists, texts) => {
    expect(typed(order(lists), texts)).toBe(selectorOf(lists[0]));
  });

  test.each([
    [['address', 'uint256'], [OWNER.slice(0, -1)], 'INVALID_ADDRESS'],
    [['uint256', 'string'], ['0.5wei'], 'TOO_MANY_DECIMALS'],
    [['uint256[]', 'string'], ['[1,x]'], 'INVALID_VALUE'],
    [['uint256[]', 'string'], ['[1,2'], 'INVALID_VALUE'],
  ])('%j refuse the text %j', (lists, texts, code) => {
    expect(failure(() => typed(order(lists), texts)).code).toBe(code);
  });
});

test('no one slip in an address makes it a value of another type', () => {
  const slip = fc.tuple(fc.nat(39), fc.constantFrom('', '0', 'f', 'F', 'O', 'g', '00', '1a'));
  const rival = fc.constantFrom('uint256', 'uint160', 'bytes', 'bytes20', 'string');
  fc.assert(
    fc.property(slip, rival, ([at, text], type) => {
      const value = OWNER.slice(0, at + 2) + text + OWNER.slice(at + 3);
      fc.pre(value !== OWNER);
      failure(() => chosen([type, 'address'], [value]));
      failure(() => typed([type, 'address'], [value]));
    }),
    { seed: 13, numRuns: 300 },
  );
});

test('logs, filters, errors and results are chosen in the same way', () => {
  const known = contract([
    ...['address', 'uint256'].flatMap((type) => [`event E(${type} indexed a)`, `error E(${type})`]),
    'function f(uint8) returns (address)',
    'function f(uint16) returns (uint256)',
  ]);
  const typo = OWNER.slice(0, -1);
  for (const act of [
    () => known.encodeLog('E', [typo]),
    () => known.topics('E', { a: typo }),
    () => known.topics('E', [[ALICE, typo]]),
    () => known.encodeError('E', [typo]),
    () => known.encodeResult('f', [typo]),
  ]) {
    expect(failure(act).code).toBe('INVALID_ADDRESS');
  }
});
