// Programs written for the originals, run again with nothing changed but the import.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';

const PACKAGES = ['web3-utils', 'web3-eth-abi', 'web3-utils-1', 'web3-eth-abi-1'];
// Inside the package, `solwire` resolves to the build.
const FOLDER = '.tmp/web3-programs';

beforeAll(() => {
  mkdirSync(FOLDER, { recursive: true });
  for (const name of PACKAGES) {
    for (const file of [`${name}.ts`, `${name}.cjs`]) {
      const program = readFileSync(`test/compat/programs/${file}`, 'utf8');
      const moved = program.replace(`'${name}'`, `'solwire/${name}'`);
      expect(moved).not.toBe(program);
      writeFileSync(`${FOLDER}/old-${file}`, program);
      writeFileSync(`${FOLDER}/new-${file}`, moved);
    }
  }
  const compilerOptions = {
    strict: true,
    target: 'ES2022',
    module: 'NodeNext',
    types: ['node'],
    skipLibCheck: true,
  };
  writeFileSync(`${FOLDER}/tsconfig.json`, JSON.stringify({ compilerOptions, include: ['*.ts'] }));
  const { status, stdout } = spawnSync(`npx tsc -p ${FOLDER}`, { encoding: 'utf8', shell: true });
  expect(status, stdout).toBe(0);
});

test.each(PACKAGES.flatMap((name) => [`${name}.js`, `${name}.cjs`]))(
  '%s prints the same',
  (file) => {
    const [before, after] = ['old', 'new'].map((age) =>
      execFileSync(process.execPath, [`${FOLDER}/${age}-${file}`], { encoding: 'utf8' }),
    );
    expect(before).toMatch(/\n.*\n.*\n/);
    expect(after).toBe(before);
  },
);
