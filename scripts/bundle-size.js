import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** The same job in each library: reading types from text, encoding and decoding. */
export const CODEC_IMPORTS = {
  solwire: "export { encode, decode } from './dist/index.js'",
  viem: "export { encodeAbiParameters, decodeAbiParameters, parseAbiParameters } from 'viem'",
  ethers: "export { AbiCoder } from 'ethers'",
};

/** The bytes that a module adds to a page, minified and gzipped. */
export function bundleSize(contents) {
  const stdin = { contents, resolveDir: process.cwd() };
  const { outputFiles } = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}
