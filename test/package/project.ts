import { execSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll } from 'vitest';

export const ENTRIES = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .filter((path) => !path.endsWith('.json'))
  .map((path) => `solwire${path.slice(1)}`);

export const tool = (name) => resolve('node_modules/.bin', name);

/** A user's project for the tests around the call: some `packages`, and then our tarball. */
export function project(...packages) {
  const folder = mkdtempSync(join(tmpdir(), 'solwire-'));
  const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'));
  const tarball = `${name}-${version}.tgz`;
  const write = (file, text) => writeFileSync(join(folder, file), text);
  const install = (specs) =>
    execSync(`npm install --save-exact --no-audit ${specs}`, { cwd: folder, stdio: 'pipe' });

  beforeAll(() => {
    execSync(`npm pack --ignore-scripts --pack-destination "${folder}"`, { stdio: 'pipe' });
    write('package.json', '{ "private": true }');
    if (packages.length > 0) install(packages.join(' '));
    install(`./${tarball}`);
  }, 300_000);
  afterAll(() => rmSync(folder, { recursive: true }));

  function run(command, ...args) {
    const { status, stdout, stderr } = spawnSync(command, args, { cwd: folder, encoding: 'utf8' });
    return { status, output: (stdout + stderr).trim() };
  }
  return { folder, tarball, write, run };
}
