// Every mainnet call and log, against the decoder.
import assert from 'node:assert';
import { expect, test } from 'vitest';
import { orUndefined } from '../../src/contract/overloads.js';
import { contract } from '../../src/index.js';
import { explainWith } from '../../src/inspect/explain/explain.js';
import { explain } from '../../src/inspect/index.js';
import { readAbi } from '../../src/schema/abi.js';
import { corpusAbis, corpusLines } from '../support/corpus.js';
import { asPlainArrays, checkExplanation, valuesIn } from '../support/explanation.js';

const abis = corpusAbis();
const items = readAbi(abis);
const known = contract(abis);
const calls = corpusLines('data/mainnet/transactions.jsonl.gz').map(({ input }) => input);
const logs = corpusLines('data/mainnet/logs.jsonl.gz');

/** How many of the records decode. */
function countAgreeing(records, decode) {
  return records.filter((record) => {
    const explanation = explainWith(items, record, { builtIn: false });
    checkExplanation(explanation);
    const { source, signature, error } = explanation;
    const decoded = orUndefined(() => decode(record));
    if (decoded) {
      assert.deepStrictEqual([source, signature, error], ['abi', decoded.signature, undefined]);
      assert.deepStrictEqual(valuesIn(explanation), asPlainArrays(decoded.args));
    } else if (source === 'guess') {
      assert.equal(error, undefined);
    } else {
      assert.throws(() => decode(record), { code: error.code, offset: error.offset });
    }
    return decoded;
  }).length;
}

// The counts are viem's, from the notes on the corpus.
test('calls', () => expect(countAgreeing(calls, known.decodeCall)).toBe(1378));
test('logs', () => expect(countAgreeing(logs, known.decodeLog)).toBe(6748));

test('with the built-in signatures, nested calls and commands are read in full', () => {
  const nested = new Set();
  const unread = [];
  for (const data of calls) {
    const explanation = explain(data);
    checkExplanation(explanation);
    for (const { signature } of explanation.nodes.slice(1)) nested.add(signature?.split('(')[0]);
    unread.push(...explanation.warnings.filter(({ code }) => code === 'NOT_DECODED'));
  }
  expect([...nested]).toEqual(
    expect.arrayContaining(['exactInputSingle', 'V2_SWAP_EXACT_IN', 'PERMIT2_PERMIT', 'V4_SWAP']),
  );
  // One account has a mode of its own: a single call with ERC-7821's selector for a batch.
  expect(unread.map(({ message }) => message)).toEqual(['mode 0x00000000000078210001… is unknown']);
});
