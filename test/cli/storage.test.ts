import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { readFacetArgument } from '../../src/cli/layout-inputs.js';
import { selector } from '../../src/index.js';
import { eip1967Slot } from '../../src/storage/index.js';
import { compiled, word } from '../storage/compiled.js';
import { KEY, mockNode } from '../storage/mock-node.js';
import { startAnvil } from '../support/anvil.js';
import { CLI, scratch, solwire } from '../support/cli.js';
import { ALICE } from '../support/words.js';

const SOURCE = `type Tick is int24; struct App { bool a; int16 b; }
  contract Pool {
    Tick tick = Tick.wrap(-2); int8 count = -1; string name = "a name that is too long for one slot\\x1b";
    mapping(address => uint[]) lists;
    constructor() { lists[msg.sender].push(7); }
    function bump() external { count++; }
  }
  contract Other { uint tick; function bump() external {} }`;

const build = await compiled(SOURCE);

const folder = () =>
  scratch({
    'pool.json': JSON.stringify(build.contracts.Pool),
    'other.json': JSON.stringify(build.contracts.Other),
    'build.json': JSON.stringify({ output: build.output }),
  });

/** Runs `storage read` without blocking, since the mock node lives in this process. */
const read = (url, args, address = ALICE) =>
  new Promise((resolve) => {
    const all = [CLI, 'storage', 'read', '--rpc', url, '--address', address, ...args];
    execFile(process.execPath, all, { cwd: folder() }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });

describe('storage read', () => {
  test('reads from anvil, at the latest block or an earlier one', async () => {
    const anvil = await startAnvil();
    onTestFinished(anvil.stop);
    const created = await anvil.send({ data: `0x${build.contracts.Pool.evm.bytecode.object}` });
    const { contractAddress: address, blockHash } = created;
    await anvil.send({ to: address, data: selector('bump()') });

    const all = await read(anvil.url, ['build.json:Pool', '--json'], address);
    const values = { tick: -2, count: 0, name: 'a name that is too long for one slot\x1b' };
    expect(JSON.parse(all.stdout)).toEqual({ address, block: '2', values });

    const list = `lists[${anvil.accounts[0]}]`;
    for (const block of ['1', blockHash]) {
      const earlier = await read(
        anvil.url,
        ['pool.json', 'count', 'tick', list, '--block', block],
        address,
      );
      expect(earlier.stdout).toBe(`count: -1\ntick: 0xfffffe\n${list}:\n  [0]: 7\n`);
      expect(earlier.stderr).toContain('Tick: the underlying type is unknown');
    }
    const before = await read(anvil.url, ['pool.json', '--block', 'earliest'], address);
    expect(before.stderr).toContain('has no code');
    const future = await read(anvil.url, ['pool.json', '--block', '99'], address);
    expect([future.status, future.stderr]).toEqual([
      1,
      expect.stringContaining('the node refused'),
    ]);
  });

  test('asks for each slot once, at one block, with the login of the URL', async () => {
    let height = 16;
    const { url, calls } = await mockNode(({ method }) => ({
      result: method === 'eth_blockNumber' ? `0x${(height++).toString(16)}` : word(2),
    }));
    expect((await read(url, ['pool.json', 'tick', 'count', 'name'])).status).toBe(0);
    expect(calls.map(({ params }) => params)).toEqual([
      [],
      [ALICE, word(0), '0x10'],
      [ALICE, word(1), '0x10'],
      [ALICE, '0x10'],
      [ALICE, eip1967Slot('implementation'), '0x10'],
    ]);
    expect(atob(calls[0].request.headers.authorization.slice(6))).toBe(`user:pass${KEY}`);
  });

  test('gives up on a silent node after --timeout, without the URL', async () => {
    const { url } = await mockNode(() => undefined);
    expect(await read(url, ['pool.json', '--timeout', '0.2'])).toEqual({
      status: 1,
      stdout: '',
      stderr: 'error: timed out: the node did not answer in 0.2 s; see --timeout\n',
    });
  });

  test('refuses bad arguments before it connects, and quotes no URL', async () => {
    const { url, calls } = await mockNode(() => ({ result: '0x1' }));
    for (const [rpc, args, expected] of [
      [url.replace('http', 'ws'), ['pool.json'], 2],
      [url, ['pool.json', `--rcp=${url}`], 2],
      [url, ['pool.json', '--block', 'pending'], 2],
      [url, ['pool.json', url], 1],
      [url, [url], 1],
    ]) {
      const { status, stderr } = await read(rpc, args);
      expect([status, stderr.includes(KEY.slice(0, 5))], stderr).toEqual([expected, false]);
    }
    expect(calls).toEqual([]);
    expect(solwire(['storage', 'read', 'pool.json', '--address', ALICE]).stderr).toContain('--rpc');
  });
});

describe('the other commands', () => {
  const run = (...args) => solwire(['storage', ...args], { cwd: folder() });

  test('check exits with 1 on errors alone, and says what it could not see', () => {
    const unsafe = run('check', 'other.json', 'pool.json', '--json');
    expect([unsafe.status, JSON.parse(unsafe.stdout)[0].path]).toEqual([1, 'tick']);
    const safe = run('check', 'pool.json', 'pool.json');
    expect([safe.status, safe.stderr]).toEqual([0, expect.stringMatching(/namespaces.*\n.*Tick/)]);
  });

  test('check says safe only with no findings and nothing unchecked', () => {
    const verdict = (...args) => {
      const { status, stdout } = run('check', ...args);
      return `${status} ${stdout.trim().split('\n').at(-1)}`;
    };
    expect(verdict('build.json:Other', 'build.json:Other', '--strict')).toMatch(/^0 safe/);
    expect(verdict('pool.json', 'pool.json')).toMatch(/^0 incomplete/);
    expect(verdict('pool.json', 'pool.json', '--strict')).toMatch(/^1 unsafe/);
    const cwd = scratch({ 'C.sol': 'contract A { uint a; } contract B { uint b; }' });
    const renamed = ['A', 'B'].map((name) => join(cwd, `C.sol:${name}`));
    expect(verdict(...renamed, '--strict')).toBe('1 review: 0 errors, 1 warning');
    expect(verdict(...renamed, '--strict', '--accept', 'a')).toMatch(/^0 passed/);
  });

  test('layout lists locations as JSON', () => {
    const [{ entries }] = JSON.parse(run('layout', 'pool.json', '--json').stdout);
    expect(entries[1]).toEqual({ path: 'count', slot: word(0), offset: 3, size: 1, type: 'int8' });
  });

  test('clashes exits with 1 on a clash', () => {
    const { status, stdout } = run('clashes', 'pool.json', 'other.json');
    expect([status, stdout]).toEqual([1, expect.stringContaining('other.json: bump()')]);
    expect(run('clashes', '.').status).toBe(2);
  });

  test('clashes takes an interface as a facet, and asks which of several', async () => {
    const cwd = scratch({
      'One.sol': 'interface I { function f() external; }',
      'Two.sol': 'interface I { function f() external; } interface J {}',
    });
    const facet = (name) => readFacetArgument(join(cwd, name));
    for (const name of ['One.sol', 'Two.sol:I']) {
      expect(await facet(name)).toMatchObject([{ signature: 'f()' }]);
    }
    await expect(facet('Two.sol')).rejects.toThrow('FILE.sol:Name');
  });

  test('layout draws a struct that --root places', () => {
    const { stdout } = run('layout', 'build.json:Other', '--root', 's=App@7');
    expect(stdout).toMatch(/a tick: uint256\n\ns, from slot 7\n.*\n.*\.bba {2}a s\.a: bool/);
  });

  test('slot follows steps to where the contract wrote', async () => {
    const { getWord } = await build.deploy('Pool');
    const { stdout } = solwire(['slot', '1', '+1', `address:0x${'00'.repeat(20)}`, 'index:0']);
    expect(await getWord(stdout.trim())).toBe(word(7));
    expect(solwire(['slot', '1', 'adress:0x']).status).toBe(2);
  });
});
