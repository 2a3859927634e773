import { expectTypeOf } from 'vitest';
import {
  type AbiParameter,
  type Contract,
  codec,
  contract,
  decode,
  encode,
  encodePacked,
  encodeWithSignature,
  type Hex,
  parseAbi,
} from '../../src/index.js';

declare const data: Hex;
declare const address: Hex;

expectTypeOf(decode('address to, uint amount', data)).toEqualTypeOf<[Hex, bigint]>();
expectTypeOf(decode(['uint48', 'int56', 'bytes4[2]', 'string[][]'], data)).toEqualTypeOf<
  [number, bigint, [Hex, Hex], string[][]]
>();
expectTypeOf(
  decode('(bool a, fixed8x1 b)[], (bool, bool b), (bool a, bool a)', data),
).toEqualTypeOf<[{ a: boolean; b: string }[], [boolean, boolean], [boolean, boolean]]>();
expectTypeOf(decode('tuple(address payable to) t,\n  bytes calldata b', data)).toEqualTypeOf<
  [{ to: Hex }, Hex]
>();
expectTypeOf(
  codec([{ type: 'tuple[]', components: [{ type: 'uint8', name: 'n' }] }]).decode(data),
).toEqualTypeOf<[{ n: number }[]]>();
expectTypeOf(decode('address,uint256', data)).toEqualTypeOf<[Hex, bigint]>();
expectTypeOf(decode('', data)).toEqualTypeOf<[]>();

encode('uint8, uint256, int256, bytes', [1n, '12', '-0x1', new Uint8Array()]);
encode('(uint8 a, bool b), (uint8 a, bool b)', [{ a: 1, b: true }, [1, true]]);
encode('uint8 /* a, b */, function', [1, '0x']);
// @ts-expect-error: too few values
encode('address, uint256', [address]);
// @ts-expect-error: not an integer
encode('uint256', ['many']);
// @ts-expect-error: not a boolean
encodePacked(['bool'], ['true']);
// @ts-expect-error: a field is missing
encode('(uint8 a, bool b)', [{ a: 1 }]);
// @ts-expect-error: the wrong length
encode('uint8[2]', [[1]]);
encodeWithSignature('send(address,uint256)', [address, 1]);
// @ts-expect-error: the wrong order
encodeWithSignature('send(address,bool)', [true, address]);

declare const text: string;
declare const parameters: AbiParameter[];
expectTypeOf(decode(text, data)).toEqualTypeOf<unknown[]>();
expectTypeOf(decode(parameters, data)).toEqualTypeOf<unknown[]>();
expectTypeOf(decode([text], data)).toEqualTypeOf<[unknown]>();
encode(text.split(','), [1, 'a']);

const vault = contract([
  'struct Leg { uint8 side; uint256 size; }',
  'constructor(address owner)',
  'function open(Leg[] legs) returns (uint256 id, bool)',
  'function pay(uint8 n)',
  'function pay(string memo)',
  'function close()',
  'event Opened(address indexed owner, string indexed tag, uint256 id)',
  'error Short(uint256 need)',
]);
vault.encodeCall('open', [[{ side: 1, size: 2n }]]);
vault.encodeCall('open', { legs: [] });
vault.encodeCall('pay(string)', ['a']);
vault.encodeCall('function pay(uint8 n)', [1]);
vault.encodeCall('close');
vault.encodeDeploy(data, [address]);
vault.encodeError('Error', ['why']);
vault.topics('Opened', [null, ['a', 'b']]);
vault.topics('Opened', { owner: address });
// @ts-expect-error: no such function
vault.encodeCall('shut');
// @ts-expect-error: the arguments are missing
vault.encodeCall('open');
// @ts-expect-error: that overload takes text
vault.encodeCall('pay(string)', [1]);
// @ts-expect-error: not indexed
vault.topics('Opened', { id: 1n });
expectTypeOf(vault.decodeResult('open', data)).toEqualTypeOf<[bigint, boolean]>();
expectTypeOf(vault.decodeLog({ topics: [], data }).args).toEqualTypeOf<{
  owner: Hex;
  tag: Hex;
  id: bigint;
}>();
const call = vault.decodeCall(data);
if (call.name === 'open')
  expectTypeOf(call.args.legs).toEqualTypeOf<{ side: number; size: bigint }[]>();
const revert = vault.decodeError(data);
if (revert.name === 'Short') expectTypeOf(revert.args.need).toEqualTypeOf<bigint>();

const artifact = {
  abi: [{ type: 'function', name: 'get', inputs: [], outputs: [{ type: 'int24' }] }],
} as const;
expectTypeOf(contract(artifact).decodeResult('get', data)).toEqualTypeOf<[number]>();

// What is only known at run time, or is beyond the type checker, is loosely typed.
const imported = [{ type: 'function', name: 'get', inputs: [{ type: 'bool' }] }];
contract(imported).encodeCall('any', [1]);
contract(JSON.parse(text)).decodeCall(data).args.anything;
contract(text).topics('Any', { a: 1 });
contract(['f(uint)']).encodeCall('f', [1]);
contract(['enum E { A }', 'function f(E e)']).encodeCall('f', [1]);
contract(['function f(uint a) external onlyOwner']).encodeCall('f', [1]);
contract('function f(uint a)\nfunction g(bool b)').encodeCall('g', [true]);
contract([artifact.abi, ['function g()']]).encodeCall('g');
const loose: Contract = contract(parseAbi(text));
loose.decodeResult('any', data)[0].anything;
