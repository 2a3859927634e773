// Safes and user operations. test/transaction holds their hashes to the real contracts.
import { concat, encodePacked, hashTypedData, size, zeroAddress } from 'viem';
import {
  entryPoint06Address,
  entryPoint07Address,
  entryPoint08Address,
  getUserOperationHash,
  getUserOperationTypedData,
} from 'viem/account-abstraction';
import { describe, expect, test } from 'vitest';
import { review } from '../../../src/inspect/index.js';
import { safeHashes } from '../../../src/transaction/index.js';
import { failure } from '../../support/failure.js';
import {
  APPROVAL,
  callTo,
  dangersOf,
  SAFE,
  SPENDER,
  sentencesOf,
  signingCase,
  TOKEN,
  TRANSFER,
  warningsOf,
} from '../../support/signing.js';

const HASHES = {
  domain: '0x6fc85e08b4aa2b505b34271c676b8b4844e536dfc68320ccdc6a9e2271bc6b81',
  message: '0x10d1d4795d93ce55198eb53d85ae7344362e15e5229355af635bd3f424cd4e1e',
  safeTx: '0xf5d90752ce10b982e2e9b255aa938e2e687c5d2ae14dda2b0a00da8d61e2c179',
};
const request = JSON.parse(signingCase('712-safetx.json'));
const viemHash = (fields) =>
  hashTypedData({
    ...request,
    message: { ...request.message, value: 0, operation: 0, ...fields },
  });

describe('a Safe transaction', () => {
  const service = JSON.parse(signingCase('safe-service.json'));
  const execution = callTo(
    'execTransaction(address,uint256,bytes,uint8,uint256,uint256,uint256,address,address,bytes)',
    ...[SPENDER, 0n, APPROVAL, 1, 0n, 0n, 0n, zeroAddress, zeroAddress, '0x'],
  );

  test.each([
    ["the service's JSON", service, { chainId: 1 }],
    [
      "the service's list",
      { count: 1, next: null, previous: null, results: [service] },
      { chainId: 1 },
    ],
    ['typed data', request, {}],
    ["the SDK's object", { data: request.message, signatures: {} }, { chainId: 1, safe: SAFE }],
    ['calldata', execution, { chainId: 1, safe: SAFE, nonce: 5 }],
    ['a transaction that runs it', { to: SAFE, data: execution, chainId: 1 }, { nonce: 5 }],
  ])('has the same hashes and danger as %s', (_, input, options) => {
    const reviewed = review(input, options);
    expect(reviewed).toMatchObject({ hashes: HASHES, needs: [] });
    expect(dangersOf(reviewed)).toContain('DELEGATECALL');
  });

  test('says what its hashes need, and that a stated one was not checked', () => {
    expect(review(service)).toMatchObject({ hashes: {}, needs: ['chainId'] });
    expect(warningsOf(review(service))).toContain('note NOT_CHECKED');
    expect(review(execution).needs).toEqual(['chainId', 'safe', 'nonce']);
  });

  test.each([
    [{ nonce: 6 }, { chainId: 1 }, 'HASH_MISMATCH'],
    [{}, { chainId: 10 }, 'HASH_MISMATCH'],
    [{}, { chainId: 1, nonce: 6 }, 'NOT_AS_EXPECTED'],
    [{}, { chainId: 1, safe: TOKEN }, 'NOT_AS_EXPECTED'],
  ])('with %o, given %o, is a %s', (fields, options, code) => {
    expect(dangersOf(review({ ...service, ...fields }, options))).toContain(code);
    expect(dangersOf(review(service, { chainId: 1 }))).not.toContain(code);
  });

  test("is judged by its data, not by the service's decoding", () => {
    const dataDecoded = { method: 'transfer', parameters: [] };
    const reviewed = review({ ...service, to: TOKEN, operation: 0, dataDecoded });
    expect(dangersOf(reviewed)).toEqual(['UNLIMITED_APPROVAL']);
  });

  test('reports a gas refund', () => {
    const refund = { gasPrice: '1', gasToken: TOKEN, refundReceiver: SPENDER, baseGas: '9000000' };
    const { warnings } = review({ ...service, operation: 0, data: null, ...refund });
    expect(warnings.map(({ code }) => code)).toContain('GAS_REFUND');
  });

  test('of an old Safe is known by its stated hash', () => {
    const { safeTx } = safeHashes(service, { safe: SAFE, version: '1.1.1' });
    const reviewed = review({ ...service, safeTxHash: safeTx }, { chainId: 1 });
    expect(reviewed.hashes.safeTx).toBe(safeTx);
    expect(reviewed.aboutHashes).toContain('1.2.0');
    const expecting = review(
      { ...service, safeTxHash: safeTx },
      { chainId: 1, safeVersion: '1.4.1' },
    );
    expect(dangersOf(expecting)).toContain('HASH_MISMATCH');
  });

  test('is made of a bare call, if a Safe is named', () => {
    const { hashes } = review({ to: TOKEN, data: TRANSFER }, { chainId: 1, safe: SAFE, nonce: 5 });
    expect(hashes.safeTx).toBe(viemHash({ to: TOKEN, data: TRANSFER }));
  });
});

describe('a batch of the Transaction Builder', () => {
  const batch = JSON.parse(signingCase('safe-builder.json'));
  const withEntry = (entry) => ({ ...batch, transactions: [{ to: TOKEN, value: '0', ...entry }] });
  const place = { safe: SAFE, nonce: 5 };

  test('has the approvals of both kinds of entry', () => {
    const reviewed = review(batch);
    expect(reviewed).toMatchObject({ kind: 'safe-batch', needs: ['safe', 'nonce', 'safeVersion'] });
    expect(dangersOf(reviewed)).toEqual(['UNLIMITED_APPROVAL', 'UNLIMITED_APPROVAL']);
  });

  test('is hashed as one call, or as a call to MultiSendCallOnly', () => {
    const one = review(withEntry({ data: TRANSFER }), place);
    expect(one.hashes.safeTx).toBe(viemHash({ to: TOKEN, data: TRANSFER }));
    const types = ['uint8', 'address', 'uint256', 'uint256', 'bytes'];
    const packed = encodePacked(types, [0, TOKEN, 0n, BigInt(size(APPROVAL)), APPROVAL]);
    const data = callTo('multiSend(bytes)', concat([packed, packed]));
    const to = '0x9641d764fc13c8b624c04430c7356c1c7c8102e2';
    const two = review(batch, { ...place, safeVersion: '1.4.1' });
    expect(two.hashes.safeTx).toBe(viemHash({ to, data, operation: 1 }));
    expect(two.aboutHashes).toContain(to);
  });

  test('whose data is not the method that it describes is a danger', () => {
    const entry = { ...batch.transactions[1], data: TRANSFER };
    expect(dangersOf(review(withEntry(entry)))).toEqual(['NOT_AS_DESCRIBED']);
  });

  const method = (type, text) => ({
    contractMethod: { name: 'configure', inputs: [{ name: 'x', type }] },
    contractInputsValues: { x: text },
  });

  test.each([
    ['bool', 'true', true],
    ['string', 'a, b', 'a, b'],
    ['uint256[]', `[1, ${2n ** 200n}]`, [1n, 2n ** 200n]],
    ['address[]', `["${TOKEN}"]`, [TOKEN]],
    ['address[]', `[${TOKEN}, ${SAFE}]`, [TOKEN, SAFE]],
  ])('encodes a %s from %s', (type, text, value) => {
    const { hashes, complete } = review(withEntry(method(type, text)), place);
    const data = callTo(`configure(${type})`, value);
    expect([hashes.safeTx, complete]).toEqual([viemHash({ to: TOKEN, data }), true]);
  });

  test('takes a quoted "true" in a struct, but no "false", which the Builder would not keep', () => {
    const { hashes } = review(withEntry(method('(bool,string)', '["true", "false"]')), place);
    const data = callTo('configure((bool,string))', [true, 'false']);
    expect(hashes.safeTx).toBe(viemHash({ to: TOKEN, data }));
    const { path, message } = failure(() => review(withEntry(method('(bool)[]', '[["false"]]'))));
    expect(path).toBe('transactions[0].contractInputsValues.x[0][0]');
    expect(message).toContain('without quotes');
  });

  test('may have a space after the address of the Safe that made it', () => {
    const spaced = { ...batch, meta: { createdFromSafeAddress: `${SAFE} ` } };
    expect(review(spaced).needs).toEqual(['nonce', 'safeVersion']);
  });

  test.each(['1e18', '1.5', ''])('refuses the amount "%s"', (text) => {
    const { path } = failure(() => review(withEntry(method('uint256', text))));
    expect(path).toBe('transactions[0].contractInputsValues.x');
  });
});

describe('a user operation', () => {
  const operation = JSON.parse(signingCase('userop.json'));
  const userOperation = Object.fromEntries(
    Object.entries(operation).map(([key, value]) => [
      key,
      /Gas|nonce/.test(key) ? BigInt(value) : value,
    ]),
  );

  test.each([
    ['0.6', entryPoint06Address],
    ['0.7', entryPoint07Address],
    ['0.8', entryPoint08Address],
  ])("has viem's hash for EntryPoint %s", (entryPointVersion, entryPointAddress) => {
    const userOp = getUserOperationHash({
      userOperation,
      chainId: 1,
      entryPointAddress,
      entryPointVersion,
    });
    const sent = { method: 'eth_sendUserOperation', params: [operation, entryPointAddress] };
    for (const reviewed of [
      review(operation, { chainId: 1, entryPoint: entryPointVersion }),
      review(sent, { chainId: 1 }),
      review(sent.params, { chainId: 1 }),
    ]) {
      expect(reviewed).toMatchObject({
        kind: 'user-operation',
        hashes: { userOp },
        complete: true,
      });
      expect(dangersOf(reviewed)).toEqual(['UNLIMITED_APPROVAL']);
    }
  });

  test.each([
    [TOKEN, true],
    [`0x7702${'00'.repeat(18)}`, false],
  ])('in a bundle, with the init code %s, names a factory: %s', (initCode, hasFactory) => {
    const word = `0x${'00'.repeat(32)}`;
    const data = callTo(
      'handleOps((address,uint256,bytes,bytes,bytes32,uint256,bytes32,bytes,bytes)[],address)',
      [[SAFE, 0n, initCode, '0x', word, 0n, word, '0x', '0x']],
      SAFE,
    );
    expect(JSON.stringify(review(data).steps).includes('creates the account')).toBe(hasFactory);
  });

  test('as typed data is judged alike', () => {
    const typed = getUserOperationTypedData({
      userOperation,
      chainId: 1,
      entryPointAddress: entryPoint08Address,
    });
    expect(review(typed).hashes.userOp).toBe(hashTypedData(typed));
    expect(dangersOf(review(typed))).toEqual(['UNLIMITED_APPROVAL']);
  });

  test('says what its hash needs, and checks a stated one', () => {
    expect(review(operation).needs).toEqual(['chainId', 'entryPoint']);
    expect(review(operation, { chainId: 1, entryPoint: TOKEN }).needs).toEqual(['entryPoint']);
    const stated = { ...operation, userOpHash: HASHES.safeTx };
    expect(dangersOf(review(stated, { chainId: 1, entryPoint: '0.7' }))).toContain('HASH_MISMATCH');
  });

  test('reports its delegation and its factory', () => {
    const eip7702Auth = { address: SPENDER, chainId: '0x0', nonce: '0x0' };
    expect(dangersOf(review({ ...operation, eip7702Auth }))).toContain('DELEGATION');
    const created = review({ ...operation, factory: TOKEN, factoryData: '0x12345678' });
    expect(sentencesOf(created)[0]).toBe(`Creates the account through the factory ${TOKEN}`);
    expect(created.complete).toBe(false);
  });
});
