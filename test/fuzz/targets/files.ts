// Exact JSON, airdrop lists, and files of logs and transactions.
import assert from 'node:assert';
import { parseExactJson } from '../../../src/bytes/exact-json.js';
import { parseAirdropList } from '../../../src/files/airdrop/list.js';
import { readCalls, readLogs } from '../../../src/files/index.js';
import { readTypes } from '../../../src/schema/types.js';
import { ANN, BOB, collect, inChunks, TOKEN, TRANSFER, word } from '../../files/records/samples.js';
import { damageJson, damageText } from '../damage.js';
import { agree, outcomeOf, refusal } from '../outcome.js';

const NUMBERS = '0 -0 7 9007199254740991 9007199254740992 -123456789012345678901 0.10 1E21 1e-2';
const STRINGS = ['""', '"a"', '"__proto__"', '"\\\\"', '"\\":1.5"', '"[12345678901234567"'];
const JSON_WORDS = [...NUMBERS.split(' '), ...STRINGS, 'null', 'true'];

function randomJson(random, depth) {
  const kind = depth === 0 ? 0 : random.below(3);
  if (kind === 0) return random.pick(['', '', ' ', '\r\n\t']) + random.pick(JSON_WORDS);
  const keyOf = () => (kind === 1 ? '' : `${random.pick(STRINGS)}:`);
  const entries = random.list(0, 3, () => keyOf() + randomJson(random, depth - 1));
  return kind === 1 ? `[${entries}]` : `{${entries}}`;
}

export const exactJson = {
  make(random) {
    const text = randomJson(random, 3);
    return random.oneIn(2) ? text : damageText(random, text, JSON_WORDS);
  },
  check(text) {
    const outcome = outcomeOf(() => parseExactJson(text));
    try {
      JSON.parse(text);
    } catch {
      return agree(outcome, undefined);
    }
    const quoted = text.replace(/"(?:[^"\\]|\\.)*"|(-?\d[\d.eE+-]*)/gs, (token, number) =>
      number && !(/^-?\d+$/.test(number) && Number.isSafeInteger(+number)) ? `"${number}"` : token,
    );
    return agree(outcome, JSON.parse(quoted));
  },
};

const CLAIM = readTypes('address, uint256');
const TABLE_WORDS = ['"', '""', ';', '\t', '|', 'sep=;', '1.5', '1E+21', 'Total', '#N/A', ANN];

/** Nobody may be left out: a list that is accepted has every entry that the damage did not touch. */
export const airdropLists = {
  make(random) {
    const entries = random.list(1, 4, () => [`0x${random.digits(20)}`, `${1 + random.below(1e9)}`]);
    const delimiter = random.pick([',', ',', ';', '\t', '|', ' , ']);
    const lineOf = (cells) =>
      cells.map((cell) => (random.oneIn(5) ? `"${cell}"` : cell)).join(delimiter);
    const titles = random.pick([[], [], ['Spring airdrop', '']]);
    const header = random.oneIn(2) ? [lineOf(['Address', 'Amount'])] : [];
    const lines = [...titles, ...header, ...entries.map(lineOf)];
    const damaged = random.oneIn(5) ? undefined : random.below(lines.length);
    if (damaged !== undefined) lines[damaged] = damageText(random, lines[damaged], TABLE_WORDS);
    const text = lines.join(random.pick(['\n', '\r\n', '\r'])) + random.maybe('\n');
    return { text, entries, damaged: damaged - titles.length - header.length };
  },
  check({ text, entries, damaged }) {
    const outcome = outcomeOf(() => parseAirdropList(text, CLAIM).values);
    if (Number.isNaN(damaged)) return agree(outcome, entries);
    if (outcome.error) return false;
    const found = outcome.value.map(String);
    const visible = text.replace(/\p{Cf}/gu, '');
    entries.forEach((entry, i) => {
      const isRecognisable = i !== damaged || text.includes(entry[0]);
      const isFound = found.some((row) =>
        i === damaged ? row.startsWith(entry[0]) : row === `${entry}`,
      );
      assert(isFound || !isRecognisable, `${entry} is left out`);
    });
    for (const cell of outcome.value.flat()) assert(visible.includes(cell), `${cell} is made up`);
    return true;
  },
};

const RECORD_WORDS = `topics data input to value result logs removed blockNumber log_index 0x 0x1
  1.000 1e21 9007199254740993 null " "" { } [ ] },{`.split(/\s+/);

const LOGS = {
  read: readLogs,
  abi: 'event Transfer(address indexed from, address indexed to, uint256 value)',
  record: (n) => ({
    address: TOKEN,
    topics: [TRANSFER, word(ANN), word(BOB)],
    data: word(n),
    logIndex: n,
  }),
};
const CALLS = {
  read: readCalls,
  abi: 'function transfer(address to, uint256 value)',
  record: (n) => ({
    to: TOKEN,
    input: `0xa9059cbb${word(BOB).slice(2)}${word(n).slice(2)}`,
    value: '0x0',
  }),
};

const cellOf = (value) => (Array.isArray(value) ? `"${value}"` : value);
const SHAPES = {
  lines: (texts) => texts.join('\n'),
  array: (texts) => `[\n${texts.join(',\n')}\n]`,
  reply: (texts) => `{"jsonrpc":"2.0","id":1,"result":[${texts}]}`,
  table: (texts, record) => [Object.keys(record), ...texts].join('\r\n'),
};

/**
 * One record of a few is damaged. The others must come through, in order, wherever a line or valid
 * JSON sets them apart from it; and what is decoded must stand in the file.
 */
const recordFiles = ({ read, abi, record }) => ({
  make(random) {
    const shape = random.pick(['lines', 'lines', 'array', 'reply', 'table']);
    const count = 2 + random.below(2);
    const damaged = random.oneIn(8) ? -1 : random.below(count);
    const asValue = shape !== 'table' && random.oneIn(3);
    const texts = random.list(count, count, (i) => {
      const value =
        i === damaged && asValue ? damageJson(random, record(i), RECORD_WORDS) : record(i);
      const text =
        shape === 'table' ? Object.values(value).map(cellOf).join() : JSON.stringify(value);
      return i === damaged && !asValue ? damageText(random, text, RECORD_WORDS) : text;
    });
    const text = SHAPES[shape](texts, record(0)) + random.maybe('\n');
    const isOneLine = /^\{[^\r\n]*$/.test(texts[damaged] ?? '{');
    const chunk = random.oneIn(4) ? 20 + random.below(400) : undefined;
    return { text, shape, count, damaged, asValue, isOneLine, chunk };
  },
  async check({ text, shape, count, damaged, asValue, isOneLine, chunk }) {
    const records = collect(read(inChunks(text, chunk), { abi, builtIn: false }));
    const { value, error } = await records.then((value) => ({ value }), refusal);
    // The first record is what the shape of a file is told from.
    const isApart = damaged !== 0 && (shape === 'lines' || shape === 'table');
    const mustSurvive = damaged < 0 || isApart || (asValue && isOneLine);
    if (error && mustSurvive) throw error;
    if (error) return false;

    const amounts = value.filter(({ args }) => args).map(({ args }) => args.value);
    const digits = text.toLowerCase();
    for (const amount of amounts)
      assert(digits.includes(word(amount).slice(2)), 'a made-up amount');
    for (const each of value) if (each.error) refusal({ name: 'SolwireError', ...each.error });
    for (let i = 0, from = 0; mustSurvive && i < count; i++) {
      if (i !== damaged) from = amounts.indexOf(BigInt(i), from) + 1;
      assert(i === damaged || from > 0, `record ${i} is lost`);
    }
    if (damaged < 0 || (asValue && isOneLine)) assert.equal(value.length, count);
    else if (mustSurvive && isOneLine) assert(value.length >= count, 'a record has no line');
    return amounts.length === count;
  },
});

export const logFiles = recordFiles(LOGS);
export const callFiles = recordFiles(CALLS);
