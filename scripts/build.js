// Builds dist/. Modules are bundled because Node takes longer to find many small files than to run them.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';

const { exports, version } = JSON.parse(readFileSync('package.json', 'utf8'));

const entries = Object.values(exports)
  .filter((entry) => entry.types)
  .map((entry) => ({
    in: entry.types.replace('./dist/types', 'src').replace('.d.ts', '.ts'),
    out: basename(entry.default, '.js'),
  }))
  .filter((entry) => existsSync(entry.in));

const shared = {
  bundle: true,
  splitting: true,
  format: 'esm',
  target: 'es2022',
  logLevel: 'warning',
};

rmSync('dist', { recursive: true, force: true });

// Entry points share chunks, so that there is one SolwireError class and one kernel.
await build({
  ...shared,
  entryPoints: [...entries, { in: 'src/files/output/worker.ts', out: 'files-worker' }],
  platform: 'neutral',
  packages: 'external',
  outdir: 'dist',
  chunkNames: 'chunks/[hash]',
});

await build({
  ...shared,
  entryPoints: ['src/cli/main.ts'],
  platform: 'node',
  packages: 'external',
  outdir: 'dist/cli',
  define: { SOLWIRE_VERSION: JSON.stringify(version) },
});

// The page is a classic script, which also runs from a file. It takes the kernel's JavaScript
// fallback, so that its Content-Security-Policy need not allow compiling anything.
cpSync('web/static', 'dist/web', { recursive: true });
await build({
  ...shared,
  entryPoints: [
    { in: 'web/main.ts', out: 'page' },
    { in: 'web/page.css', out: 'page' },
  ],
  format: 'iife',
  splitting: false,
  minify: true,
  outdir: 'dist/web',
  define: { WebAssembly: 'undefined' },
});

execSync('npx tsc -p tsconfig.build.json', { stdio: 'inherit' });
