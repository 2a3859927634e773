// Requests to sign, sound and damaged. A review is plain data that is safe to print, or a refusal.
import assert from 'node:assert';
import { readdirSync } from 'node:fs';
import { review } from '../../../src/inspect/index.js';
import { APPROVAL, SAFE, signingCase, TOKEN, TOKENS } from '../../support/signing.js';
import { damageJson, damageText } from '../damage.js';
import { outcomeOf } from '../outcome.js';

const WORDS = `to data input value operation nonce chainId calls transactions params method types
  message domain sender callData authorizationList 0x 0x7702 1 -1 1e18 bytes uint256[] \u202e ${TOKEN}`.split(
  /\s+/,
);
const SEVERITIES = ['danger', 'caution', 'note'];

const REQUESTS = [
  ...readdirSync('test/fixtures/signing')
    .filter((name) => name.endsWith('.json') && name !== 'old-safes.json')
    .map((name) => JSON.parse(signingCase(name))),
  {
    method: 'wallet_sendCalls',
    params: [{ chainId: '0x1', calls: [{ to: TOKEN, data: APPROVAL }] }],
  },
  {
    ...{
      to: TOKEN,
      data: APPROVAL,
      chainId: 1,
      nonce: 0,
      gas: 1,
      maxFeePerGas: 1,
      maxPriorityFeePerGas: 1,
    },
    authorizationList: [{ address: SAFE, chainId: 0, nonce: 0, yParity: 0, r: '0x1', s: '0x1' }],
  },
];

const wordsIn = (steps) => steps.flatMap((step) => [step.sentence, ...wordsIn(step.steps)]);

export const requests = {
  make(random) {
    const request = random.pick(REQUESTS);
    const options = random.oneIn(2)
      ? {}
      : { chainId: 1, safe: SAFE, nonce: 5, entryPoint: '0.7', tokens: TOKENS };
    if (random.oneIn(4))
      return { given: damageText(random, JSON.stringify(request), WORDS), options };
    if (random.oneIn(10)) return { given: request, options, isSound: true };
    return { given: damageJson(random, request, WORDS), options };
  },
  check({ given, options, isSound }) {
    const { value, error } = outcomeOf(() => review(given, options));
    if (isSound) assert.ifError(error);
    if (error) return false;
    const { steps, warnings, complete } = value;
    assert.deepEqual(JSON.parse(JSON.stringify(value)), value);
    assert(steps.length > 0);
    const ranks = warnings.map(({ severity }) => SEVERITIES.indexOf(severity));
    assert.deepEqual(ranks, ranks.toSorted());
    if (warnings.some(({ code }) => code === 'GUESSED' || code === 'NOT_DECODED'))
      assert(!complete);
    for (const text of [...wordsIn(steps), ...warnings.map(({ message }) => message)]) {
      assert.doesNotMatch(text, /[\p{Cc}\p{Cf}]/u);
    }
    return true;
  },
};
