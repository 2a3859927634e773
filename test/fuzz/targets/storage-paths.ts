// Paths through a recursive struct, against slots worked out by the rules in Solidity's manual.
import assert from 'node:assert';
import { keccak256 } from '../../../src/index.js';
import { storage } from '../../../src/storage/index.js';
import { damageText, wordOf } from '../damage.js';
import { agree, outcomeOf } from '../outcome.js';
import { encodeInPlace } from '../reference-codec.js';
import { randomValue } from '../types.js';
import { typeInteger } from './command-line.js';

// struct Node { uint256 value; Node[] list; mapping(KEY => Node) by_KEY; … }  Node root;
const KEYS = ['address', 'string', 'bytes', 'bool', 'int16', 'uint256', 'bytes4'];
const NODE_SLOTS = 2 + KEYS.length;
const member = (label, type, slot) => ({ label, type, slot: String(slot), offset: 0 });
const described = (encoding, label, numberOfBytes, rest) => ({
  encoding,
  label,
  numberOfBytes: String(numberOfBytes),
  ...rest,
});
const KEY_SIZES = { address: 20, bool: 1, int16: 2, bytes4: 4 };
const LAYOUT = {
  storage: [member('root', 't_struct(Node)1_storage', 0)],
  types: Object.fromEntries([
    [
      't_struct(Node)1_storage',
      described('inplace', 'struct Node', 32 * NODE_SLOTS, {
        members: [
          member('value', 't_uint256', 0),
          member('list', 't_array', 1),
          ...KEYS.map((key, i) => member(`by_${key}`, `t_mapping(${key})`, 2 + i)),
        ],
      }),
    ],
    [
      't_array',
      described('dynamic_array', 'struct Node[]', 32, { base: 't_struct(Node)1_storage' }),
    ],
    ...KEYS.flatMap((key) => [
      [
        `t_${key}`,
        described(/^(string|bytes)$/.test(key) ? 'bytes' : 'inplace', key, KEY_SIZES[key] ?? 32),
      ],
      [
        `t_mapping(${key})`,
        described('mapping', `mapping(${key} => struct Node)`, 32, {
          key: `t_${key}`,
          value: 't_struct(Node)1_storage',
        }),
      ],
    ]),
  ]),
};
const WORDS = ['root', 'value', 'list', 'length', 'by_bool', '[0]', '[-1]', '[""]', '#1', 'true'];
export const nodes = storage(LAYOUT);

/** The slot of the node under an index or a key, in a member of the node at `slot`. */
function follow(slot, name, key) {
  if (name === 'list')
    return BigInt(keccak256(`0x${wordOf(slot + 1n)}`)) + key * BigInt(NODE_SLOTS);
  const base = name.slice(3);
  const own = wordOf(slot + BigInt(2 + KEYS.indexOf(base)));
  return BigInt(keccak256(`0x${encodeInPlace({ base }, key)}${own}`));
}

const slotOf = (steps) => `0x${wordOf(steps.reduce((slot, step) => follow(slot, ...step), 0n))}`;

/** The steps of a path in the plainest notation that leads to a node, or undefined. */
function plainSteps(path) {
  const STEP =
    /\.(list|by_u?int\d+)\[(-?\d+)\]|\.(by_string)\[("[^"\\]*")\]|\.(by_bytes)\[(0x\w*)\]/g;
  if (!path.startsWith('root') || path.slice(4).replace(STEP, '') !== '') return undefined;
  return Array.from(path.matchAll(STEP), (match) => {
    const [, name, key] = match.filter((part) => part !== undefined);
    if (name === 'by_string') return [name, key.slice(1, -1)];
    return [name, name === 'by_bytes' ? key : BigInt(key)];
  });
}

export const storagePaths = {
  make(random) {
    let text = 'root';
    const steps = random.list(1, 3, () => {
      const base = random.pick(KEYS);
      const name = base === 'uint256' && random.oneIn(2) ? 'list' : `by_${base}`;
      const key = randomValue(random, { base });
      const bare = base.includes('int') ? typeInteger(random, key) : key;
      const gap = random.oneIn(5) ? ' ' : '';
      text += `${gap}.${name}[${gap}${base === 'string' ? JSON.stringify(key) : bare}${gap}]`;
      return [name, key];
    });
    if (!random.oneIn(4)) return { path: damageText(random, text, WORDS) };
    return { path: random.oneIn(3) ? ['root', ...steps.flat()] : text, steps };
  },
  check({ path, steps }) {
    const outcome = outcomeOf(() => nodes.locate(path).slot);
    if (steps) return agree(outcome, slotOf(steps));
    if (outcome.error) return false;
    const plain = plainSteps(path);
    if (plain) assert.equal(outcome.value, slotOf(plain));
    return true;
  },
};
