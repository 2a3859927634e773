import { describe, expect, test } from 'vitest';
import { encode, formatAbi, interfaceId, parseAbi, selector, topic } from '../../src/index.js';
import { failure } from '../support/failure.js';
import { compileContracts } from '../support/judge.js';

const WITH_SELECTORS = { outputSelection: { '*': { '*': ['abi', 'evm.methodIdentifiers'] } } };
const selectorsOf = (abi) =>
  parseAbi(abi)
    .filter(({ type }) => type === 'function')
    .map((item) => selector(item).slice(2))
    .sort();

describe('types', () => {
  test.each([
    ['uint, int, fixed, ufixed, byte', 'uint256,int256,fixed128x18,ufixed128x18,bytes1'],
    ['address payable[] calldata to', 'address[]'],
    ['tuple(uint a, tuple (bool) b) [2] memory c', '(uint256,(bool))[2]'],
    ['uint8 /* a, */ x, // b,\r\n\tbool\u00a0y', 'uint8,bool'],
    ['contract IERC20[] tokens', 'address[]'],
    ['function (uint) external view returns (bool) callback', 'function'],
  ])('%j is %s', (pasted, canonical) => {
    expect(selector(`f(${pasted})`)).toBe(selector(`f(${canonical})`));
    expect(formatAbi(`f(${canonical})`)).toEqual([
      `function f(${canonical.replaceAll(',', ', ')})`,
    ]);
  });

  test.each([
    ['uint7', 4],
    ['uint264', 4],
    ['uint08', 4],
    ['int0', 3],
    ['bytes0', 5],
    ['bool, bytes33', 11],
    ['fixed128x81', 9],
    ['fixed128x0', 9],
    ['fixed7x1', 5],
    ['IERC20 token', 0],
    ['bool[', 5],
    ['bool[-1]', 5],
    ['bool[01]', 5],
    ['bool[N]', 5],
    ['(bool', 5],
    ['bool,', 5],
    ['bool a b', 7],
    ['tuple', 5],
    ['bool /* a', 5],
    ['constructor', 0],
  ])('%s is refused at character %i', (types, offset) => {
    expect(failure(() => encode(types, []))).toMatchObject({ code: 'INVALID_TYPE', offset });
  });

  test('the message points at the character', () => {
    expect(failure(() => encode('bool, uint7 x', [])).message).toContain(
      '\n  bool, uint7 x\n            ^',
    );
  });

  test.each([
    [null],
    [7],
    [[null]],
    [[{}]],
    [[{ type: 'tuple' }]],
    [[{ type: 'bool', name: 1 }]],
    [['bool,bool']],
  ])('%j is no list of types', (types) => {
    expect(failure(() => encode(types, [])).code).toBe('INVALID_TYPE');
  });
});

describe('pasted Solidity', () => {
  test('gives the ABI that solc gives', async () => {
    const source = `
      type Price is uint128;
      interface IToken {}
      uint constant FEE = 3;
      contract Judge {
        /// An order { with a brace in its comment.
        struct Order { Side side; Leg[] legs; IToken token; address payable to; string memo; }
        struct Leg { Price price; int24[2] range; }
        enum Side { Buy, Sell }
        using Judges for uint;
        event Placed(Order indexed order, Price price) anonymous;
        error Late(uint deadline);
        mapping(address owner => mapping(uint => Order) ) public orders;
        Price[][3] public prices;
        string public constant NAME = "a;\\"}";
        uint private hidden = 1;
        modifier only(uint) { _; }
        constructor(IToken token) payable only(1) {}
        function place(Order calldata order, Side)
          external
          payable
          virtual
          only(2)
          returns (Leg memory leg, bool)
        { if (true) { string memory s = "}"; } }
        function helper(mapping(uint => uint) storage m) internal {}
        receive() external payable {}
        fallback() external {}
      }
      library Judges {}`;
    const { Judge } = await compileContracts(source);
    const sorted = (abi) =>
      abi.toSorted((a, b) => (a.type + a.name).localeCompare(b.type + b.name));
    const withoutPlainInternalTypes = JSON.parse(JSON.stringify(Judge.abi), (_, node) =>
      node?.internalType && node.internalType === node.type
        ? { ...node, internalType: undefined }
        : node,
    );
    expect(sorted(parseAbi(source))).toEqual(sorted(withoutPlainInternalTypes));
    expect(parseAbi(Judge.abi)).toEqual(Judge.abi);
  });

  test("gives a library's selectors, as does its JSON", async () => {
    const source = `interface IToken {} library Judge {
      enum Gear { Low, High }
      struct Box { uint size; }
      function shift(Gear[2] memory gears, Box memory box, IToken token) external pure {}
      function grow(Box storage box, uint[] storage list) external {}
    }`;
    const { Judge } = await compileContracts(source, WITH_SELECTORS);
    const ids = Judge.evm.methodIdentifiers;
    for (const abi of [source, formatAbi(source), parseAbi(formatAbi(source))]) {
      expect(selectorsOf(abi)).toEqual(Object.values(ids).sort());
    }
    expect(selectorsOf(Judge.abi)).toEqual([ids['shift(Judge.Gear[2],Judge.Box,IToken)']]);
  });

  test("knows a library's JSON by an enum inside a struct, or among the results", async () => {
    const source = `library Judge {
      enum Gear { Low, High }
      struct Box { uint size; }
      struct Car { Gear[] gears; }
      function drive(Car[] memory cars) external pure {}
      function pick(Box memory box) external pure returns (Gear) {}
    }`;
    const { Judge } = await compileContracts(source, WITH_SELECTORS);
    for (const abi of [Judge.abi, formatAbi(Judge.abi)]) {
      expect(selectorsOf(abi)).toEqual(Object.values(Judge.evm.methodIdentifiers).sort());
    }
  });

  test.each([
    ['a(uint)\nb(bool)(uint)', ['function a(uint256)', 'function b(bool) returns (uint256)']],
    ['function a() external onlyOwner\nb()', ['function a()', 'function b()']],
    ['fallback(bytes calldata) external returns (bytes memory)', ['fallback()']],
    ['receive()', ['receive() payable']],
    ['Sent(address indexed to)', ['event Sent(address indexed to)']],
    ['f(bytes memory calldata)', ['function f(bytes memory calldata)']],
    ['function () payable', ['fallback() payable']],
    [['function f(Pool.Key k)', 'struct Key { uint8 id; }'], ['function f((uint8 id) k)']],
  ])('%j', (source, signatures) => {
    expect(formatAbi(source)).toEqual(signatures);
  });

  test.each([
    ['function f(Order o)', /unknown type "Order"/],
    ['struct A { A[] kids; } function f(A a)', /contains itself/],
    ['struct A { bool b; } struct A { int b; } function f(A a)', /two different declarations/],
    ['transfer', /expected a signature/],
    ['function f(uint indexed a)', /only an event/],
    ['event E(bool indexed, bool indexed, bool indexed, bool indexed)', /more than 3/],
    ['contract C { function f() external', /expected "}"/],
  ])('%s is refused', (source, message) => {
    expect(failure(() => parseAbi(source)).message).toMatch(message);
  });
});

test.each([
  ['a long member, used often', `struct S { bool ${'a'.repeat(9000)}; } f(${'S,'.repeat(9000)}S)`],
  [
    'getters that leave out many arrays',
    `struct S { ${'bool[] a;'.repeat(9000)} } contract C { ${'S public s;'.repeat(9000)} }`,
  ],
  ['a long name of a contract', `contract ${'C'.repeat(1001)} {}`],
])('Solidity with %s is past a limit', (_, source) => {
  expect(failure(() => formatAbi(source)).code).toBe('LIMIT_EXCEEDED');
});

test.each([
  ['library L { function f((bool a) storage s) external; }', 'INVALID_ABI'],
  ['f(uint80 as "L.Mode")', 'INVALID_TYPE'],
  ['f(uint8[2] as "L.Mode")', 'INVALID_TYPE'],
  ['f(address as "L.Box storage")', 'INVALID_TYPE'],
])('no library has the selector of %s', (source, code) => {
  expect(failure(() => selector(source)).code).toBe(code);
});

describe('JSON', () => {
  const item = { type: 'function', name: 'ping', inputs: [], outputs: [], stateMutability: 'view' };
  const text = JSON.stringify([item]);

  test.each([
    ['one item', item],
    ['text with a byte-order mark', `\ufeff${text}`],
    ['an artifact', { contractName: 'A', abi: [item], bytecode: '0x' }],
    ['an Etherscan reply', { status: '1', message: 'OK', result: text }],
    ["solc's standard JSON", { contracts: { 'A.sol': { A: { abi: [item] } } } }],
    ["solc's combined JSON", { contracts: { 'A.sol:A': { abi: text } } }],
    [
      'an item from before 0.5',
      [{ name: 'ping', inputs: [], constant: true, payable: false, gas: 7 }],
    ],
    ['several ABIs with duplicates', [[item], text, 'function ping() view']],
  ])('reads %s', (_, source) => {
    expect(parseAbi(source)).toEqual([item]);
  });

  test.each([
    [{ status: '0', message: 'NOTOK', result: 'Invalid API Key' }, /Invalid API Key/],
    ['[{"type":', /not valid JSON/],
    [{ name: 'my-package' }, /found no ABI/],
    [[item, null], /^\[1\]: expected an ABI/],
    [[{ ...item, name: 'a b' }], /identifier/],
    [[item, { ...item, inputs: [{ type: 'uint7' }] }], /^\[1\]\.ping\.inputs\[0\]: /],
  ])('refuses %j', (source, message) => {
    expect(failure(() => parseAbi(source)).message).toMatch(message);
  });
});

test('a parameter name that is no identifier is formatted as a comment', () => {
  const signatures = formatAbi([{ name: 'f', inputs: [{ type: 'bool', name: 'a */, uint b' }] }]);
  expect(signatures).toEqual(['function f(bool /* "a *\\/, uint b" */)']);
  expect(formatAbi(signatures)).toEqual(['function f(bool)']);
});

test('an internalType that contradicts its type does not change it on the way through JSON', () => {
  const abi = [{ name: 'f', inputs: [{ type: 'bytes4 ', internalType: 'enum bytes4' }] }];
  expect(formatAbi(parseAbi(abi))).toEqual(['function f(bytes4)']);
});

test('identifiers match their standards', () => {
  expect(topic('Transfer(address,address,uint)')).toBe(
    '0xddf252ad1be2c89b69c2b068fc378daa952ba7f163c4a11628f55a4df523b3ef',
  );
  // ERC-721 gives this ID for its metadata extension.
  expect(
    interfaceId([
      'name()',
      'symbol()',
      'tokenURI(uint256)',
      'name() returns (string)',
      'event E()',
    ]),
  ).toBe('0x5b5e139f');
  expect(failure(() => selector('a() b()')).code).toBe('INVALID_ABI');
  expect(failure(() => selector('constructor()')).code).toBe('INVALID_ABI');
});
