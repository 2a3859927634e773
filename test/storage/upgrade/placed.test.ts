import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { keccak256, textToHex } from '../../../src/index.js';
import { checkUpgrade, storage } from '../../../src/storage/index.js';
import { word } from '../compiled.js';
import { brief, swaps } from './swap.js';

const FIXTURES = JSON.parse(readFileSync('test/fixtures/upgrades.json', 'utf8'));

const S = 'struct S { uint debt; uint cash; }';
const SWAPPED = 'struct S { uint cash; uint debt; }';
const at = (slot, name = 'at') =>
  `function ${name}() pure returns (S storage s) { bytes32 p = ${slot}; assembly { s.slot := p } }`;
const A = at('keccak256("a")');
const B = at('keccak256("b")');
const annotated = (location, struct = S) => `\n/// @custom:storage-location ${location}\n${struct}`;
/** A contract whose `seed` stores 7 in a place and whose `probe` reads it. */
const user = (place = 'at().debt', body = '', head = '') => `contract C ${head} { ${body}
  function seed() external { ${place} = 7; }
  function probe() external view returns (uint) { return ${place}; } }`;
const keyed = (
  seed,
  struct = S,
  key = 'id',
) => `${struct} function at(uint ${key}) view returns (S storage s) {
  assembly { mstore(0, ${key}) mstore(32, ${seed}) s.slot := keccak256(0, 64) } } ${user('at(block.chainid).debt')}`;
const library = (name, slot, struct = S) =>
  `library ${name} { ${struct} ${at(slot).replace('pure', 'internal pure')} }`;
const SLOTS = `struct Uint256Slot { uint value; }
  library Slots { function of_(bytes32 p) internal pure returns (Uint256Slot storage r) { assembly { r.slot := p } } }
  using Slots for bytes32;`;
const single = (id) =>
  `${SLOTS} bytes32 constant FEE = keccak256("${id}"); ${user('FEE.of_().value')}`;
const raw = (id) => `contract C { bytes32 constant FEE = ${keccak256(textToHex(id))};
  function seed() external { assembly { sstore(FEE, 7) } }
  function probe() external view returns (uint x) { assembly { x := sload(FEE) } } }`;
const hashed = (seed) => `contract C { uint constant SEED = ${seed};
  function at() private view returns (uint p) { assembly { mstore(12, SEED) mstore(0, caller()) p := keccak256(12, 32) } }
  function seed() external { uint p = at(); assembly { sstore(p, 7) } }
  function probe() external view returns (uint x) { uint p = at(); assembly { x := sload(p) } } }`;
const virtual = (override) => `${S} contract Base {
  function slot() internal pure virtual returns (bytes32) { return keccak256("a"); }
  ${at('slot()').replace('pure', 'internal pure')} } ${user('at().debt', override, 'is Base')}`;
const overriding = (value) =>
  virtual(`function slot() internal pure override returns (bytes32) { return ${value}; }`);
const element = (index) => `${S} function at(S[] storage list, uint i) pure returns (S storage s) {
  assembly { mstore(0, list.slot) s.slot := add(keccak256(0, 32), mul(i, 2)) } }
  ${user(`at(list, ${index}).debt`, 'S[] list;')}`;
const app = (struct) => `${struct} ${at('0')} ${user('at().debt', 'S s;')}`;

// What changes, the two sources, the findings, and whether the 7 survives on an EVM.
const CASES = [
  [
    'a free function’s struct is reordered',
    S + A + user(),
    SWAPPED + A + user(),
    '!S.debt !S.cash',
    false,
  ],
  [
    'it grows',
    S + A + user(),
    `struct S { uint debt; uint cash; bool on; }${A}${user()}`,
    '',
    true,
  ],
  ['its slot changes', S + A + user(), S + B + user(), '!S', false],
  [
    'its slot is spelled otherwise',
    S + A + user(),
    S + at('keccak256(abi.encodePacked("", "a"))') + user(),
    '',
    true,
  ],
  ['it gains an annotation', S + A + user(), annotated('erc8042:a') + A + user(), '', true],
  ['it gains a wrong annotation', S + A + user(), annotated('erc7201:a') + A + user(), '?S', true],
  [
    'a formula is unknown',
    annotated('x1:a') + A + user(),
    annotated('x1:a', SWAPPED) + A + user(),
    '!S.debt !S.cash',
    false,
  ],
  [
    'a slot cannot be worked out, and stays',
    S + at('sha256("a")') + user(),
    S + at('sha256("a")') + user(),
    '',
    true,
  ],
  [
    'a slot cannot be worked out, and changes',
    S + at('sha256("a")') + user(),
    S + at('sha256("b")') + user(),
    '?S',
    false,
  ],
  ['a keyed struct is reordered', keyed(1), keyed(1, SWAPPED), '!S.debt !S.cash', false],
  ['a keyed struct changes its seed', keyed(1), keyed(2), '?S', false],
  ['a keyed struct renames its key', keyed(1), keyed(1, S, 'index'), '', true],
  ['an override moves it', virtual(''), overriding('keccak256("b")'), '!S', false],
  ['an override keeps it', virtual(''), overriding('super.slot()'), '', true],
  [
    'another library takes over the slot',
    library('V1', '0x01'.padEnd(66, '0')) + user('V1.at().debt'),
    library('V1', '0x01'.padEnd(66, '0')) +
      library('V2', '0x01'.padEnd(66, '0'), SWAPPED) +
      user('V2.at().debt'),
    '!S.debt !S.cash',
    false,
  ],
  [
    'another library takes over, at another slot',
    library('V1', 'keccak256("a")') + user('V1.at().debt'),
    library('V1', 'keccak256("a")') + library('V2', 'keccak256("b")') + user('V2.at().debt'),
    '!S',
    false,
  ],
  [
    'an element’s index is worked out otherwise',
    element('list.length & type(uint96).max'),
    element('list.length & type(uint128).max'),
    '',
    true,
  ],
  ['a single slot moves', single('a'), single('b'), '!FEE', false],
  ['a raw slot moves', raw('a'), raw('b'), '?FEE', false],
  ['a raw mapping changes its seed', hashed(5), hashed(6), '?SEED', false],
  ['a raw mapping spells its seed otherwise', hashed(5), hashed('0x05'), '', true],
  ['a raw slot becomes a typed one', raw('a'), single('a'), '', true],
  [
    'a namespace becomes a single slot',
    `struct S { uint debt; }${A}${user()}`,
    single('a'),
    '',
    true,
  ],
  ['AppStorage grows', app(S), app('struct S { uint debt; uint cash; uint fee; }'), '', true],
  ['AppStorage is reordered', app(S), app(SWAPPED), '!s.debt !s.cash', false],
  ['AppStorage loses its variable', S + user('s.debt', 'S s;'), S + at('0') + user(), '', true],
  ['AppStorage gains a variable', S + at('0') + user(), S + user('s.debt', 'S s;'), '', true],
  [
    'a variable lies over AppStorage',
    S + at('0') + user(),
    S + at('0') + user('at().debt', 'uint fee;'),
    '!S',
    true,
  ],
  [
    'a mapping is placed, and changes its key',
    `function at() pure returns (mapping(bytes4 => uint) storage m) { assembly { m.slot := 99 } }${user('at()[0x00000001]')}`,
    `function at() pure returns (mapping(uint32 => uint) storage m) { assembly { m.slot := 99 } }${user('at()[0x00000001]')}`,
    '!at',
    false,
  ],
  ...[0, 1].map((i) => {
    const source = (struct) =>
      `${struct} ${user('at().debt', `uint[9] __gap; function at() internal pure returns (S storage s) { assembly { s.slot := __gap.slot } }`)}`;
    return [
      `a struct in a gap ${i ? 'is reordered' : 'stays'}`,
      source(S),
      source(i ? SWAPPED : S),
      i ? '!S.debt !S.cash' : '',
      !i,
    ];
  }),
  ...['keccak256("a")', 'bytes32(uint(uint160(address(this))))'].map((value, i) => {
    const source =
      S +
      user(
        'at().debt',
        `bytes32 immutable SLOT; constructor() { SLOT = ${value}; } ${at('SLOT').replace('pure', 'internal view')}`,
      );
    return [`a slot is an immutable, ${value}`, source, source, i ? '!S' : '', !i];
  }),
];

// Ways to spell a slot. The EVM says which slot each is.
const SPELLINGS = [
  'bytes32(uint(keccak256("eip1967.proxy.x")) - 1)',
  'keccak256(abi.encode(uint(keccak256(bytes("a.b"))) - 1)) & ~bytes32(uint(0xff))',
  'bytes32(erc7201("a.b"))',
  'keccak256(abi.encode("a", uint8(3), "bc", bytes4(0x01020304)))',
  'keccak256(abi.encodePacked(uint16(258), bytes2("ab"), address(5), "c"))',
  'keccak256(bytes(string.concat("a", "b")))',
  '"text"',
  'bytes32(bytes4(keccak256("a")))',
  'bytes32(uint(uint32(bytes4(keccak256("a")))) << 8 | 3)',
  'bytes32(type(uint).max / 3 ^ 2 ** 200)',
  'derive("a.b")',
  'shifted({ by: 2, base: 5 })',
];
const HELPERS = `function derive(string memory id) pure returns (bytes32 slot) {
    assembly { mstore(0, sub(keccak256(add(id, 32), mload(id)), 1)) slot := and(keccak256(0, 32), not(0xff)) } }
  function shifted(uint base, uint by) pure returns (bytes32) { base <<= by; return bytes32(base); }`;
const spelled = SPELLINGS.map((slot) => ({
  old: `${S} ${HELPERS} ${at(slot)} contract C { function slot() external pure returns (uint p) { S storage s = at(); assembly { p := s.slot } } }`,
  new: 'contract C {}',
}));

const built = await swaps([
  ...FIXTURES,
  ...CASES.map(([, old, now]) => ({ old, new: now })),
  ...spelled,
]);
const [fixtures, cases, spellings] = [FIXTURES, CASES, SPELLINGS].map(({ length }) =>
  built.splice(0, length),
);

test.each(FIXTURES.map(({ name, verdict }, i) => [name, verdict, i]))(
  '%s is %s',
  (_, verdict, i) => {
    const marks = brief(fixtures[i].findings());
    expect(marks).toMatch({ safe: /^$/, warning: /[?!]/, error: /!/ }[verdict]);
  },
);

test.each(CASES.map(([name, , , expected, survives], i) => [name, expected, survives, i]))(
  '%s: "%s"',
  async (_, expected, survives, i) => {
    const { findings, run } = cases[i];
    await run('old', 'seed');
    expect((await run('new', 'probe')) === word(7)).toBe(survives);
    expect(brief(findings())).toBe(expected);
  },
);

test.each(SPELLINGS.map((slot, i) => [slot, i]))(
  '%s is the slot that the code uses',
  async (_, i) => {
    const { artifacts, run } = spellings[i];
    expect(storage(artifacts[0]).locate('S').slot).toBe(await run('old', 'slot'));
  },
);

describe('with one side bare', () => {
  const [before, after] = cases[1].artifacts;

  test('a placed struct is not checked, whichever side shows it', () => {
    for (const pair of [
      [before.storageLayout, after],
      [before, after.storageLayout],
    ]) {
      expect(checkUpgrade(...pair)).toMatchObject([
        { severity: 'error', path: 'S', message: expect.stringContaining('not checked') },
      ]);
    }
  });
});
