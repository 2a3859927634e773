// caver-js itself, through its static members only, so that there is no provider.
import { createRequire } from 'node:module';
import { expect } from 'vitest';
import { abi, utils } from '../../../src/compat/caver/index.js';
import { expectSame } from '../differential.js';

export const Caver = createRequire(import.meta.url)('caver-js');
const { BN, BigNumber } = Caver.utils;

export const ADDRESS = '0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed';
export const MISTYPED = ADDRESS.replace('aA', 'Aa');

// biome-ignore format: one kind of text to a line
export const TEXTS = [
  '', ' ', '-', 'xyz', 'é', '가😀', 'a\0', '\0a\0b', '\ufeffa', '\ud800', 'true', 'false', 'Infinity',
  '0', '1', '12', '012', '-12', ' 12 ', '+1', '1.5', '1.0', '1e3', '0b11', '--1', '1234',
  'ab', 'AB', 'abc', '-ab',
  '0x', '0X', '-0x', '0x0', '0x00', '0x1', '0x0a', '0xAb', '0X61', '-0x1f', '0x123', '0x1234',
  '0x123456', '0x006100', '0xzz', '0x1.8', '0x-1', '0x1fffffffffffff', '0x20000000000000',
  ADDRESS, ADDRESS.toLowerCase(), ADDRESS.toUpperCase(), ADDRESS.slice(2), MISTYPED,
  `${2n ** 256n - 1n}`, `${2n ** 256n}`, `${-(2n ** 255n)}`, `${-(2n ** 255n) - 1n}`,
];

// biome-ignore format: one kind of value to a line
export const OTHERS = [
  undefined, null, true, false,
  0, 1, -1, 255, 1.5, Number.NaN, Number.POSITIVE_INFINITY, 2 ** 53, 1e18, 1e21, 5n,
  new BN(0), new BN(255), new BN(-5), new BigNumber(255), new BigNumber('1.5'), new BigNumber('1e30'),
  [], [1, 2], [256], ['a'], {}, { a: 1 }, Buffer.from([1, 171]), Uint8Array.of(1, 171),
];

export const AWKWARD = [...TEXTS, ...OTHERS];

/** Each value as the only argument. */
export const each = (values) => values.map((value) => [value]);

/** A result without the identity of its classes, which are each library's own. */
export function view(value) {
  if (BN.isBN(value)) return `BN ${value}`;
  if (typeof value !== 'object' || value === null || Buffer.isBuffer(value)) return value;
  const entries = Object.entries(value).map(([key, member]) => [key, view(member)]);
  return [value.constructor.name, Object.fromEntries(entries)];
}

/** Compares two functions. Ours may throw nothing but a `SolwireError`. */
export function compare(ours, theirs, argumentLists, differences = {}) {
  const strays = [];
  const watched = (...args) => {
    try {
      return ours(...args);
    } catch (error) {
      if (error.name !== 'SolwireError') strays.push(error.stack);
      throw error;
    }
  };
  expectSame(watched, theirs, argumentLists, { differences, view });
  expect(strays).toEqual([]);
}

/** Compares the members of `utils` or `abi` that have these names. */
export function compareMembers(names, argumentLists, differences = {}) {
  for (const name of names.split(' ')) {
    const [ours, theirs] = name in utils ? [utils, Caver.utils] : [abi, Caver.abi];
    compare(ours[name], (...args) => theirs[name](...args), argumentLists, differences);
  }
}

/** A difference: we refuse the arguments that `when` picks out. */
export const refused =
  (when) =>
  ({ args, now }) =>
    'error' in now && when(...args);

/** A difference: for arguments that `rewrite` changes, we give what caver gives for the rewritten. */
export const asIf =
  (theirs, rewrite) =>
  ({ args, now }) => {
    try {
      expect(view(now.value)).toEqual(view(theirs(...rewrite(...args))));
      return 'value' in now;
    } catch {
      return false;
    }
  };

export const isText = (value) => typeof value === 'string';
export const matches = (pattern) => (value) => isText(value) && pattern.test(value);
export const isNoInteger = matches(/^(?:1e3|0b11|--1|0x-1)$/);
export const isWrongKind = (value) => !isText(value);

/** Hex with a lower-case prefix and whole bytes. */
export const wellFormed = (hex) =>
  matches(/^0x[\da-f]*$/i)(hex) ? `0x${hex.length % 2 ? '0' : ''}${hex.slice(2)}` : hex;

/** Text or an object, which caver took for true whatever it said. */
export const isMisleadingBoolean = (value) =>
  isText(value) ? !/^(?:true|1|)$/.test(value) : Object(value) === value;
export const isFalseAsText = matches(/^(?:false|0)$/);
