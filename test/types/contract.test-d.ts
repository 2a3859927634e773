import { expectTypeOf } from 'vitest';
import { erc20 } from '../../src/abis/index.js';
import {
  type AbiItem,
  type Contract,
  checksumAddress,
  contract,
  create2Address,
  createAddress,
  decode,
  encode,
  encodeCall,
  type Hex,
  keccak256,
  parseAbi,
} from '../../src/index.js';

// As ethers types all hex.
declare const hex: string;

expectTypeOf(decode('address', hex)).toEqualTypeOf<[Hex]>();
encode('address, bytes32, bytes[]', [hex, hex, [hex]]);
contract(erc20).decodeLog({ topics: [hex] as readonly string[], data: hex });
contract(erc20).topics('Transfer', { from: hex });
create2Address({ deployer: hex, salt: keccak256(hex), initCode: hex });
createAddress({ deployer: checksumAddress(hex), nonce: 1 });
// @ts-expect-error: not hex at all
encode('address', [1]);

const pasted = contract([
  'function a(uint x) external view returns (uint8);',
  'function b(bytes calldata x) public virtual override(A, B) only(f(1), 2) returns(bool) {}',
  'function c() onlyOwner payable returns (int24 tick) @2250',
  'function hidden() internal',
  'd(address,uint256)',
  'e(address)(uint256, bool)',
  'f(uint8) view returns (string)',
  'Moved(address indexed to, uint8 n)',
  'event Paid(indexed address to, string indexed memo) anonymous;',
  'error Late(bytes memory why);',
  'constructor(string memory name) payable Base(name);',
  'receive() external payable;',
]);
expectTypeOf(pasted.decodeResult('a', hex)).toEqualTypeOf<[number]>();
expectTypeOf(pasted.decodeResult('b', hex)).toEqualTypeOf<[boolean]>();
expectTypeOf(pasted.decodeResult('c', hex)).toEqualTypeOf<[number]>();
expectTypeOf(pasted.decodeCall(hex, 'd').args).toEqualTypeOf<[Hex, bigint]>();
expectTypeOf(pasted.decodeResult('e', hex)).toEqualTypeOf<[bigint, boolean]>();
expectTypeOf(pasted.decodeResult('f', hex)).toEqualTypeOf<[string]>();
const log = { topics: [hex], data: hex };
expectTypeOf(pasted.decodeLog(log, 'Moved').args).toEqualTypeOf<{ to: Hex; n: number }>();
expectTypeOf(pasted.decodeLog(log, 'Paid').args).toEqualTypeOf<{ to: Hex; memo: Hex }>();
expectTypeOf(pasted.decodeDeploy(hex).args).toEqualTypeOf<{ name: string }>();
pasted.encodeError('Late', { why: hex });
// @ts-expect-error: it is in no ABI
pasted.encodeCall('hidden');
// @ts-expect-error: a value is missing
encodeCall('function pay(address to, uint8 n) external onlyOwner;', [hex]);

const source = contract(`
  type Price is uint128; // in cents
  enum Side { Buy, Sell }
  interface IERC20 {}
  /** Both (or neither). */
  function fill(Order[2] calldata orders) external returns (Price)
  cancel(uint8 id)
  struct Order { IERC20 token; Leg[] legs; }
  struct Leg { Side side; Price price; }
`);
expectTypeOf(source.decodeResult('fill', hex)).toEqualTypeOf<[bigint]>();
expectTypeOf(source.decodeCall(hex, 'cancel').args).toEqualTypeOf<{ id: number }>();
const fill = source.decodeCall(hex, 'fill');
expectTypeOf(fill.signature).toEqualTypeOf<'fill((address,(uint8,uint128)[])[2])'>();
expectTypeOf(fill.args.orders[1].legs).toEqualTypeOf<{ side: number; price: bigint }[]>();

const parsed = parseAbi(['function get() view returns (uint8)']);
expectTypeOf(contract(parsed).decodeResult('get', hex)).toEqualTypeOf<[number]>();
expectTypeOf(contract(parseAbi(['get()(bool)'])).decodeResult('get', hex)).toEqualTypeOf<
  [boolean]
>();
const merged = [...parsed, ...parseAbi(erc20)];
expectTypeOf(contract(merged).decodeResult('totalSupply', hex)).toEqualTypeOf<[bigint]>();
expectTypeOf(contract([merged, 'g()']).decodeResult('get', hex)).toEqualTypeOf<[number]>();
expectTypeOf(parsed).toExtend<AbiItem[]>();
expectTypeOf(parseAbi(hex)).toEqualTypeOf<AbiItem[]>();
expectTypeOf([hex].map((text) => parseAbi(text))).toEqualTypeOf<AbiItem[][]>();

const overloaded = contract([
  'function pay(uint amount)',
  'function pay(string memo, (bool, int)[] more)',
  { type: 'error', name: 'No', inputs: [{ name: 'n', type: 'uint' }] },
]);
const call = overloaded.decodeCall(hex);
if (call.signature === 'pay(uint256)') expectTypeOf(call.args).toEqualTypeOf<{ amount: bigint }>();
else expectTypeOf(call.signature).toEqualTypeOf<'pay(string,(bool,int256)[])'>();
expectTypeOf(
  overloaded.decodeCall(hex, 'function pay(uint n)').args.amount,
).toEqualTypeOf<bigint>();
const revert = overloaded.decodeError(hex);
if (revert.signature === 'No(uint256)') expectTypeOf(revert.args.n).toEqualTypeOf<bigint>();

// What the type checker cannot be sure of makes the whole ABI loose, so that all that runs compiles.
const partly = [...parsed, ...parseAbi(hex)];
contract(partly).encodeCall('any');
contract(['f()', hex]).encodeCall('any');
contract([]).encodeCall('any');
contract('contract C { uint public x; function f() external {} }').encodeCall('x');
contract(['uint public x;', 'f()']).encodeCall('x');
contract('mapping(uint => bool) public x; f()').encodeCall('x', [1]);
contract('function (uint) external public x; f()').encodeCall('x');
contract('uint constant N = 2; f(uint[N] a)').encodeCall('f', [[1, 2]]);
contract('function f() only(")") { g(); }').encodeCall('any');
contract('[{"type":"function","name":"f","inputs":[]}]').encodeCall('f');
contract('struct S { S[] next; } f(S s)').encodeCall('f', [{ next: [] }]);
type Times8<Text extends string> = `${Text}${Text}${Text}${Text}${Text}${Text}${Text}${Text}`;
contract(hex as Times8<Times8<Times8<Times8<'f(uint a);'>>>>).encodeCall('any');
export const loose: Contract = contract(parseAbi(hex));
const constant = contract(['function f(uint a) external onlyOwner;']);
export const wasLoose: Contract = constant;
