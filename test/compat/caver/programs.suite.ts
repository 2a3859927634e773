// Programs written for caver, run against the build with nothing changed but the import.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { buildSync, transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { ADDRESS, Caver } from './original.js';

// Inside the package, `solwire` resolves to the build.
const FOLDER = '.tmp/caver';
mkdirSync(FOLDER, { recursive: true });

const program = (name) => readFileSync(new URL(`programs/${name}`, import.meta.url), 'utf8');

function write(name, code) {
  writeFileSync(`${FOLDER}/${name}`, code);
  return `${FOLDER}/${name}`;
}

function node(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

test('a CommonJS program', () => {
  const before = program('payout.cjs');
  const output = node(write('after.cjs', before.replace("'caver-js'", "'solwire/caver'")));
  expect(output).toContain('0xa9059cbb');
  expect(output).toBe(node(write('before.cjs', before)));
});

test('a TypeScript program', () => {
  const before = program('orders.ts');
  const after = before.replace(
    /import Caver, (\{[^}]*\}) from 'caver-js';/,
    "import * as Caver from 'solwire/caver';\nimport $1 from 'solwire/caver';",
  );
  const run = (name, code) => node(write(name, transformSync(code, { loader: 'ts' }).code));
  const output = run('after.js', after);
  expect(output).toContain("note: 'first'");
  expect(output).toBe(run('before.js', before));

  // Our declarations are checked too, and with no types but those that they ask for.
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'nodenext',
    types: [],
    skipDefaultLibCheck: true,
  };
  write('after.ts', after);
  const project = write('tsconfig.json', JSON.stringify({ compilerOptions, files: ['after.ts'] }));
  node('node_modules/typescript/bin/tsc', '-p', project);
});

test('the types of the libraries that it exposes are installed with it', () => {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(Object.keys(dependencies)).toEqual(
    expect.arrayContaining(['@types/bn.js', '@types/underscore']),
  );
});

test('it runs where there is no Buffer', () => {
  const { outputFiles } = buildSync({
    entryPoints: ['dist/caver.js'],
    bundle: true,
    globalName: 'caver',
    platform: 'browser',
    write: false,
  });
  const globals = { TextEncoder, TextDecoder, atob, crypto };
  const browser = runInNewContext(`${outputFiles[0].text}; caver`, globals);
  const results = ({ utils, abi }) => [
    utils.soliditySha3(ADDRESS, utils.toBN('7'), 'é'),
    utils.bufferToHex([1, 2]),
    utils.hexToUtf8(utils.toHex({ a: 1 })),
    utils.recover('hi', ['0x1b', utils.toTwosComplement(1), utils.toTwosComplement(1)]),
    utils.randomHex(4).length,
    abi.decodeParameter('string', abi.encodeParameter('string', 'é')),
  ];
  expect(results(browser)).toEqual(results(Caver));
});
