import { fromRlp, getAddress, serializeTransaction } from 'viem';
import { expect, test } from 'vitest';
import { encodeWithSignature } from '../../../src/index.js';
import { Random } from '../../fuzz/random.js';
import { checked } from '../../support/explanation.js';
import { APPROVAL, SIGNER, signingCase, TOKEN } from '../../support/signing.js';
import { someTransaction } from '../../transaction/samples.js';

const at = ({ nodes }, path) => nodes.find((node) => node.path === path);
const sent = (fields) =>
  serializeTransaction({ chainId: 1, to: TOKEN, maxFeePerGas: 1n, ...fields });

test("the values of every type are the items of viem's RLP", () => {
  const random = new Random(1);
  for (let i = 0; i < 60; i++) {
    const raw = serializeTransaction(someTransaction(random));
    const isTyped = Number(raw.slice(0, 4)) < 5;
    const { kind, nodes, error } = checked(raw, { depth: 0 });
    expect([kind, error]).toEqual(['transaction', undefined]);
    const expectSame = (indexes, items) => {
      expect(indexes).toHaveLength(items.length);
      for (const [j, item] of items.entries()) {
        const { type, value, children } = nodes[indexes[j]];
        if (Array.isArray(item)) expectSame(children, item);
        else expect(value).toBe(/^uint/.test(type) ? String(BigInt(`0x0${item.slice(2)}`)) : item);
      }
    };
    expectSame(nodes[0].children.slice(+isTyped), fromRlp(isTyped ? `0x${raw.slice(4)}` : raw));
  }
});

test('its calldata is read as a call, with its warnings', () => {
  const raw = signingCase('raw-7702-signed.hex');
  const explanation = checked(raw);
  expect(at(explanation, 'data').signature).toBe('approve(address,uint256)');
  const [{ code, path, start, end }] = explanation.warnings;
  expect([code, path]).toEqual(['UNLIMITED_APPROVAL', 'data.value']);
  expect(raw.slice(2 + 2 * start, 2 + 2 * end)).toBe('ff'.repeat(32));
  expect(at(explanation, 's').note).toBe(`signed by ${SIGNER}`);
  expect(at(explanation, 'authorizationList[0].address').note).toBe(`${SIGNER} delegates to it`);
});

test('its addresses take the checksum option', () => {
  expect(at(checked(sent({}), { checksum: true }), 'to').value).toBe(getAddress(TOKEN));
});

test('an unknown call in it is guessed, and the code of a new contract is left alone', () => {
  const data = encodeWithSignature('relayOnward(address,bytes)', [TOKEN, APPROVAL]);
  const codes = checked(sent({ data })).warnings.map(({ code }) => code);
  expect(codes).toEqual(expect.arrayContaining(['GUESSED', 'UNLIMITED_APPROVAL']));
  const creation = checked(sent({ to: undefined, data: APPROVAL }));
  expect(at(creation, 'to').note).toContain('creates a contract');
  expect(at(creation, 'data').children).toEqual([]);
});

test('one that nodes refuse is still laid out, with the fault', () => {
  const raw = signingCase('raw-legacy-signed.hex');
  const cut = checked(raw.slice(0, -10));
  expect(cut.error.code).toBe('DATA_TOO_SHORT');
  expect(at(cut, 'to').value).toBe(TOKEN);
  expect(at(cut, 's').value).toBeUndefined();
  expect(checked(`${raw}00`).error).toMatchObject({
    code: 'NON_CANONICAL',
    offset: raw.length / 2 - 1,
  });
});
