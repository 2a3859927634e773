import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, test } from 'vitest';

// Top to bottom. A part may import from itself and from later rows. Biome refuses cycles.
const LAYERS = [
  ['web/'],
  ['src/cli/'],
  ['src/compat/', 'src/index.ts'],
  ['src/files/index.ts'],
  ['src/files/records/', 'src/files/airdrop/'],
  ['src/files/records/write/'],
  ['src/files/records/decode/'],
  ['src/files/records/read/'],
  ['src/files/load/'],
  ['src/files/io/'],
  ['src/solidity/'],
  ['src/inspect/index.ts'],
  ['src/inspect/review/'],
  ['src/inspect/explain/'],
  ['src/inspect/protocols/'],
  ['src/inspect/guess/'],
  ['src/intake/'],
  ['src/abis/'],
  ['src/transaction/'],
  ['src/signature/', 'src/merkle/', 'src/storage/index.ts'],
  ['src/storage/values/', 'src/storage/upgrade/'],
  ['src/storage/layout/'],
  ['src/contract/'],
  ['src/codec/'],
  ['src/schema/'],
  ['src/math/', 'src/address/'],
  ['src/hash/'],
  ['src/bytes/'],
  ['src/kernel/'],
  ['src/options.ts'],
  ['src/errors.ts'],
  ['src/text.ts', 'src/is-record.ts', 'src/near-miss.ts', 'src/group-by.ts'],
];
const NODE_ONLY = ['src/cli/', 'src/files/', 'src/solidity/'];

const slashed = (path) => path.replaceAll(sep, '/').replace(/\.js$/, '.ts');
const innermostFirst = LAYERS.flat().sort((a, b) => b.length - a.length);
const partOf = (path) => innermostFirst.find((part) => path.startsWith(part));
const rowOf = (path) => LAYERS.findIndex((row) => row.includes(partOf(path)));
const isNodeOnly = (path) => NODE_ONLY.some((folder) => path.startsWith(folder));

const files = ['src', 'web']
  .flatMap((root) => readdirSync(root, { recursive: true }).map((file) => join(root, file)))
  .filter((file) => file.endsWith('.ts'))
  .map(slashed);
const imports = files.flatMap((file) =>
  [...readFileSync(file, 'utf8').matchAll(/(?:from |import\()'([^']+)'/g)].map(([, name]) => ({
    file,
    target: name.startsWith('.') ? slashed(join(file, '..', name)) : name,
  })),
);
const ownImports = imports.filter(({ target }) => /^(?:src|web)\//.test(target));

test('every file belongs to a layer', () => {
  expect(files.filter((file) => !partOf(file))).toEqual([]);
});

test('imports point down the layers', () => {
  const upward = ownImports.filter(
    ({ file, target }) => partOf(file) !== partOf(target) && rowOf(target) <= rowOf(file),
  );
  expect(ownImports.length).toBeGreaterThan(100);
  expect(upward).toEqual([]);
});

test('only the Node layers import from Node, or from each other', () => {
  const needNode = imports.filter(({ target }) => target.startsWith('node:') || isNodeOnly(target));
  expect(needNode.filter(({ file }) => !isNodeOnly(file))).toEqual([]);
});

test("the kernel's offsets stay in the kernel", () => {
  const raw = ownImports.filter(({ target }) =>
    /^src\/kernel\/(?:memory-map|kernel)\./.test(target),
  );
  expect(raw.filter(({ file }) => partOf(file) !== 'src/kernel/')).toEqual([]);
});
