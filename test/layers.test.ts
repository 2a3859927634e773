import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, test } from 'vitest';

// Top to bottom. A folder may import from itself and from later rows. Biome refuses cycles.
const LAYERS = [
  ['cli'],
  ['compat', 'index.ts'],
  ['files'],
  ['solidity'],
  ['inspect'],
  ['abis'],
  ['signature', 'merkle', 'storage'],
  ['contract'],
  ['codec'],
  ['schema'],
  ['math', 'address'],
  ['hash'],
  ['bytes'],
  ['kernel'],
  ['options.ts'],
  ['errors.ts'],
];
const NODE_ONLY = ['cli', 'files', 'solidity'];

const partOf = (path) => path.split(sep)[0].replace(/\.js$/, '.ts');
const rowOf = (part) => LAYERS.findIndex((row) => row.includes(part));

const imports = readdirSync('src', { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .flatMap((file) => {
    const code = readFileSync(join('src', file), 'utf8');
    return [...code.matchAll(/(?:from |import\()'([^']+)'/g)].map(([, name]) => ({ file, name }));
  });

test('imports point down the layers', () => {
  const upward = imports.filter(({ file, name }) => {
    if (!name.startsWith('.')) return false;
    const [own, other] = [partOf(file), partOf(join(file, '..', name))];
    return rowOf(own) < 0 || (own !== other && rowOf(other) <= rowOf(own));
  });
  expect(imports.length).toBeGreaterThan(100);
  expect(upward).toEqual([]);
});

test('only the Node layers import from Node', () => {
  const fromNode = imports.filter(({ name }) => name.startsWith('node:'));
  expect(fromNode.filter(({ file }) => !NODE_ONLY.includes(partOf(file)))).toEqual([]);
});
