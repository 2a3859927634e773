import { hashTypedData } from 'viem';
import { describe, expect, test } from 'vitest';
import { review } from '../../../src/inspect/index.js';
import {
  APPROVAL,
  dangersOf,
  SAFE,
  SIGNER,
  SPENDER,
  sentencesOf,
  signingCase,
  TOKEN,
  TOKENS,
  warningsOf,
} from '../../support/signing.js';

const read = (name) => JSON.parse(signingCase(`712-${name}.json`));
const withMessage = (request, fields) => ({
  ...request,
  message: { ...request.message, ...fields },
});
const said = (request) => sentencesOf(review(request, { tokens: TOKENS }));

/** A request whose structs are written as they are hashed. The first is the primary one. */
function typed(structs, message) {
  const members = (text) =>
    text.split(',').map((each) => ({ type: each.split(' ')[0], name: each.split(' ')[1] }));
  const entries = [
    ...`${structs}EIP712Domain(uint256 chainId,address verifyingContract)`.matchAll(
      /(\w+)\((.*?)\)/g,
    ),
  ];
  const types = Object.fromEntries(entries.map(([, name, text]) => [name, members(text)]));
  return {
    types,
    primaryType: entries[0][1],
    domain: { chainId: 1, verifyingContract: TOKEN },
    message,
  };
}

test.each([
  ['permit', 'UNLIMITED_APPROVAL'],
  ['permit2', 'UNLIMITED_APPROVAL'],
  ['seaport', 'NOTHING_IN_RETURN'],
  ['safetx', 'DELEGATECALL'],
])("%s has viem's hash, and the danger %s", (name, code) => {
  const params = [SIGNER, signingCase(`712-${name}.json`)];
  for (const input of [read(name), params, { method: 'eth_signTypedData_v4', params }]) {
    const reviewed = review(input);
    expect(reviewed.kind).toBe('typed-data');
    expect(reviewed.hashes.signingHash).toBe(hashTypedData(read(name)));
    expect(dangersOf(reviewed)).toContain(code);
  }
});

test('without a domain type, wallets differ, and both hashes are given', () => {
  const given = read('no-domain-type');
  const request = JSON.parse(given.params[1]);
  const reviewed = review(given);
  expect(warningsOf(reviewed)).toEqual(['caution WALLETS_DIFFER']);
  expect(reviewed.hashes).toMatchObject({
    signingHash: hashTypedData(request),
    metaMaskSigningHash: hashTypedData({
      ...request,
      types: { ...request.types, EIP712Domain: [] },
    }),
  });
});

describe('permits', () => {
  test('a limited one has its amount and deadline, and no danger', () => {
    const request = withMessage(read('permit'), { value: '2500000', deadline: 1_700_000_000 });
    expect(said(request)).toEqual([
      `Lets ${SPENDER} spend up to 2.5 USDC from ${SIGNER}`,
      'The signature can be used until 2023-11-14 22:13:20 UTC',
    ]);
    expect(dangersOf(review(request))).toEqual([]);
  });

  test.each([true, false])("DAI's, with allowed %s", (allowed) => {
    const type = 'Permit(address holder,address spender,uint256 nonce,uint256 expiry,bool allowed)';
    const request = typed(type, { holder: SIGNER, spender: SPENDER, nonce: 0, expiry: 0, allowed });
    expect(dangersOf(review(request))).toEqual(allowed ? ['UNLIMITED_APPROVAL'] : []);
    expect(said(request)[1]).toContain('with no deadline');
  });

  test("Permit2's batch of transfers names each token, and lists its witness", () => {
    const request = typed(
      'PermitBatchWitnessTransferFrom(TokenPermissions[] permitted,address spender,uint256 nonce,uint256 deadline,Deal witness)Deal(uint256 price)TokenPermissions(address token,uint256 amount)',
      {
        permitted: [
          { token: TOKEN, amount: 1e6 },
          { token: SAFE, amount: 2n ** 256n - 1n },
        ],
        ...{ spender: SPENDER, nonce: 0, deadline: 1, witness: { price: 7 } },
      },
    );
    const { steps, warnings } = review(request, { tokens: TOKENS });
    expect(said(request)[1]).toBe(`Lets ${SPENDER} take up to 1 USDC through Permit2, once`);
    expect(warnings).toMatchObject([{ severity: 'danger', path: 'message.permitted[1].amount' }]);
    expect(steps[0].steps.at(-1).args).toEqual([{ name: 'price', type: 'uint256', value: '7' }]);
  });

  test('a look-alike gets no sentence, but still its warning', () => {
    const request = typed('Permit(address spender,uint256 value)', read('permit').message);
    expect(review(request).steps[0].described).toBe(false);
    expect(dangersOf(review(request))).toEqual(['UNLIMITED_APPROVAL']);
  });

  test('a field that is not signed cannot stand in for one that is', () => {
    const reviewed = review(withMessage(read('permit'), { amount: '1' }));
    expect(dangersOf(reviewed)).toEqual(['UNLIMITED_APPROVAL']);
    expect(reviewed.warnings).toContainEqual(
      expect.objectContaining({ code: 'NOT_SIGNED', path: 'message.amount' }),
    );
  });
});

describe('a Seaport order', () => {
  const asking = (amount, recipient) => {
    const item = { itemType: 1, token: TOKEN, identifierOrCriteria: 0, recipient };
    const consideration = [{ ...item, startAmount: amount, endAmount: amount }];
    return withMessage(read('seaport'), { consideration });
  };

  test('says what it offers and asks for', () => {
    expect(said(read('seaport'))[0]).toMatch(/^Offers NFT 1 of .* asks for nothing in return$/);
    expect(said(asking(5e6, SIGNER))[0]).toContain('asks for 5 USDC in return');
    expect(dangersOf(review(asking(5e6, SIGNER)))).toEqual([]);
  });

  test('is a danger if it pays another, or dust', () => {
    expect(dangersOf(review(asking(5e6, SPENDER)))).toEqual(['NOTHING_IN_RETURN']);
    expect(dangersOf(review(asking(1, SIGNER)))).toEqual(['NOTHING_IN_RETURN']);
  });

  test('is judged within a bulk order', () => {
    const { types, domain, message } = read('seaport');
    const { warnings } = review({
      types: { ...types, BulkOrder: [{ name: 'tree', type: 'OrderComponents[2]' }] },
      ...{ domain, primaryType: 'BulkOrder' },
      message: { tree: [asking(5e6, SIGNER).message, message] },
    });
    expect(warnings[0]).toMatchObject({
      severity: 'danger',
      path: 'message.tree[1].consideration',
    });
  });
});

describe('a message of an unknown type', () => {
  const forwarding = (data) => typed('Forward(address to,bytes data)', { to: TOKEN, data });

  test('has the calls in it judged', () => {
    expect(dangersOf(review(forwarding(APPROVAL)))).toEqual(['UNLIMITED_APPROVAL']);
    expect(said(forwarding(APPROVAL))[1]).toBe(`Lets ${SPENDER} spend any amount of USDC`);
  });

  test('is not all read if it has other bytes', () => {
    expect(review(forwarding('0x010203')).complete).toBe(false);
    expect(review(forwarding('0x')).complete).toBe(true);
  });

  test('reports text that hides something', () => {
    const request = typed('Note(string text)', { text: 'pay \u202e001' });
    expect(warningsOf(review(request))).toEqual(['caution INVISIBLE_TEXT']);
  });
});
