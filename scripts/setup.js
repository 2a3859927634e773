// Makes a fresh clone ready: installs what is missing and builds. With `bench`, also the rivals.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
// Progress goes to standard error, so that the caller's own output stays clean.
const run = (command, cwd) => execSync(command, { cwd, stdio: ['ignore', 2, 2] });

for (const folder of process.argv.includes('bench') ? [root, `${root}bench`] : [root]) {
  if (!existsSync(`${folder}/node_modules`)) run('npm ci --ignore-scripts --include=dev', folder);
}
run('node scripts/build.js', root);
