import { expect, test } from 'vitest';
import { bundleSize, CODEC_IMPORTS } from '../../scripts/bundle-size.js';

test('encode and decode bundle to at most 13.2 kB', () => {
  expect(bundleSize(CODEC_IMPORTS.solwire)).toBeLessThanOrEqual(13_200);
});

test('what is not imported is left out', () => {
  expect(bundleSize("export { formatUnits } from './dist/index.js'")).toBeLessThan(2000);
});
