// The real forge, offline.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Stands in for the native solc, which npm does not have. */
export const SOLC_PROGRAM = fileURLToPath(new URL('./solc-program.cjs', import.meta.url));

/** The binary lies in a package for each platform, so no install script needs to have run. */
export function foundryBinary(tool) {
  const arch = process.arch === 'x64' ? 'amd64' : process.arch;
  const file = process.platform === 'win32' ? `${tool}.exe` : tool;
  const wrapper = createRequire(import.meta.url).resolve(`@foundry-rs/${tool}/package.json`);
  return createRequire(wrapper).resolve(
    `@foundry-rs/${tool}-${process.platform}-${arch}/bin/${file}`,
  );
}

/** What forge prints when run in a project. A failure is thrown. */
export function forge(root, ...args) {
  const env = {
    ...process.env,
    HOME: join(root, '.home'),
    FOUNDRY_OFFLINE: 'true',
    FOUNDRY_SOLC: SOLC_PROGRAM,
    FOUNDRY_LINT_LINT_ON_BUILD: 'false',
  };
  const options = { cwd: root, env, encoding: 'utf8', maxBuffer: 1 << 28 };
  const { status, stdout, stderr } = spawnSync(foundryBinary('forge'), args, options);
  if (status !== 0) throw new Error(`forge ${args.join(' ')}: ${stderr}`);
  return stdout;
}
