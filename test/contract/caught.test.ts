import { Contract, Interface, JsonRpcProvider } from 'ethers';
import { createPublicClient, createWalletClient, custom, encodeErrorResult, http } from 'viem';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { contract } from '../../src/index.js';
import { recognise } from '../../src/intake/recognise.js';
import { startAnvil } from '../support/anvil.js';
import { failure } from '../support/failure.js';
import { compileContracts } from '../support/judge.js';
import { words } from '../support/words.js';

const { Judge } = await compileContracts(`contract Judge {
  error Short(uint need, string why);
  function fail(uint how) external returns (uint) {
    if (how == 1) revert("no");
    if (how == 2) revert Short(5, "low");
    if (how == 3) revert();
    return 1 / how;
  }
}`);
const { abi } = Judge;
const known = contract(abi);
const REVERTS = [
  { name: 'Panic', args: [0x12n] },
  { name: 'Error', reason: 'no' },
  { name: 'Short', args: { need: 5n, why: 'low' } },
  { name: '', reason: 'reverted with no data' },
];

/** As a logger writes an error: `JSON.stringify` alone drops its cause. */
function asLogged(_, part) {
  if (part instanceof Error) return { ...part, message: part.message, cause: part.cause };
  return typeof part === 'bigint' ? `${part}` : part;
}

describe('errors that are really thrown', () => {
  let node;
  let address;
  let provider;
  beforeAll(async () => {
    node = await startAnvil();
    address = (await node.send({ data: `0x${Judge.evm.bytecode.object}` })).contractAddress;
    provider = new JsonRpcProvider(node.url, 31337, { staticNetwork: true });
  });
  afterAll(() => {
    provider.destroy();
    return node.stop();
  });

  const calldata = (how) => new Interface(abi).encodeFunctionData('fail', [how]);
  const request = (how) => ({ address, abi, functionName: 'fail', args: [BigInt(how)] });
  const reply = async (method, params) =>
    JSON.parse(await node.post({ jsonrpc: '2.0', id: 1, method, params }));
  const viem = () => createPublicClient({ transport: http(node.url, { retryCount: 0 }) });
  const ethers = async () => new Contract(address, abi, await provider.getSigner());
  /** An injected wallet wraps the node's error in its own. */
  const wallet = {
    async request({ method, params }) {
      const { result, error } = await reply(method, params);
      if (!error) return result;
      throw Object.assign(new Error('Internal JSON-RPC error.'), { code: -32603, data: error });
    },
  };

  test.each([
    [
      'eth_call',
      async (how) =>
        Promise.reject(await reply('eth_call', [{ to: address, data: calldata(how) }, 'latest'])),
    ],
    ['readContract', (how) => viem().readContract(request(how))],
    ['simulateContract', (how) => viem().simulateContract(request(how))],
    ['call', (how) => viem().call({ to: address, data: calldata(how) })],
    ['estimateGas', (how) => viem().estimateGas({ to: address, data: calldata(how) })],
    [
      'an ABI without the error',
      (how) =>
        viem().readContract({ ...request(how), abi: abi.filter(({ type }) => type !== 'error') }),
    ],
    [
      'a wallet',
      (how) =>
        createWalletClient({ transport: custom(wallet, { retryCount: 0 }) }).request({
          method: 'eth_estimateGas',
          params: [{ to: address, data: calldata(how) }],
        }),
    ],
    ["ethers' staticCall", async (how) => (await ethers()).fail.staticCall(how)],
    ["ethers' send", async (how) => (await ethers()).fail(how)],
    ["ethers' provider", (how) => provider.call({ to: address, data: calldata(how) })],
  ])('by %s give their revert, caught or pasted', async (_, act) => {
    for (const [how, expected] of REVERTS.entries()) {
      const caught = await act(how).then(expect.unreachable, (error) => error);
      expect(known.decodeError(caught)).toMatchObject(expected);
      const pasted = JSON.stringify(caught, asLogged);
      const [{ data, role }] = recognise(pasted).parts;
      expect([role, known.decodeError(data)]).toMatchObject(['revert', expected]);
    }
  });

  test('for another cause are not taken for a revert, though they quote calldata', async () => {
    const poor = {
      from: `0x${'11'.repeat(20)}`,
      to: address,
      data: calldata(9),
      value: 10n ** 30n,
    };
    const errors = await Promise.all([
      provider.estimateGas(poor).catch((error) => error),
      viem()
        .estimateGas({ ...poor, account: poor.from })
        .catch((error) => error),
    ]);
    for (const error of errors) {
      expect(failure(() => known.decodeError(error)).message).toMatch(/holds no revert data/);
    }
  });
});

const data = encodeErrorResult({ abi, errorName: 'Short', args: [5n, 'low'] });

test.each([
  { data: { originalError: { code: 3, data } } },
  { data: { hash: words(1), result: data } },
  { data: { [words(1)]: { error: 'revert', return: data } } },
  { error: { code: -32015, data: `Reverted ${data}` } },
  { data: '0x', error: { body: JSON.stringify({ error: { data } }) } },
  { data: { data: Buffer.from(data.slice(2), 'hex') } },
  new Error(`reverted with an unrecognized custom error (return data: ${data})`),
])('finds the data in nesting %#', (caught) => {
  expect(known.decodeError(caught).args).toEqual({ need: 5n, why: 'low' });
});

test('an error that is its own cause ends the search', () => {
  const error = new Error('timeout at https://node.example/key');
  error.cause = error;
  expect(failure(() => known.decodeError(error)).message).toMatch(/says "timeout at <URL>"/);
});

test("ethers 5's empty data for a failure of the network is no revert", () => {
  const message = 'missing revert data in call exception (data="0x", code=CALL_EXCEPTION)';
  const caught = { message, data: '0x', error: { code: 'SERVER_ERROR', message: 'bad response' } };
  expect(failure(() => known.decodeError(caught)).message).toMatch(/says "bad response"/);
});
