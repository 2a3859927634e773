import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readLayoutFile } from '../../src/files/index.js';
import { contract, formatAbi } from '../../src/index.js';
import { compileArgument } from '../../src/solidity/compile.js';
import { deployCode } from '../../src/solidity/evm.js';
import { compile } from '../../src/solidity/index.js';
import { checkUpgrade, erc7201Slot, storage } from '../../src/storage/index.js';
import { scratch } from '../support/cli.js';
import { failure, rejection } from '../support/failure.js';

const labels = ({ storageLayout }) => storageLayout.storage.map(({ label }) => label);

/** The state variables of `Main`, which show which files its imports led to. */
async function variablesOf(files, main = 'src/Main.sol') {
  return labels((await compile(join(scratch(files), main))).contracts.Main);
}

test('source text gives an ABI, a layout and code that runs', async () => {
  const { contracts, warnings } = await compile('contract C { uint8 a; int16 public b = -7; }');
  const { abi, storageLayout, bytecode, file } = contracts.C;
  expect(file).toBe('Source.sol');
  expect(storageLayout.storage[1]).toMatchObject({ label: 'b', slot: '0', offset: 1 });
  const { data } = await (await deployCode(bytecode)).call(contract(abi).encodeCall('b'));
  expect(contract(abi).decodeResult('b', data)).toEqual([-7]);
  expect(warnings[0]).toMatch(/^Source\.sol: SPDX/);
});

test('texts import each other, and a name that is used twice carries its file', async () => {
  const { contracts } = await compile({
    'a/A.sol': 'import {Twin as Other} from "../b/B.sol"; contract Twin is Other {}',
    'b/B.sol': 'contract Twin { bool flag; } interface __proto__ {}',
  });
  expect(Object.keys(contracts)).toEqual(['a/A.sol:Twin', 'b/B.sol:Twin', '__proto__']);
  expect(labels(contracts['a/A.sol:Twin'])).toEqual(['flag']);
});

test('settings reach solc', async () => {
  const source = 'contract C { function f(uint x) external pure returns (uint) { return x * 2; } }';
  const plain = await compile(source);
  const small = await compile(source, { settings: { optimizer: { enabled: true } } });
  expect(small.contracts.C.bytecode.length).toBeLessThan(plain.contracts.C.bytecode.length);
});

describe('as a storage layout', () => {
  const files = (members) => ({
    'Vault.sol': `import "./Base.sol"; interface I {} library L {}
      contract Middle is Base { Tick tick = Tick.wrap(-2); } contract Vault is Middle { Side side; }`,
    'Base.sol': `type Tick is int24; enum Side { ${members} }
      contract Base {
        /// @custom:storage-location erc7201:test.main
        struct Main { Tick low; }
        function unneeded() external {}
      }`,
  });
  const compileVault = (members) => compile(join(scratch(files(members)), 'Vault.sol'));

  test('a compilation, its contract and its file each give all that the AST knows', async () => {
    const result = await compileVault('Buy, Sell');
    const swapped = await compileVault('Sell, Buy');
    const { Vault } = result.contracts;
    const { getWord } = await deployCode(Vault.bytecode);
    const fromFile = await readLayoutFile(join(scratch(files('Buy, Sell')), 'Vault.sol'));
    for (const layout of [result, Vault, JSON.stringify(Vault), fromFile]) {
      expect(await storage(layout).read('', getWord)).toEqual({
        tick: -2,
        side: 0,
        Main: { low: 0 },
      });
      expect(storage(layout).locate('Main').slot).toBe(erc7201Slot('test.main'));
      expect(checkUpgrade(layout, swapped)).toMatchObject([{ severity: 'error', path: 'side' }]);
    }
    expect(failure(() => storage(result, { contract: 'Middle' }).locate('side')).code).toBe(
      'INVALID_PATH',
    );
    expect(JSON.stringify(Vault.sources)).not.toContain('unneeded');
  });

  test('a namespace is found in a contract without variables, whose name is used twice', async () => {
    const source = (id) =>
      `contract C {\n/// @custom:storage-location erc7201:${id}\nstruct N { bool on; } }`;
    const result = await compile({ 'A.sol': source('a'), 'B.sol': source('b') });
    expect(storage(result.contracts['B.sol:C']).locate('N').slot).toBe(erc7201Slot('b'));
    expect(failure(() => storage(result)).code).toBe('AMBIGUOUS');
  });

  test.each(['', 'library A {}', 'library A {} interface B {}'])(
    'a struct beside "%s" can be rooted',
    async (rest) => {
      const folder = scratch({ 'A.sol': `struct App { bool a; int16 b; } ${rest}` });
      const layout = await readLayoutFile(join(folder, 'A.sol'));
      const roots = { s: { type: 'App', slot: 0 } };
      expect(storage(layout, { roots }).locate('s.b').offset).toBe(1);
    },
  );
});

describe('imports', () => {
  test('come from node_modules', async () => {
    const source = 'import "@openzeppelin/contracts/utils/Nonces.sol"; contract C is Nonces {}';
    const { contracts } = await compile(source);
    expect(Object.keys(contracts)).toEqual(['C']);
    expect(formatAbi(contracts.C.abi)).toContain(
      'function nonces(address owner) view returns (uint256)',
    );
  });

  test('may climb out of the project', async () => {
    const files = {
      'app/package.json': '{}',
      'app/Main.sol': 'import "../Base.sol"; contract Main is Base {}',
      'app/Base.sol': 'contract Base { uint wrong; }',
      'Base.sol': 'contract Base { uint right; }',
    };
    expect(await variablesOf(files, 'app/Main.sol')).toEqual(['right']);
  });

  test('follow the remapping with the longest context, then prefix, then the last', async () => {
    const files = {
      'remappings.txt':
        '\ufeff# libraries\r\nx/deep/=lib/x/deep\r\nx/deep/=lib/deep\r\nx/=lib/x/\r\n\r\nlib/x/:x/=lib/own/\r\n',
      'src/Main.sol': `import "x/A.sol"; import {B} from 'x/deep/B.sol'; contract Main is A, B {}`,
      'lib/x/A.sol': 'import * as own from "x/deep/B.sol"; contract A is own.B {}',
      'lib/own/deep/B.sol': 'contract B { uint byContext; }',
      'lib/deep/B.sol': 'contract B { uint byPrefix; }',
      'lib/x/deep/B.sol': 'contract B { uint wrong; }',
    };
    expect(await variablesOf(files)).toEqual(['byContext', 'byPrefix']);
  });

  test("reach a package's own version of a dependency", async () => {
    const files = {
      'package.json': '{}',
      'src/Main.sol': 'import {A} from "a/A.sol"; import "b/B.sol"; contract Main is A, B {}',
      'node_modules/a/A.sol': 'import "b/B.sol"; contract A is B {}',
      'node_modules/a/node_modules/b/B.sol': 'contract B { uint older; }',
      'node_modules/b/B.sol': 'contract B { uint newer; }',
    };
    expect(await variablesOf(files)).toEqual(['older', 'newer']);
  });

  test('give one file once, by any path, link or cycle', async () => {
    const folder = scratch({
      'foundry.toml': '',
      'src/Main.sol':
        'import "./Z.sol"; import "src/Z.sol"; import "link/Z.sol"; contract Main is Z {}',
      'src/Z.sol': '\ufeffimport "./Main.sol"; contract Z { uint once; }',
    });
    symlinkSync(join(folder, 'src'), join(folder, 'link'));
    const { contracts } = await compile([join(folder, 'src/Main.sol')]);
    expect(labels(contracts.Main)).toEqual(['once']);
    expect(contracts.Main.file).toBe('src/Main.sol');
  });

  test('get no code of their own, which solc may be unable to make', async () => {
    const parameters = Array.from({ length: 20 }, (_, i) => `uint p${i}`);
    const files = {
      'src/Main.sol': 'import "./Deep.sol"; contract Main { uint own; }',
      'src/Deep.sol': `contract Deep { function f(${parameters}) external {} }`,
    };
    expect(await variablesOf(files)).toEqual(['own']);
  });

  test('are not seen in comments and strings', async () => {
    const files = {
      'src/Main.sol': `// import "./Bad.sol";
        string constant S = "\\" /* import './Bad.sol';";
        import /* "./Bad.sol" */ "./A.sol"; contract Main is A {}`,
      'src/A.sol': 'contract A { uint found; }',
      'src/Bad.sol': 'not Solidity',
    };
    expect(await variablesOf(files)).toEqual(['found']);
  });

  test('read nothing but .sol files', async () => {
    const root = scratch({ 'notes.txt': 'private words' });
    const { message } = await rejection(compile('import "./notes.txt";', { root }));
    expect(message).toMatch(/^Source\.sol:1:1: .*no such \.sol file/);
    expect(message).not.toContain('private');
  });
});

describe('errors', () => {
  test('keep their file, line and column, counted in characters', async () => {
    const error = await rejection(
      compile({ 'A.sol': 'import "./B.sol";', 'B.sol': '// ééé\ncontract B { /* € */ Gone x; }' }),
    );
    expect(error).toMatchObject({ code: 'COMPILE_FAILED', path: 'B.sol:2:22', offset: 28 });
    expect(error.message).toContain('DeclarationError: Identifier not found');
  });

  test('leave the compiler working after it crashes', async () => {
    const deep = `contract C { uint y; uint x = y${'+y'.repeat(20_000)}; }`;
    expect((await rejection(compile(deep))).code).toBe('COMPILE_FAILED');
    expect(Object.keys((await compile('contract D {}')).contracts)).toEqual(['D']);
  });

  test.each([
    [[null], 'INVALID_VALUE'],
    [[[]], 'INVALID_VALUE'],
    [[{}], 'INVALID_VALUE'],
    [[[1]], 'INVALID_VALUE'],
    [[{ 'A.sol': 1 }], 'INVALID_VALUE'],
    [['// \ud800'], 'INVALID_VALUE'],
    [['Absent.sol'], 'IO_FAILED'],
    [['a\0.sol'], 'IO_FAILED'],
    [['', { root: 1 }], 'INVALID_OPTION'],
    [['', { settings: { runs: 1n } }], 'INVALID_OPTION'],
    [['', { settings: { remappings: [] } }], 'INVALID_OPTION'],
    [['', { settings: { evmVersion: 'none' } }], 'COMPILE_FAILED'],
  ])('refuse %o', async (args, code) => {
    expect((await rejection(compile(...args))).code).toBe(code);
  });

  test('refuse a code page, which would change the bytes of literals', async () => {
    const folder = scratch({ 'A.sol': Buffer.from('string constant S = unicode"é";', 'latin1') });
    expect((await rejection(compile(join(folder, 'A.sol')))).code).toBe('INVALID_UTF8');
  });

  test('name a bad line of remappings.txt', async () => {
    const root = scratch({ 'remappings.txt': Buffer.from('\ufeffa/=b/\nnonsense', 'utf16le') });
    expect((await rejection(compile('', { root }))).path).toBe('remappings.txt:2');
  });
});

test("a command's argument means a file's contracts, or one of them", async () => {
  const folder = scratch({ 'Two.sol': 'contract A {} contract B {}', 'out/Two.sol/A.json': '' });
  const names = async (argument) =>
    (await compileArgument(join(folder, argument)))?.map(({ name }) => name);
  expect(await names('Two.sol')).toEqual(['A', 'B']);
  expect(await names('Two.sol:B')).toEqual(['B']);
  expect(await names('out/Two.sol')).toBeUndefined();
  expect((await rejection(names('Two.sol:C'))).message).toMatch(/no contract "C"; it has A, B$/);
});
