import { describe, expect, test } from 'vitest';
import { encode } from '../../src/index.js';
import { fixedPoint, namedInteger } from '../../src/math/index.js';
import { failure } from '../support/failure.js';
import { samples } from './on-chain.js';

const USDC = fixedPoint({ name: 'USDC', decimals: 6 });
const DAI = fixedPoint({ name: 'DAI', decimals: 18 });
const Tenths = fixedPoint({ decimals: 1, bits: 8, signed: true });
const Q96 = fixedPoint({ fractionBits: 96, bits: 160 });
const Fraction = fixedPoint({ fractionBits: 256 });
const Count = namedInteger({ name: 'Count', signed: true });

describe('text', () => {
  test.each([
    [USDC, '1234.5', 1_234_500_000n],
    [Tenths, '-12.8', -128n],
    [Q96, '1.5', 3n << 95n],
    [fixedPoint({ fractionBits: 10, signed: true }), '-0.0009765625', -1n],
    [Fraction, '0.75', 3n << 254n],
    [Count, '-7', -7n],
  ])('%# is exact both ways', (T, text, raw) => {
    expect(T.parse(text)).toBe(raw);
    expect(T.format(T.wrap(raw))).toBe(text);
  });

  test('gives back every value', () => {
    for (const T of [USDC, Tenths, Q96, Fraction, Count]) {
      for (const [raw] of samples([T], 100)) expect(T.parse(T.format(raw))).toBe(raw);
    }
  });

  test('is rounded only on request', () => {
    const Sixteenths = fixedPoint({ fractionBits: 4, rounding: 'floor' });
    expect(failure(() => Sixteenths.parse('0.1')).code).toBe('TOO_MANY_DECIMALS');
    expect(['floor', 'ceil'].map((way) => Sixteenths.parse('0.1', way))).toEqual([1n, 2n]);
    expect(Tenths.parse('-0.25', 'nearest')).toBe(-3n);
  });
});

test('rounding is toward zero, unless the type or the call says otherwise', () => {
  const Floored = fixedPoint({ decimals: 1, signed: true, rounding: 'floor' });
  expect([Tenths.mul(-5n, 5n), Floored.mul(-5n, 5n), Floored.mul(-5n, 5n, 'ceil')]).toEqual([
    -2n,
    -3n,
    -2n,
  ]);
  expect([Tenths.div(10n, -30n), Floored.div(10n, -30n)]).toEqual([-3n, -4n]);
  expect([Tenths.sqrt(20n), Tenths.sqrt(20n, 'ceil')]).toEqual([14n, 15n]);
  expect(fixedPoint({ decimals: 1, rounding: 'ceil' }).sqrt(20n)).toBe(15n);
});

test('conversion changes the scale', () => {
  expect(DAI.from(USDC, 1_500_000n)).toBe(15n * 10n ** 17n);
  expect(USDC.from(DAI, 10n ** 12n + 1n)).toBe(1n);
  expect(USDC.from(DAI, 10n ** 12n + 1n, 'ceil')).toBe(2n);
  expect(Q96.from(USDC, 250_000n)).toBe(1n << 94n);
  expect(USDC.mulDiv(8n, Fraction.parse('0.25'), Fraction.one)).toBe(2n);
  expect(failure(() => DAI.from(USDC, USDC.max)).panicCode).toBe(0x11);
  expect(failure(() => USDC.from(Tenths, -1n)).panicCode).toBe(0x11);
});

test('comparisons order values', () => {
  const { eq, lt, lte, gt, gte, compare } = Tenths;
  const table = (a, b) => [eq, lt, lte, gt, gte, compare].map((test) => Number(test(a, b)));
  expect(table(-1n, 1n)).toEqual([0, 1, 1, 0, 0, -1]);
  expect(table(1n, 1n)).toEqual([1, 0, 1, 0, 1, 0]);
  expect(table(1n, -1n)).toEqual([0, 0, 0, 1, 1, 1]);
});

test('values go straight into encode', () => {
  expect(encode(Q96.type, [Q96.one])).toBe(`0x${'0'.repeat(39)}1${'0'.repeat(24)}`);
});

test.each([
  [() => fixedPoint(), 'INVALID_OPTION'],
  [() => fixedPoint(18), 'INVALID_OPTION'],
  [() => fixedPoint({ decimals: 1, fractionBits: 1 }), 'INVALID_OPTION'],
  [() => fixedPoint({ decimals: 81 }), 'INVALID_OPTION'],
  [() => fixedPoint({ decimals: 18n }), 'INVALID_OPTION'],
  [() => fixedPoint({ decimals: 1, bits: 12 }), 'INVALID_OPTION'],
  [() => fixedPoint({ decimals: 1, sign: true }), 'INVALID_OPTION'],
  [() => fixedPoint({ decimals: 1, rounding: 'down' }), 'INVALID_OPTION'],
  [() => namedInteger({}), 'INVALID_OPTION'],
  [() => namedInteger({ name: 'A', decimals: 6 }), 'INVALID_OPTION'],
  [() => USDC.parse('0.0000001'), 'TOO_MANY_DECIMALS'],
  [() => USDC.parse('-1'), 'OUT_OF_RANGE'],
  [() => USDC.parse(1.5), 'INVALID_VALUE'],
  [() => Tenths.parse('12.8'), 'OUT_OF_RANGE'],
  [() => Tenths.wrap(128), 'OUT_OF_RANGE'],
  [() => Tenths.sqrt(-1n), 'OUT_OF_RANGE'],
  [() => Tenths.mul(127n, 11n), 'PANIC'],
  [() => USDC.add(1n, 1), 'INVALID_VALUE'],
  [() => USDC.mulDiv(1n, '1', 1n), 'INVALID_VALUE'],
  [() => USDC.mul(1n, 1n, null), 'INVALID_OPTION'],
  [() => USDC.from(1n, DAI), 'INVALID_VALUE'],
  [() => USDC.neg(1n), 'INVALID_TYPE'],
])('%s is refused', (action, code) => {
  expect(failure(action).code).toBe(code);
});
