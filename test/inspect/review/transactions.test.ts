import { Transaction } from 'ethers';
import { getContractAddress, keccak256, serializeTransaction } from 'viem';
import { afterAll, describe, expect, test } from 'vitest';
import { review } from '../../../src/inspect/index.js';
import { Random } from '../../fuzz/random.js';
import { startAnvil } from '../../support/anvil.js';
import { failure } from '../../support/failure.js';
import {
  APPROVAL,
  dangersOf,
  SIGNER,
  SPENDER,
  sentencesOf,
  signingCase,
  TOKEN,
  TOKENS,
  TRANSFER,
  warningsOf,
} from '../../support/signing.js';
import { someTransaction } from '../../transaction/samples.js';

describe('a raw transaction', () => {
  test('has its signer and hashes', () => {
    const raw = signingCase('raw-legacy-signed.hex');
    const reviewed = review(raw);
    expect(reviewed).toMatchObject({ kind: 'transaction', signer: SIGNER, complete: true });
    expect(reviewed.hashes.hash).toBe(keccak256(raw));
    expect(dangersOf(reviewed)).toEqual(['UNLIMITED_APPROVAL']);
    expect(review(Buffer.from(raw.slice(2), 'hex'))).toEqual(reviewed);
  });

  test('has only a signing hash before it is signed', () => {
    const raw = signingCase('raw-1559-unsigned.hex');
    expect(review(raw).hashes).toEqual({ signingHash: keccak256(raw) });
    expect(review(raw)).not.toHaveProperty('signer');
  });

  test('says whose account it delegates, and where', () => {
    const [{ code, severity, message }] = review(signingCase('raw-7702-signed.hex')).warnings;
    expect([code, severity]).toEqual(['DELEGATION', 'danger']);
    expect(message).toMatch(new RegExp(`${SPENDER} gets full control of ${SIGNER}.*every chain`));
  });

  test('for another chain is a danger, and for none a caution', () => {
    const payment = { to: SPENDER, value: 1n, gasPrice: 1n };
    const onBase = serializeTransaction({ ...payment, chainId: 8453 });
    expect(warningsOf(review(onBase, { chainId: 1 }))).toEqual(['danger NOT_AS_EXPECTED']);
    expect(warningsOf(review(onBase, { chainId: 8453 }))).toEqual([]);
    expect(warningsOf(review(serializeTransaction(payment)))).toEqual(['caution ANY_CHAIN']);
  });

  test('that is damaged is refused, not taken for calldata', () => {
    const cut = signingCase('raw-legacy-signed.hex').slice(0, -2);
    expect(failure(() => review(cut)).code).toBe('DATA_TOO_SHORT');
  });
});

describe('a transaction as JSON', async () => {
  const node = await startAnvil();
  afterAll(() => node.stop());
  const mined = async (fields) => {
    const { transactionHash } = await node.send({ to: TOKEN, data: APPROVAL, ...fields });
    return node.rpc('eth_getTransactionByHash', [transactionHash]);
  };

  test.each([
    ['legacy', { gasPrice: '0xffffffff' }],
    [
      '2930',
      { type: '0x1', gasPrice: '0xffffffff', accessList: [{ address: TOKEN, storageKeys: [] }] },
    ],
    ['1559', {}],
  ])("from a node has the node's hash and sender: %s", async (_, fields) => {
    const transaction = await mined(fields);
    const reviewed = review({ jsonrpc: '2.0', id: 1, result: transaction });
    expect([reviewed.hashes.hash, reviewed.signer]).toEqual([transaction.hash, transaction.from]);
    expect([warningsOf(reviewed), reviewed.complete]).toEqual([
      ['danger UNLIMITED_APPROVAL'],
      true,
    ]);
    expect(dangersOf(review({ ...transaction, input: TRANSFER }))).toContain('HASH_MISMATCH');
  });

  test("in viem's form has viem's signing hash", () => {
    const random = new Random(1);
    for (let i = 0; i < 40; i++) {
      const transaction = { chainId: 1, ...someTransaction(random) };
      transaction.chainId ??= 1;
      transaction.to ??= null;
      const { signingHash } = review(transaction).hashes;
      expect(signingHash).toBe(keccak256(serializeTransaction(transaction)));
    }
  });

  test.each(['raw-legacy-signed.hex', 'raw-1559-unsigned.hex'])(
    "in ethers' form is reviewed as %s is",
    (name) => {
      const { hashes, signer, steps, warnings, complete } = review(signingCase(name));
      const json = Transaction.from(signingCase(name)).toJSON();
      expect(review(json)).toEqual(expect.objectContaining({ hashes, steps, warnings, complete }));
      expect(review(json).signer).toBe(signer);
    },
  );

  test('of type 4 has no hash and is not all read, if its authorizations are left out', () => {
    const transaction = Transaction.from(signingCase('raw-7702-signed.hex'));
    const json = { ...transaction.toJSON(), authorizationList: undefined };
    expect([review(json).hashes, review(json).complete]).toEqual([{}, false]);
    const whole = review({ ...json, authorizationList: transaction.authorizationList });
    expect([whole.hashes.hash, whole.complete]).toEqual([transaction.hash, true]);
  });

  test('in a request to a wallet is read with its amounts', () => {
    const params = [{ from: SIGNER, to: TOKEN, data: TRANSFER, chainId: '0x1' }];
    const reviewed = review({ method: 'eth_sendTransaction', params }, { tokens: TOKENS });
    expect(sentencesOf(reviewed)).toEqual([`Sends 1.5 USDC to ${SPENDER}`]);
    expect(reviewed.hashes).toEqual({});
    expect(reviewed.aboutHashes).toContain('fees');
    expect(sentencesOf(review(params[0]))[0]).toContain('1500000 raw units');
    const payment = { to: SPENDER, value: '0x14d1120d7b160000' };
    expect(sentencesOf(review(payment))).toEqual([`Sends 1.5 ETH to ${SPENDER}, with no data`]);
  });

  test('that deploys code is not all read', () => {
    const reviewed = review({ from: SIGNER, nonce: 3, data: '0x6000' });
    const address = getContractAddress({ from: SIGNER, nonce: 3n }).toLowerCase();
    expect(sentencesOf(reviewed)).toEqual([
      `Creates a contract at ${address} from 2 bytes of code`,
    ]);
    expect(reviewed.complete).toBe(false);
  });

  test.each([{ feeCurrency: TOKEN }, { type: '0x7e' }])('with %o is not all read', (fields) => {
    expect(review({ to: TOKEN, data: TRANSFER, ...fields }).complete).toBe(false);
  });

  test.each([
    [SPENDER, 'danger DELEGATION'],
    [`0x${'0'.repeat(40)}`, 'note DELEGATION'],
  ])('with an unsigned authorization for %s has a %s', (address, warning) => {
    const authorizationList = [{ address, chainId: 1, nonce: 0 }];
    expect(warningsOf(review({ to: SIGNER, data: '0x', authorizationList }))).toEqual([warning]);
  });
});

describe('wallet_sendCalls', () => {
  const calls = [
    { to: SPENDER, value: '0xde0b6b3a7640000' },
    { to: TOKEN, data: APPROVAL },
  ];
  const batch = { version: '2.0.0', chainId: '0x1', from: SIGNER, atomicRequired: true, calls };

  test('has its calls in order, bare or in its request', () => {
    const reviewed = review({ method: 'wallet_sendCalls', params: [batch] }, { tokens: TOKENS });
    expect(reviewed).toMatchObject({ kind: 'wallet-batch', complete: true });
    expect(sentencesOf(reviewed)).toEqual([
      `Sends 1 ETH to ${SPENDER}, with no data`,
      `Lets ${SPENDER} spend any amount of USDC`,
    ]);
    expect(reviewed.warnings).toMatchObject([{ path: 'calls[1].data.value' }]);
    expect(review([batch], { tokens: TOKENS })).toEqual(reviewed);
  });

  test('with a capability is not all read', () => {
    const capabilities = { paymasterService: { url: 'https://example.com' } };
    expect(review({ ...batch, capabilities }).complete).toBe(false);
  });

  test('with too many calls is refused', () => {
    const many = { calls: Array(1001).fill(calls[0]) };
    expect(failure(() => review(many)).code).toBe('LIMIT_EXCEEDED');
  });
});

test('an unknown call is incomplete, until its ABI is given', () => {
  const data = `0x${keccak256(Buffer.from('setLevel(uint8)')).slice(2, 10)}${'7'.padStart(64, '0')}`;
  expect(review(data)).toMatchObject({ kind: 'calldata', complete: false });
  const { steps, complete } = review(data, { abi: ['function setLevel(uint8 level)'] });
  expect([steps[0].args, complete]).toEqual([[{ name: 'level', type: 'uint8', value: 7 }], true]);
});

test('a list keeps the warnings of each member, the worst first', () => {
  const reviewed = review([
    { to: TOKEN, data: TRANSFER, odd: 1 },
    { to: TOKEN, data: APPROVAL },
  ]);
  expect(reviewed).toMatchObject({ kind: 'list', complete: false });
  expect(reviewed.warnings.map(({ path }) => path)).toEqual(['[1].data.value', '[0].odd']);
});

test.each([
  [{ topics: [], data: '0x' }, {}, 'nothing to sign'],
  [[], {}, 'empty list'],
  [APPROVAL, { chain: 1 }, 'no option "chain"'],
  [APPROVAL, { safe: '0x12' }, 'safe: '],
  [APPROVAL, { entryPoint: '0.5' }, 'entryPoint: '],
  [APPROVAL, { tokens: [{ ...TOKENS.tokens[0], decimals: '6' }] }, 'tokens[0]: '],
])('%o with %o is refused', (input, options, message) => {
  expect(failure(() => review(input, options)).message).toContain(message);
});
