import { keccak_256 } from '@noble/hashes/sha3.js';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { CHUNK } from '../../src/kernel/memory-map.js';
import { hexBytes, sample } from '../support/arbitrary.js';
import { failure } from '../support/failure.js';

const NodeBuffer = Buffer;
const hex = (bytes) => `0x${NodeBuffer.from(bytes).toString('hex')}`;
const bytesOfLength = (length) =>
  Uint8Array.from({ length }, (_, i) => (i * 167 + length) ^ (i >> 8));
const forbidden = {
  Module: class {
    constructor() {
      throw new Error('refused by the Content-Security-Policy');
    }
  },
};

afterEach(() => vi.unstubAllGlobals());

/** A fresh copy of the library, whose kernel was set up with some globals replaced. */
async function libraryWith(globals) {
  vi.resetModules();
  const library = await import('../../src/index.js');
  const { kernel } = await import('../../src/kernel/kernel.js');
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  const isWebAssembly = String(kernel().keccak).includes('[native code]');
  vi.unstubAllGlobals();
  return { ...library, isWebAssembly };
}

describe.each([
  ['WebAssembly', {}, true],
  ['no Buffer', { Buffer: undefined }, true],
  ['no WebAssembly', { WebAssembly: undefined }, false],
  ['WebAssembly forbidden and no Buffer', { WebAssembly: forbidden, Buffer: undefined }, false],
])('with %s', (_, globals, usesWebAssembly) => {
  test('Keccak-256 agrees with noble at every length to 600, and on large input', async () => {
    const { keccak256, isWebAssembly } = await libraryWith(globals);
    expect(isWebAssembly).toBe(usesWebAssembly);
    for (const length of [
      ...Array(601).keys(),
      CHUNK - 1,
      CHUNK,
      CHUNK + 1,
      2 * CHUNK,
      2 ** 20 + 3,
    ]) {
      const bytes = bytesOfLength(length);
      const expected = hex(keccak_256(bytes));
      expect([length, keccak256(bytes), keccak256(hex(bytes))]).toEqual([
        length,
        expected,
        expected,
      ]);
    }
  });

  test('hex converts both ways at every length', async () => {
    const { toBytes, toHex } = await libraryWith(globals);
    for (const length of [...Array(100).keys(), CHUNK - 1, CHUNK, CHUNK + 1, 2 * CHUNK + 7]) {
      const bytes = bytesOfLength(length);
      expect(toHex(bytes)).toBe(hex(bytes));
      expect(hex(toBytes(hex(bytes).toUpperCase()))).toBe(hex(bytes));
    }
  });

  test('every character but a digit is refused, wherever it stands', async () => {
    const { toBytes } = await libraryWith(globals);
    // U+0130 and U+0661 end in the bytes of "0" and "a".
    for (const code of [...Array(256).keys(), 0x130, 0x661, 0xff10, 0xd83d]) {
      const character = String.fromCharCode(code);
      if (/[\da-f]/i.test(character)) continue;
      for (const at of [0, 31, 32 + (code % 8), 39]) {
        const text = `0x${'0'.repeat(at)}${character}${'0'.repeat(39 - at)}`;
        expect(failure(() => toBytes(text)).offset).toBe(at >> 1);
      }
    }
    for (const at of [130_558, 130_559, 130_560, 130_561, 199_999]) {
      const text = `0x${'0'.repeat(at)}\u0130${'0'.repeat(199_999 - at)}`;
      expect(failure(() => toBytes(text)).offset).toBe(at >> 1);
    }
  });

  test('checksums follow EIP-55', async () => {
    const { checksumAddress } = await libraryWith(globals);
    for (const address of sample(hexBytes(20), 300, 1)) {
      const hash = hex(keccak_256(new TextEncoder().encode(address.slice(2))));
      const expected = address.replace(/[a-f]/g, (letter, at) =>
        hash[at] >= '8' ? letter.toUpperCase() : letter,
      );
      expect(checksumAddress(address)).toBe(expected);
    }
  });

  test('text keeps its byte-order mark, and loses only invalid bytes', async () => {
    const { hexToText } = await libraryWith(globals);
    expect(hexToText('0xefbbbf61f09f9880e282ff00')).toBe('\ufeffa😀\ufffd\ufffd\0');
    expect(hexToText('0xefbbbf')).toBe('\ufeff');
    expect(hexToText('0x610062')).toBe('a\0b');
  });
});
