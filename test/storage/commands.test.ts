import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, onTestFinished, test } from 'vitest';
import { selector } from '../../src/index.js';
import { startAnvil } from '../support/anvil.js';
import { CLI, scratch, solwire } from '../support/cli.js';
import { ALICE } from '../support/words.js';
import { compiled, word } from './compiled.js';

const SOURCE = `type Tick is int24;
  contract Pool {
    Tick tick = Tick.wrap(-2); int8 count = -1; string name = "a name that is too long for one slot\\x1b";
    mapping(address => uint[]) lists;
    constructor() { lists[msg.sender].push(7); }
    function bump() external { count++; }
  }
  contract Other { uint tick; function bump() external {} }`;
const KEY = 'k3y0f7heN0de';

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

/** A node on loopback. `answer` gives the fields of a reply, or writes the response itself. */
async function mockNode(answer) {
  const calls = [];
  const server = createServer(async (request, response) => {
    const call = { ...JSON.parse(Buffer.concat(await request.toArray())), request };
    calls.push(call);
    const reply = answer(call, response);
    if (reply) response.end(JSON.stringify({ jsonrpc: '2.0', id: call.id, ...reply }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const host = `127.0.0.1:${server.address().port}`;
  return { host, url: `http://user:pass${KEY}@${host}/v3/${KEY}?token=${KEY}`, calls };
}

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
    ]);
    expect(atob(calls[0].request.headers.authorization.slice(6))).toBe(`user:pass${KEY}`);
  });

  const send = (status, body, headers) => (_, response) =>
    void response.writeHead(status, headers).end(body);
  const echo = ({ request }) => ({
    error: { code: -32001, message: `bad key ${KEY} at ${request.headers.host}${request.url}` },
  });
  test.each([
    ['an error that quotes the URL', echo, /bad key .*code -32001/],
    [
      'a key where a message is cut',
      () => ({ error: { message: 'x'.repeat(212) + KEY + 'x'.repeat(99) } }),
      /refused/,
    ],
    ['an HTTP error', send(401, `<p>no such key: ${KEY}</p>`), /HTTP status 401/],
    ['a redirect', send(307, '', { location: '/elsewhere' }), /redirected/],
    ['a page', send(200, '<html>'), /without a result/],
    ['a flood', send(200, ' '.repeat(9 << 20)), /reply is over/],
    ['a wrong ID', () => ({ id: 99, result: '0x1' }), /another request/],
    ['no word', ({ id }) => ({ result: id === 1 ? '0x1' : null }), /null in place of a word/],
    ['silence', () => undefined, /timed out/, '1'],
    ['half a reply', (_, response) => void response.write('{'), /timed out/, '1'],
    ['a hang-up', (_, response) => void response.destroy(), /cannot reach/],
  ])('reports %s without the URL', async (_, answer, message, timeout = '30') => {
    const { url, host, calls } = await mockNode(answer);
    const { status, stdout, stderr } = await read(url, [
      'pool.json',
      'count',
      '--timeout',
      timeout,
    ]);
    expect([status, stdout, stderr]).toEqual([1, '', expect.stringMatching(message)]);
    expect(stderr).not.toContain(KEY.slice(0, 5));
    expect(stderr).not.toContain(host);
    expect(calls.length).toBeLessThan(3);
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

  test('layout lists locations as JSON', () => {
    const [{ entries }] = JSON.parse(run('layout', 'pool.json', '--json').stdout);
    expect(entries[1]).toEqual({ path: 'count', slot: word(0), offset: 3, size: 1, type: 'int8' });
  });

  test('clashes exits with 1 on a clash', () => {
    const { status, stdout } = run('clashes', 'pool.json', 'other.json');
    expect([status, stdout]).toEqual([1, expect.stringContaining('other.json: bump()')]);
    expect(run('clashes', '.').status).toBe(2);
  });

  test('a source gives its most derived contract, and the structs of its imports', () => {
    const cwd = scratch({
      'Lib.sol': 'library Lib { struct App { bool a; int16 b; } }',
      'Facet.sol':
        'import "./Lib.sol"; interface I {} contract Base { uint8 x; } contract Facet is Base { uint8 y; }',
    });
    const { stdout } = solwire(['storage', 'layout', 'Facet.sol', '--root', 's=App@7'], { cwd });
    expect(stdout).toMatch(/b y: uint8\n\ns, from slot 7\n.*\n.*\.bba {2}a s\.a: bool/);
  });

  test('slot follows steps to where the contract wrote', async () => {
    const { getWord } = await build.deploy('Pool');
    const { stdout } = solwire(['slot', '1', '+1', `address:0x${'00'.repeat(20)}`, 'index:0']);
    expect(await getWord(stdout.trim())).toBe(word(7));
    expect(solwire(['slot', '1', 'adress:0x']).status).toBe(2);
  });
});
