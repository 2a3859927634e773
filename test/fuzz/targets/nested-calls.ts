// Calls of known protocols, wrapped in each other and damaged: their steps and explanations hold.
import assert from 'node:assert';
import { readdirSync, readFileSync } from 'node:fs';
import { encodePacked, padRight } from '../../../src/index.js';
import { checked } from '../../support/explanation.js';
import { call, TOKEN, told } from '../../support/steps.js';
import { damageData } from '../damage.js';

const FOLDER = 'test/fixtures/signing';
const UNREAD = ['GUESSED', 'NOT_DECODED', 'HIDDEN_BYTES', 'TRAILING_BYTES'];
const seeds = [
  readdirSync(FOLDER)
    .filter((name) => /^(?!raw|6492|gs013).*\.hex$/.test(name))
    .map((name) => readFileSync(`${FOLDER}/${name}`, 'utf8').trim()),
  readFileSync('test/fixtures/uniswap/calls.jsonl', 'utf8').match(/(?<="calldata":")\w+/g),
];

const WRAPPERS = [
  (data) => call('multicall(bytes[])', [data]),
  (data) => call('execute(address,uint256,bytes)', TOKEN, 0, data),
  (data) => call('execute(bytes32,bytes)', padRight('0xff'), TOKEN + data.slice(2)),
  (data) => call('unknown(uint256,bytes)', 7, data),
  (data) => {
    const record = [0, TOKEN, 0, data.length / 2 - 1, data];
    return call(
      'multiSend(bytes)',
      encodePacked('uint8, address, uint256, uint256, bytes', record),
    );
  },
];

export const nestedCalls = {
  make(random) {
    let data = random.pick(random.pick(seeds));
    for (let levels = random.below(3); levels >= 0; levels--) {
      if (random.oneIn(2)) data = data.slice(0, 10) + damageData(random, data.slice(10));
      if (levels > 0) data = random.pick(WRAPPERS)(data);
    }
    return { data };
  },
  check({ data }) {
    const { text, warnings, complete } = told({ to: TOKEN, data });
    assert(!/undefined|NaN|\[object|[^\P{Cc}\n]|\p{Cf}/u.test(text), text);
    // Whatever `explain` warns of, a review does too.
    const explanation = checked(data, { depth: 24 });
    if (explanation.kind !== 'call') return false;
    for (const { code } of explanation.warnings) {
      assert(
        warnings.some((warning) => warning.code === code),
        `${code} is lost`,
      );
      assert(!(complete && UNREAD.includes(code)), `it is complete despite ${code}`);
    }
    assert(!(complete && explanation.error), 'it is complete though broken');
    return complete;
  },
};
