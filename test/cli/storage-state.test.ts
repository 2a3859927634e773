// `storage encode`, `diff` and `locate`, and what `read` says of an account, beside a real node.
import { afterAll, describe, expect, test } from 'vitest';
import { contract } from '../../src/index.js';
import { eip1967Slot } from '../../src/storage/index.js';
import { compiled, word } from '../storage/compiled.js';
import { startAnvil } from '../support/anvil.js';
import { scratch, solwire } from '../support/cli.js';
import { ALICE } from '../support/words.js';

const build = await compiled(`enum Side { Buy, Sell }
  struct Order { Side side; int24 tick; string memo; uint16[] fills; }
  contract Book {
    address public owner = msg.sender; bool public paused;
    mapping(string => Order) orders; uint[] public log; mapping(bytes32 => uint) seen;
    function order(string memory id) external view returns (Order memory) { return orders[id]; }
    function place(string memory id) external {
      orders[id].tick = -3; paused = true; seen[sha256(bytes(id))] = 1;
    }
    function annotate(string memory memo) external { orders[""].memo = memo; }
    function implementation() external pure returns (address) { return address(uint160(${BigInt(ALICE)})); }
  }`);
const book = contract(build.contracts.Book.abi);
const anvil = await startAnvil(['--steps-tracing']);
afterAll(anvil.stop);
const created = await anvil.send({ data: `0x${build.contracts.Book.evm.bytecode.object}` });
const to = created.contractAddress;
const NODE = ['--rpc', anvil.url, '--address', to];

function run([command, ...args], files = {}, input = '') {
  const texts = Object.entries({ ...files, 'book.json': build.output }).map(([name, json]) => [
    name,
    JSON.stringify(json),
  ]);
  const cwd = scratch(Object.fromEntries(texts));
  return solwire(['storage', command, 'book.json', ...args], { cwd, input });
}

async function call(name, args, override) {
  const request = { to, data: book.encodeCall(name, args) };
  return book.decodeResult(name, await anvil.rpc('eth_call', [request, 'latest', override]))[0];
}

describe('encode', () => {
  test('prints an override that the node takes and the contract reads', async () => {
    const memo = 'a memo, with = in it, that takes more than a slot';
    const order = `orders["a=b"]={"side":"Sell","tick":-2,"memo":"${memo}","fills":[1,2e3]}`;
    const { stdout, stderr } = run(['encode', order, 'paused=true', 'log=[1ether]', ...NODE]);
    expect(stderr).toBe('');
    const override = JSON.parse(stdout);
    const expected = { side: 1, tick: -2, memo, fills: [1, 2000] };
    expect(await call('order', ['a=b'], override)).toEqual(expected);
    expect(await call('paused', [], override)).toBe(true);
    expect(await call('owner', [], override)).toBe(anvil.accounts[0]);
    expect(await call('log', [0], override)).toBe(10n ** 18n);
  });

  test('overwrites a neighbour only when it is asked to', () => {
    expect(run(['encode', 'paused=true'])).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/shares its slot with owner.*--zero-neighbours/),
    });
    for (const asked of ['--zero-neighbours', `owner=0x${'0'.repeat(40)}`]) {
      const { stdout } = run(['encode', 'paused=true', asked]);
      expect(JSON.parse(stdout)).toEqual({ stateDiff: { [word(0)]: word(1n << 160n) } });
    }
  });

  test('warns of an element that the contract would not reach', () => {
    expect(run(['encode', 'log[1]=5', ...NODE]).stderr).toContain("past the array's length of 0");
    expect(run(['encode', 'log[1]=5', 'log.length=2']).stderr).toBe('');
  });
});

describe('diff', async () => {
  const data = book.encodeCall('place', ['first']);
  const { transactionHash: hash, blockNumber } = await anvil.send({ to, data });
  const tracer = { tracer: 'prestateTracer', tracerConfig: { diffMode: true } };
  const trace = await anvil.rpc('debug_traceTransaction', [hash, tracer]);
  const NAMED =
    /^paused: false → true\norders\["first"]\.tick: 0 → -3\nslot 0x\w+: 0x0+ → 0x0+1\n$/;

  test("takes keys from the node's transaction, and owns up to the rest", () => {
    expect(run(['diff', hash, ...NODE])).toEqual({
      status: 0,
      stdout: expect.stringMatching(NAMED),
      stderr: expect.stringContaining('1 slot could not be named'),
    });
  });

  test('reads a saved trace, with keys from --tx or --key', () => {
    expect(run(['diff', 't.json', '--tx', data], { 't.json': trace }).stdout).toMatch(NAMED);
    const strict = run(
      ['diff', '--key', 'first', '--strict'],
      {},
      JSON.stringify({ result: trace }),
    );
    expect([strict.status, strict.stdout]).toEqual([1, expect.stringMatching(NAMED)]);
  });

  test("reads the node's stateDiff, and names a computed key from the steps", async () => {
    const files = {
      't.json': await anvil.rpc('trace_replayBlockTransactions', [blockNumber, ['stateDiff']]),
      'steps.json': await anvil.rpc('debug_traceTransaction', [hash, { enableMemory: true }]),
    };
    const { stdout } = run(['diff', 't.json', '--preimages', 'steps.json', '--json'], files);
    const key = Buffer.from(await crypto.subtle.digest('SHA-256', Buffer.from('first')));
    const { changes, ...rest } = JSON.parse(stdout);
    expect(rest).toEqual({ address: to, complete: true });
    expect(changes[2]).toMatchObject({ path: `seen[0x${key.toString('hex')}]`, after: '1' });
  });

  test('asks the node for the part of a long string that stayed the same', async () => {
    const [old, now] = ['a', 'b'].map((end) => `${'x'.repeat(40)}${end}`);
    const annotate = (memo) => anvil.send({ to, data: book.encodeCall('annotate', [memo]) });
    await annotate(old);
    const { transactionHash } = await annotate(now);
    const { stdout } = run(['diff', transactionHash, ...NODE]);
    expect(stdout).toBe(`orders[""].memo: "${old}" → "${now}"\n`);
  });

  test('does not choose among several accounts', () => {
    const post = { ...trace.post, [ALICE]: { storage: { [word(0)]: word(1) } } };
    const { status, stderr } = run(['diff', 't.json'], { 't.json': { ...trace, post } });
    expect([status, stderr]).toEqual([2, expect.stringContaining('choose one with --address')]);
  });
});

test('locate goes from a slot to its names', () => {
  const { slot } = JSON.parse(run(['locate', 'orders["x"]', '--json']).stdout);
  expect(JSON.parse(run(['locate', slot, '--key', 'x', '--json']).stdout)).toEqual([
    { path: 'orders["x"].side', offset: 0, size: 1, type: 'enum Side' },
    { path: 'orders["x"].tick', offset: 1, size: 3, type: 'int24' },
  ]);
  expect(run(['locate', slot])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--key'),
  });
});

test.each([
  [['encode', 'log=[1,2]', 'log=[3]'], /^error: log: it is assigned twice/],
  [['locate', 'eip1967'], /choose from implementation, admin, beacon/],
  [['diff', '--tx', 'receipt'], /--tx "receipt" holds no hex/],
])('%j is refused', (args, message) => {
  expect(run(args, {}, '[]')).toMatchObject({ stdout: '', stderr: expect.stringMatching(message) });
});

describe('read', () => {
  const read = (address) =>
    run(['read', 'paused', '--rpc', anvil.url, '--address', address, '--json']);

  test('prints no zeros for an address without code', () => {
    expect(read(ALICE)).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('no code'),
    });
  });

  test.each([
    ['a beacon', '1', '0x00', { implementation: ALICE, beacon: to }],
    [
      'a clone',
      '2',
      `0x363d3d373d3d3d363d73${to.slice(2)}5af43d82803e903d91602b57fd5bf3`,
      { implementation: to },
    ],
    ['a delegation', '3', `0xef0100${to.slice(2)}`, { implementation: to }],
  ])('shows the implementation behind %s', async (_, digit, code, expected) => {
    const address = `0x${digit.repeat(40)}`;
    await anvil.rpc('anvil_setCode', [address, code]);
    await anvil.rpc('anvil_setStorageAt', [
      address,
      eip1967Slot('beacon'),
      word(expected.beacon ?? 0),
    ]);
    expect(JSON.parse(read(address).stdout)).toMatchObject(expected);
  });
});
