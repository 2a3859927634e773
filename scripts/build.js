// Builds dist/. Modules are bundled because Node takes longer to find many small files than to run them.
import { execSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { build as buildPage } from 'esbuild';
import { build } from 'rolldown';

const { dependencies, exports, version } = JSON.parse(readFileSync('package.json', 'utf8'));

const entries = Object.values(exports)
  .filter((entry) => entry.types)
  .map((entry) => [
    basename(entry.default, '.js'),
    entry.types.replace('./dist/types', 'src').replace('.d.ts', '.ts'),
  ]);
const isPackage = (name) => /^[@#\w]/.test(name) && !/^(?:src\/|\w:\\)/.test(name);
const output = {
  // Doc comments are in the type declarations, where editors read them.
  comments: { legal: true, annotation: true, jsdoc: false },
  sourcemap: true,
  sourcemapExcludeSources: true,
};

const onlyEsModules = Object.keys(dependencies).filter((name) => {
  const manifest = JSON.parse(readFileSync(`node_modules/${name}/package.json`, 'utf8'));
  return (
    manifest.type === 'module' && !JSON.stringify(manifest.exports ?? {}).includes('"require"')
  );
});
/** CommonJS carries inside it the packages that have no CommonJS of their own. */
const canBeRequired = (name) =>
  isPackage(name) && !onlyEsModules.some((own) => `${name}/`.startsWith(`${own}/`));

rmSync('dist', { recursive: true, force: true });

// Entry points share chunks, so that there is one SolwireError class and one kernel.
await build({
  input: {
    ...Object.fromEntries(entries),
    'files-worker': 'src/files/records/write/worker.ts',
    'each-worker': 'src/files/records/each/worker.ts',
  },
  platform: 'neutral',
  optimization: { inlineConst: { mode: 'all' } },
  external: isPackage,
  output: {
    ...output,
    dir: 'dist',
    chunkFileNames: 'chunks/[name].js',
    minifyInternalExports: false,
    codeSplitting: {
      groups: [
        {
          name: 'core',
          test: /src[\\/](?:(?:contract|codec|schema|address|bytes|kernel)[\\/]|hash[\\/]keccak)/,
        },
      ],
    },
  },
});

// For loaders that cannot require an ES module, such as Jest's. Node itself can, and is sent to the
// build above by `module-sync`, so that `import` and `require` share it.
await build({
  input: Object.fromEntries(entries),
  platform: 'node',
  external: canBeRequired,
  output: {
    ...output,
    dir: 'dist/cjs',
    format: 'cjs',
    esModule: true,
    exports: 'named',
    dynamicImportInCjs: false,
    entryFileNames: '[name].cjs',
    chunkFileNames: 'chunks/[name].cjs',
  },
});

// The command is CommonJS too, since starting Node's ES module loader alone would take most of the
// time that a short command may have.
await build({
  input: { main: 'src/cli/main.ts' },
  platform: 'node',
  external: canBeRequired,
  transform: { define: { SOLWIRE_VERSION: JSON.stringify(version) } },
  output: {
    ...output,
    dir: 'dist/cli',
    format: 'cjs',
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name].cjs',
    codeSplitting: {
      groups: [
        { name: 'schema', test: /src[\\/](?:(?:schema|bytes|kernel)[\\/]|hash[\\/]keccak)/ },
      ],
    },
  },
});

// The page is a classic script, which also runs from a file. It takes the kernel's JavaScript
// fallback, so that its Content-Security-Policy need not allow compiling anything.
cpSync('web/static', 'dist/web', { recursive: true });
await buildPage({
  entryPoints: [
    { in: 'web/main.ts', out: 'page' },
    { in: 'web/page.css', out: 'page' },
  ],
  bundle: true,
  minify: true,
  target: 'es2022',
  logLevel: 'warning',
  outdir: 'dist/web',
  define: { WebAssembly: 'undefined' },
});

execSync('npx tsc -p tsconfig.build.json', { stdio: 'inherit' });

// The same declarations, marked as CommonJS. There, an import of an ES module's types must say so.
for (const file of readdirSync('dist/types', { recursive: true })) {
  if (!file.endsWith('.d.ts')) continue;
  const text = readFileSync(`dist/types/${file}`, 'utf8').replace(
    /^(import type .* from '([^.].*)');$/gm,
    (line, start, name) =>
      canBeRequired(name) ? line : `${start} with { 'resolution-mode': 'import' };`,
  );
  mkdirSync(dirname(`dist/cjs/types/${file}`), { recursive: true });
  writeFileSync(`dist/cjs/types/${file}`, text);
}
writeFileSync('dist/cjs/types/package.json', '{ "type": "commonjs" }\n');
