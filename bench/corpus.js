// Mainnet data for the benchmark, from the folder that SOLWIRE_CORPUS names.
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';

const folder = process.env.SOLWIRE_CORPUS;

/** Whether the mainnet rows can run. If not, it says so. */
export function hasCorpus() {
  if (!folder) console.log('The mainnet rows are left out: set SOLWIRE_CORPUS to run them.\n');
  return Boolean(folder);
}

export const corpusPath = (path) => resolve(folder, 'data', path);

export const corpusLines = (path) =>
  gunzipSync(readFileSync(corpusPath(path)))
    .toString()
    .trim()
    .split('\n');

export const corpusAbi = () =>
  readdirSync(corpusPath('abis'))
    .filter((name) => name.endsWith('.json'))
    .flatMap((name) => JSON.parse(readFileSync(corpusPath(`abis/${name}`), 'utf8')));
