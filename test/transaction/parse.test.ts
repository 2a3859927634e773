// anvil judges who sent a transaction, and which encodings are refused. viem makes them.
import { concat, fromRlp, keccak256, serializeTransaction, sha256, toHex, toRlp } from 'viem';
import { afterAll, describe, expect, test } from 'vitest';
import { parseTransaction } from '../../src/transaction/index.js';
import { Random } from '../fuzz/random.js';
import { ORDER, signerOf } from '../signature/signer.js';
import { startAnvil } from '../support/anvil.js';
import { failure } from '../support/failure.js';
import { someAddress, someTransaction, VIEM_TYPES } from './samples.js';

const chainId = 31337;
const node = await startAnvil(['--hardfork', 'prague']);
afterAll(() => node.stop());
const random = new Random(1);

// The commitment to a blob of zeros, and its proof, are both the point at infinity.
const INFINITY = '0xc0'.padEnd(98, '0');
const BLOB = { blob: `0x${'00'.repeat(131_072)}`, commitment: INFINITY, proof: INFINITY };
const BLOB_HASH = `0x01${sha256(INFINITY).slice(4)}`;

let signers = 0;
async function signed(type, fields = {}) {
  const account = signerOf(signers++);
  await node.rpc('anvil_setBalance', [account.address, toHex(10n ** 24n)]);
  const fee = 10n ** 10n;
  const transaction = {
    ...someTransaction(random, type),
    ...{ chainId, nonce: 0, gas: 500_000n, value: BigInt(random.below(200)) },
    ...(type < 2 ? { gasPrice: fee } : { maxFeePerGas: fee, maxPriorityFeePerGas: 1n }),
    ...(type === 3 && { maxFeePerBlobGas: fee, blobVersionedHashes: [BLOB_HASH] }),
    ...fields,
  };
  const signature = await account.sign({ hash: keccak256(serializeTransaction(transaction)) });
  const [r, s, v] = [signature.slice(0, 66), `0x${signature.slice(66, 130)}`, signature.slice(130)];
  const sidecars = type === 3 && { sidecars: [BLOB] };
  return serializeTransaction({ ...transaction, ...sidecars }, { r, s, v: BigInt(`0x${v}`) });
}

async function expectAccepted(raw) {
  const parsed = parseTransaction(raw);
  const { transactionHash } = await node.rpc('eth_sendRawTransactionSync', [raw]);
  const known = await node.rpc('eth_getTransactionByHash', [transactionHash]);
  expect(parsed).toMatchObject({
    hash: known.hash,
    from: known.from,
    to: known.to,
    data: known.input,
    type: Number(known.type),
    chainId: known.chainId ? BigInt(known.chainId) : null,
    ...Object.fromEntries(['nonce', 'value', 'gas'].map((key) => [key, BigInt(known[key])])),
  });
  return parsed;
}

describe('anvil gives the same sender and hash', () => {
  test.each(VIEM_TYPES)('%s', async (name) => {
    const type = VIEM_TYPES.indexOf(name);
    for (let i = 0; i < (type === 3 ? 1 : 12); i++) await expectAccepted(await signed(type));
  });

  test('legacy, on any chain', async () => {
    expect((await expectAccepted(await signed(0, { chainId: undefined }))).chainId).toBe(null);
  });

  test('it delegates the accounts that are reported as signers, and no others', async () => {
    const accounts = ['a', 'b', 'c', 'd'].map(signerOf);
    const address = someAddress(random);
    const [here, anywhere, high, parity] = await Promise.all(
      accounts.map((account, i) =>
        account.signAuthorization({ address, chainId: i === 1 ? 0 : chainId, nonce: 0 }),
      ),
    );
    const flipped = { ...high, s: toHex(ORDER - BigInt(high.s)), yParity: 1 - high.yParity };
    const raw = await signed(4, { authorizationList: [here, anywhere, flipped] });
    const { authorizationList } = await expectAccepted(raw);
    const codes = await Promise.all(
      accounts.map((each) => node.rpc('eth_getCode', [each.address, 'latest'])),
    );
    const delegated = accounts.map((each, i) =>
      codes[i] === concat(['0xef0100', address]) ? each.address.toLowerCase() : null,
    );
    expect(authorizationList.map(({ signer }) => signer)).toEqual(delegated.slice(0, 3));
    expect(delegated.map(Boolean)).toEqual([true, true, false, false]);

    const unsigned = serializeTransaction({
      ...someTransaction(random, 4),
      authorizationList: [parity],
    });
    const fields = fromRlp(`0x${unsigned.slice(4)}`);
    fields[9][0][3] = '0x1b';
    expect(parseTransaction(concat(['0x04', toRlp(fields)])).authorizationList[0].signer).toBe(
      null,
    );
  });
});

describe('anvil refuses it too', async () => {
  const raw = await signed(2, { to: someAddress(random), data: '0x05', accessList: [] });
  const fields = fromRlp(`0x${raw.slice(4)}`);
  const items = fields.map((field) => toRlp(field));
  const listOf = (parts) => concat(['0x02f8', toHex(concat(parts).length / 2 - 1), ...parts]);
  const withItem = (index, item) => listOf(items.with(index, item));
  const highS = toRlp(toHex(ORDER - BigInt(fields[11])));

  test('the sample itself is sound', () => expect(listOf(items)).toBe(raw));

  test.each([
    ['a leading zero', withItem(1, '0x00'), 'NON_CANONICAL', 'nonce'],
    ['a prefix on a small byte', withItem(7, '0x8105'), 'NON_CANONICAL'],
    ['a long prefix on a short string', withItem(7, '0xb8020505'), 'NON_CANONICAL'],
    ['a long prefix on a short list', withItem(8, '0xf800'), 'NON_CANONICAL'],
    ['a zero before a length', `0x02f900${raw.slice(6)}`, 'NON_CANONICAL'],
    ['a byte too few', raw.slice(0, -2), 'DATA_TOO_SHORT'],
    ['a field too many', listOf([...items, '0x80']), 'INVALID_TRANSACTION'],
    ['a list for bytes', withItem(7, '0xc0'), 'INVALID_TRANSACTION', 'data'],
    ['bytes for a list', withItem(8, '0x80'), 'INVALID_TRANSACTION', 'accessList'],
    ['a short address', withItem(5, toRlp(fields[5].slice(0, -2))), 'WRONG_LENGTH', 'to'],
    ['a nonce past 64 bits', withItem(1, toRlp(`0x01${'00'.repeat(8)}`)), 'OUT_OF_RANGE', 'nonce'],
    ['a parity of 27', withItem(9, '0x1b'), 'INVALID_SIGNATURE'],
    ['an unknown type', `0x05${raw.slice(4)}`, 'INVALID_TRANSACTION'],
  ])('%s', async (_, damaged, code, path) => {
    const error = failure(() => parseTransaction(damaged));
    expect([error.code, error.path]).toEqual([code, path]);
    await expect(node.rpc('eth_sendRawTransaction', [damaged])).rejects.toThrow(/decode|sig|type/i);
  });

  // anvil itself lets this one pass.
  test('a high s is refused, as EIP-2 says', () => {
    const twin = listOf(items.with(11, highS).with(9, items[9] === '0x01' ? '0x80' : '0x01'));
    expect(failure(() => parseTransaction(twin)).code).toBe('INVALID_SIGNATURE');
  });

  test('bytes after the end are refused', () => {
    expect(failure(() => parseTransaction(`${raw}00`)).code).toBe('NON_CANONICAL');
  });
});

test("EIP-155's own example", () => {
  const unsigned = `0xec098504a817c80082520894${'35'.repeat(20)}880de0b6b3a764000080018080`;
  expect(parseTransaction(unsigned)).toEqual({
    type: 0,
    chainId: 1n,
    nonce: 9n,
    gasPrice: 20_000_000_000n,
    gas: 21_000n,
    to: `0x${'35'.repeat(20)}`,
    value: 10n ** 18n,
    data: '0x',
    signingHash: '0xdaf5a779ae972f972197303d7b574746c7ef83eadac0f2791ad23db92e4c8e53',
  });
});

test('an empty signature is none', () => {
  for (const type of [0, 2]) {
    const raw = serializeTransaction({
      ...someTransaction(random, type),
      ...(type === 0 && { chainId: undefined }),
    });
    const head = raw.slice(0, type === 0 ? 2 : 4);
    const padded = concat([
      head,
      toRlp([...fromRlp(`0x${raw.slice(head.length)}`), '0x', '0x', '0x']),
    ]);
    expect(parseTransaction(padded)).toEqual(parseTransaction(raw));
    expect(parseTransaction(padded).signingHash).toBe(keccak256(raw));
  }
});

test('a sidecar must be the one that was signed, with proofs for its version', async () => {
  const [body, blobs, commitments, proofs] = fromRlp(`0x${(await signed(3)).slice(4)}`);
  const wrap = (...parts) => concat(['0x03', toRlp([body, ...parts])]);
  const withCells = parseTransaction(wrap('0x01', blobs, commitments, Array(128).fill(INFINITY)));
  expect(withCells.sidecar.version).toBe(1);
  expect(withCells.hash).toBe(keccak256(concat(['0x03', toRlp(body)])));
  const pathOf = (...parts) => failure(() => parseTransaction(wrap(...parts))).path;
  expect(pathOf('0x01', blobs, commitments, proofs)).toBe('proofs');
  expect(pathOf('0x02', blobs, commitments, proofs)).toBe('version');
  expect(pathOf(['0x00'], commitments, proofs)).toBe('blobs[0]');
  expect(pathOf(blobs, [`0x${'11'.repeat(48)}`], proofs)).toBe('commitments[0]');
});
