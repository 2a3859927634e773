import { build } from 'esbuild';
import { expect, test } from 'vitest';

const COMPAT_ONLY = /^(?:bn\.js|bignumber\.js|underscore|eventemitter3)$/;

/** The files and packages that importing a file loads, whether or not it uses them. */
async function loadedBy(entry) {
  const { metafile, outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    format: 'esm',
    platform: 'browser',
    packages: 'external',
    ignoreAnnotations: true,
    treeShaking: false,
    metafile: true,
    write: false,
  });
  const imports = Object.values(metafile.inputs).flatMap((input) => input.imports);
  return { paths: imports.map(({ path }) => path), code: outputFiles[0].text };
}

test('importing solwire loads none of the drop-ins, nor their dependencies', async () => {
  const source = await loadedBy('src/index.ts');
  expect(source.paths.filter((path) => path.includes('compat/'))).toEqual([]);

  const [core, dropIn] = [await loadedBy('dist/index.js'), await loadedBy('dist/web3-utils.js')];
  const traces = ({ paths, code }) => [
    paths.some((path) => COMPAT_ONLY.test(path)),
    /__length__|Web3Error/.test(code),
  ];
  expect(traces(core)).toEqual([false, false]);
  expect(traces(dropIn)).toEqual([true, true]);
});

test.each(['web3-utils-1', 'web3-eth-abi-1'])('%s needs only bn.js and hashes', async (name) => {
  const { paths } = await loadedBy(`dist/${name}.js`);
  expect(paths.filter((path) => !/^(?:dist\/|@noble\/hashes|bn\.js$)/.test(path))).toEqual([]);
});

test.each(['web3-utils', 'web3-eth-abi'])(
  '%s needs nothing from Node or from caver',
  async (name) => {
    const { paths } = await loadedBy(`dist/${name}.js`);
    expect(paths.filter((path) => !/^(?:dist\/|@noble\/|eventemitter3$)/.test(path))).toEqual([]);
  },
);
