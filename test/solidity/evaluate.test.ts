import { join } from 'node:path';
import { encodeAbiParameters, keccak256 } from 'viem';
import { privateKeyToAddress, sign } from 'viem/accounts';
import { describe, expect, test } from 'vitest';
import { evaluate } from '../../src/solidity/index.js';
import { scratch } from '../support/cli.js';
import { rejection } from '../support/failure.js';

const ZERO = `0x${'00'.repeat(20)}`;

/** Evaluates rows of expression, type and value as one tuple, which takes one compilation. */
async function expectAll(rows, options) {
  const result = await evaluate(`(${rows.map(([expression]) => expression).join(',\n')})`, options);
  expect(result.value).toEqual(rows.map(([, , value]) => value));
  expect(result.type).toBe(`(${rows.map(([, type]) => type).join(',')})`);
}

test('literals take the narrowest type, and fractions stay exact', () =>
  expectAll([
    ['0', 'uint8', 0],
    ['255', 'uint8', 255],
    ['256', 'uint16', 256],
    ['-1', 'int8', -1],
    ['-128', 'int8', -128],
    ['-129', 'int16', -129],
    ['1.5 ether', 'uint64', 1_500_000_000_000_000_000n],
    ['2**256 - 1', 'uint256', 2n ** 256n - 1n],
    ['-(2**255)', 'int256', -(2n ** 255n)],
    ['1 / 3 * 3', 'uint8', 1],
    ['-5 / 2', 'rational_const', '-2.5'],
    ['1 / 1024', 'rational_const', '0.0009765625'],
    ['-1 / 3', 'rational_const', '-1/3'],
    ['unicode"é€"', 'string', 'é€'],
    ['"tuple(a, b) memory"', 'string', 'tuple(a, b) memory'],
    ['hex"6162"', 'bytes', '0x6162'],
    ['"\\xff"', 'bytes', '0xff'],
    ['((true))', 'bool', true],
    ['(1, (0.5, "a"))', '(uint8,(rational_const,string))', [1, ['0.5', 'a']]],
    [
      '[[1, 300], [2, 400]]',
      'uint16[2][2]',
      [
        [1, 300],
        [2, 400],
      ],
    ],
  ]));

test('operators and built-ins answer as on chain', async () => {
  const hash = keccak256('0x01');
  const privateKey = `0x${'07'.repeat(32)}`;
  const { v, r, s } = await sign({ hash, privateKey });
  const signer = privateKeyToAddress(privateKey).toLowerCase();
  await expectAll([
    ['uint8(2) ** 1 ** 3 + 1 << 2', 'uint8', 12],
    ['uint8(6) & 3 == 2', 'bool', true],
    ['int8(-7) % 2', 'int8', -1],
    ['type(int24).min', 'int24', -8_388_608],
    ['addmod(type(uint).max, 2, 10)', 'uint256', 7n],
    ['keccak256(abi.encodePacked("a", uint8(1)))', 'bytes32', keccak256('0x6101')],
    ['abi.encode("a")', 'bytes', encodeAbiParameters([{ type: 'string' }], ['a'])],
    ['abi.decode(abi.encode(1, "b"), (uint, string))', '(uint256,string)', [1n, 'b']],
    ['bytes.concat(bytes1(0x01), hex"02")', 'bytes', '0x0102'],
    ['string.concat("a", "b")', 'string', 'ab'],
    [`ecrecover(${hash}, ${v}, ${r}, ${s})`, 'address', signer],
    ['payable(0)', 'address payable', ZERO],
    ['msg.data[:0]', 'bytes', '0x'],
    ['msg.value', 'uint256', 0n],
    ['false ? (1, (2, 3)) : (4, (5, 6))', '(uint8,(uint8,uint8))', [4, [5, 6]]],
    ['new bool[](0)', 'bool[]', []],
  ]);
});

test('an expression may end in a comment or a semicolon, or give nothing', async () => {
  expect(await evaluate('1 // one')).toEqual({ type: 'uint8', value: 1 });
  expect(await evaluate('require(true);\n')).toEqual({ type: '()', value: [] });
});

test('options make arithmetic wrap and addresses mixed case', () =>
  expectAll(
    [
      ['uint8(255) + 1', 'uint8', 0],
      ['address(0xdead)', 'address', '0x000000000000000000000000000000000000dEaD'],
    ],
    { unchecked: true, checksum: true },
  ));

describe('a source', () => {
  const source = `// é
    type Price is uint128;
    using {add as +} for Price global;
    function add(Price a, Price b) pure returns (Price) {
      return Price.wrap(Price.unwrap(a) + Price.unwrap(b));
    }
    enum Side { Buy, Sell }
    struct t_type$_$1 { Side side; Price[] prices; }
    struct Node { Node[] children; }
    interface IERC165 { function supportsInterface(bytes4) external view returns (bool); }
    library Inner { function one() external pure returns (uint) { return 1; } }
    library Tools {
      struct Pair { uint8 a; string b; }
      function twice(uint x) internal pure returns (uint) { return 2 * x; }
      function next(uint x) public pure returns (uint) { return x + Inner.one(); }
      function both() internal pure returns (uint8, Side, Pair memory p) { return (1, Side.Sell, p); }
    }
    using Tools for uint;
    contract Vault {
      error Short(uint need, Tools.Pair pair);
      function take() external pure { revert Short(5, Tools.Pair(1, "x")); }
    }
    function spin() pure { while (true) keccak256(new bytes(100000)); }
    function junk() pure { assembly { mstore(0, not(0)) revert(0, 5) } }
    function halt() pure { assembly { invalid() } }
    function leave() pure returns (uint) { assembly { return(0, 0) } }`;

  test('brings its types, operators and libraries', () =>
    expectAll(
      [
        ['Price.wrap(1) + Price.wrap(2)', 'Price', 3n],
        ['Side.Sell', 'enum Side', 1],
        [
          '[t_type$_$1(Side.Buy, new Price[](1))]',
          'struct t_type$_$1[1]',
          [{ side: 0, prices: [0n] }],
        ],
        ['type(IERC165).interfaceId', 'bytes4', '0x01ffc9a7'],
        ['IERC165(address(0))', 'contract IERC165', ZERO],
        ['uint(4).twice().next()', 'uint256', 9n],
        ['Tools.both()', '(uint8,enum Side,struct Tools.Pair)', [1, 1, { a: 0, b: '' }]],
      ],
      { source },
    ));

  test('may be files, whose types are aliased or out of scope', async () => {
    const folder = scratch({
      'Aé.sol': `import {make, S as T} from "./B.sol"; struct S { bool own; }`,
      'B.sol': 'struct S { uint8 n; } function make() pure returns (S memory) { return S(7); }',
      'C.sol': 'uint8 constant FEE = 30;',
    });
    const rows = [
      ['make()', 'struct S', { n: 7 }],
      ['S(true)', 'struct S', { own: true }],
      ['FEE', 'uint8', 30],
    ];
    await expectAll(rows, { source: [join(folder, 'Aé.sol'), join(folder, 'C.sol')] });
  });

  test('may be too deep for the stack without the optimizer', async () => {
    const names = Array.from({ length: 18 }, (_, i) => `v${i}`);
    const deep = `function deep() pure returns (uint) {
      ${names.map((name) => `uint ${name} = 1;`).join('')} return ${names.join('+')}; }`;
    expect((await evaluate('deep()', { source: deep })).value).toBe(18n);
  });

  test.each([
    ['uint8(255) + 1', { code: 'PANIC', panicCode: 0x11 }, /overflow/],
    ['Side(uint(1) + 1)', { code: 'PANIC', panicCode: 0x21 }, /enum/],
    ['require(false, "no")', { code: 'REVERTED', cause: { reason: 'no' } }, /Error\("no"\)$/],
    ['revert()', { code: 'REVERTED', cause: { data: '0x' } }, /no data/],
    [
      'new Vault().take()',
      { code: 'REVERTED', cause: { name: 'Short', args: { need: 5n } } },
      /Short\(need: 5, pair: \{a: 1, b: "x"\}\)$/,
    ],
    ['junk()', { code: 'REVERTED', cause: { data: '0xffffffffff' } }, /0xffffffffff$/],
    ['halt()', { code: 'REVERTED' }, /invalid opcode/],
    ['leave()', { code: 'REVERTED' }, /ended the call/],
    ['spin()', { code: 'LIMIT_EXCEEDED' }, /out of gas at 10000000/],
    ['Node(new Node[](0))', { code: 'COMPILE_FAILED' }, /Recursive/],
    ['Tools.twice', { code: 'COMPILE_FAILED' }, /no value/],
    ['unicode"€" + gone', { code: 'COMPILE_FAILED', path: 'expression', offset: 13 }, /Undeclared/],
  ])('%s fails with its reason', async (expression, expected, message) => {
    const error = await rejection(evaluate(expression, { source }));
    expect(error).toMatchObject(expected);
    expect(error.message).toMatch(message);
  });

  test('keeps its own errors', async () => {
    const error = await rejection(evaluate('1', { source: '\ncontract Open {' }));
    expect(error.path).toBe('Source.sol:2:16');
  });
});

test.each([
  [['1; 2'], 'COMPILE_FAILED'],
  [['uint x = 1'], 'COMPILE_FAILED'],
  [['1; } function more() external { 2'], 'COMPILE_FAILED'],
  [['1; }} contract More { function more() external { 2'], 'COMPILE_FAILED'],
  [['1 /*'], 'COMPILE_FAILED'],
  [['uint8'], 'COMPILE_FAILED'],
  [['2**256'], 'COMPILE_FAILED'],
  [['ufixed(1.5)'], 'COMPILE_FAILED'],
  [['block.basefee'], 'REVERTED'],
  [[`${'('.repeat(100_000)}1${')'.repeat(100_000)}`], 'COMPILE_FAILED'],
  [[' '], 'INVALID_VALUE'],
  [[1], 'INVALID_VALUE'],
  [['1', { source: null }], 'INVALID_VALUE'],
  [['1', { gas: 0 }], 'INVALID_OPTION'],
  [['1', { gas: 5 }], 'LIMIT_EXCEEDED'],
])('bad input %# is refused', async (args, code) => {
  const error = await rejection(evaluate(...args));
  expect(error.code).toBe(code);
  expect(error.message.length).toBeLessThan(500);
});
