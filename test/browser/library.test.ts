// The codec in Chromium, which has no Buffer, judged by solc like the codec in Node.
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { damaged, parameter, sample, typedValues } from '../support/arbitrary.js';
import { launchBrowser } from '../support/browser.js';
import { judgeFor, variableNames } from '../support/solidity-text.js';

const cases = sample(
  typedValues(parameter().filter(({ type }) => !type.startsWith('function'))),
  40,
  7,
);
let browser;
let script;

beforeAll(async () => {
  const run = await judgeFor(cases, ({ types, values }, text) => {
    const [variables, names] = [variableNames(types), types.map((type) => text.name(type))];
    return `${text.build(types, values)}
      if (data.length > 0) (${variables}) = abi.decode(data, (${names}));
      data = abi.encode(${variables}); return bytes.concat(keccak256(data), data);`;
  });
  for (const [i, entry] of cases.entries()) {
    const { data } = await run(i);
    Object.assign(entry, { hash: data.slice(0, 66), data: `0x${data.slice(66)}`, verdicts: [] });
    for (const bad of sample(damaged(entry.data), 8, i).filter((hex) => hex !== '0x')) {
      entry.verdicts.push([bad, (await run(i, bad)).failure === undefined]);
    }
  }
  const bundle = await build({
    entryPoints: ['dist/index.js'],
    bundle: true,
    globalName: 'solwire',
    write: false,
  });
  script = bundle.outputFiles[0].text;
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

function check(cases) {
  const { checksumAddress, decode, encode, keccak256, toBytes, toHex } = globalThis.solwire;
  const attempt = (action) => {
    try {
      return action() && true;
    } catch (error) {
      return error.name === 'SolwireError' ? false : error.message;
    }
  };
  const large = `0x${'0aF1'.repeat(100_000)}`;
  return {
    results: cases.map(({ types, values, data, verdicts }) => ({
      types,
      values: decode(types, data.toUpperCase()),
      data: encode(types, decode(types, data) && values),
      hash: keccak256(data),
      verdicts: verdicts.map(([bad]) => [bad, attempt(() => decode(types, bad))]),
    })),
    checksum: checksumAddress('0xfb6916095ca1df60bb79ce92ce3ea74c37c5d359'),
    refusals: ['0x0g', '0x0\u0130', '0x 0', '0x0\n'].map((hex) => attempt(() => toBytes(hex))),
    largeRoundTrip: toHex(toBytes(large)) === large.toLowerCase(),
  };
}

test.each([
  ['WebAssembly', "'wasm-unsafe-eval'", ''],
  ['WebAssembly forbidden', '', ''],
  [
    'no native hex',
    "'wasm-unsafe-eval'",
    'delete Uint8Array.prototype.toHex; delete Uint8Array.prototype.setFromHex;',
  ],
])('with %s, under a policy without unsafe-eval', async (_, allowed, preamble) => {
  const page = await browser.newPage();
  // The kernel is set up by the page's own script, to which the policy applies.
  const start = `let compiles = true;
    try { new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0)); } catch { compiles = false; }
    solwire.keccak256('0x'); globalThis.compiles = compiles;`;
  await page.setContent(`<meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'nonce-test' ${allowed}">
    <script nonce="test">${preamble}${script}${start}</script>`);
  expect(await page.evaluate('[compiles, typeof Buffer]')).toEqual([allowed !== '', 'undefined']);
  expect(await page.evaluate(check, cases)).toEqual({
    results: cases,
    checksum: '0xfB6916095ca1df60bB79Ce92cE3Ea74c37c5d359',
    refusals: [false, false, false, false],
    largeRoundTrip: true,
  });
});
