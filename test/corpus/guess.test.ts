import { expect, test } from 'vitest';
import { contract, decode, encode } from '../../src/index.js';
import { guessTypes } from '../../src/inspect/guess/guess.js';
import { corpusAbis, corpusJson, corpusLines } from '../support/corpus.js';
import { nestingOf } from '../support/nesting.js';

const inputs = corpusLines('data/mainnet/transactions.jsonl.gz')
  .map(({ input }) => input)
  .filter((input) => input.length >= 10);
const argumentsOf = (input) => `0x${input.slice(10)}`;
const isDynamic = ({ types }) => /[^w]/.test(nestingOf(types));
const hits = (samples) =>
  samples.filter(({ types, data }) => nestingOf(guessTypes(data)[0]) === nestingOf(types));

/** The true types and the arguments of the calls that an ABI decodes in a mode. */
function callsOf(abi, mode) {
  const known = contract(abi, { mode });
  return inputs.flatMap((input) => {
    try {
      const { name, signature } = known.decodeCall(input);
      return [{ types: signature.slice(name.length + 1, -1), data: argumentsOf(input) }];
    } catch {
      return [];
    }
  });
}

const canonical = callsOf(corpusAbis(), 'strict');
const without = (calls, others) => {
  const seen = new Set(others.map(({ data }) => data));
  return calls.filter(({ data }) => !seen.has(data));
};

test('the first guess has the true nesting of 95% of canonical calls with dynamic arguments', () => {
  const calls = canonical.filter(isDynamic);
  expect(calls).toHaveLength(271);
  expect(hits(calls).length).toBeGreaterThanOrEqual(0.95 * 271);
});

test.each([
  ['static calls', () => canonical.filter((call) => !isDynamic(call))],
  [
    'calls to other protocols',
    () =>
      without(callsOf(corpusJson('data/abis/long-tail/etl-fragments.json'), 'strict'), canonical),
  ],
])('it holds for %s', (_, find) => {
  const calls = find();
  expect(calls.length).toBeGreaterThan(20);
  expect(hits(calls).length).toBeGreaterThanOrEqual(0.95 * calls.length);
});

test('bytes after the arguments do not change the nesting', () => {
  const tagged = without(callsOf(corpusAbis(), 'solidity'), canonical).filter(isDynamic);
  const unmoved = tagged.filter(({ types, data }) => {
    const bare = encode(types, decode(types, data));
    return nestingOf(guessTypes(data)[0]) === nestingOf(guessTypes(bare)[0]);
  });
  expect(tagged.length).toBeGreaterThan(20);
  expect(unmoved.length).toBeGreaterThanOrEqual(0.95 * tagged.length);
});

test('every guess decodes its data', () => {
  for (const data of inputs.map(argumentsOf)) {
    const guesses = guessTypes(data);
    expect(guesses.length).toBeGreaterThan(0);
    for (const types of guesses) decode(types, data);
  }
});
