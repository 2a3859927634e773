import { describe, expect, test } from 'vitest';
import { concat, keccak256, selector } from '../../../src/index.js';
import { addSlots, dataSlot, eip1967Slot, storage } from '../../../src/storage/index.js';
import { keysIn } from '../../../src/storage/values/key-guesses.js';
import { accountsIn } from '../../../src/storage/values/trace.js';
import { failure } from '../../support/failure.js';
import { ALICE } from '../../support/words.js';
import { compiled, word } from '../compiled.js';

const build = await compiled(
  `struct Node { uint value; mapping(uint => Node) children; }
  contract C {
    uint8 small; bool flag; string name; Node tree; mapping(address => uint) balances;
    mapping(int8 => mapping(bytes1 => uint)) tiny;
    mapping(address => uint)[] rounds; uint[2**100] vast;
    /// @custom:storage-location erc7201:test.main
    struct Main { uint _supply; }
  }`,
  ['storageLayout'],
);
const contract = storage(build.output);
const slotOf = (path) => contract.locate(path).slot;
const pathsAt = (slot, options) => contract.identify(slot, options).map(({ path }) => path);

describe('identify', () => {
  test('gives all that shares a slot', () => {
    expect(contract.identify(0)).toEqual([
      { path: 'small', offset: 0, size: 1, type: 'uint8' },
      { path: 'flag', offset: 1, size: 1, type: 'bool' },
    ]);
  });

  test.each([
    'Main._supply',
    'eip1967.beacon',
    'rounds.length',
    'tiny[-7][0xfe]',
    `vast[${2n ** 99n}]`,
    'balances',
  ])('needs no key for %s', (path) => expect(pathsAt(slotOf(path))).toEqual([path]));

  test('takes a key in any form, and names nothing without it', () => {
    const path = `balances[${ALICE}]`;
    for (const key of [ALICE, word(ALICE), BigInt(ALICE), Buffer.from(ALICE.slice(2), 'hex')]) {
      expect(pathsAt(slotOf(path), { keys: ['text', -1, true, key] })).toEqual([path]);
    }
    expect(pathsAt(slotOf(path))).toEqual([]);
  });

  test('takes preimages in a list, an object or a Map, and none that the key cannot be', () => {
    const preimage = concat([word(ALICE), slotOf('balances')]);
    const slot = keccak256(preimage);
    for (const preimages of [[preimage], { [slot]: preimage }, new Map([[slot, preimage]])]) {
      expect(pathsAt(slot, { preimages })).toEqual([`balances[${ALICE}]`]);
    }
    const dirty = concat([word(2n ** 160n), slotOf('balances')]);
    expect(pathsAt(keccak256(dirty), { preimages: [dirty] })).toEqual([]);
  });

  test('finds a far index among the keys', () => {
    const path = `rounds[70000][${ALICE}]`;
    expect(pathsAt(slotOf(path), { keys: [ALICE, 70_000] })).toEqual([path]);
  });

  test('reaches the last of many keys though endless nesting stands first, and ends without one', () => {
    const keys = Array.from({ length: 2000 }, (_, i) => i);
    expect(pathsAt(slotOf(`balances[${ALICE}]`), { keys: [...keys, ALICE] })).toHaveLength(1);
    expect(pathsAt(keccak256('0x'), { keys })).toEqual([]);
  });
});

describe('diff', () => {
  test('shows raw words for a slot without a name, and for bytes that no value takes', () => {
    const before = { '0x0': '0x01', [word(2n ** 200n)]: '0x5', [slotOf('balances')]: '0x1' };
    const after = { 0: word(0xff0002), [eip1967Slot('implementation')]: word(ALICE) };
    expect(contract.diff(before, after)).toStrictEqual([
      { path: 'small', slot: word(0), before: 1, after: 2 },
      {
        path: 'eip1967.implementation',
        slot: eip1967Slot('implementation'),
        before: `0x${'0'.repeat(40)}`,
        after: ALICE,
      },
      { slot: word(0), before: word(1), after: word(0xff0002) },
      { slot: slotOf('balances'), before: word(1), after: word(0) },
      { slot: word(2n ** 200n), before: word(5), after: word(0) },
    ]);
  });

  test('makes up no part of a long string that the states leave out', async () => {
    const [before, after] = await Promise.all(
      ['b', 'c'].map((end) => contract.encode('name', 'a'.repeat(40) + end)),
    );
    expect(contract.diff(before, after)).toMatchObject([
      { path: 'name', after: `${'a'.repeat(40)}c` },
    ]);
    const slot = addSlots(dataSlot(1), 1);
    const partly = [
      { path: 'name', slot, before: before[slot], after: after[slot], partial: true },
    ];
    for (const kept of [[slot], [slot, word(1)]]) {
      const only = (words) => Object.fromEntries(kept.map((key) => [key, words[key]]));
      expect(contract.diff(only(before), only(after))).toEqual(partly);
    }
  });

  test.each([
    ['a true that becomes another true', 0, 0x100, 0x200],
    ['a badly encoded length', 1, 0, 1],
    ['a vast length', 1, 0, 2n ** 200n + 1n],
  ])('shows the words of %s', (_, slot, old, now) => {
    expect(contract.diff({ [slot]: word(old) }, { [slot]: word(now) })).toMatchObject([
      { before: word(old), after: word(now), partial: true },
    ]);
  });

  test.each([
    [[{ x: word(1) }, {}], 'before[x]'],
    [[{}, { 1: 5 }], 'after[1]'],
    [[{ 1: '0x', '0x1': '0x' }, {}], 'before[0x1]'],
    [[new Map(), {}], 'before'],
    [[{}, {}, { keys: [1.5] }], 'keys[0]'],
    [[{}, {}, { preimages: ['0x1'] }], 'preimages[0]'],
    [[{}, {}, { key: [] }], undefined],
  ])('refuses %j', (args, path) => {
    expect(failure(() => contract.diff(...args)).path).toBe(path);
  });
});

test('a wrong path suggests its match inside a namespace', () => {
  expect(failure(() => contract.locate('supply')).message).toMatch(/; try Main\._supply$/);
});

describe('a trace', () => {
  const step = (old, now) => ({
    pre: { [ALICE]: { storage: old } },
    post: { [ALICE]: { storage: now } },
  });

  test('of a block goes from its first state to its last', () => {
    const result = [step({ 1: '0x1' }, { 1: '0x2', 2: '0x7' }), step({ 1: '0x2' }, undefined)];
    const [before, after] = accountsIn({ result: result.map((each) => ({ result: each })) }).get(
      ALICE,
    );
    expect([[...before.values()], [...after.values()]]).toEqual([
      [1n, 0n],
      [0n, 7n],
    ]);
  });

  test.each([
    [{ [ALICE]: { storage: {} } }, /diffMode/],
    [{ error: { message: 'no debug at https://node/key' } }, /error from the node.*<URL>/],
    [step({ 1: 'x' }, {}), /32-byte word/],
  ])('%j is refused', (trace, message) => {
    expect(failure(() => accountsIn(trace)).message).toMatch(message);
  });
});

test('keys are picked out of a nested call and its strings', () => {
  const bytes = (hex) =>
    word(hex.length / 2).slice(2) + hex.padEnd(64 * Math.ceil(hex.length / 64), '0');
  const inner = `aabbccdd${word(77).slice(2)}${word(64).slice(2)}${bytes('6869')}`;
  const keys = keysIn(`0x11223344${word(32).slice(2)}${bytes(inner)}`);
  expect(keys).toEqual(expect.arrayContaining([word(77), 'hi', '0xaabbccdd']));
});

test("a slot that the code reaches through a constant has the constant's name, and only one", async () => {
  const { output, deploy } = await compiled(`
    library StorageSlot {
      struct Uint256Slot { uint value; }
      function get(bytes32 slot) internal pure returns (Uint256Slot storage r) { assembly { r.slot := slot } }
    }
    contract D {
      uint8 first;
      bytes32 constant GUARD = keccak256("guard");
      uint constant RAW = 77;
      uint constant ZERO = 0;
      bytes32 constant ADMIN = ${eip1967Slot('admin')};
      function run() external {
        StorageSlot.get(GUARD).value = 2;
        StorageSlot.get(ADMIN).value = ${BigInt(ALICE)};
        assembly { sstore(RAW, 3) sstore(ZERO, 4) }
      }
    }`);
  const { call, getWord } = await deploy('D');
  await call(selector('run()'));
  const slots = [word(0), word(77), keccak256(Buffer.from('guard')), eip1967Slot('admin')];
  const after = {};
  for (const slot of slots) after[slot] = await getWord(slot);
  const lone = storage(output, { contract: 'D' });
  const values = { first: 4, 'eip1967.admin': ALICE, GUARD: 2n, RAW: word(3) };
  expect(lone.diff({}, after).map((one) => [one.path, one.after])).toEqual(Object.entries(values));
  expect(await lone.read('GUARD', getWord)).toBe(2n);
  expect(await lone.read('', getWord)).toEqual({ first: 4 });
});
