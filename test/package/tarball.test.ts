// Packs the package, installs it in an empty folder, and uses it there.
import { execSync, spawnSync } from 'node:child_process';
import {
  copyFileSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'solwire-'));
const entries = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .filter((path) => !path.endsWith('.json'))
  .map((path) => `solwire${path.slice(1)}`);
const tool = (name) => resolve('node_modules/.bin', name);
const tarball = () => readdirSync(folder).find((name) => name.endsWith('.tgz'));

function run(command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd: folder, encoding: 'utf8' });
  return { status, output: (stdout + stderr).trim() };
}

beforeAll(() => {
  execSync(`npm pack --ignore-scripts --pack-destination "${folder}"`, { stdio: 'pipe' });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  execSync(`npm install ./${tarball()}`, { cwd: folder, stdio: 'pipe' });
});
afterAll(() => rmSync(folder, { recursive: true }));

test('works through import', () => {
  copyFileSync('test/package/smoke.mjs', join(folder, 'smoke.mjs'));
  expect(run('node', 'smoke.mjs')).toEqual({ status: 0, output: 'ok' });
});

test('works through require', () => {
  const script = `${entries.map((name) => `require('${name}');`).join('')} require('solwire').selector('name()')`;
  expect(run('node', '-p', script)).toEqual({ status: 0, output: '0x06fdde03' });
});

test('works through its bin, and names the peers that are missing', () => {
  const bin = join(folder, 'node_modules/.bin/solwire');
  expect(run(bin, 'selector', 'name()')).toEqual({ status: 0, output: '0x06fdde03' });
  expect(run(bin, 'eval', '1')).toEqual({
    status: 1,
    output: expect.stringContaining('npm install solc'),
  });
});

test('has types that compile in a strict project without Node types', () => {
  const imports = entries.map((name, i) => `export * as entry${i} from '${name}';`);
  const use = "import { decode } from 'solwire'; export const n: bigint = decode('uint', '0x')[0];";
  writeFileSync(join(folder, 'use.mts'), [...imports, use].join('\n'));
  expect(
    run(
      tool('tsc'),
      '--strict',
      '--noEmit',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      'use.mts',
    ),
  ).toEqual({ status: 0, output: '' });
});

test.each([
  ['publint', '--strict'],
  ['attw', '--profile=esm-only'],
])('passes %s', (name, flag) => {
  const { status, output } = run(tool(name), tarball(), flag);
  expect(status, output).toBe(0);
});
