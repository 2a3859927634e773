import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  addSlots,
  arraySlot,
  bytesSlots,
  dataSlot,
  eip1967Slot,
  erc7201Slot,
  mappingSlot,
} from '../../../src/storage/index.js';
import { failure } from '../../support/failure.js';
import { deploy } from '../../support/judge.js';
import { ALICE } from '../../support/words.js';
import { word } from '../compiled.js';

test('slots are those that a contract writes to', async () => {
  const { getWord } = await deploy(`contract Judge {
    struct Pair { uint a; uint b; uint c; }
    mapping(address => mapping(string => uint)) nested;
    mapping(int8 => mapping(bytes2 => mapping(bool => mapping(bytes => Pair)))) deep;
    uint80[] packed;
    Pair[] pairs;
    uint128[4] four;
    bytes long;
    string short;
    constructor() {
      nested[address(bytes20(hex"${ALICE.slice(2)}"))][unicode"é"] = 1;
      deep[-2][0xbeef][true][""].c = 2;
      for (uint i; i < 5; i++) { packed.push(); pairs.push(); }
      packed[4] = 3; pairs[2].b = 4; four[3] = 5;
      long = abi.encodePacked(uint(6), uint8(7)); short = "hi";
    }
  }`);
  const valueAt = async ({ slot, offset = 0 }) => BigInt(await getWord(slot)) >> BigInt(8 * offset);
  const deep = mappingSlot(1, 'int8, bytes2, bool, bytes', [-2, '0xbeef', true, '0x']);
  const positions = [
    { slot: mappingSlot(0, ['address', 'string'], [ALICE, 'é']) },
    { slot: addSlots(deep, 2) },
    arraySlot(2, 4, { size: 10 }),
    { slot: addSlots(arraySlot(3, 2, { size: 96 }).slot, 1) },
    arraySlot(4, 3, { size: 16, fixed: true }),
    { slot: dataSlot(6) },
  ];
  expect(await Promise.all(positions.map(valueAt))).toEqual([1n, 2n, 3n, 4n, 5n, 6n]);
  expect(bytesSlots(6, await getWord(word(6)))).toEqual({
    slot: dataSlot(6),
    count: 2n,
    length: 33n,
  });
  expect(bytesSlots(7, await getWord(word(7)))).toEqual({ slot: word(7), count: 1n, length: 2n });
});

test("named slots are OpenZeppelin's constants", () => {
  const source = (path) =>
    readFileSync(`node_modules/@openzeppelin/contracts/proxy/${path}`, 'utf8');
  for (const name of ['implementation', 'admin', 'beacon']) {
    expect(source('ERC1967/ERC1967Utils.sol')).toContain(
      `${name.toUpperCase()}_SLOT = ${eip1967Slot(name)};`,
    );
  }
  expect(source('utils/Initializable.sol')).toContain(
    erc7201Slot('openzeppelin.storage.Initializable'),
  );
});

test('slots wrap at 2^256', () => {
  expect(addSlots(2n ** 256n - 1n, 3)).toBe(word(2));
  expect(arraySlot(0, 2n ** 256n - BigInt(dataSlot(0))).slot).toBe(word(0));
});

test.each([
  ['OUT_OF_RANGE', () => dataSlot(-1)],
  ['OUT_OF_RANGE', () => dataSlot(2n ** 256n)],
  ['OUT_OF_RANGE', () => mappingSlot(0, 'uint8', [256])],
  ['OUT_OF_RANGE', () => arraySlot(0, -1)],
  ['WRONG_LENGTH', () => mappingSlot(0, 'uint8, uint8', [1])],
  ['WRONG_LENGTH', () => mappingSlot(0, 'bytes4', ['0x01'])],
  ['WRONG_LENGTH', () => bytesSlots(0, '0x01')],
  ['INVALID_TYPE', () => mappingSlot(0, 'uint8[]', [[1]])],
  ['INVALID_TYPE', () => mappingSlot(0, '', [])],
  ['INVALID_VALUE', () => mappingSlot(0, 'string', 'a')],
  ['INVALID_VALUE', () => erc7201Slot(null)],
  ['INVALID_OPTION', () => arraySlot(0, 0, { size: 0 })],
  ['INVALID_OPTION', () => eip1967Slot('owner')],
])('refuses with %s: %s', (code, action) => {
  expect(failure(action).code).toBe(code);
});
