// Installs what the build needs, if it is missing, and the same for each folder that is named.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const PURPOSES = {
  '.': 'the build',
  tools: 'the tests',
  bench: 'the benchmark',
  'test/upgrades-core': 'the comparison',
};
const root = fileURLToPath(new URL('..', import.meta.url));
const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

function packagesOf(folder) {
  const { dependencies, devDependencies } = readJson(folder, 'package.json');
  return Object.keys({ ...dependencies, ...devDependencies });
}

function isInstalled(folder) {
  const locked = readJson(folder, 'package-lock.json').packages;
  return packagesOf(folder).every((name) => {
    const path = `node_modules/${name}`;
    if (!existsSync(join(root, folder, path, 'package.json'))) return false;
    return readJson(folder, path, 'package.json').version === locked[path].version;
  });
}

function install(folder) {
  if (isInstalled(folder)) return;
  // Progress goes to standard error, so that the caller's own output stays clean.
  console.error(`solwire: installing the packages for ${PURPOSES[folder]}…`);
  // These flags undo what an outer `npm run -s`, `npm pack --dry-run` or `npm i -g` hands down.
  const flags = '--include=dev --dry-run=false --global=false --loglevel=error';
  // A rival names builds for other systems that its lock file lacks, which `npm ci` refuses.
  const command = folder === 'bench' ? 'install --no-save' : 'ci';
  execSync(`npm ${command} --ignore-scripts --no-audit --no-fund ${flags}`, {
    cwd: join(root, folder),
    stdio: ['ignore', 2, 2],
  });
}

/** Tests and npm scripts look for packages and commands in the root, so the tools are linked there. */
function linkTools() {
  for (const name of packagesOf('tools')) {
    const source = join(root, 'tools/node_modules', name);
    link(source, join(root, 'node_modules', name));
    const { bin = {}, name: ownName } = readJson('tools/node_modules', name, 'package.json');
    for (const command of typeof bin === 'string' ? [ownName.split('/').pop()] : Object.keys(bin)) {
      const [from, to] = ['tools', '.'].map((at) => join(root, at, 'node_modules/.bin', command));
      if (existsSync(from) && !existsSync(to)) link(from, to);
    }
  }
}

function link(source, place) {
  if (existsSync(place) && realpathSync(place) === realpathSync(source)) return;
  rmSync(place, { recursive: true, force: true });
  mkdirSync(dirname(place), { recursive: true });
  symlinkSync(source, place);
}

const folders = process.argv.slice(2);
for (const folder of ['.', ...folders]) install(folder);
if (folders.includes('tools')) linkTools();
