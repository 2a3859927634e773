#!/usr/bin/env node
// solc-js behind the native compiler's command line, as far as forge and solwire use it.
const { existsSync, readFileSync } = require('node:fs');
const { resolve } = require('node:path');

const args = process.argv.slice(2);

function readImport(name) {
  const folders = args.filter((_, i) => ['--base-path', '--include-path'].includes(args[i - 1]));
  const path = [...folders, '.'].map((folder) => resolve(folder, name)).find(existsSync);
  return path ? { contents: readFileSync(path, 'utf8') } : { error: 'File not found.' };
}

if (args.includes('--version')) {
  const { version } = require('solc/package.json');
  console.log(`solc, the solidity compiler\nVersion: ${version}+commit.00000000.Linux.g++`);
} else {
  process.stdout.write(require('solc').compile(readFileSync(0, 'utf8'), { import: readImport }));
}
