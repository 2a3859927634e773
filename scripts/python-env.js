// A virtual environment for what only the Spark test and the benchmark need.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

/** Installs a file of requirements into `.venv/NAME`, unless it is there, and gives its Python. */
export function pythonWith(name, requirements) {
  const folder = join(root, '.venv', name);
  const [python, record] = [join(folder, 'bin/python'), join(folder, 'installed.txt')];
  const wanted = readFileSync(join(root, requirements), 'utf8');
  if (existsSync(python) && existsSync(record) && readFileSync(record, 'utf8') === wanted) {
    return python;
  }
  console.error(`solwire: installing ${requirements}…`);
  const options = { cwd: root, stdio: ['ignore', 2, 2] };
  execFileSync('python3', ['-m', 'venv', '--clear', folder], options);
  const quietly = ['--quiet', '--disable-pip-version-check'];
  execFileSync(python, ['-m', 'pip', 'install', ...quietly, '-r', requirements], options);
  writeFileSync(record, wanted);
  return python;
}
