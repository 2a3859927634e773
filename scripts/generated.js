import { readFileSync, writeFileSync } from 'node:fs';

/** Writes a generated source file. With --check it writes nothing, and fails if the file differs. */
export function writeGenerated(path, source, script) {
  const target = new URL(`../${path}`, import.meta.url);
  if (!process.argv.includes('--check')) {
    writeFileSync(target, source);
  } else if (readFileSync(target, 'utf8') !== source) {
    throw new Error(`${path} is stale: run \`npm run ${script}\`.`);
  }
}
