import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  formatAbi,
  interfaceId,
  keccak256,
  parseAbi,
  selector,
  textToHex,
} from '../../../src/index.js';
import { evaluate } from '../../../src/solidity/index.js';
import { failure } from '../../support/failure.js';
import { compileContracts } from '../../support/judge.js';

const WITH_SELECTORS = { outputSelection: { '*': { '*': ['abi', 'evm.methodIdentifiers'] } } };
const selectorsOf = (abi) =>
  parseAbi(abi)
    .filter(({ type }) => type === 'function')
    .map((item) => selector(item).slice(2))
    .sort();

test.each(JSON.parse(readFileSync('test/fixtures/pasted.json', 'utf8')))('$name', (sample) => {
  const { source, selectors, 'b.sol': imported } = sample;
  expect(selectorsOf([source, imported ?? ''])).toEqual(Object.values(selectors).sort());
  if (imported) expect(failure(() => parseAbi(source)).message).toMatch('comes from "b.sol"');
});

test.each([
  ['import {A as B} from "b.sol"; struct A { bool a; } function f(B b)', 'comes from "b.sol"'],
  ['import "b.sol" as B; struct A { bool a; } function f(B.A b)', 'comes from "b.sol"'],
  ['import "b.sol"; interface I { struct A { bool a; } } function f(A a)', 'may come from "b.sol"'],
  ['interface I { enum A { X } } interface C is Base { function f(A a) external; }', 'from "Base"'],
  ['interface I { enum A { X } } interface C { function f(A a) external; }', 'unknown type "A"'],
  ['enum A { X } interface C { function f(Pool.A a) external; }', 'unknown type "Pool.A"'],
  ['enum A { X } library Pool {} function f(Pool.A a)', 'unknown type "Pool.A"'],
  ['library L { uint constant N = 2; } interface C { event E(bool[N]); }', 'unknown constant "N"'],
  ['interface A { enum S { X } } interface B { type S is int; } f(S)', 'two different'],
  ['uint constant N = M; uint constant M = N; f(bool[N])', 'contains itself'],
  ['struct S { mapping(uint => uint) m; } f(S)', 'mapping has no ABI encoding'],
  ['f(bool[5 / 2])', 'whole number'],
  ['f(bool[1 - 2])', 'whole number'],
  ['f(bool[1 / 0])', 'no result'],
  ['f(bool[9 ** 9 ** 9])', 'no result'],
  ['f(bool[type(uint8).max])', 'a call or a cast'],
])('%s is refused', (source, message) => {
  expect(failure(() => parseAbi(source)).message).toMatch(message);
});

test.each([
  ['interface I { struct A { bool a; } } function f(A x)', 'function f((bool a) x)'],
  ['library L { enum E { A } } f(L . E)', 'function f(uint8)'],
  [
    'interface I {} interface I {} struct A { I i; } struct A { I i; } f(A)',
    'function f((address i))',
  ],
  ['function free(uint a) pure {} contract C { event E(); }', 'event E()'],
  ['function old(uint a) { }', 'function old(uint256 a)'],
  ['contract Old { function Old(uint a) payable {} }', 'constructor(uint256 a) payable'],
  ['contract Old { function () external payable; }', 'fallback() payable'],
  ['event Sent(indexed address to, uint n)', 'event Sent(address indexed to, uint256 n)'],
  ['Sent (index_topic_1 address to, uint256 n)', 'event Sent(address indexed to, uint256 n)'],
  ['function get() view returns (bool) @2250', 'function get() view returns (bool)'],
])('%s', (source, signature) => {
  expect(formatAbi(source)).toEqual([signature]);
});

describe('lengths are worked out as solc does', () => {
  const LENGTHS =
    `7 / 2 * 2; N / 2 * 2; 2 ** 3 ** 2; -2 ** 2; 1 + 2 << 3; 6 & 3 | 8 ^ 1; 1_0e-1; .5 * 4;
    2.5e1; 0x1_0; 2 minutes; 1 ether / 1e8 gwei; ~-4; -(-9 >> 1); -(-7 % 4); 7.5 % 2 * 2; 4 ** -1 * 8;
    -(M / 2); 1 << N; 2 ** 300 / 2 ** 298; HALF * 2`.split(';');
  const contract = (lengths) => `contract C {
    uint constant N = 7; int constant M = -7; uint constant HALF = N / 2;
    ${lengths.map((length, i) => `event E${i}(bool[${length}] a);`).join('\n')}
  }`;
  const typesIn = (abi) =>
    Object.fromEntries(abi.map(({ name, inputs }) => [name, inputs[0].type]));

  test('since 0.8', async () => {
    const { C } = await compileContracts(contract(LENGTHS));
    expect(typesIn(parseAbi(contract(LENGTHS)))).toEqual(typesIn(C.abi));
  });

  test.each(['^0.6.0', '>=0.5.0 <0.8.0', '0.6.12'])('under the pragma %s', async (version) => {
    const source = `pragma solidity ${version}; ${contract(LENGTHS.filter((text) => !/gwei|M/.test(text)))}`;
    const { default: old } = await import('solc-0.6');
    const input = {
      language: 'Solidity',
      sources: { a: { content: source } },
      settings: WITH_SELECTORS,
    };
    const { contracts, errors } = JSON.parse(old.compile(JSON.stringify(input)));
    expect(errors.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(typesIn(parseAbi(source))).toEqual(typesIn(contracts.a.C.abi));
  });
});

test('every kind of variable and storage pointer has the selector that solc gives it', async () => {
  const source = `type Price is uint96; interface I { function over() external view returns (uint); }
    contract Base { uint private constant N = 9; constructor(Pair memory) {} }
    struct Pair { uint a; }
    uint constant N = 2;
    contract C layout at 0x10 is Base(Pair({ a: 1 })), I {
      function(uint) internal returns (bool) hidden;
      function() external payable[N][] public hooks;
      mapping(I => mapping(Price => function() external)[2])[] public deep;
      mapping(string name => bytes) public named;
      uint public override(I) over = 1;
      uint transient public lock;
      address payable public immutable owner = payable(address(0));
      function f(bool[N] calldata) external {}
    }
    library L {
      enum Gear { Low }
      struct Set { mapping(bytes32 => uint) at; Set[] more; }
      function a(Set storage set, Set[N] storage sets) external returns (Set storage) { return set; }
      function b(mapping(address who => mapping(Gear => Set[])) storage map) public {}
      function c(mapping(Price => Price[])[] storage, Price, I[] storage) public {}
      function d(string storage, address payable[] storage, mapping(I => address payable) storage) public {}
    }`;
  const { C, L } = await compileContracts(source, WITH_SELECTORS);
  const expected = [C, L].flatMap(({ evm }) => Object.keys(evm.methodIdentifiers)).sort();
  for (const abi of [source, formatAbi(source), parseAbi(source)]) {
    expect(selectorsOf(abi), String(expected)).toEqual(
      expected.map((text) => keccak256(textToHex(text)).slice(2, 10)).sort(),
    );
  }
});

describe('interfaceId', () => {
  const read = (path) => readFileSync(`node_modules/@openzeppelin/contracts/${path}`, 'utf8');
  const [erc165, erc721, metadata, receiver] = [
    'utils/introspection/IERC165.sol',
    'token/ERC721/IERC721.sol',
    'token/ERC721/extensions/IERC721Metadata.sol',
    'token/ERC721/IERC721Receiver.sol',
  ].map(read);

  // These IDs are in the text of ERC-721.
  test('counts what an interface declares itself', () => {
    expect([erc721, [erc165, erc721], erc721 + erc165].map(interfaceId)).toEqual(
      Array(3).fill('0x80ac58cd'),
    );
    expect(interfaceId([erc165, metadata, erc721])).toBe('0x5b5e139f');
  });

  test('asks which of several is meant', () => {
    const all = [erc165, erc721, receiver];
    expect(failure(() => interfaceId(all)).message).toMatch('IERC721, IERC721Receiver');
    expect(failure(() => interfaceId([erc165, 'contract C is IERC165 {}'])).code).toBe('AMBIGUOUS');
    expect(interfaceId(all, { name: 'IERC721Receiver' })).toBe('0x150b7a02');
    expect(failure(() => interfaceId(all, { name: 'IERC20' })).code).toBe('UNKNOWN_NAME');
  });

  test('leaves the bases that it is given out of JSON', () => {
    expect(interfaceId(parseAbi([erc165, erc721]), { exclude: erc165 })).toBe('0x80ac58cd');
  });

  test('counts overrides and getters, as Solidity does', async () => {
    const source = `interface A { function a() external; function z() external; }
      interface B is A { function a() external; function b(uint) external; }
      abstract contract D is B { uint public d; function e() public {} function f() internal {} }
      interface Empty is A {}`;
    for (const name of ['B', 'D', 'Empty']) {
      const { value } = await evaluate(`type(${name}).interfaceId`, { source });
      expect(interfaceId(source, { name })).toBe(value);
    }
  });
});

describe('onSkip', () => {
  const source = [
    'contract C is Owned { struct S { Lost a; } function f(S s) external; event E(S s); uint public n; }',
    { type: 'function', name: 'odd', inputs: [{ type: 'uint7' }] },
    'function cut(uint',
  ];

  test('hears of each item that is left out, and why', () => {
    const heard = [];
    const onSkip = (name, { problem }) => heard.push([name, problem.slice(0, 19)]);
    expect(formatAbi(source, { onSkip })).toEqual(['function n() view returns (uint256)']);
    expect(heard).toEqual([
      ['C.f', 'unknown type "Lost"'],
      ['C.E', 'unknown type "Lost"'],
      ['odd', '"uint7" is not a ty'],
      ['"function cut(uint"', 'expected ")", found'],
      ['what C inherits', 'unknown contract "O'],
    ]);
  });

  test('is needed, and does not hide that nothing could be read', () => {
    expect(failure(() => parseAbi(source)).code).toBe('INVALID_TYPE');
    expect(failure(() => parseAbi('f(Lost)', { onSkip() {} })).code).toBe('INVALID_TYPE');
  });
});
