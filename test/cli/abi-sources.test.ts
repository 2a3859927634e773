import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { scratch, solwire } from '../support/cli.js';

const project = (version) => ({
  'A.sol': `pragma solidity ${version}; import {B as Base, Late} from "./lib/B.sol";
    contract A is Base { function f(S memory s) public { revert Late(); } }`,
  'lib/B.sol': 'error Late(); contract B { struct S { uint a; } uint public n; }',
});
const ABI = 'function f((uint256 a) s)\nfunction n() view returns (uint256)\nerror Late()\n';

test('a .sol file is read with its imports where no solc meets its pragma', () => {
  const cwd = scratch(project('0.8.1'));
  expect(solwire(['abi', 'A.sol'], { cwd })).toEqual({ status: 0, stdout: ABI, stderr: '' });
  expect(solwire(['abi', 'A.sol:Z'], { cwd }).stderr).toMatch('no contract "Z"; it has A');
});

test('a .sol file is read where no solc is installed', () => {
  const cwd = scratch({ ...project('^0.8.0'), 'Bad.sol': 'contract C { uint public n = true; }' });
  cpSync('dist/cli', join(cwd, 'dist/cli'), { recursive: true });
  mkdirSync(join(cwd, 'node_modules'));
  for (const name of readdirSync('node_modules').filter((each) => !/^(?:\.|solc)/.test(each))) {
    symlinkSync(resolve('node_modules', name), join(cwd, 'node_modules', name), 'junction');
  }
  const env = { HOME: cwd, PATH: '' };
  const run = (...args) =>
    spawnSync(process.execPath, ['dist/cli/main.cjs', ...args], { cwd, env, encoding: 'utf8' });
  expect(run('abi', 'A.sol')).toMatchObject({ status: 0, stdout: ABI, stderr: '' });
  // A compiler would refuse this.
  expect(run('abi', 'Bad.sol').status).toBe(0);
});

test('an import that is missing is named', () => {
  const cwd = scratch({ 'A.sol': project('0.8.1')['A.sol'] });
  const { status, stderr } = solwire(['abi', 'A.sol'], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringContaining('lib/B.sol')]);
});

test.each([
  ['abi', 'abi.ts'],
  ['encode', '--abi', 'abi.ts', 'a'],
  ['decode', '--abi', 'abi.ts', '0x0dbe671f'],
  ['explain', '--abi', 'abi.ts', '0x0dbe671f'],
  ['logs', '--abi', 'abi.ts', resolve('examples/files/logs.jsonl')],
])('%s goes on past an item that it cannot read, and names it', (...args) => {
  const cwd = scratch({ 'abi.ts': "export const abi = ['function a()', 'function b(Key k)']" });
  const { status, stderr } = solwire(args, { cwd });
  expect(status).toBe(0);
  expect(stderr.match(/^warning: left out b: .*unknown type "Key"/gm)).toHaveLength(1);
});
