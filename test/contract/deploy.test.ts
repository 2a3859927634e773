import { encodeAbiParameters, parseAbiParameters } from 'viem';
import { describe, expect, test } from 'vitest';
import { contract } from '../../src/index.js';
import { isCreation } from '../../src/intake/creation.js';
import { failure } from '../support/failure.js';
import { compileContracts } from '../support/judge.js';
import { ALICE, words } from '../support/words.js';

const SOURCE = `
  contract Child {}
  contract Fixed { address immutable a; constructor(address a_, uint) { a = a_; new Child(); } function f() external view returns (address) { return a; } }
  contract Named { string s = "a constant that is long enough to lie behind the code's metadata, as data"; constructor(uint8, string memory, uint[] memory) {} }
  contract Holder { constructor(bytes memory) {} }`;
const ARGS = {
  Fixed: ['address, uint256', [ALICE, 5n]],
  Named: ['uint8, string, uint256[]', [7, 'made', [32n, 0n]]],
  Holder: ['bytes', ['0x1234']],
};
const encoded = (types, values) => encodeAbiParameters(parseAbiParameters(types), values).slice(2);
const codeOf = (built) => `0x${built.evm.bytecode.object}`;
const plain = await compileContracts(SOURCE);

describe.each([
  ['the legacy pipeline', {}],
  ['the IR pipeline', { viaIR: true, optimizer: { enabled: true } }],
  ['Swarm hashes', { metadata: { bytecodeHash: 'bzzr1' } }],
])('with %s', async (_, settings) => {
  const built = await compileContracts(SOURCE, settings);
  const commented = await compileContracts(`${SOURCE} // another hash`, settings);

  test.each(Object.keys(ARGS))('the arguments of %s are found', (name) => {
    const data = codeOf(built[name]) + encoded(...ARGS[name]);
    expect(codeOf(commented[name])).not.toBe(codeOf(built[name]));
    for (const bytecode of [undefined, codeOf(built[name]), codeOf(commented[name])]) {
      const { args } = contract(built[name]).decodeDeploy(data, bytecode);
      expect(Object.values(args)).toEqual(ARGS[name][1]);
    }
    expect(isCreation({ data }, [], [])).toBe(true);
  });
});

test('bytecode may come without its metadata', () => {
  const code = codeOf(plain.Holder);
  const bare = code.slice(0, -2 * (Number(`0x${code.slice(-4)}`) + 2));
  const data = code + encoded(...ARGS.Holder);
  expect(contract(plain.Holder).decodeDeploy(data, bare).args).toEqual(['0x1234']);
});

test('several suffixes that fit are reported, and the bytecode settles it', () => {
  const inner = `0x${encoded('bytes', ['0x12'])}`;
  const code = codeOf(plain.Holder);
  const data = code + encoded('bytes', [inner]);
  const { code: why, message } = failure(() => contract(plain.Holder).decodeDeploy(data));
  const start = code.length / 2 - 1;
  expect([why, message]).toEqual([
    'AMBIGUOUS',
    expect.stringContaining(`${start} or ${start + 64}`),
  ]);
  expect(contract(plain.Holder).decodeDeploy(data, code).args).toEqual([inner]);
});

test('code is not taken for arguments that are missing, nor for that of another contract', () => {
  const code = codeOf(plain.Child);
  expect(failure(() => contract('constructor(uint256)').decodeDeploy(code)).code).toBe(
    'INVALID_VALUE',
  );
  expect(
    failure(() => contract('constructor(uint,uint)').decodeDeploy(code + words(1).slice(2))).code,
  ).toBe('INVALID_VALUE');
  const data = codeOf(plain.Fixed) + encoded(...ARGS.Fixed);
  expect(
    failure(() => contract(plain.Fixed).decodeDeploy(data, codeOf(plain.Named))).message,
  ).toMatch(/departs/);
});

test('data with too many places to start is refused', () => {
  const data = words(...Array.from({ length: 4000 }, (_, i) => (i % 2 ? 1 : 32)), 0, 0);
  expect(failure(() => contract('constructor(uint[])').decodeDeploy(data)).code).toBe(
    'LIMIT_EXCEEDED',
  );
});
