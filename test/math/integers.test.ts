import { beforeAll, describe, expect, test } from 'vitest';
import { int, namedInteger, uint } from '../../src/math/index.js';
import { failure } from '../support/failure.js';
import { deploy } from '../support/judge.js';
import { caller, edgePairs, expectTwins, samples } from './on-chain.js';

const TYPES = [uint(8), int(8), int(24), uint(160), uint(256), int(256)];
const ARITHMETIC = { add: '+', sub: '-', mul: '*', div: '/', mod: '%', pow: '**' };
const BITWISE = { shl: '<<', shr: '>>', and: '&', or: '|', xor: '^' };
const COUNTED = ['pow', 'shl', 'shr'];
const COUNTS = [0n, 1n, 2n, 3n, 7n, 8n, 23n, 159n, 255n, 256n, 2n ** 256n - 1n];

/** Each operation on a type: its Solidity, its twin here, and the rows to try. */
function operationsOf(T) {
  const { type, min, max } = T;
  const pairs = [...edgePairs(T), ...samples([T, T], 25)];
  const singles = [[min], [max], [0n], ...samples([T], 8)];
  const counted = [
    ...[min, -2n, -1n, 0n, 1n, 2n]
      .filter((a) => a >= min)
      .flatMap((a) => COUNTS.map((n) => [a, n])),
    ...samples([T, uint(8)], 15),
  ];
  const binary =
    (owner, block) =>
    ([name, operator]) => {
      const [right, rows] = COUNTED.includes(name) ? ['uint', counted] : [type, pairs];
      return [`${type} a, ${right} b`, `${block} { return a ${operator} b; }`, owner[name], rows];
    };
  const word = min < 0n ? int() : uint();
  const negations = [
    [`${type} a`, 'return -a;', T.neg, singles],
    [`${type} a`, 'unchecked { return -a; }', T.unchecked.neg, singles],
  ];
  return [
    ...Object.entries({ ...ARITHMETIC, ...BITWISE }).map(binary(T, '')),
    ...Object.entries(ARITHMETIC).map(binary(T.unchecked, 'unchecked')),
    ...(min < 0n ? negations : []),
    [`${type} a`, 'return ~a;', T.not, singles],
    ['', `return type(${type}).min;`, () => min, [[]]],
    ['', `return type(${type}).max;`, () => max, [[]]],
    ['uint a', `return ${type}(${word.type}(a));`, T.cast, samples([uint()], 12)],
    ['int a', `return ${type}(${word.type}(a));`, T.cast, samples([int()], 12)],
  ];
}

describe.each(TYPES)('$type agrees with solc', (T) => {
  const operations = operationsOf(T);
  let call: ReturnType<typeof caller>;
  beforeAll(async () => {
    const functions = operations.map(
      ([parameters, body], i) =>
        `function f${i}(${parameters}) external pure returns (${T.type}) { ${body} }`,
    );
    call = caller(await deploy(`contract Judge { ${functions.join('\n')} }`));
  });
  test.each(operations.map((operation, i) => [...operation, i]))(
    '(%s) %s',
    (_, __, here, rows, i) => expectTwins((args) => call(`f${i}`, args), here, rows),
  );
});

test('a named integer calculates as its underlying type does', async () => {
  const Count = namedInteger({ name: 'Count', signed: true });
  const twins = [
    ['return a + b;', Count.add],
    ['return a - b;', Count.sub],
    ['return a * b;', Count.mul],
    ['return a / b;', Count.div],
    ['return a % b;', Count.mod],
    ['return -a;', Count.neg],
    ['return a < 0 ? -a : a;', Count.abs],
    ['unchecked { return a + b; }', Count.unchecked.add],
    ['unchecked { return a - b; }', Count.unchecked.sub],
  ];
  const functions = twins.map(
    ([body], i) => `function f${i}(int a, int b) external pure returns (int) { ${body} }`,
  );
  const call = caller(await deploy(`contract Judge { ${functions.join('\n')} }`));
  for (const [i, [, here]] of twins.entries()) {
    await expectTwins((args) => call(`f${i}`, args), here, edgePairs(Count, -7n));
  }
});

test('mulDiv rounds signed quotients each way', () => {
  const thirds = (a) =>
    ['trunc', 'floor', 'ceil', 'nearest'].map((way) => int(8).mulDiv(a, 100, -120, way));
  expect(thirds(2)).toEqual([-1n, -2n, -1n, -2n]);
  expect(thirds(-3)).toEqual([2n, 2n, 3n, 3n]);
  expect(int(8).mulDiv(2, 100, -120)).toBe(-1n);
  expect(failure(() => int(8).mulDiv(-128, 1, -1)).panicCode).toBe(0x11);
  expect(failure(() => int(8).mulDiv(1, 1, 0)).panicCode).toBe(0x12);
});

test('safeCast keeps a value that fits, in any spelling', () => {
  expect([255n, 255, '255', '0xff'].map(uint(8).safeCast)).toEqual([255n, 255n, 255n, 255n]);
});

test.each([
  [() => uint(7), 'INVALID_OPTION'],
  [() => int(264), 'INVALID_OPTION'],
  [() => uint('8'), 'INVALID_OPTION'],
  [() => uint(null), 'INVALID_OPTION'],
  [() => uint(8).safeCast(256), 'OUT_OF_RANGE'],
  [() => uint(8).unchecked.add(-1, 1), 'OUT_OF_RANGE'],
  [() => int(8).shl(1, -1), 'OUT_OF_RANGE'],
  [() => int(8).pow(2, -1), 'OUT_OF_RANGE'],
  [() => uint().neg(0), 'INVALID_TYPE'],
  [() => uint().add(1), 'INVALID_VALUE'],
  [() => uint().add(1, 2 ** 53), 'INVALID_VALUE'],
  [() => uint().cast(1.5), 'INVALID_VALUE'],
])('%s is refused', (action, code) => {
  expect(failure(action).code).toBe(code);
});
