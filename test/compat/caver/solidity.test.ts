// Where solwire/caver departs from caver, solc on an EVM decides.
import { beforeAll, expect, test } from 'vitest';
import { abi, utils } from '../../../src/compat/caver/index.js';
import { failure } from '../../support/failure.js';
import { deploy, tryCompile } from '../../support/judge.js';
import { caseData, SolidityText } from '../../support/solidity-text.js';
import { words } from '../../support/words.js';
import { outcome } from '../differential.js';
import { ADDRESS, Caver } from './original.js';

const FUNCTION = `${ADDRESS.toLowerCase()}12345678`;
const A_FUNCTION = `fn(${ADDRESS}, 0x12345678)`;

const packed = (solidity, ...args) => [
  `abi.encode(keccak256(abi.encodePacked(${solidity})))`,
  (caver) => caver.utils.soliditySha3(...args),
];
const encoded = (solidity, type, value) => [
  `abi.encode(${solidity})`,
  (caver) => caver.abi.encodeParameter(type, value),
];

/** A Solidity expression, and the call that must give its bytes, though caver's does not. */
const CORRECTED = [
  packed('[uint8(1), 2]', { t: 'uint8[]', v: [1, 2] }),
  packed('[uint16(1), 2]', { t: 'uint16[2]', v: [1, 2] }),
  packed('[int16(-1), 2]', { t: 'int16[]', v: [-1, 2] }),
  packed('[true, false]', { t: 'bool[]', v: [true, false] }),
  packed('[[uint8(1), 2]]', { t: 'uint8[2][1]', v: [[1, 2]] }),
  packed(A_FUNCTION, { t: 'function', v: FUNCTION }),
  packed('bytes1(0x12)', { t: 'byte', v: '0x12' }),
  packed('int16(-15)', { t: 'fixed16x1', v: '-1.5' }),
  packed('false', { t: 'bool', v: 'false' }),
  packed('""', ''),
  packed('" "', ' '),
  packed('"a\\x00"', 'a\0'),
  packed('hex"01ab"', Uint8Array.of(1, 171)),
  packed('hex"61"', '0X61'),
  encoded('false', 'bool', 'false'),
  encoded('int8(-12)', 'int8', '-12'),
  encoded('uint256(2 ** 53 - 1)', 'uint256', 2 ** 53 - 1),
  encoded('[bytes2(hex"12")]', 'bytes2[1]', ['0x12']),
  encoded('uint8(1)', { type: 'uint8' }, 1),
  encoded(A_FUNCTION, 'function', FUNCTION),
  ['bytes("a\\x00")', (caver) => caver.utils.utf8ToHex('a\0')],
  [
    'abi.encodePacked(uint16(0x123))',
    (caver) => caver.utils.bytesToHex(caver.utils.hexToBytes('0x123')),
  ],
  ['abi.encode(keccak256("0xzz"))', (caver) => caver.utils.sha3('0xzz')],
  [
    'abi.encode(keccak256("\\x19Klaytn Signed Message:\\n2a\\x00"))',
    (caver) => caver.utils.hashMessage('a\0'),
  ],
  [
    'abi.decode(abi.encode(bytes("")), (bytes))',
    (caver) => caver.abi.decodeParameter('bytes', words(32, 0)),
  ],
  [
    'abi.encodePacked(Named.f.selector)',
    (caver) => caver.abi.encodeFunctionSignature('f(uint, bool)'),
  ],
  [
    'abi.encodePacked(Named.f.selector)',
    (caver) =>
      caver.abi.encodeFunctionSignature({
        name: 'f',
        inputs: [{ type: 'uint' }, { type: 'bool' }],
      }),
  ],
  ['abi.encode(Listed.selector)', (caver) => caver.abi.encodeEventSignature('Listed(uint[1])')],
];

const DIRTY = [
  ['uint8', words(257)],
  ['int8', words(128)],
  ['bool', words(2)],
  ['bytes1', words('0102')],
];

const ECRECOVER =
  '(bytes32 h, uint8 v, bytes32 r, bytes32 s) = abi.decode(data, (bytes32, uint8, bytes32, bytes32)); return abi.encode(ecrecover(h, v, r, s));';
const EMIT = 'emit Listed([uint(7)]); emit Tagged(0x01020304); return "";';
const decoding = (type) => `return abi.encode(abi.decode(data, (${type})));`;

let run;
beforeAll(async () => {
  const bodies = [
    ...CORRECTED.map(([solidity]) => `return ${solidity};`),
    ...DIRTY.map(([type]) => decoding(type)),
    ECRECOVER,
    EMIT,
  ];
  const text = new SolidityText();
  text.declarations.push(
    'interface Named { function f(uint, bool) external; }',
    'event Listed(uint[1] indexed ids);',
    'event Tagged(bytes4 indexed tag);',
  );
  const judge = await deploy(text.dispatcher(bodies));
  run = (body, data) => judge.call(caseData(bodies.indexOf(body), data));
});

test.each(CORRECTED)('%s', async (solidity, call) => {
  const { data, failure: reverted } = await run(`return ${solidity};`);
  expect(reverted).toBeUndefined();
  expect(call({ utils, abi })).toBe(data);
  expect(outcome(() => call(Caver)).value).not.toBe(data);
});

test.each(DIRTY)('a dirty %s is refused', async (type, word) => {
  expect((await run(decoding(type), word)).failure).toBe('revert');
  expect(failure(() => abi.decodeParameter(type, word)).code).toBe('DIRTY_BITS');
  expect(() => Caver.abi.decodeParameter(type, word)).not.toThrow();
});

test.each([200, -200])('%d is no int8', async (v) => {
  expect((await tryCompile(`int8 constant N = ${v};`)).errors).toHaveLength(1);
  expect(failure(() => utils.soliditySha3({ t: 'int8', v })).code).toBe('OUT_OF_RANGE');
  expect(() => Caver.utils.soliditySha3({ t: 'int8', v })).not.toThrow();
});

test('an indexed array is its topic', async () => {
  const [{ topics, data }] = (await run(EMIT)).logs;
  for (const type of ['uint256[1]', 'uint256[]']) {
    const decode = (coder) =>
      coder.decodeLog([{ name: 'ids', type, indexed: true }], data, topics.slice(1)).ids;
    expect(decode(abi)).toBe(topics[1]);
    expect(outcome(() => decode(Caver.abi)).value).not.toBe(topics[1]);
  }
});

test('an indexed bytes4 is four bytes', async () => {
  const [, { topics, data }] = (await run(EMIT)).logs;
  const decode = (coder) =>
    coder.decodeLog([{ name: 'tag', type: 'bytes4', indexed: true }], data, topics.slice(1)).tag;
  expect([decode(abi), decode(Caver.abi)]).toEqual(['0x01020304', topics[1]]);
});

test('recover takes the v that ecrecover takes', async () => {
  const recover = (v) => utils.recover(words(9), [`0x${v.toString(16)}`, words(1), words(1)], true);
  const judged = async (v) => `0x${(await run(ECRECOVER, words(9, v, 1, 1))).data.slice(-40)}`;
  for (const v of [27, 28]) expect(recover(v)).toBe(await judged(v));
  for (const v of [2, 26, 29, 34]) {
    expect(BigInt(await judged(v))).toBe(0n);
    expect(failure(() => recover(v)).code).toBe('INVALID_SIGNATURE');
  }
});

test('fixed-point values follow the ABI specification, where solc is silent', () => {
  expect(abi.encodeParameter('fixed128x2', '-1.5')).toBe(words(-150));
  expect(abi.decodeParameter('fixed128x2', words(-150))).toBe('-1.5');
});
