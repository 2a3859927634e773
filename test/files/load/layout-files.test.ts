// In fixtures/builds, Hardhat 2.29 and 3.18 with their default settings, and upgrades-core 1.46,
// wrote the JSON from `contracts`. Forge runs here.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { readLayoutFile } from '../../../src/files/index.js';
import { loadAbi } from '../../../src/files/load/abi-files.js';
import { loadBuilds } from '../../../src/files/load/build-files.js';
import { namesIn } from '../../../src/solidity/imports.js';
import { checkUpgrade, storage } from '../../../src/storage/index.js';
import { brief } from '../../storage/upgrade/swap.js';
import { scratch } from '../../support/cli.js';
import { rejection } from '../../support/failure.js';
import { forge } from '../../support/foundry.js';
import { runSolc } from '../../support/solc.js';

vi.setConfig({ testTimeout: 120_000 });

const BUILDS = resolve('test/fixtures/builds');
const TEXTS = Object.fromEntries(
  ['Types', 'Base', 'Box'].map((name) => [
    `contracts/${name}.sol`,
    readFileSync(join(BUILDS, `contracts/${name}.sol`), 'utf8'),
  ]),
);
const sources = Object.fromEntries(
  Object.entries(TEXTS).map(([file, content]) => [file, { content }]),
);
const swapped = (text) => text.replace('Price low; Price high;', 'Price high; Price low;');
const compile = (texts) =>
  runSolc(texts, {
    outputSelection: { '*': { '*': ['abi', 'metadata', 'storageLayout'], '': ['ast'] } },
  });
const same = await compile(TEXTS);
const changed = await compile({
  ...TEXTS,
  'contracts/Base.sol': swapped(TEXTS['contracts/Base.sol']),
});
const { abi, metadata, storageLayout } = same.contracts['contracts/Box.sol'].Box;

const saved = (json) => join(scratch({ 'saved.json': JSON.stringify(json) }), 'saved.json');
const findingsOf = async (path, now = same) => checkUpgrade(await readLayoutFile(path), now);
const problemOf = async (path) => (await rejection(readLayoutFile(path))).message;

/** Only what has the AST of the base, in another file, can see that its namespace changes. */
async function expectWhole(path) {
  const layout = await readLayoutFile(path);
  expect(checkUpgrade(layout, same, { strict: true })).toEqual([]);
  expect(brief(checkUpgrade(layout, changed))).toBe('!Fees.low !Fees.high');
}

/** Runs something as where no compiler is installed. */
async function withoutSolc(action) {
  vi.stubEnv('SOLWIRE_SOLC', '0.8.1');
  await action().finally(vi.unstubAllEnvs);
}

describe.each([2, 3])('Hardhat %i', (version) => {
  const built = join(BUILDS, `hardhat-${version}`);
  const BOX = 'contracts/Box.sol/Box.json';

  test('an artifact leads to its build, whose input is compiled for the layout', async () => {
    await expectWhole(join(built, BOX));
    expect((await readLayoutFile(`${join(built, BOX)}:Base`)).contractName).toMatch(/:Base$/);
    expect(await problemOf(`${join(built, BOX)}:Other`)).toContain('no contract is named "Other"');
  });

  test('each build-info file serves alone', async () => {
    const files = namesIn(join(built, 'build-info'));
    expect(files.length).toBe(version - 1);
    for (const file of files) await expectWhole(join(built, 'build-info', file));
  });

  test('an artifact without its build, or of another, is refused', async () => {
    const folder = scratch();
    cpSync(built, folder, { recursive: true });
    const artifact = JSON.parse(readFileSync(join(folder, BOX), 'utf8'));
    writeFileSync(join(folder, BOX), JSON.stringify({ ...artifact, bytecode: '0x00' }));
    expect(await problemOf(join(folder, BOX))).toContain('compile again');
    rmSync(join(folder, 'build-info'), { recursive: true });
    expect(await problemOf(join(folder, BOX))).toContain('build-info file is missing');
  });

  test('without a compiler, the error says how to get one', () =>
    withoutSolc(async () => expect(await problemOf(join(built, BOX))).toContain('npm install')));
});

test('a name is not passed over where a file holds another contract', async () => {
  const path = saved({ contractName: 'Box', storageLayout });
  expect(await problemOf(`${path}:Base`)).toContain('it holds "Box", not "Base"');
  expect(await readLayoutFile(`${path}:src/Box.sol:Box`)).toMatchObject({ storageLayout });
});

describe('Foundry', () => {
  function project(...flags) {
    const root = scratch({
      'foundry.toml': '[profile.default]\nsrc = "contracts"\nremappings = ["dep/=lib/dep/"]',
      'lib/dep/Types.sol': TEXTS['contracts/Types.sol'].replaceAll('\n', '\r\n'),
      'contracts/Base.sol': TEXTS['contracts/Base.sol'].replace('./Types', 'dep/Types'),
      'contracts/Box.sol': TEXTS['contracts/Box.sol'].replace('./Types', 'dep/Types'),
    });
    forge(root, 'build', ...flags);
    const base = join(root, 'contracts/Base.sol');
    const edit = () => writeFileSync(base, swapped(readFileSync(base, 'utf8')));
    return { root, edit, box: join(root, 'out/Box.sol/Box.json') };
  }

  test('a default artifact leads to its sources, as long as they are unchanged', async () => {
    const { box, edit } = project();
    await expectWhole(box);
    edit();
    expect(await problemOf(box)).toContain('"contracts/Base.sol" is missing, or has changed');
  });

  test('an artifact finds its own build-info among several, and needs no compiler', async () => {
    const { root, box, edit } = project('--build-info', '--extra-output', 'storageLayout');
    cpSync(join(root, 'out'), join(root, 'old'), { recursive: true });
    edit();
    forge(root, 'build', '--build-info', '--extra-output', 'storageLayout');
    cpSync(join(root, 'out/build-info'), join(root, 'old/build-info'), { recursive: true });
    expect(namesIn(join(root, 'old/build-info')).length).toBe(2);
    await withoutSolc(async () => {
      await expectWhole(join(root, 'old/Box.sol/Box.json'));
      expect(await findingsOf(box, changed)).toEqual([]);
    });
  });

  test('the ASTs of the artifacts beside it serve, and what is missing is an error', async () => {
    const { root, box, edit } = project('--ast', '--extra-output', 'storageLayout');
    edit();
    await expectWhole(box);
    rmSync(join(root, 'out/Base.sol'), { recursive: true });
    expect((await findingsOf(box))[0]).toEqual({
      severity: 'error',
      path: 'Box',
      message: expect.stringMatching(/bases are missing; "contracts\/Base.sol" is missing, or has/),
    });
    expect(storage(await readLayoutFile(box)).locate('hook').offset).toBe(1);
  });
});

describe('verified sources', () => {
  const input = { language: 'Solidity', sources, settings: { evmVersion: 'paris' } };
  const etherscan = (SourceCode, rest) => ({
    status: '1',
    message: 'OK',
    result: [
      {
        SourceCode,
        ABI: JSON.stringify(abi),
        ContractName: 'Box',
        CompilerVersion: 'v0.8.20+commit.a1b79de6',
        EVMVersion: 'Default',
        Proxy: '0',
        ...rest,
      },
    ],
  });
  const flat = Object.values(TEXTS)
    .join('')
    .replace(/^(?:import|\/\/ SPDX).*/gm, '');
  const compilation = {
    name: 'Box',
    fullyQualifiedName: 'contracts/Box.sol:Box',
    compilerVersion: '0.8.20',
  };
  const sourcify = { match: 'exact_match', chainId: '1', abi, compilation };
  const files = Object.entries({ ...TEXTS, 'metadata.json': metadata }).map(([path, content]) => ({
    name: path.split('/').at(-1),
    path: `/data/full_match/1/sources/${path}`,
    content,
  }));
  const literal = JSON.parse(metadata);
  for (const [file, source] of Object.entries(literal.sources)) source.content = TEXTS[file];

  test.each([
    ['a standard JSON input', input],
    ['Etherscan: an input', etherscan(`{${JSON.stringify(input, null, 2)}}`)],
    ['Etherscan: several files', etherscan(JSON.stringify(sources), { EVMVersion: 'Paris' })],
    ['Etherscan: one file', etherscan(`${flat} contract Other { uint x; }`)],
    ['Sourcify: an input', { ...sourcify, stdJsonInput: input, storageLayout }],
    ['Sourcify: sources', { ...sourcify, sources }],
    ['Sourcify: files', { status: 'full', files }],
    ['hardhat-deploy', { abi, storageLayout, metadata: JSON.stringify(literal) }],
  ])('%s', (_, json) => expectWhole(saved(json)));

  test.each([
    [etherscan(''), 'not verified'],
    [etherscan('x: int128', { CompilerVersion: 'vyper:0.3.7' }), 'Vyper'],
    [{ status: '0', message: 'NOTOK', result: 'Invalid API Key' }, 'Invalid API Key'],
    [{ status: '1', message: 'OK', result: JSON.stringify(abi) }, 'getsourcecode'],
    [sourcify, 'fields=all'],
    [{ ...sourcify, match: null }, 'not verified'],
    [{ files: files.slice(1) }, '"contracts/Types.sol" is missing'],
  ])('a reply that cannot serve says why: %#', async (json, problem) => {
    expect(await problemOf(saved(json))).toContain(problem);
  });

  test('a proxy is not taken for its implementation', async () => {
    const address = `0x${'12'.repeat(20)}`;
    const proxyResolution = { isProxy: true, implementations: [{ address }] };
    for (const reply of [
      etherscan(flat, { Proxy: '1', Implementation: address }),
      { ...sourcify, sources, proxyResolution },
    ]) {
      const path = saved(reply);
      expect(await findingsOf(path)).toMatchObject([{ message: expect.stringContaining(address) }]);
      await expectWhole(`${path}:Box`);
    }
    const unmarked = etherscan('contract Box { fallback() external {} }');
    expect((await findingsOf(saved(unmarked)))[0].message).toContain('looks like a proxy');
  });

  test('without a compiler, a recorded layout still serves, and the check says what it lacks', () =>
    withoutSolc(async () => {
      const path = saved({ ...sourcify, sources, storageLayout, metadata: JSON.parse(metadata) });
      expect((await findingsOf(path))[0].message).toMatch(/ASTs are missing; .*npm install/);
    }));

  test('FILE:Name also chooses an ABI', async () => {
    const names = async (path) => (await loadAbi(path)).map(({ name }) => name);
    const [build] = namesIn(join(BUILDS, 'hardhat-2/build-info'));
    const info = join(BUILDS, 'hardhat-2/build-info', build);
    const artifact = join(BUILDS, 'hardhat-3/contracts/Box.sol/Box.json');
    await withoutSolc(async () => {
      for (const path of [info, `${info}:contracts/Box.sol`, artifact, saved(etherscan(flat))]) {
        expect(await names(`${path}:Box`)).toEqual(['open']);
      }
    });
    const two = etherscan(`${flat} contract Other { uint public x; }`);
    expect(await names(`${saved(two)}:Other`)).toEqual(['x']);
    expect((await loadBuilds([`${info}:Box`])).length).toBe(1);
    for (const path of [info, saved(abi)]) {
      expect((await rejection(loadAbi(`${path}:Bx`))).code).toBe('UNKNOWN_NAME');
    }
  });
});

describe('a manifest', () => {
  const path = join(BUILDS, 'manifest.json');
  const at = (digit) => `${path}:0x${digit.repeat(40)}`;

  test.each([
    ['without slots', at('1'), 'BaseStorage'],
    ['with slots', at('2'), 'Fees'],
    ['at its second address', at('3'), 'Fees'],
    ['by its hash', `${path}:b2b2b2b2`, 'Fees'],
  ])('an implementation %s lies as solc lays it out', async (_, argument, name) => {
    const layout = await readLayoutFile(argument);
    expect(checkUpgrade(layout, same)).toEqual([]);
    expect(brief(checkUpgrade(layout, changed))).toBe(`!${name}.low !${name}.high`);
    for (const one of ['hook', 'best[1].price', 'orders["a"].parts[2].times[6]', 'owner']) {
      expect(storage(layout).locate(one)).toEqual(storage(storageLayout).locate(one));
    }
  });

  test('it never guesses which implementation is deployed', async () => {
    expect(await problemOf(path)).toContain(`0x${'4'.repeat(40)} (Box), 0x2222`);
    expect(await problemOf(`${path}:Box`)).toContain('name the implementation');
    expect(await problemOf(at('9'))).toContain('is a proxy');
    const manifest = JSON.parse(readFileSync(path, 'utf8'));
    const [first, , third] = Object.keys(manifest.impls);
    manifest.impls[first].address = manifest.impls[third].address;
    expect(await problemOf(`${saved(manifest)}:0x${'4'.repeat(40)}`)).toContain('c3c3c3c3 (Box)');
    delete manifest.impls[first];
    delete manifest.impls[third];
    expect(checkUpgrade(manifest, same, { contract: 'Box' })).toEqual([]);
  });

  test('it cannot vouch for a struct that only the code or a library places', async () => {
    const placed = `/// @custom:storage-location erc8042:s
      struct S { uint a; }
      function at() pure returns (S storage s) { bytes32 p = keccak256("s"); assembly { s.slot := p } }`;
    const box = TEXTS['contracts/Box.sol'].replace(
      'bool public',
      'function f() external { at().a = 1; } $&',
    );
    const now = await compile({ ...TEXTS, 'contracts/Box.sol': box + placed });
    expect(brief(await findingsOf(at('2'), now))).toBe('!S');
  });
});
