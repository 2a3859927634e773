// The dangers in mainnet's calls, against the events that those transactions emitted.
import { toEventSelector } from 'viem';
import { expect, test } from 'vitest';
import { corpusLines } from '../support/corpus.js';
import { told } from '../support/steps.js';

const [APPROVAL, FOR_ALL, PERMIT, PERMIT2_APPROVAL] = [
  'Approval(address,address,uint256)',
  'ApprovalForAll(address,address,bool)',
  'Permit(address,address,address,uint160,uint48,uint48)',
  'Approval(address,address,address,uint160,uint48)',
].map((signature) => toEventSelector(signature));
const CONTROL_EVENTS = ['AddedOwner(address)', 'OwnershipTransferred(address,address)'].map(
  (signature) => toEventSelector(signature),
);

const logs = new Map();
for (const log of corpusLines('data/mainnet/logs.jsonl.gz')) {
  logs.set(log.transactionHash, [...(logs.get(log.transactionHash) ?? []), log]);
}
const calls = corpusLines('data/mainnet/transactions.jsonl.gz')
  .filter(({ to }) => to !== null)
  .map(({ hash, from, to, value, input }) => {
    const { codes, steps } = told({ from, to, value: BigInt(value), data: input }, { chainId: 1n });
    return { hash, codes, signature: steps[0].signature, logs: logs.get(hash) };
  });
// A transaction with no logs has failed, or lies in a block whose logs the corpus lacks.
const witnessed = calls.filter(({ logs }) => logs);

function grantsAll({ topics, data }) {
  const first = data.length > 2 ? BigInt(data.slice(0, 66)) : 0n;
  if (topics[0] === FOR_ALL) return first === 1n;
  return [APPROVAL, PERMIT, PERMIT2_APPROVAL].includes(topics[0]) && first >= 2n ** 96n - 1n;
}

test('every danger is borne out by an event', () => {
  const proofs = {
    'danger UNLIMITED_APPROVAL': grantsAll,
    'danger ACCOUNT_CONTROL': ({ topics }) => CONTROL_EVENTS.includes(topics[0]),
  };
  const dangers = witnessed.flatMap(({ hash, codes, logs }) =>
    codes
      .filter((code) => code.startsWith('danger'))
      .map((code) => ({ hash, code, isTrue: logs.some((log) => proofs[code]?.(log)) })),
  );
  expect(dangers.length).toBeGreaterThan(100);
  expect(dangers.filter(({ isTrue }) => !isTrue)).toEqual([]);
});

test('every call that Permit2 reports as an endless allowance is a danger', () => {
  const endless = witnessed.filter(({ logs }) =>
    logs.some(
      ({ topics, data }) =>
        [PERMIT, PERMIT2_APPROVAL].includes(topics[0]) && /^0x0{24}f{40}/.test(data),
    ),
  );
  expect(endless.length).toBeGreaterThan(10);
  const silent = endless.filter(
    ({ codes }) => !codes.some((code) => /UNLIMITED|GUESSED/.test(code)),
  );
  expect(silent.map(({ hash }) => hash)).toEqual([]);
});
