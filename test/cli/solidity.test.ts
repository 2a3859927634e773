import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, scratch, solwire } from '../support/cli.js';

test('eval reads standard input and prints JSON', () => {
  const { stdout, status } = solwire(['eval', '--json'], { input: '(2 ** 64, "\\x1b[2J")\r\n' });
  expect(status).toBe(0);
  expect(stdout).not.toContain('\x1b');
  expect(JSON.parse(stdout)).toEqual({
    type: '(uint72,string)',
    value: ['18446744073709551616', '\x1b[2J'],
  });
});

test('eval takes a leading minus, and tells a panic from bad usage', () => {
  expect(solwire(['eval', '-type(int8).min'])).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('overflow or underflow (panic 0x11)'),
  });
  expect(solwire(['eval', '--gas', '1e6', '1']).status).toBe(2);
  expect(solwire(['eval', '--sorce', 'A.sol', '1']).status).toBe(2);
});

test('--abi compiles a .sol file, with what it inherits', () => {
  const cwd = scratch({
    'Base.sol': 'contract Base { uint8 public base; }',
    'Main.sol': 'import "./Base.sol"; contract Main is Base {} contract Other { bool public b; }',
    'Errors.sol': 'error Late(uint when); function free() {}',
  });
  expect(solwire(['abi', 'Main.sol:Main', 'Errors.sol'], { cwd }).stdout).toBe(
    'function base() view returns (uint8)\nerror Late(uint256 when)\n',
  );
});

test('without its peers, eval says what to install', () => {
  const folder = scratch({ 'package.json': '{"type":"module"}' });
  cpSync(dirname(CLI), join(folder, 'cli'), { recursive: true });
  mkdirSync(join(folder, 'node_modules'));
  for (const name of ['commander', '@noble']) {
    symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name));
  }
  const { status, stderr } = spawnSync(
    process.execPath,
    [join(folder, 'cli/main.cjs'), 'eval', '1'],
    { cwd: folder },
  );
  expect(status).toBe(1);
  expect(String(stderr)).toBe(
    'error: solc is not installed; run: npm install solc @ethereumjs/evm\n',
  );
});
