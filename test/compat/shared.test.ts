import BigNumber from 'bignumber.js';
import BN from 'bn.js';
import { expect, test } from 'vitest';
import * as original from 'web3-utils';
import { abi as caver } from '../../src/compat/caver/index.js';
import * as abi4 from '../../src/compat/web3-eth-abi/index.js';
import * as abi1 from '../../src/compat/web3-eth-abi-1/index.js';
import { encodePacked, toHex } from '../../src/compat/web3-utils/index.js';
import { words } from '../support/words.js';
import { combinations, expectSame, outcome } from './differential.js';

test('web3-utils packs the types bigint and boolean, as its original does', () => {
  const typed = [
    ...combinations(['bigint'], [7n, -7n, 2n ** 255n, '7', 7, [1n, -2n]]),
    ...combinations(['boolean'], [true, false, 1, [true, false]]),
    [toHex(7n, true), 7n],
  ];
  expectSame(
    encodePacked,
    original.encodePacked,
    typed.map(([t, v]) => [{ t, v }]),
  );
});

test.each([BN, BigNumber])('web3-utils takes an untyped big number for its integer (%#)', (Big) => {
  expect(encodePacked(new Big(5), new Big(-5))).toBe(words(5, -5));
  expect([toHex(new Big(255)), toHex(new Big(-1), true)]).toEqual(['0xff', 'int256']);
  expect(() => encodePacked(new BigNumber('1.5'))).toThrow('expected an integer');
});

test.each([abi4, abi1, caver])('a drop-in advises no option that it lacks (%#)', (abi) => {
  const aliased = words(32, 3000, ...Array(3000).fill(96_000), 3200, ...Array(100).fill(0));
  const messages = [
    ['uint8', words(256)],
    ['string', words('4d4b52')],
    ['bytes[]', aliased],
  ].map(([type, data]) => outcome(() => abi.decodeParameter(type, data)).error.message);
  expect(messages[0]).toContain('dirty bits outside its uint8');
  expect(messages[1]).toContain('offset');
  expect(messages[2]).toContain('past the output limit');
  expect(messages.join()).not.toMatch(/lenient|mode|limits\./);
});
