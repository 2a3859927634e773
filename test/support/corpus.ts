// Third-party data, read where it lies. SOLWIRE_CORPUS names the folder.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';

const folder = process.env.SOLWIRE_CORPUS;
if (!folder || !existsSync(resolve(folder, 'data'))) {
  throw new Error(
    `SOLWIRE_CORPUS must name the corpus folder, which holds data/. It is: ${folder}`,
  );
}

export const corpusPath = (path) => resolve(folder, path);

export function corpusText(path) {
  const bytes = readFileSync(corpusPath(path));
  return (path.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString('utf8');
}

export const corpusJson = (path) => JSON.parse(corpusText(path));

export const corpusLines = (path) =>
  corpusText(path)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

/** The ABIs of well-known contracts, without the long tail. */
export const corpusAbis = () =>
  readdirSync(corpusPath('data/abis'))
    .filter((name) => name.endsWith('.json'))
    .map((name) => corpusJson(`data/abis/${name}`));
