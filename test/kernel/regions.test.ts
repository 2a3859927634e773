import { keccak_256 } from '@noble/hashes/sha3.js';
import { describe, expect, test } from 'vitest';
import { checksumAddress, decode, encode, encodePacked, keccak256 } from '../../src/index.js';
import {
  borrowOutputRegion,
  inputRegion,
  returnOutputRegion,
  stageRegion,
} from '../../src/kernel/regions.js';
import { words } from '../support/words.js';

const hex = (bytes) => `0x${Buffer.from(bytes).toString('hex')}`;
const filled = (length) => Buffer.alloc(length, '\xa1\xb2\xc3\xd4\xe5\xf6\x17', 'latin1');
const around = ({ start, end }) => [-33, -16, -1, 0, 1, 16, 33].map((by) => end - start + by);

const output = borrowOutputRegion();
returnOutputRegion(output.start);
const content = ({ bytes, start, end }) => Buffer.from(bytes.subarray(start, end));
const isClear = () => content(output).equals(Buffer.alloc(output.end - output.start));

test('the regions do not overlap', () => {
  const [first, second, third] = [output, inputRegion(), stageRegion()];
  expect(first.end).toBeLessThanOrEqual(second.start);
  expect(second.end).toBeLessThanOrEqual(third.start);
  expect(third.end).toBeLessThanOrEqual(third.bytes.length);
});

describe('at the edge of its region', () => {
  test.each(around(output))('an encoding of %i bytes is whole, and leaves no trace', (size) => {
    const input = content(inputRegion());
    const data = hex(filled(size));
    expect(encodePacked('bytes', [data]) === data).toBe(true);
    expect(isClear()).toBe(true);
    expect(content(inputRegion()).equals(input)).toBe(true);
  });

  test.each(around(inputRegion()))('data of %i bytes is decoded to its last byte', (size) => {
    const tail = hex(filled(size - 64));
    const data = words(32, size - 64) + tail.slice(2);
    expect(decode('bytes', data.toUpperCase())[0] === tail).toBe(true);
    expect(isClear()).toBe(true);
  });

  test.each(around(stageRegion()))('%i bytes are hashed', (size) => {
    const bytes = filled(size);
    const expected = hex(keccak_256(bytes));
    expect([keccak256(bytes), keccak256(hex(bytes))]).toEqual([expected, expected]);
  });
});

test('the input outlasts encoding, hashing and checksums', () => {
  decode('uint8', words(7));
  const before = content(inputRegion());
  keccak256(encode('bytes', [filled(100_000)]));
  checksumAddress(hex(filled(20)));
  expect(content(inputRegion()).equals(before)).toBe(true);
});

test('the output region has one borrower at a time, and comes back clear after a failure', () => {
  let inner;
  const value = {
    a: 1,
    get b() {
      inner = [borrowOutputRegion(), encode('uint8', [9])];
      return 256;
    },
  };
  expect(() => encode('(uint8 a, uint8 b)', [value])).toThrow('does not fit');
  expect(inner).toEqual([undefined, words(9)]);
  expect(isClear()).toBe(true);
});
