import { TypedDataEncoder } from 'ethers';
import fc from 'fast-check';
import { concat, keccak256, toHex, hashTypedData as viemHash } from 'viem';
import { expect, test } from 'vitest';
import { encode } from '../../src/index.js';
import {
  encodeType,
  hashStruct,
  hashTypedData,
  typedDataSteps,
} from '../../src/signature/index.js';
import { failure } from '../support/failure.js';
import { structs } from './signer.js';

const domain = { name: 'Depot', chainId: 10 };
const typed = (members, message) => ({
  domain,
  types: structs({ S: members }),
  primaryType: 'S',
  message,
});

test('the example of EIP-712 has the hashes that the standard gives', () => {
  const steps = typedDataSteps({
    domain: {
      name: 'Ether Mail',
      version: '1',
      chainId: 1,
      verifyingContract: `0x${'cc'.repeat(20)}`,
    },
    types: structs({
      Person: 'string name,address wallet',
      Mail: 'Person from,Person to,string contents',
    }),
    message: {
      from: { name: 'Cow', wallet: '0xCD2a3d9F938E13CD947Ec05AbC7FE734Df8DD826' },
      to: { name: 'Bob', wallet: `0x${'bb'.repeat(20)}` },
      contents: 'Hello, Bob!',
    },
  });
  expect([steps.domain.structHash, steps.message.structHash, steps.hash]).toEqual([
    '0xf2cee375fa42b42143804025fc449deafd50cc031ca257e0b194a650a912090f',
    '0xc52c0ee5d84264471806290a3f2c4cecfc5490626bf912d01f240d7a274b371e',
    '0xbe609aee343fb3c4b28e1df9e632fca64fcfaede20f02e86244efddf30957bd2',
  ]);
});

test('nested structs and arrays hash as in ethers', () => {
  const types = structs({
    Order: 'b[2][] grid,Z z,string[][2] notes,bytes data',
    b: 'int16 n,A[] all',
    Z: 'bytes3 tag,bool[] flags',
    A: 'uint256 n',
  });
  const few = (element) => fc.array(element, { maxLength: 3 });
  const bytes = (size) => fc.uint8Array(size).map((array) => toHex(array));
  const a = fc.record({ n: fc.bigInt(0n, 2n ** 256n - 1n) });
  const b = fc.record({ n: fc.integer({ min: -32768, max: 32767 }), all: few(a) });
  const texts = few(fc.oneof(fc.string({ unit: 'grapheme' }), fc.constant('0x1234')));
  const order = fc.record({
    grid: few(fc.tuple(b, b)),
    z: fc.record({ tag: bytes({ minLength: 3, maxLength: 3 }), flags: few(fc.boolean()) }),
    notes: fc.tuple(texts, texts),
    data: bytes({ maxLength: 70 }),
  });
  expect(encodeType(types, 'Order')).toBe(TypedDataEncoder.from(types).encodeType('Order'));
  fc.assert(
    fc.property(order, (message) => {
      expect(hashTypedData({ domain, types, message })).toBe(
        TypedDataEncoder.hash(domain, types, message),
      );
    }),
    { seed: 712, numRuns: 100 },
  );
});

test.each([
  ['an empty domain', { domain: {} }],
  ['empty and zero domain fields', { domain: { salt: keccak256('0x'), chainId: 0, name: '' } }],
  ['an absent domain field', { domain: { name: 'Depot', version: undefined } }],
  [
    'a domain type of its own',
    {
      domain: { ...domain, region: 3 },
      types: structs({ EIP712Domain: 'uint8 region,string name', S: 'uint8 n' }),
    },
  ],
  ['the domain alone', { primaryType: 'EIP712Domain' }],
  ['a colon in a name', { types: structs({ 'App:Vote': 'uint8 n' }), primaryType: 'App:Vote' }],
  [
    'structs that hold each other',
    {
      types: structs({ S: 'T[] all', T: 'S[] all' }),
      message: { all: [{ all: [{ all: [] }] }] },
    },
  ],
  [
    'a value past the scratch memory',
    typed('uint8[] all,string text', { all: Array(9000).fill(1), text: 'é'.repeat(70_000) }),
  ],
])('typed data with %s hashes as in viem, also as JSON', (_, change) => {
  const data = { ...typed('uint8 n', { n: 1 }), ...change };
  expect(hashTypedData(data)).toBe(viemHash(data));
  expect(hashTypedData(JSON.stringify(data))).toBe(viemHash(data));
});

test('names that objects inherit are only names', () => {
  const types = JSON.parse('{"__proto__":[{"name":"constructor","type":"uint8"}]}');
  const typeHash = keccak256(toHex('__proto__(uint8 constructor)'));
  expect(hashStruct(types, '__proto__', { constructor: 1 })).toBe(
    keccak256(concat([typeHash, toHex(1, { size: 32 })])),
  );
  expect(failure(() => hashStruct(types, '__proto__', {})).path).toBe('constructor');
  expect(failure(() => encodeType({}, 'constructor')).code).toBe('UNKNOWN_NAME');
});

test('a value whose parts are shared is hashed once a part', () => {
  const typeHash = keccak256(toHex('S(S[] kids)'));
  const hashOf = (kids) => keccak256(concat([typeHash, keccak256(kids)]));
  let [value, expected] = [{ kids: [] }, hashOf('0x')];
  for (let i = 0; i < 100; i++) {
    [value, expected] = [{ kids: [value, value] }, hashOf(concat([expected, expected]))];
  }
  expect(hashStruct(structs({ S: 'S[] kids' }), 'S', value, { limits: { depth: 256 } })).toBe(
    expected,
  );
});

test('one object under two types is hashed as each', () => {
  const part = { n: 1 };
  const data = {
    domain,
    types: structs({ S: 'A a,B b', A: 'uint8 n', B: 'uint16 n' }),
    primaryType: 'S',
    message: { a: part, b: part },
  };
  expect(hashTypedData(data)).toBe(viemHash(data));
});

const asText = (type, json) => JSON.stringify(typed(`${type} p`, { p: 'P' })).replace('"P"', json);

test.each([
  ['9007199254740993', 9007199254740993n],
  [`-${2n ** 255n}`, -(2n ** 255n)],
  ['12.50e1', 125n],
])('a bare %s in JSON text is exact', (json, p) => {
  expect(hashTypedData(asText('int256', json))).toBe(viemHash(typed('int256 p', { p })));
});

const cycle = { kids: [] };
cycle.kids.push(cycle);
const chain = Object.fromEntries(
  Array.from({ length: 600 }, (_, i) => [`S${i || ''}`, `S${i + 1}[] next`]),
);

test.each([
  ['WRONG_LENGTH', 'message.p[0]', typed('uint8[2][] p', { p: [[1, 2, 3]] })],
  ['OUT_OF_RANGE', 'message.p[1]', typed('uint8[] p', { p: [1, 256] })],
  ['WRONG_LENGTH', 'message.p', typed('bytes4 p', { p: '0x01' })],
  ['INVALID_HEX', 'message.p', typed('bytes p', { p: 'text' })],
  ['INVALID_VALUE', 'message.p', typed('bool p', { p: 'false' })],
  ['INVALID_VALUE', 'message.p', typed('string p', {})],
  ['INVALID_VALUE', 'message.p', typed('S p', { p: null })],
  ['INVALID_VALUE', 'message', typed('bool p', undefined)],
  ['INVALID_VALUE', 'domain', { ...typed('bool p', { p: true }), domain: { chainID: 1 } }],
  ['INVALID_VALUE', 'domain.version', { ...typed('bool p', { p: true }), domain: { version: 1 } }],
  ['INVALID_TYPE', 'types.S[0]', typed('uint p', { p: 1 })],
  ['INVALID_TYPE', 'types.S[0]', typed('uint7 p', { p: 1 })],
  ['INVALID_TYPE', 'types.S[0]', typed('fixed128x18 p', { p: '1' })],
  ['INVALID_TYPE', 'types.S[0]', typed('Missing[] p', { p: [] })],
  ['INVALID_TYPE', 'types.S[0]', typed('bool[01] p', { p: [true] })],
  ['INVALID_TYPE', 'types.S[1]', typed('bool p,bool p', { p: true })],
  [
    'INVALID_TYPE',
    'types.bool',
    { domain, types: structs({ S: 'bool p', bool: 'uint8 n' }), primaryType: 'S' },
  ],
  ['INVALID_TYPE', 'types', { domain }],
  ['UNKNOWN_NAME', undefined, { ...typed('bool p', {}), primaryType: 'T' }],
  ['AMBIGUOUS', undefined, { domain, types: structs({ S: 'bool p', T: 'bool p' }), message: {} }],
  ['LIMIT_EXCEEDED', expect.stringMatching(/^message\.kids\[0]/), typed('S[] kids', cycle)],
  ['LIMIT_EXCEEDED', undefined, { domain, types: structs(chain), primaryType: 'S' }],
  ['INVALID_VALUE', undefined, null],
  ['INVALID_VALUE', undefined, '{"types":'],
  ['INVALID_VALUE', 'message.p', asText('uint256', '1.00000000000000000001')],
  ['INVALID_VALUE', 'message.p', asText('uint256', '1e-999')],
  ['INVALID_VALUE', 'message.p', asText('uint256', '1.2e+21')],
  ['INVALID_VALUE', 'message.p', asText('string', '1.0')],
  ['INVALID_VALUE', 'message.p', asText('string', '9007199254740993')],
])('bad typed data %# is %s at %s', (code, path, data) => {
  const error = failure(() => hashTypedData(data));
  expect([error.code, error.path]).toEqual([code, path]);
});

test('an array that outgrows the scratch memory leaves nothing in the next encoding', () => {
  hashTypedData(typed('int8[] p', { p: Array(20_000).fill(-1) }));
  expect(encode('bool[100]', [Array(100).fill(false)])).toBe(`0x${'00'.repeat(3200)}`);
});
