import { describe, expect, test } from 'vitest';
import { selector } from '../../../src/index.js';
import { dataSlot, eip1967Slot, storage } from '../../../src/storage/index.js';
import { rejection } from '../../support/failure.js';
import { ALICE } from '../../support/words.js';
import { compiled, word } from '../compiled.js';

const LONG = 'a string that fills the whole of two slots, and then goes on into a third';

const build = await compiled(`type Tick is int24; enum Side { Buy, Sell }
  struct Node { uint8 id; Node[] children; mapping(uint => uint) skipped; }
  contract C {
    address owner; bool paused; Side side; Tick tick;
    uint64[] history; string[] notes; Node tree; uint8[1] lone; mapping(address => uint8) flags;
    constructor() { history = [1, 2, 3, 4, 5]; notes.push("${LONG}"); notes.push("${LONG}"); }
    function shrink() external { history = [9]; notes = ["short"]; }
  }`);
const contract = storage(build.output);
const zeros = () => word(0);

describe('a packed value', () => {
  test.each([
    ['paused', true, /^paused: it shares its slot with owner, side, tick, which would be/],
    ['history[5]', 1, /history\[4], history\[6], history\[7]/],
  ])('%s is refused without its neighbours', async (path, value, message) => {
    const error = await rejection(contract.encode(path, value));
    expect([error.code, error.message]).toEqual(['AMBIGUOUS', expect.stringMatching(message)]);
  });

  test('keeps every other byte of its slot', async () => {
    expect(await contract.encode('side', 'Buy', () => word(2n ** 256n - 1n))).toEqual({
      [word(0)]: `0x${'ff'.repeat(10)}00${'ff'.repeat(21)}`,
    });
  });

  test.each(['lone[0]', `flags[${ALICE}]`, 'tree.id'])(
    '%s is alone, and needs none',
    async (path) => {
      expect(await contract.encode(path, 7)).toEqual({ [contract.locate(path).slot]: word(7) });
    },
  );

  test('of an unknown type is its bytes or an integer', async () => {
    const bare = storage(build.contracts.C.storageLayout);
    const expected = await contract.encode('tick', -2, zeros);
    for (const value of [-2, '0xfffffe'])
      expect(await bare.encode('tick', value, zeros)).toEqual(expected);
    expect((await rejection(bare.encode('tick', '0xfe', zeros))).code).toBe('WRONG_LENGTH');
  });
});

test('a shorter array or string clears what the contract would clear', async () => {
  const { getWord, call } = await build.deploy('C');
  const words = {
    ...(await contract.encode('history', [9], getWord)),
    ...(await contract.encode('notes', ['short'], getWord)),
  };
  // Two lengths, two slots of history, and for each note one slot and three of contents.
  expect(Object.keys(words)).toHaveLength(12);
  const old = await Promise.all(Object.keys(words).map(getWord));
  expect(old).not.toContain(word(0));
  await call(selector('shrink()'));
  for (const [slot, value] of Object.entries(words)) expect(await getWord(slot)).toBe(value);
});

test('a length that no contract can have written is replaced, and a vast one is refused', async () => {
  expect(await contract.encode('history', [], () => word(2n ** 255n))).toEqual({
    [word(1)]: word(0),
  });
  const error = await rejection(contract.encode('history', [], () => word(2 ** 40)));
  expect(error.code).toBe('LIMIT_EXCEEDED');
});

test("a proxy's slots have names in every layout", async () => {
  expect(await contract.encode('eip1967.admin', ALICE)).toEqual({
    [eip1967Slot('admin')]: word(ALICE),
  });
});

test('a struct that holds itself nests as deep as its value', async () => {
  const words = await contract.encode('tree', { id: 1, children: [[2, []]] });
  expect(words[dataSlot(4)]).toBe(word(2));
  const loop = { id: 1, children: [] };
  loop.children.push(loop);
  expect((await rejection(contract.encode('tree', loop))).code).toBe('LIMIT_EXCEEDED');
});

test.each([
  ['side', 2, 'OUT_OF_RANGE', 'side'],
  ['paused', 1, 'INVALID_VALUE', 'paused'],
  ['history', [1, -1], 'OUT_OF_RANGE', 'history[1]'],
  ['lone', [], 'WRONG_LENGTH', 'lone'],
  ['tree', { id: 1 }, 'INVALID_VALUE', 'tree'],
  ['tree', { id: 1, children: [], skipped: {} }, 'INVALID_VALUE', 'tree'],
  ['tree', [1, [[256, []]]], 'OUT_OF_RANGE', 'tree.children[0].id'],
  ['flags', {}, 'INVALID_PATH', 'flags'],
])('%s refuses %j', async (path, value, code, place) => {
  expect(await rejection(contract.encode(path, value, zeros))).toMatchObject({ code, path: place });
});
