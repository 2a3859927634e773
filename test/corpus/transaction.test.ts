import * as viem from 'viem';
import { expect, test } from 'vitest';
import { toBytes } from '../../src/index.js';
import { startsAsTransaction } from '../../src/transaction/envelope.js';
import { parseTransaction } from '../../src/transaction/index.js';
import { corpusLines, corpusText } from '../support/corpus.js';
import { failure } from '../support/failure.js';

test("real raw transactions give viem's fields, hashes and senders", async () => {
  const counts = { unsigned: 0, signed: 0, calldata: 0 };
  for (const raw of corpusText('data/signing/raw-transactions.txt.gz').trim().split('\n')) {
    if (!startsAsTransaction(toBytes(raw))) {
      expect(() => viem.parseTransaction(raw)).toThrow();
      failure(() => parseTransaction(raw));
      counts.calldata++;
      continue;
    }
    const { r, s, v, yParity, ...expected } = viem.parseTransaction(raw);
    const { chainId, nonce = 0, to, value = 0n, data = '0x', gas = 0n } = expected;
    const parsed = parseTransaction(raw);
    expect(parsed).toMatchObject({
      chainId: BigInt(chainId),
      nonce: BigInt(nonce),
      to,
      value,
      data,
      gas,
    });
    expect(parsed.signingHash).toBe(viem.keccak256(viem.serializeTransaction(expected)));
    const from = r && (await viem.recoverTransactionAddress({ serializedTransaction: raw }));
    expect([parsed.from, parsed.hash]).toEqual([from?.toLowerCase(), r && viem.keccak256(raw)]);
    counts[r ? 'signed' : 'unsigned']++;
  }
  expect(counts).toEqual({ unsigned: 368, signed: 100, calldata: 1 });
});

test('no real calldata is taken for a transaction', () => {
  const inputs = corpusLines('data/mainnet/transactions.jsonl.gz').map(({ input }) => input);
  expect(inputs).toHaveLength(4199);
  expect(inputs.filter((input) => startsAsTransaction(toBytes(input)))).toEqual([]);
});
