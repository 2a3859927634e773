import { getAddress } from 'ethers';
import { expect, test } from 'vitest';
import { checksumAddress, isAddress } from '../../src/index.js';

test('addresses that compete for the cache, and differ in one digit, keep their own checksums', () => {
  const base = 'abcdef'.repeat(7).slice(0, 40);
  const addresses = [
    `0x${'0'.repeat(40)}`,
    `0x${base}`,
    ...Array.from(base, (_, i) => `0x${base.slice(0, i)}0${base.slice(i + 1)}`),
  ];
  // Each pair takes turns, so that both slots are hit as well as replaced.
  for (const address of addresses) {
    for (const each of [address, addresses[1], address, addresses[1]]) {
      expect(checksumAddress(each)).toBe(getAddress(each));
    }
  }
});

test('a wrong checksum is refused though the right one is known', () => {
  const right = '0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed';
  expect([right, right.replace('aA', 'Aa'), right].map(isAddress)).toEqual([true, false, true]);
});
