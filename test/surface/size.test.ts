import { expect, test } from 'vitest';
import { bundleSize, CODEC_IMPORTS } from '../../scripts/bundle-size.js';

test('encode and decode bundle smaller than the same job in viem and ethers', () => {
  const ours = bundleSize(CODEC_IMPORTS.solwire);
  expect(ours).toBeLessThan(13_200);
  expect(ours).toBeLessThan(bundleSize(CODEC_IMPORTS.viem));
  expect(ours).toBeLessThan(bundleSize(CODEC_IMPORTS.ethers));
});

test('what is not imported is left out', () => {
  expect(bundleSize("export { formatUnits } from './dist/index.js'")).toBeLessThan(2000);
});
