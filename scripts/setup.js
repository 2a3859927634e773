// Makes a fresh clone ready: installs what is missing and builds. With `bench`, also the rivals.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
// Progress goes to standard error, so that the caller's own output stays clean.
const run = (command, cwd) => execSync(command, { cwd, stdio: ['ignore', 2, 2] });

const install = (folder, needed) => {
  if (existsSync(`${folder}/node_modules/${needed}`)) return;
  run('npm ci --ignore-scripts --include=dev --dry-run=false', folder);
};

install(root, 'rolldown');
if (process.argv.includes('bench')) install(`${root}bench`, 'viem');
run('node scripts/build.js', root);
