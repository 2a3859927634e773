// forge is the judge of which file an import means.
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { readFoundryConfig } from '../../src/solidity/foundry/config.js';
import { foundryRemappings } from '../../src/solidity/foundry/remappings.js';
import { compile } from '../../src/solidity/index.js';
import { scratch, solwire } from '../support/cli.js';
import { rejection } from '../support/failure.js';
import { forge } from '../support/foundry.js';

afterEach(() => vi.unstubAllEnvs());

function expectRemappingsOfForge(root) {
  const ours = foundryRemappings(root, readFoundryConfig(root)).map(
    ({ context, prefix, target }) => `${context && `${context}:`}${prefix}=${target}`,
  );
  const lines = JSON.parse(forge(root, 'config', '--json')).remappings;
  expect(ours.sort()).toEqual(lines.map((line) => line.replace(/=\/$/, '=./')).sort());
}

describe('remappings are those of forge', () => {
  const folder = fc.constantFrom(
    ...[
      'a',
      'b',
      'a-b',
      '@s',
      'src',
      'src',
      'contracts',
      'lib',
      'lib',
      'node_modules',
      'test',
      '.x',
    ],
  );
  const path = fc
    .tuple(
      fc.constantFrom('lib', 'lib', 'node_modules', 'deps'),
      fc.constantFrom('a', 'b', 'a-b', '@s', 'contracts'),
      fc.array(folder, { maxLength: 4 }),
    )
    .map((parts) => parts.flat().join('/'));
  const remappings = fc.array(
    fc
      .tuple(
        fc.constantFrom('', '', '', 'src/:', 'lib/a:'),
        fc.constantFrom(
          'a/',
          'a',
          'b/',
          '@s/a/',
          '@s/',
          'src/',
          'script/',
          'z/',
          'z/y/',
          'z/Z.sol',
        ),
        fc.constantFrom('src/', 'lib/b/src', 'contracts/x/', 'lib/a/X.sol'),
      )
      .filter(([, prefix, target]) => prefix.endsWith('.sol') === target.endsWith('.sol'))
      .map(([context, prefix, target]) => `${context}${prefix}=${target}`),
    { maxLength: 2 },
  );
  const config = fc
    .record(
      {
        src: fc.constantFrom('src', 'contracts', 'a'),
        libs: fc.shuffledSubarray(['lib', 'node_modules', 'deps']),
        remappings,
      },
      { requiredKeys: [] },
    )
    .map((values) =>
      Object.entries(values).map(([key, value]) => `${key} = ${JSON.stringify(value)}`),
    )
    .map((lines) => ['[profile.default]', ...lines].join('\n'));
  const configured = (at) =>
    fc.record(
      {
        [`${at}foundry.toml`]: config,
        [`${at}remappings.txt`]: remappings.map((r) => r.join('\n')),
      },
      { requiredKeys: at ? [] : ['foundry.toml'] },
    );
  const project = fc
    .tuple(
      fc.array(path, { minLength: 1, maxLength: 25, size: 'max' }),
      ...['', 'lib/a/', 'lib/a/lib/b/'].map(configured),
    )
    .map(([paths, ...configs]) =>
      Object.assign(Object.fromEntries(paths.map((at) => [`${at}/X.sol`, ''])), ...configs),
    );

  test('in random projects', () => {
    const property = fc.property(project, (files) => expectRemappingsOfForge(scratch(files)));
    fc.assert(property, { seed: 15, numRuns: Number(process.env.FORGE_RUNS ?? 40) });
  });

  test('through links, which may loop', () => {
    const root = scratch({ 'foundry.toml': '', 'store/a/src/A.sol': '', 'lib/b/B.sol': '' });
    symlinkSync(join(root, 'store/a'), join(root, 'lib/a'));
    symlinkSync(root, join(root, 'lib/b/up'));
    expectRemappingsOfForge(root);
  });

  const profiles = {
    'foundry.toml': `[profile.default]
      remappings = ["x/=default/"]
      gas_limit = 9223372036854775807
      [profile.CI]
      remappings = ['x/=ci/']
      auto-detect-remappings = false
      [profile.deps]
      libs = ["deps"]
      [profile.joined]
      extends = "base.toml"
      remappings = ["y/=own/"]
      [profile.replaced]
      extends = { path = "base.toml", strategy = "replace-arrays" }
      remappings = ["y/=own/"]`,
    'base.toml': ['joined', 'replaced']
      .map((name) => `[profile.${name}]\nremappings = ["y/=base/", "z/=base/"]\n`)
      .join(''),
    'lib/a/src/A.sol': '',
    'deps/b/src/B.sol': '',
  };
  test.each([
    ...['default', 'ci', 'deps', 'joined', 'replaced'].map((name) => ['FOUNDRY_PROFILE', name]),
    ['FOUNDRY_REMAPPINGS', 'x/=env/\na/=env/'],
    ['FOUNDRY_LIBS', '["deps", "lib"]'],
    ['FOUNDRY_AUTO_DETECT_REMAPPINGS', 'false'],
  ])('with %s=%s', (name, value) => {
    vi.stubEnv(name, value);
    expectRemappingsOfForge(scratch(profiles));
  });
});

/** Files that each declare a contract with one variable, whose name shows which file was taken. */
const marked = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([path, name]) => [
      path,
      `contract ${/(\w+)\.sol$/.exec(path)[1]} { uint ${name}; }`,
    ]),
  );
const labelsOf = ({ storage }) => storage.map(({ label }) => label);

const PROJECT = {
  'foundry.toml': `[profile.default]
    remappings = ["toml=lib/new/contracts", "lib/user/:toml/=lib/old/", "both/=lib/old/"]
    libs = ["lib"]
    include_paths = ["shared"]
    [profile.old]
    remappings = ["toml/=lib/old/", "lib/user/:toml/=lib/new/contracts/"]`,
  'remappings.txt':
    'both/=lib/new/contracts/\nboth/=lib/old/\nsrc/moved/=lib/old/\nnpm/=node_modules/npm/',
  'src/Main.sol': `import {A} from "toml/A.sol"; import "both/B.sol"; import "inferred/C.sol";
    import {User} from "user/User.sol"; import "@declared/E.sol"; import "F.sol";
    import "./moved/G.sol"; import "npm/H.sol";
    contract Main is A, B, C, User, E, F, G, H {}`,
  'lib/user/src/User.sol': `import {A} from "toml/A.sol"; import "src/D.sol"; contract User is A, D {}`,
  'lib/oz/foundry.toml': '',
  'lib/oz/remappings.txt': '@declared/=contracts/',
  ...marked({
    'lib/new/contracts/A.sol': 'newA',
    'lib/new/contracts/B.sol': 'newB',
    'lib/old/A.sol': 'oldA',
    'lib/old/B.sol': 'oldB',
    'lib/old/G.sol': 'oldG',
    'src/moved/G.sol': 'wrong',
    'lib/inferred/src/C.sol': 'c',
    'lib/user/src/D.sol': 'd',
    'lib/oz/contracts/E.sol': 'e',
    'shared/F.sol': 'f',
    'node_modules/npm/H.sol': 'h',
    'node_modules/toml/A.sol': 'wrong',
    'node_modules/inferred/C.sol': 'wrong',
  }),
};

test.each(['default', 'old'])('the layout is that of forge, in the profile %s', async (profile) => {
  vi.stubEnv('FOUNDRY_PROFILE', profile);
  const root = scratch(PROJECT);
  const ours = (await compile(join(root, 'src/Main.sol'))).contracts.Main.storageLayout;
  const theirs = JSON.parse(forge(root, 'inspect', 'Main', 'storageLayout', '--json'));
  expect(labelsOf(ours)).toEqual(labelsOf(theirs));
  expect(labelsOf(ours)[0]).toBe(profile === 'old' ? 'oldA' : 'newA');
});

test("a library's file is compiled as the project at hand would, not by its own configuration", () => {
  const cwd = scratch({
    'foundry.toml': '[profile.default]\nremappings = ["x/=lib/outer/"]',
    'lib/a/foundry.toml': '[profile.default]\nremappings = ["x/=inner/"]',
    'lib/a/src/A.sol': 'import "x/X.sol"; contract A is X {}',
    ...marked({ 'lib/outer/X.sol': 'outer', 'lib/a/inner/X.sol': 'inner' }),
  });
  expect(solwire(['storage', 'locate', 'lib/a/src/A.sol', 'outer'], { cwd }).status).toBe(0);
});

test('a copy in node_modules does not stand in for a library that is not checked out', async () => {
  const root = scratch({
    'foundry.toml': '[profile.default]\nlibs = ["lib"]',
    'src/Main.sol': '\nimport "oz/A.sol";',
    'node_modules/oz/A.sol': '',
  });
  mkdirSync(join(root, 'lib/oz'), { recursive: true });
  expect((await rejection(compile(join(root, 'src/Main.sol')))).message).toMatch(
    /^src\/Main\.sol:2:1: no such \.sol file; "lib\/oz" is empty; run: git submodule update/,
  );
});

test("the project's settings make the code that forge makes", async () => {
  const root = scratch({
    'foundry.toml': '[profile.default]\nevm_version = "paris"\noptimizer_runs = 7\nvia-ir = true',
    'src/C.sol': 'contract C { uint public x = 1; }',
  });
  const withoutHash = (code) => code.trim().replace(/1220[\da-f]{64}/, '');
  const { bytecode } = (await compile(join(root, 'src/C.sol'))).contracts.C;
  expect(withoutHash(bytecode)).toBe(withoutHash(forge(root, 'inspect', 'C', 'bytecode')));
});

test.each([
  ['[profile.default]\nsrc = ', /foundry\.toml:2: /],
  ['[profile.default]\nlibs = "lib"', /expected libs to be a list of strings/],
  ['[profile.default]\nremappings = ["nonsense"]', /expected prefix=target, got "nonsense"/],
])('a bad foundry.toml is refused: %j', async (text, message) => {
  const error = await rejection(compile('', { root: scratch({ 'foundry.toml': text }) }));
  expect(error).toMatchObject({ code: 'INVALID_FILE', message: expect.stringMatching(message) });
});
