// Builds dist/. Modules are bundled because Node takes longer to find many small files than to run them.
import { execSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { basename } from 'node:path';
import { build as buildPage } from 'esbuild';
import { build } from 'rolldown';

const { exports, version } = JSON.parse(readFileSync('package.json', 'utf8'));

const entries = Object.values(exports)
  .filter((entry) => entry.types)
  .map((entry) => [
    basename(entry.default, '.js'),
    entry.types.replace('./dist/types', 'src').replace('.d.ts', '.ts'),
  ]);
const isPackage = (name) => /^[@#\w]/.test(name) && !/^(?:src\/|\w:\\)/.test(name);
// Doc comments are in the type declarations, where editors read them.
const comments = { legal: true, annotation: true, jsdoc: false };

rmSync('dist', { recursive: true, force: true });

// Entry points share chunks, so that there is one SolwireError class and one kernel.
await build({
  input: { ...Object.fromEntries(entries), 'files-worker': 'src/files/records/write/worker.ts' },
  platform: 'neutral',
  optimization: { inlineConst: { mode: 'all' } },
  external: isPackage,
  output: {
    dir: 'dist',
    comments,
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

// The command is CommonJS with noble inside, since starting Node's ES module loader alone would
// take most of the time that a short command may have.
await build({
  input: { main: 'src/cli/main.ts' },
  platform: 'node',
  external: (name) => isPackage(name) && !name.startsWith('@noble/'),
  transform: { define: { SOLWIRE_VERSION: JSON.stringify(version) } },
  output: {
    dir: 'dist/cli',
    format: 'cjs',
    comments,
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
