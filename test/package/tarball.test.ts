// Packs the package, installs it in an empty folder, and uses it there.
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ENTRIES, project, tool } from './project.js';

describe('in an empty project, the package', () => {
  const { folder, tarball, write, run } = project();

  test('works through import', () => {
    copyFileSync('test/package/smoke.mjs', join(folder, 'smoke.mjs'));
    expect(run('node', 'smoke.mjs')).toEqual({ status: 0, output: 'ok' });
  });

  test('works without TextEncoder, TextDecoder, Buffer and WebAssembly, as in Hermes', () => {
    write(
      'bare.cjs',
      `for (const name of ['TextEncoder', 'TextDecoder', 'Buffer', 'WebAssembly']) delete globalThis[name];
      const { contract, decode, encode, textToHex } = require('solwire');
      const call = contract('function name()').encodeCall('name');
      console.log(call, textToHex('é'), decode('uint8, string', encode('uint8, string', [1, 'é😀'])).join());`,
    );
    expect(run('node', 'bare.cjs')).toEqual({ status: 0, output: '0x06fdde03 0xc3a9 1,é😀' });
  });

  test.each([[[]], [['--no-experimental-require-module']]])('works through require %j', (flags) => {
    const script = `${ENTRIES.map((name) => `require('${name}');`).join('')} require('solwire').selector('name()')`;
    expect(run('node', ...flags, '-p', script)).toEqual({ status: 0, output: '0x06fdde03' });
  });

  test('gives import and require one SolwireError', () => {
    const script = `import('solwire').then((m) => console.log(m.SolwireError === require('solwire').SolwireError))`;
    expect(run('node', '-e', script)).toEqual({ status: 0, output: 'true' });
  });

  test('works through its bin, and names the peers that are missing', () => {
    const bin = join(folder, 'node_modules/.bin/solwire');
    expect(run(bin, 'selector', 'name()')).toEqual({ status: 0, output: '0x06fdde03' });
    expect(run(bin, 'eval', '1')).toEqual({
      status: 1,
      output: expect.stringContaining('npm install solc'),
    });
  });

  test('has stack traces that lead to its source', () => {
    const script =
      "try { require('solwire').encode('bool', 1) } catch (e) { console.log(e.stack) }";
    const { output } = run('node', '--enable-source-maps', '-e', script);
    const [, file, line] = /at valueList \((.*\.ts):(\d+)/.exec(output);
    expect(readFileSync(file, 'utf8').split('\n')[line - 1]).toContain('throw unexpected');
  });

  test.each([
    ['use.mts', 'nodenext'],
    ['use.cts', 'node16'],
  ])('has types for %s under %s, in a strict project without Node types', (file, module) => {
    const imports = ENTRIES.map((name, i) => `export * as entry${i} from '${name}';`);
    const use =
      "import { decode } from 'solwire'; export const n: bigint = decode('uint', '0x')[0];";
    write(file, [...imports, use].join('\n'));
    const flags = ['--strict', '--noEmit', '--module', module, '--target', 'es2022'];
    expect(run(tool('tsc'), ...flags, file)).toEqual({ status: 0, output: '' });
  });

  test.each([
    ['publint', '--strict'],
    ['attw', '--profile=node16'],
  ])('passes %s', (name, flag) => {
    const { status, output } = run(tool(name), tarball, flag);
    expect(status, output).toBe(0);
  });
});

describe('beside solc 0.8.19, the package', () => {
  const { write, run } = project('solc@0.8.19');

  test('installs, and compiles with it', () => {
    write('A.sol', 'pragma solidity 0.8.19; contract A { uint8 a; uint8 b; }');
    const args = ['storage', 'locate', 'A.sol', 'b', '--json'];
    const { output } = run('node_modules/.bin/solwire', ...args);
    expect(output).toMatch(/"offset": ?1/);
  });
});
