// Makes a fresh clone ready: installs what is missing, and builds. Arguments go to install.js.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const options = { cwd: fileURLToPath(new URL('..', import.meta.url)), stdio: ['ignore', 2, 2] };

execFileSync(process.execPath, ['scripts/install.js', ...process.argv.slice(2)], options);
console.error('solwire: building…');
execFileSync(process.execPath, ['scripts/build.js'], options);
