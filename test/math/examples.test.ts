import { spawnSync } from 'node:child_process';
import { beforeAll, expect, test, vi } from 'vitest';
import { formatUnits } from '../../src/index.js';
import { uint } from '../../src/math/index.js';
import { deployCode } from '../../src/solidity/evm.js';
import { compile } from '../../src/solidity/index.js';
import { caller, expectTwins, samples } from './on-chain.js';

const WAD = 10n ** 18n;
const [word, amount, rate] = [uint(), uint(96), { min: 0n, max: WAD }];

const EXAMPLES = [
  {
    file: 'swap-quote',
    twin: 'SwapQuote',
    name: 'quote',
    printed: [1000_000000n, 2000000_000000n, 2001000n * WAD, (3n * WAD) / 1000n],
    usual: [amount, amount, amount, rate],
    extreme: [word, word, word, word],
  },
  {
    file: 'interest-rate',
    twin: 'InterestRate',
    name: 'borrowRate',
    printed: [900n * WAD, 100n * WAD],
    usual: [uint(8), uint(8)],
    extreme: [word, word],
  },
  {
    file: 'expected-move',
    twin: 'ExpectedMove',
    name: 'expectedMove',
    printed: [3000n * WAD, (6n * WAD) / 10n, 30n * 86_400n],
    usual: [amount, rate, uint(32)],
    extreme: [word, word, uint(32)],
  },
];

let contracts = {};
beforeAll(async () => {
  ({ contracts } = await compile(EXAMPLES.map(({ twin }) => `examples/math/${twin}.sol`)));
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  return () => log.mockRestore();
});

test.each(EXAMPLES)('$file agrees with its Solidity twin', async (example) => {
  const { file, twin, name, printed, usual, extreme } = example;
  const { abi, bytecode } = contracts[twin];
  const call = caller({ abi, ...(await deployCode(bytecode)) });
  const here = (await import(`../../examples/math/${file}.js`))[name];
  const rows = [...samples(usual, 80), ...samples(extreme, 80)];
  expect(await expectTwins((args) => call(name, args), here, rows)).toContain('panic 17');

  const { stdout } = spawnSync(process.execPath, [`examples/math/${file}.js`]);
  expect(String(stdout)).toContain(` ${formatUnits(await call(name, printed), 18)} `);
});
