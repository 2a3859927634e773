import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { decodeUtf8, encodeUtf8 } from '../../src/kernel/utf8.js';
import { sample } from '../support/arbitrary.js';

afterEach(() => vi.unstubAllGlobals());

test('without TextDecoder, any bytes give the text that it gives', () => {
  const standard = new TextDecoder('utf-8', { ignoreBOM: true });
  const edges = [0, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbb, 0xbf, 0xc0, 0xc1, 0xc2, 0xdf];
  const leads = [0xe0, 0xe1, 0xec, 0xed, 0xee, 0xef, 0xf0, 0xf1, 0xf4, 0xf5, 0xff];
  const cases = sample(fc.array(fc.constantFrom(...edges, ...leads)), 20_000, 1).map((bytes) =>
    Uint8Array.from(bytes),
  );
  vi.stubGlobal('TextDecoder', undefined);
  expect(cases.filter((bytes) => decodeUtf8(bytes) !== standard.decode(bytes))).toEqual([]);
});

test('without TextEncoder, any text gives the bytes that it gives', () => {
  const standard = new TextEncoder();
  const texts = ['%41 +\0', ...sample(fc.string({ unit: 'binary' }), 500, 1)];
  vi.stubGlobal('TextEncoder', undefined);
  expect(texts.map(encodeUtf8)).toEqual(texts.map((text) => standard.encode(text)));
});
