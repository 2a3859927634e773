import { expect, test } from 'vitest';
import { checkUpgrade, selectorClashes } from '../../../src/storage/index.js';
import { failure } from '../../support/failure.js';
import { compiled } from '../compiled.js';
import { brief } from './swap.js';

const S = 'struct S { uint x; }';
const GROWN = 'struct S { uint x; uint y; }';
const namespace = (id, members) =>
  `/// @custom:storage-location erc7201:${id}\nstruct N { ${members} }`;
const renamed = (name) => `\n/// @custom:oz-renamed-from ${name}\n`;
const retyped = (type) => `\n/// @custom:oz-retyped-from ${type}\n`;

// What changes, the old body, the new body, and the findings: `!` for an error, `?` for a warning.
const CASES = [
  ['appending', 'uint8 a;', 'uint8 a; uint8 b; string c;', ''],
  ['inserting', 'uint a; uint b;', 'uint a; uint x; uint b;', '!b !x'],
  ['inserting in padding', 'uint8 a; uint b;', 'uint8 a; uint8 x; uint b;', ''],
  [
    'inserting in the padding of a struct',
    'struct S { bool x; uint y; } S a;',
    'struct S { bool x; bool z; uint y; } S a;',
    '',
  ],
  ['inserting at the front', 'uint a;', 'uint x; uint a;', '!a !x'],
  ['removing', 'uint a; uint b;', 'uint b;', '!a !b'],
  ['removing the last', 'uint a; uint b;', 'uint a;', '!b'],
  ['making a constant', 'uint a;', 'uint constant a = 1;', '!a'],
  ['reordering', 'uint8 a; uint8 b;', 'uint8 b; uint8 a;', '!a !b'],
  ['renaming', 'uint a; uint b;', 'uint x; uint b;', '?a'],
  ['renaming and retyping', 'uint a;', 'int x;', '?a !a'],
  ['widening', 'uint8 a;', 'uint16 a;', '?a'],
  [
    'widening over a neighbour',
    'uint8 a; bool b;',
    `${retyped('uint8')} uint16 a; bool b;`,
    '!a !b',
  ],
  ['widening, annotated', 'uint8 a; uint b;', `${retyped('uint8')} uint16 a; uint b;`, ''],
  ['widening a signed number', 'int8 a;', `${retyped('int8')} int16 a;`, '!a'],
  ['widening bytes', 'bytes4 a;', `${retyped('bytes4')} bytes8 a;`, '!a'],
  ['widening elements', 'uint8[] a;', `${retyped('uint8[]')} uint16[] a;`, '!a[]'],
  ['narrowing, annotated', 'uint16 a;', `${retyped('uint16')} uint8 a;`, '!a'],
  ['changing sign, annotated', 'uint a;', `${retyped('uint')} int a;`, '?a'],
  ['a false retyping', 'uint8 a;', `${retyped('bool')} bytes1 a;`, '!a !a'],
  ['a retyping from long ago', 'uint8 a;', `${retyped('bool')} uint8 a;`, ''],
  [
    'a key that is padded on the other side',
    'mapping(address => uint) a;',
    `${retyped('mapping(address who => uint)')} mapping(bytes20 => uint) a;`,
    '!a',
  ],
  [
    'unwrapping a struct, annotated',
    `${S} mapping(uint => S) a;`,
    `${retyped('mapping(uint256 => Lib.S)')} mapping(uint => uint) a;`,
    '',
  ],
  ['unwrapping half a struct', `${GROWN} S a;`, `${retyped('S')} uint a;`, '!a'],
  [
    'wrapping in a struct, over a neighbour',
    'uint a; uint b;',
    `${GROWN} S a; uint b;`,
    '?a !a !b',
  ],
  ['renaming, annotated', 'uint a;', `${renamed('a')} uint x;`, ''],
  ['a false renaming', 'uint a;', `${renamed('z')} uint x;`, '!a'],
  [
    'renaming and swapping',
    'uint a; uint b;',
    `${renamed('b')} uint y; ${renamed('a')} uint x;`,
    '!a !b',
  ],
  ['renaming to the end', 'uint a;', `uint a; ${renamed('a')} uint x;`, '!a !a'],
  ['a renaming from long ago', 'uint x; uint a;', `${renamed('a')} uint x; uint a;`, ''],
  [
    'shrinking a gap that is in use',
    'uint[2] __gap; function f() external { __gap[0] = 1; }',
    'uint x; uint[1] __gap;',
    '?__gap !__gap',
  ],
  ['an internal function', 'function() a;', 'function() a;', '!a'],
  ['retyping at one size', 'uint a; string b; uint8 c;', 'bytes32 a; bytes b; bool c;', '!a !b !c'],
  ['retyping an address', 'address a; address b;', 'address payable a; Token b;', ''],
  ['retyping a key', 'mapping(uint => uint) a;', 'mapping(address => uint) a;', '!a'],
  ['retyping a value', 'mapping(uint => uint[]) a;', 'mapping(uint => int[]) a;', '!a[][]'],
  ['retyping a function', 'function() external a;', 'function(uint) external a;', '!a'],
  ['fixing a length', 'uint[] a;', 'uint[1] a;', '!a'],
  ['shortening', 'uint8[3] a;', 'uint8[2] a;', '!a'],
  ['lengthening the last', 'uint[2] a;', 'uint[3] a;', ''],
  ['lengthening', 'uint[2] a; uint b;', 'uint[3] a; uint b;', '!a !b'],
  ['lengthening elements', 'uint[2][] a;', 'uint[3][] a;', '!a[]'],
  [
    'growing in a mapping',
    `${S} mapping(uint => S) a; uint b;`,
    `${GROWN} mapping(uint => S) a; uint b;`,
    '',
  ],
  ['growing last', `${S} S a;`, `${GROWN} S a;`, ''],
  ['growing before a variable', `${S} S a; uint b;`, `${GROWN} S a; uint b;`, '!a !b'],
  ['growing in an array', `${S} S[] a;`, `${GROWN} S[] a;`, '!a[]'],
  ['growing in a fixed array', `${S} S[2] a;`, `${GROWN} S[2] a;`, '!a[]'],
  [
    'growing in both',
    `${S} mapping(uint => S) a; mapping(uint => S[]) b;`,
    `${GROWN} mapping(uint => S) a; mapping(uint => S[]) b;`,
    '!b[][]',
  ],
  [
    'growing in a mapping in an array',
    `${S} mapping(uint => S)[] a;`,
    `${GROWN} mapping(uint => S)[] a;`,
    '',
  ],
  [
    'growing in a struct in an array',
    `${S} struct T { S s; } T[] a;`,
    `${GROWN} struct T { S s; } T[] a;`,
    '!a[]',
  ],
  [
    'growing within a slot',
    'struct S { bool x; } S[] a;',
    'struct S { bool x; bool y; } S[] a;',
    '',
  ],
  [
    'growing into a gap',
    `${S} S a; uint[5] __gap; uint b;`,
    `${GROWN} S a; uint[4] __gap; uint b;`,
    '',
  ],
  ['losing a member', `${GROWN} mapping(uint => S) a;`, `${S} mapping(uint => S) a;`, '!a[].y'],
  [
    'a struct that holds itself',
    'struct S { S[] k; uint x; } S a;',
    'struct S { S[] k; int x; } S a;',
    '!a.x',
  ],
  [
    'shrinking a gap',
    'uint8 a; uint[50] __gap; uint b;',
    'uint8 a; uint8 x; uint y; uint[49] __gap; uint b;',
    '',
  ],
  ['using up a gap', 'uint[2] __gap; uint b;', 'uint x; bool y; uint b;', ''],
  ['using the end of a gap', 'uint[2] __gap; uint b;', 'uint[1] __gap; uint x; uint b;', ''],
  [
    'not shrinking a gap',
    'uint[50] __gap; uint b;',
    'uint x; uint[50] __gap; uint b;',
    '!__gap !b',
  ],
  [
    'shrinking a gap too far',
    'uint[50] __gap; uint b;',
    'uint x; uint[48] __gap; uint b;',
    '!__gap !b',
  ],
  ['not shrinking the last gap', 'uint[50] __gap;', 'uint x; uint[50] __gap;', '?__gap'],
  ['turning data into a gap', 'uint[2] a;', 'uint[2] __gap;', '!a'],
  [
    'a gap in a struct',
    'struct S { uint[3] __gap; } S[] a;',
    'struct S { uint x; uint[2] __gap; } S[] a;',
    '',
  ],
  ['extending an enum', 'enum E { A } E a;', 'enum E { A, B } E a;', ''],
  ['reordering an enum', 'enum E { A, B } E a;', 'enum E { B, A } E a;', '!a'],
  ['cutting an enum', 'enum E { A, B } E a;', 'enum E { A } E a;', '!a'],
  ['moving a member over a lost one', 'enum E { A, B } E a;', 'enum E { B, C } E a;', '!a'],
  ['renaming in an enum', 'enum E { A, B } E a;', 'enum E { A, C } E a;', '?a'],
  ['wrapping', 'uint8 a;', 'type T is uint8; T a;', '?a'],
  ['unwrapping', 'type T is address; T a;', 'address a;', '?a'],
  ['renaming a value type', 'type T is uint8; T a;', 'type U is uint8; U a;', '?a'],
  ['making an enum', 'uint8 a;', 'enum E { A } E a;', '!a'],
  ['renaming an enum', 'enum E { A } E a;', 'enum F { A } F a;', ''],
  ['another underlying type', 'type T is uint8; T a;', 'type T is int8; T a;', '!a'],
  ['growing a namespace', namespace('n', 'uint x;'), namespace('n', 'uint x; uint y;'), ''],
  [
    'reordering a namespace',
    namespace('n', 'uint x; int y;'),
    namespace('n', 'int y; uint x;'),
    '!N.x !N.y',
  ],
  ['moving a namespace', namespace('n', 'uint x;'), namespace('m', 'uint x;'), '!N'],
];

const pairs = CASES.map(
  ([, before, after], i) => `contract Old${i} {\n${before} } contract New${i} {\n${after} }`,
);
const bases = `contract A { uint private x; uint[3] private __gap; } contract B { uint private x; uint[3] private __gap; }
    contract A2 { uint private renamed; uint y; uint[2] private __gap; }
    contract Both is A, B {} contract Both2 is A2, B {} contract Shifted is A, B layout at 1 {}
    contract Swapped is B, A {} contract OnlyA is A {} contract OnlyB is B {}
    abstract contract Longer { uint private x; uint y; uint[3] private __gap; }`;
const build = await compiled(`interface Token {} ${bases} ${pairs.join('\n')}`, ['storageLayout']);

const check = (contract, newContract) =>
  checkUpgrade(build.output, build.output, { contract, newContract });

test.each(CASES.map(([name, , , expected], i) => [name, expected, i]))(
  '%s gives "%s"',
  (_, expected, i) => {
    expect(brief(check(`Old${i}`, `New${i}`))).toBe(expected);
  },
);

test('bases may repeat a name', () => {
  expect(brief(check('Both', 'Both2'))).toBe('?x#1');
  expect(brief(check('Both', 'Shifted'))).toBe('!x#1 !__gap#1 !x#2 ?__gap#2');
  expect(brief(check('Both', 'Swapped'))).toBe('!x#1 !x#2');
  expect(brief(check('OnlyA', 'OnlyB'))).toBe('?x');
});

test('an interface is not taken for a contract with nothing to lose', () => {
  expect(brief(check('Token', 'A'))).toBe('!Token');
});

test('the last gap of a contract that is there to be inherited must hold', () => {
  expect(brief(check('A', 'Longer'))).toBe('!__gap');
});

test.each([
  ['renaming an enum', '!a'],
  ['extending an enum', ''],
  ['renaming a value type', '!a'],
  ['not shrinking the last gap', '!__gap'],
  ['another underlying type', ''],
])('without an AST, %s gives "%s"', (name, expected) => {
  const i = CASES.findIndex(([other]) => other === name);
  const [before, after] = ['Old', 'New'].map((age) => build.contracts[age + i].storageLayout);
  expect(brief(checkUpgrade(before, after))).toBe(expected);
});

test('a namespace that the new layout cannot show is not said to be removed', () => {
  const contract = `Old${CASES.findIndex(([name]) => name === 'growing a namespace')}`;
  expect(checkUpgrade(build.output, build.contracts[contract], { contract })).toEqual([
    { severity: 'error', path: 'N', message: expect.stringContaining('lacks the AST') },
  ]);
});

test('a wrong gap is told its right length', () => {
  const i = CASES.findIndex(([name]) => name === 'not shrinking a gap');
  expect(check(`Old${i}`, `New${i}`)[0].message).toContain('make it 49 slots long');
});

test('a root may not grow over another', () => {
  const i = CASES.findIndex(([name]) => name === 'growing last');
  const roots = { a: { type: 'S', slot: 0 }, b: { type: 'S', slot: 1 } };
  expect(
    brief(checkUpgrade(build.contracts[`Old${i}`], build.contracts[`New${i}`], { roots })),
  ).toBe('!a');
});

test('findings are accepted by their exact path', () => {
  const options = { contract: 'Both', newContract: 'Swapped', accept: ['x#1', 'x'] };
  expect(brief(checkUpgrade(build.output, build.output, options))).toBe('!x#2');
  expect(
    failure(() => checkUpgrade(build.contracts.A, build.contracts.A, { accept: 'x' })).code,
  ).toBe('INVALID_OPTION');
});

test('strict refuses a bare layout', () => {
  const bare = build.contracts.A.storageLayout;
  expect(checkUpgrade(bare, bare)).toEqual([]);
  expect(brief(checkUpgrade(bare, bare, { strict: true }))).toBe('!A');
  expect(checkUpgrade(build.output, build.output, { contract: 'A', strict: true })).toEqual([]);
});

test('an error says which layout is at fault', () => {
  expect(failure(() => checkUpgrade(build.contracts.A, null))).toMatchObject({
    code: 'INVALID_LAYOUT',
    path: 'newLayout',
  });
});

test('selectors clash by signature or by chance, and only those of functions', () => {
  const clashes = selectorClashes({
    A: [
      'function burn(uint256)',
      'function owner()',
      'error Denied()',
      'function a()',
      'function a() returns (bool)',
    ],
    B: ['function collate_propagate_storage(bytes16)', 'error Denied()'],
    C: 'function owner() view returns (address)',
  });
  expect(
    clashes.map(({ selector, functions }) => [selector, ...functions.map(({ facet }) => facet)]),
  ).toEqual([
    ['0x42966c68', 'A', 'B'],
    ['0x8da5cb5b', 'A', 'C'],
  ]);
  expect(failure(() => selectorClashes({ A: 5 })).path).toBe('A');
});
