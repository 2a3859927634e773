// What solwire costs before it does any work: bundle size, import time and the command's start.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { bundleSize, CODEC_IMPORTS } from '../../scripts/bundle-size.js';
import { formatTime, median, printTable } from '../harness.js';

const RUNS = 21;
const cwd = fileURLToPath(new URL('..', import.meta.url));
// Extra certificates would slow every process alike, and so flatter the ratio.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;
const node = (...args) => execFileSync(process.execPath, args, { cwd, env, encoding: 'utf8' });

/** The median nanoseconds of each measurement, taken in turns. */
function medians(measurements) {
  const samples = Array.from({ length: RUNS }, () => measurements.map((measure) => measure()));
  return measurements.map((_, i) => 1e6 * median(samples.map((round) => round[i])));
}

const importTime = (name) => () => {
  const script = `const start = performance.now(); await import('${name}'); console.log(performance.now() - start);`;
  return Number(node('--input-type=module', '-e', script));
};

const processTime =
  (...args) =>
  () => {
    const start = performance.now();
    node(...args);
    return performance.now() - start;
  };

export default async function () {
  const sizes = {
    ...CODEC_IMPORTS,
    'viem, JSON types only': CODEC_IMPORTS.viem.replace(', parseAbiParameters', ''),
  };
  printTable(
    ['Encoding and decoding', 'Bytes, minified and gzipped'],
    Object.entries(sizes).map(([name, code]) => [name, bundleSize(code).toLocaleString('en')]),
  );

  const names = [
    'viem',
    'ox/AbiParameters',
    'ethers',
    'web3-eth-abi',
    'micro-eth-signer/abi.js',
    '@subsquid/evm-codec',
  ];
  const times = medians(['../dist/index.js', ...names].map(importTime));
  printTable(
    ['Import', 'Time'],
    ['solwire', ...names].map((name, i) => [`\`${name}\``, formatTime(times[i])]),
  );

  const [empty, selector] = medians([
    processTime('-e', ''),
    processTime('../dist/cli/main.cjs', 'selector', 'transfer(address,uint256)'),
  ]);
  printTable(
    ['Empty Node process', '`solwire selector`', 'Ratio'],
    [[formatTime(empty), formatTime(selector), (selector / empty).toFixed(2)]],
  );
}
