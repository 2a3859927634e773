import { chmodSync, existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { compileInputLayouts } from '../../src/solidity/compile.js';
import { chooseCompiler } from '../../src/solidity/compilers/choose.js';
import { namedCompiler, peerCompiler } from '../../src/solidity/compilers/installed.js';
import { runCompiler } from '../../src/solidity/compilers/run.js';
import { meets } from '../../src/solidity/compilers/versions.js';
import { compile, evaluate } from '../../src/solidity/index.js';
import { storage } from '../../src/storage/index.js';
import { scratch, solwire } from '../support/cli.js';
import { failure, rejection } from '../support/failure.js';
import { SOLC_PROGRAM } from '../support/foundry.js';

afterEach(() => vi.unstubAllEnvs());

const NEW = peerCompiler().version;
const OLD_SOURCE = `pragma solidity ^0.6.0;
  contract Old { enum E { A, B } struct S { E e; int8 n; } byte b; mapping(uint => S) m; }`;

test.each(['0.6.12', NEW])('a range is met when solc %s says so', (version) => {
  const numbers = ['0', '*', '0.6', '0.6.x', '0.6.12', '0.6.13', '0.7.0', '0.8', '0.8.0', NEW, '1'];
  const ranges = numbers
    .flatMap((number) => ['', '=', '^', '~', '>', '>= ', '<', '<='].map((sign) => sign + number))
    .concat('>=0.6.0<0.8.0', '0.6 - 0.7', '0.6.13 - 0.8', '^0.5.0 || ^0.6.0', '>0.5 <0.6||0.8.x');
  const compiler = namedCompiler(version);
  const accepts = (range) =>
    !runCompiler(compiler, { 'A.sol': `pragma solidity ${range};` }, {}).errors.some(
      ({ severity }) => severity === 'error',
    );
  expect(ranges.filter((range) => meets(version, range))).toEqual(ranges.filter(accepts));
});

test('each source gets a compiler that meets its pragmas', async () => {
  const listeners = process.listenerCount('unhandledRejection');
  const { Old } = (await compile(OLD_SOURCE)).contracts;
  expect(storage(Old).locate('m[1].n')).toMatchObject({ offset: 1, type: 'int8' });
  const commented = '// pragma solidity 0.4.0;\npragma /* 0.5.0; */ solidity >=0.6.0;';
  expect(chooseCompiler({ 'A.sol': commented }, {}).version).toBe(NEW);
  expect(process.listenerCount('unhandledRejection')).toBe(listeners);
});

test.each(['0.6.12', 'v0.6.12+commit.27d51765', 'solc-0.6', 'node_modules/solc-0.6/soljson.js'])(
  'the compiler %s can be named',
  (solc) => expect(chooseCompiler({}, { solc }).version).toBe('0.6.12'),
);

test('a native program gives what the package gives', async () => {
  const source = 'contract C { uint public x; }';
  expect(await compile(source, { solc: SOLC_PROGRAM })).toEqual(await compile(source));
});

test.each([
  '.svm/0.7.1/solc-0.7.1',
  '.local/share/svm/0.7.1/solc-0.7.1',
  '.solc-select/artifacts/solc-0.7.1/solc-0.7.1',
  '.cache/hardhat-nodejs/compilers-v2/linux-amd64/solc-linux-amd64-v0.7.1+commit.f4a555be',
  '.cache/hardhat-nodejs/compilers-v3/wasm/soljson-v0.7.1+commit.f4a555be.js',
])('finds ~/%s', (path) => {
  const home = scratch({ [path]: '' });
  for (const name of ['XDG_DATA_HOME', 'XDG_CACHE_HOME']) vi.stubEnv(name, '');
  vi.stubEnv('HOME', home);
  expect(chooseCompiler({ 'A.sol': 'pragma solidity 0.7.1;' }, {}).path).toBe(join(home, path));
});

describe("a project's configuration", () => {
  const inProject = (lines, source = 'contract C {}') =>
    compile(source, { root: scratch({ 'foundry.toml': `[profile.default]\n${lines}` }) });

  test('pins a compiler, which falls back from an EVM that it does not know', async () => {
    const { contracts } = await inProject('solc = "0.6.12"\nevm_version = "cancun"\nvia_ir = true');
    expect(contracts.C.bytecode).toMatch(/736f6c634300060c0033$/);
  });

  test('earns a warning if its compiler is absent', async () => {
    const { warnings } = await inProject('solc_version = "0.8.1"');
    expect(warnings).toContain(`foundry.toml: it pins solc 0.8.1, but this code is from ${NEW}`);
  });

  test('does not get its programs or packages run', async () => {
    const root = scratch({
      'foundry.toml': '[profile.default]\nsolc = "./program"',
      program: '#!/bin/sh\ntouch "$0.ran"',
      'node_modules/solc/package.json': '{ "version": "0.7.2" }',
      'node_modules/solc/soljson.js': '',
    });
    chmodSync(join(root, 'program'), 0o755);
    const { message } = await rejection(compile('pragma solidity 0.7.2;', { root }));
    expect(message).toMatch(/pass --solc ".*node_modules\/solc", or run: npm install/);
    expect(existsSync(join(root, 'program.ran'))).toBe(false);
  });
});

describe('where no compiler fits', () => {
  const refusal = (sources, wishes = {}) => failure(() => chooseCompiler(sources, wishes));

  test('the error gives a version that meets every pragma', () => {
    const sources = { 'A.sol': 'pragma solidity ^0.7.0;', 'B.sol': 'pragma solidity <0.7.4;' };
    expect(refusal(sources)).toMatchObject({ code: 'COMPILE_FAILED', path: 'A.sol:1:1' });
    expect(refusal(sources).problem).toContain(
      'run: npm install --save-dev solc-0.7.3@npm:solc@0.7.3',
    );
  });

  test('or says that none does', () => {
    const sources = { 'A.sol': 'pragma solidity ^0.7.0;', 'B.sol': 'pragma solidity ^0.8.0;' };
    expect(refusal(sources).message).toMatch(/^B\.sol:1:1: no solc .* from "A\.sol" on/);
    expect(refusal({ 'A.sol': 'pragma solidity ^0.4.0;' }).message).toMatch(
      /no solc from 0\.5\.13/,
    );
  });

  test('a named one is not passed over', () => {
    expect(refusal({ 'A.sol': OLD_SOURCE }, { solc: NEW }).message).toContain('--solc 0.6.12');
    expect(refusal({}, { solc: '0.7.3' }).code).toBe('MISSING_PEER');
    for (const solc of ['absent', 'package.json', '', 8]) {
      expect(refusal({}, { solc }).code).toBe('INVALID_OPTION');
    }
  });
});

test('an expression runs with the arithmetic and the opcodes of its compiler', async () => {
  const source = `${OLD_SOURCE} library L { function twice(uint x) public pure returns (uint) { return 2 * x; } }`;
  expect(
    await evaluate('(uint8(255) + 1, Old.S(Old.E.B, -1), L.twice(2), Old(0))', { source }),
  ).toEqual({
    type: '(uint8,struct Old.S,uint256,contract Old)',
    value: [0, { e: 1, n: -1 }, 4n, `0x${'0'.repeat(40)}`],
  });
  expect((await evaluate('uint8(0) - 1', { solc: '0.6.12', unchecked: true })).value).toBe(255);
  const clz = 'function f(uint x) pure returns (uint n) { assembly { n := clz(x) } }';
  expect((await evaluate('f(1)', { source: clz })).value).toBe(255n);
});

test('a standard JSON input compiles under its own remappings and compiler', async () => {
  const input = {
    language: 'Solidity',
    sources: {
      'src/A.sol': { content: 'import "x/B.sol"; contract A is B { byte a; }' },
      'lib/x/B.sol': { content: 'contract B { bool b; }' },
    },
    settings: { remappings: ['x/=lib/x/'], compilationTarget: { 'src/A.sol': 'A' } },
  };
  const layouts = await compileInputLayouts(input, 'v0.6.12+commit.27d51765');
  expect(storage(layouts, { contract: 'A' }).locate('a').offset).toBe(1);
  const linked = { sources: { 'A.sol': { urls: ['A.sol'] } } };
  expect((await rejection(compileInputLayouts(linked))).code).toBe('INVALID_FILE');
});

test('old and new may need different compilers, which --solc may name', () => {
  const cwd = scratch({
    'Old.sol': 'pragma solidity ^0.6.0; contract C { byte a; }',
    'New.sol': 'pragma solidity ^0.8.0; contract C { bytes1 a; uint b; }',
  });
  const check = (...flags) =>
    solwire(['storage', 'check', 'Old.sol', 'New.sol', ...flags], { cwd });
  expect(check('--solc', realpathSync('node_modules/solc-0.6'), '--solc', NEW).status).toBe(0);
  expect(check('--solc', NEW).stderr).toContain(
    `the named solc, ${NEW}, does not meet this pragma`,
  );
});
