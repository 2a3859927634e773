// What people paste: replies, errors and Etherscan's view; deployments; amounts in a list.
import assert from 'node:assert';
import { encodeAbiParameters, parseUnits } from 'viem';
import { amountReader } from '../../../src/files/airdrop/amounts.js';
import { contract } from '../../../src/index.js';
import { recognise } from '../../../src/intake/recognise.js';
import { damageData, damageJson, damageText } from '../damage.js';
import { agree, outcomeOf } from '../outcome.js';

const WORDS = `result error data input to logs topics cause message code raw null 0x 0x1 revert
  Reverted MethodID: [0]: [1]: " { } [ ]`.split(/\s+/);
const DECOY = '0xdeadbeef';

const WRAPPINGS = [
  (data) => ({ jsonrpc: '2.0', id: 1, result: data }),
  (input) => ({ id: 1, result: { to: `0x${'11'.repeat(20)}`, input } }),
  (data) => ({ status: '0x1', logs: [{ topics: [`0x${'22'.repeat(32)}`, null], data }] }),
  (data) => ({ id: 1, error: { code: 3, message: 'execution reverted', data } }),
  (data) => ({ code: -32603, data: { originalError: { data } }, transaction: { data: DECOY } }),
  (data) => ({ code: -32015, data: `Reverted ${data}` }),
  (data) => `execution reverted (data="${data}", transaction={ "data": "${DECOY}" })`,
  (data) => {
    const lines = (data.slice(10).match(/.{64}/g) ?? []).map((word, i) => `[${i}]:  ${word}`);
    return [`MethodID: ${data.slice(0, 10)}`, ...lines].join('\n');
  },
];

/** A whole thing gives its bytes. A damaged one gives hex that stands in it, or a refusal. */
export const pastedThings = {
  make(random) {
    const data = `0x${random.digits(4 + 32 * random.below(3))}`;
    const thing = random.pick(WRAPPINGS)(data);
    const text = typeof thing === 'string' ? thing : JSON.stringify(thing);
    if (random.oneIn(4)) return { input: text, data };
    const asValue = typeof thing !== 'string' && random.oneIn(2);
    return { input: asValue ? damageJson(random, thing, WORDS) : damageText(random, text, WORDS) };
  },
  check({ input, data }) {
    const outcome = outcomeOf(() => recognise(input).parts.map(({ data }) => data.data ?? data));
    if (data) return agree(outcome, [data]);
    if (outcome.error) return false;
    const text = typeof input === 'string' ? input : JSON.stringify(input);
    const digits = text.replace(/\[\d+\]:|\\[nrt]|[^\da-f]/gi, '').toLowerCase();
    for (const found of outcome.value) {
      assert.match(found, /^0x(?:[\da-f]{2})*$/);
      assert(digits.includes(found.slice(2)), 'made-up bytes');
    }
    return true;
  },
};

const INPUTS = [{ type: 'bytes' }, { type: 'uint256[]' }];
const deployed = contract([{ type: 'constructor', inputs: INPUTS }]);

/** The arguments that are found must be those that viem encodes to the end of the data. */
export const deployments = {
  make(random) {
    const args = [
      `0x${random.digits(random.below(40))}`,
      random.list(0, 3, () => random.pick([0n, 1n, 32n, 64n, 96n])),
    ];
    const digits = encodeAbiParameters(INPUTS, args).slice(2);
    const code = `0x6080604052${random.digits(random.below(70))}`;
    return random.oneIn(4)
      ? { data: code + digits, args }
      : { data: code + damageData(random, digits) };
  },
  check({ data, args }) {
    const outcome = outcomeOf(() => deployed.decodeDeploy(data).args);
    if (args && outcome.error?.code !== 'AMBIGUOUS') return agree(outcome, args);
    if (outcome.error) return false;
    assert(data.endsWith(encodeAbiParameters(INPUTS, outcome.value).slice(2)));
    return true;
  },
};

const LOCALES = ['en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN'].map(
  (locale) => new Intl.NumberFormat(locale, { maximumFractionDigits: 4 }),
);

/** An amount in any locale is read rightly or refused, and a damaged one keeps its digits. */
export const listedAmounts = {
  make(random) {
    const format = random.pick(LOCALES);
    const plain = random.list(1, 2, () =>
      String(random.below(10 ** (1 + random.below(8))) / 10 ** random.below(5)),
    );
    const cells = plain.map((text) => format.format(text));
    if (random.oneIn(2)) return { cells, plain: plain[0] };
    return { cells: cells.with(0, damageText(random, cells[0], [...".,' _-0e"])) };
  },
  check({ cells, plain }) {
    const outcome = outcomeOf(() => amountReader(() => cells, 4)(cells[0]));
    if (plain && !outcome.error?.message.includes('ambiguous')) {
      return agree(outcome, String(parseUnits(plain, 4)));
    }
    if (outcome.error) return false;
    const significant = (text) => text.replace(/\D/g, '').replace(/^0+|0+$/g, '');
    assert.equal(significant(outcome.value), significant(cells[0]));
    return true;
  },
};
