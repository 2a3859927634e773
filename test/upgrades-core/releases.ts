// The releases of OpenZeppelin Contracts Upgradeable, which package.json names `up-VERSION`.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inputOf, peerLayouts } from './peer.js';

const require = createRequire(import.meta.url);
const MODULES = fileURLToPath(new URL('node_modules', import.meta.url));

export const VERSIONS = readdirSync(MODULES).flatMap((name) => /^up-(.*)/.exec(name)?.[1] ?? []);

/** Compiles with one release. Later compilers refuse some files of the earliest. */
export function compileWith(version, input) {
  const readImport = (name) => {
    const path = name
      .replace('@openzeppelin/contracts-upgradeable', `up-${version}`)
      .replace('@openzeppelin/contracts', `oz-${version}`);
    input.sources[name] = { content: readFileSync(join(MODULES, path), 'utf8') };
    return { contents: input.sources[name].content };
  };
  const solc = version < '4.6' ? require('solc-old') : require('solc');
  const { errors = [], ...output } = JSON.parse(
    solc.compile(JSON.stringify(input), { import: readImport }),
  );
  const error = errors.find(({ severity }) => severity === 'error');
  if (error) throw new Error(error.formattedMessage);
  return output;
}

/** solc's output for a whole release, and the peer's layouts. Both are slow, and so are kept. */
export async function release(version) {
  const cache = join(MODULES, '.cache', `${version}.json`);
  if (existsSync(cache)) return JSON.parse(readFileSync(cache, 'utf8'));
  const root = join(MODULES, `up-${version}`);
  const texts = readdirSync(root, { recursive: true })
    .filter((file) => file.endsWith('.sol') && !file.includes('mocks'))
    .map((file) => [
      `@openzeppelin/contracts-upgradeable/${file}`,
      readFileSync(join(root, file), 'utf8'),
    ]);
  const input = inputOf(Object.fromEntries(texts));
  const output = compileWith(version, input);
  const built = { output, layouts: await peerLayouts(input, output, version > '5') };
  mkdirSync(join(MODULES, '.cache'), { recursive: true });
  writeFileSync(cache, JSON.stringify(built));
  return built;
}
