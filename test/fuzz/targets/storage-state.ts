// Assignments typed as text, and the traces that nodes give.
import assert from 'node:assert';
import { settingsOf } from '../../../src/codec/options.js';
import { readLayout } from '../../../src/storage/layout/layout.js';
import { assignmentFromText } from '../../../src/storage/values/assignment-text.js';
import { Clues } from '../../../src/storage/values/clues.js';
import { encodeAssignments } from '../../../src/storage/values/encode.js';
import { locator } from '../../../src/storage/values/locate.js';
import { storageOf } from '../../../src/storage/values/storage.js';
import { accountsIn, preimagesIn } from '../../../src/storage/values/trace.js';
import { diffTransaction } from '../../../src/storage/values/transaction-diff.js';
import { damageData, damageJson, damageText, wordOf } from '../damage.js';
import { outcomeOf, refusal } from '../outcome.js';

// struct Item { int16 n; string s; Item[] items; }  Item item;  mapping(address => uint256) held;
const member = (label, type, slot) => ({ label, type, slot: String(slot), offset: 0 });
const type = (encoding, label, size, rest) => ({
  encoding,
  label,
  numberOfBytes: `${size}`,
  ...rest,
});
const ITEM = 't_struct(Item)1_storage';
const layout = readLayout({
  storage: [member('item', ITEM, 0), member('held', 't_mapping', 3)],
  types: {
    [ITEM]: type('inplace', 'struct Item', 96, {
      members: [
        member('n', 't_int16', 0),
        member('s', 't_string', 1),
        member('items', 't_array', 2),
      ],
    }),
    t_array: type('dynamic_array', 'struct Item[]', 32, { base: ITEM }),
    t_mapping: type('mapping', 'mapping(address => uint256)', 32, {
      key: 't_address',
      value: 't_uint256',
    }),
    t_string: type('bytes', 'string', 32),
    t_int16: type('inplace', 'int16', 2),
    t_address: type('inplace', 'address', 20),
    t_uint256: type('inplace', 'uint256', 32),
  },
});
const contract = storageOf(layout);
const follow = locator(layout);
const settings = settingsOf({});
const word = (value) => `0x${wordOf(value)}`;

const randomItem = (random, depth) => ({
  n: random.below(65536) - 32768,
  s: 'é="]'.repeat(random.below(15)),
  items: random.list(0, depth, () => randomItem(random, depth - 1)),
});

/** What is accepted reads back as a value that gives the same words. */
export const storageAssignments = {
  make(random) {
    const item = randomItem(random, 2);
    const text = `item=${JSON.stringify(item)}`;
    const words = ['item', 'items', 'length', 'eip1967', 'held', '=', '[]', '1e3'];
    return random.oneIn(3) ? { text, item } : { text: damageText(random, text, words) };
  },
  async check({ text, item }) {
    const encoding = async () => {
      const one = assignmentFromText(text, follow, settings);
      return { ...one, words: await encodeAssignments([one], undefined, settings, '') };
    };
    const { error, target, words } = await encoding().catch(refusal);
    if (error && item) throw error;
    if (error || target.bounds.length > 0) return !error;
    const value = await contract.read(target.path, (slot) => words[slot] ?? word(0));
    if (item) assert.deepStrictEqual(value, item);
    assert.deepStrictEqual(await contract.encode(target.path, value), words);
    return true;
  },
};

const TRACE_WORDS = ['pre', 'post', 'storage', 'result', 'error', 'stateDiff', '*', '+', '-', '='];
// A search for a slot without a name would go through all the nested items, which is slow.
const flat = { ...layout, variables: layout.variables.slice(1) };

/** No changed slot of an accepted trace goes unreported. */
export const storageTraces = {
  make(random) {
    const [address, holder] = [`0x${random.digits(20)}`, `0x${random.digits(20)}`];
    const { slot } = contract.locate(['held', holder]);
    const [from, to] = [word(random.below(3)), word(3 + random.below(9))];
    const side = (value) => ({ [address]: { nonce: 1, storage: { [slot]: value } } });
    const trace = random.pick([
      { pre: side(from), post: side(to) },
      { result: [{ result: { pre: side(from), post: side(to) } }] },
      { stateDiff: side({ '*': { from, to } }) },
    ]);
    const data = `a9059cbb${wordOf(holder)}${wordOf(5)}`;
    const expected = [{ path: `held[${holder}]`, slot, before: BigInt(from), after: BigInt(to) }];
    if (random.oneIn(4)) return { trace, data, expected };
    return { trace: damageJson(random, trace, TRACE_WORDS), data: damageData(random, data) };
  },
  check({ trace, data, expected }) {
    const { value: accounts, error } = outcomeOf(() => accountsIn(trace));
    if (expected) assert.equal(accounts?.size, 1);
    for (const [address, [before, after]] of accounts ?? []) {
      const changes = diffTransaction(flat, accounts, address, [`0x${data}`], {}, settings);
      if (expected) assert.deepStrictEqual(changes, expected);
      const changed = [...before.keys()].filter((slot) => before.get(slot) !== after.get(slot));
      assert.deepStrictEqual(new Set(changes.map(({ slot }) => BigInt(slot))), new Set(changed));
    }
    return !error;
  },
};

export const storagePreimages = {
  make(random) {
    const memory = random.list(2, 4, () => random.digits(32));
    const trace = { structLogs: [{ op: 'KECCAK256', stack: ['0x7', '0x40', '0x0'], memory }] };
    if (random.oneIn(4)) return { trace, expected: [`0x${memory[0]}${memory[1]}`] };
    return { trace: damageJson(random, trace, ['stack', 'memory', 'SHA3', '-1', '0xffffffffff']) };
  },
  check({ trace, expected }) {
    if (expected) assert.deepStrictEqual(preimagesIn(trace), expected);
    return !outcomeOf(() => new Clues({ preimages: preimagesIn(trace) })).error;
  },
};
