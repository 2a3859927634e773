// Where the web3 drop-ins differ from the originals, solc or a standard says which is right.
import {
  encodeFunctionData,
  formatUnits,
  hashTypedData,
  keccak256,
  toFunctionSelector,
  toHex,
} from 'viem';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import * as oldAbi from 'web3-eth-abi';
import * as oldUtils from 'web3-utils';
import * as abi from '../../src/compat/web3-eth-abi/index.js';
import * as utils from '../../src/compat/web3-utils/index.js';
import { deploy, tryCompile } from '../support/judge.js';
import { outcome } from './differential.js';
import { ADDRESS, word, words } from './web3-inputs.js';

const OTHER = `0x${'cd'.repeat(20)}`;
const FUNCTION = `${ADDRESS}12345678`;

const PACKED = [
  ['address[]', [ADDRESS, OTHER]],
  ['bool[]', [true, false]],
  ['uint8[]', [1, 2]],
  ['uint16[2]', [1, 2]],
  ['int16[]', [-1, 2]],
  ['bytes4[]', ['0x01020304', '0x05060708']],
  ['uint8[2][]', [[1, 2]]],
  ['int8', -128],
  ['int256', -(2n ** 255n)],
  ['string', '\0a\0'],
  ['bytes', Uint8Array.of(12)],
  ['bytes', '0X12'],
  ['address', ADDRESS.replace('0x', '0X')],
  ['function', FUNCTION],
];

const BAD_DATA = [
  ['bytes', words(32, 64, 1)],
  ['address', words(-1)],
  ['bytes1', words(-1)],
  ['bytes1', '0xab'],
];

const located = (type) =>
  /^(string|bytes)$|\]$/.test(type) ? `${type} memory` : type.replace('function', '$&() external');

const SOURCE = `contract Judge {
  uint256[10] gap;
  string text = "${'a'.repeat(40)}";
  event Seen(uint256[] indexed list, uint8[2] indexed pair, bytes4 indexed id, function() external call);
  error Late(uint when);
  ${PACKED.map(
    ([type], i) => `function pack${i}(${located(type)} v) external pure {
      bytes memory packed = abi.encodePacked(v);
      assembly { return(add(packed, 32), mload(packed)) } }`,
  ).join('\n')}
  ${BAD_DATA.map(([type], i) => `function read${i}(bytes memory d) external pure { abi.decode(d, (${type})); }`).join('\n')}
  function f(uint, bool) external {}
  struct Inner { bool b; }
  struct Outer { Inner inner; }
  function nested() external pure returns (Outer memory) { return Outer(Inner(true)); }
  function selectors() external pure returns (bytes4, bytes4) { return (this.f.selector, Late.selector); }
  function signed(uint8 bits) external pure returns (int8) { return int8(bits); }
  function echo(string memory s) external pure returns (string memory) { return s; }
  function log() external {
    emit Seen(new uint256[](1), [1, 2], 0x01020304, Judge(address(bytes20(hex"${ADDRESS.slice(2)}"))).log);
  }
}`;

let judge;
beforeAll(async () => {
  judge = await deploy(SOURCE);
});
const call = (functionName, ...args) =>
  judge.call(encodeFunctionData({ abi: judge.abi, functionName, args }));

/** Checks that ours gives the expected value, and that the original does not. */
function expectCorrected(run, expected) {
  expect(run(utils, abi)).toEqual(expected);
  expect(outcome(() => run(oldUtils, oldAbi)).value).not.toEqual(expected);
}

/** Checks that ours throws where the original gives a result. */
function expectRefused(run, code) {
  expect(outcome(() => run(utils, abi)).error?.code).toBe(code);
  expect(outcome(() => run(oldUtils, oldAbi))).toHaveProperty('value');
}

describe('as solc has it', () => {
  test.each(PACKED.map((row, i) => [...row, i]))('packed %s', async (type, value, i) => {
    const plain = value instanceof Uint8Array ? toHex(value) : (value.replace?.('X', 'x') ?? value);
    // viem cannot encode a function, whose word is that of a bytes24.
    const { data } = await (type === 'function'
      ? judge.call(toFunctionSelector(`pack${i}(function)`) + plain.slice(2).padEnd(64, '0'))
      : call(`pack${i}`, plain));
    expectCorrected((web3) => web3.encodePacked({ type, value }), data);
    expectCorrected((web3) => web3.soliditySha3({ t: type, v: value }), keccak256(data));
  });

  test.each([
    ['int8', 200, 'int8(200)', 1011],
    ['uint256[2]', [1], 'uint256[2]([uint256(1)])', 1010],
    ['bytes33', '0x01', 'bytes33(0)', 1010],
    ['foo', 1, 'foo(1)', 1010],
    ['string[]', ['a'], 'new string[](1)', 1002],
    ['uint256[][]', [[1]], 'new uint256[][](1)', 1002],
    ['bytes', '0xzz', 'hex"zz"', 1002],
    ['string', '\ud800', 'string("\\xed\\xa0\\x80")', 1001],
  ])('no packed %s', async (type, value, solidity, code) => {
    const packs = (value) => tryCompile(`contract C { bytes b = abi.encodePacked(${value}); }`);
    expect((await packs('int8(100)')).errors).toEqual([]);
    expect((await packs(solidity)).errors).not.toEqual([]);
    expectRefused((web3) => web3.encodePacked({ type, value }), code);
  });

  test.each(BAD_DATA.map((row, i) => [...row, i]))('no %s in %s', async (type, data, i) => {
    expect((await call(`read${i}`, data)).failure).toBe('revert');
    expectRefused((_, web3) => web3.decodeParameter(type, data), 205);
  });

  test.each([10, '10', '0xa'])('the slot of a long string at %j', async (slot) => {
    const { getStorageSlotNumForLongString: ours } = utils;
    expect(await judge.getWord(ours(slot))).toBe(toHex('a'.repeat(32)));
    expect(oldUtils.getStorageSlotNumForLongString(slot)).not.toBe(ours(slot));
  });

  test('a slot that fills a word is hex, as in the original, even with no letter in it', () => {
    for (const web3 of [utils, oldUtils]) {
      expect(web3.getStorageSlotNumForLongString(word(16))).toBe(keccak256(words(16)));
    }
  });

  test('selectors', async () => {
    const { data } = await call('selectors');
    const inputs = [
      { name: '', type: 'uint' },
      { name: '', type: 'bool' },
    ];
    for (const f of ['f(uint,bool)', 'f(uint256, bool)', { type: 'function', name: 'f', inputs }]) {
      expectCorrected((_, web3) => web3.encodeFunctionSignature(f), data.slice(0, 10));
    }
    expectCorrected(
      (_, web3) => web3.encodeErrorSignature('Late(uint)').slice(2, 10),
      data.slice(66, 74),
    );
    expectRefused((_, web3) => web3.encodeFunctionSignature('f(Order order)'), 205);
  });

  test('logs', async () => {
    const [{ topics, data }] = (await call('log')).logs;
    const { inputs } = judge.abi.find(({ name }) => name === 'Seen');
    expect(abi.decodeLog(inputs, data, topics)).toMatchObject({
      list: keccak256(words(0)),
      pair: keccak256(words(1, 2)),
      call: ADDRESS + abi.encodeFunctionSignature('log()').slice(2),
    });
    expectCorrected((_, web3) => web3.decodeLog([inputs[2]], '', topics).id, '0x01020304');
    expectCorrected((_, web3) => web3.decodeLog([inputs[0]], '', topics[1]).list, topics[1]);
  });

  test('nested tuples with their keyword', async () => {
    const { data } = await call('nested');
    expectCorrected((_, web3) => web3.encodeParameter('tuple(tuple(bool))', [[true]]), data);
  });

  test('a byte-order mark', async () => {
    const { data } = await call('echo', '\ufeffa');
    expectCorrected((_, web3) => web3.decodeParameter('string', data), '\ufeffa');
    expectCorrected((web3) => web3.hexToUtf8(data.slice(130, 138)), '\ufeffa');
  });

  test('two’s complement', async () => {
    const { data } = await call('signed', 0x80);
    expect(data).toBe(words(-128));
    expectCorrected((web3) => web3.fromTwosComplement('0x80', 2), -128);
    expectCorrected((web3) => web3.fromTwosComplement(data), -128);
    expectRefused((web3) => web3.toTwosComplement(-129, 2), 1014);
    expectRefused((web3) => web3.fromTwosComplement(256, 2), 1014);
  });
});

describe('as the standards have it', () => {
  test('the ABI specification’s other types', () => {
    expectCorrected(
      (_, web3) => web3.encodeParameter('function', FUNCTION),
      FUNCTION.padEnd(66, '0'),
    );
    expectCorrected(
      (_, web3) => web3.encodeParameter('fixed128x18', '-1.5'),
      words(-15n * 10n ** 17n),
    );
    expectCorrected((_, web3) => web3.decodeParameter('ufixed8x1', words(25)), '2.5');
    expectCorrected(
      (_, web3) => web3.encodeParameter({ 'S[2]': { a: 'uint8' } }, [{ a: 1 }, { a: 2 }]),
      words(1, 2),
    );
    expectRefused((_, web3) => web3.encodeParameter('(uint8)', [1, 2]), 205);
  });

  // The specification encodes a fixed-point value as the integer that is 10^N times as large.
  test('packed fixed-point values, and `byte`', async () => {
    const packed = (t, v) => (web3) => web3.encodePacked({ t, v });
    const { data } = await call(`pack${PACKED.findIndex(([type]) => type === 'int8')}`, -15);
    expectCorrected(packed('fixed8x1', '-1.5'), data);
    expectCorrected(packed('byte', '0x12'), oldUtils.encodePacked({ t: 'bytes1', v: '0x12' }));
  });

  test('the empty tuple, which the specification allows and gives no bytes', () => {
    expectCorrected((_, web3) => web3.encodeParameters(['()', 'uint8'], [[], 7]), words(7));
    expectCorrected((_, web3) => web3.decodeParameters(['()', 'uint8'], words(7))[1], 7n);
  });

  test('EIP-712', () => {
    const typedData = {
      types: {
        EIP712Domain: [{ name: 'name', type: 'string' }],
        Note: [{ name: 'text', type: 'string' }],
      },
      primaryType: 'Note',
      domain: { name: 'Post' },
      message: { text: '0x1234' },
    };
    const domainOnly = { ...typedData, primaryType: 'EIP712Domain', message: typedData.domain };
    for (const data of [typedData, domainOnly]) {
      expectCorrected((_, web3) => web3.getEncodedEip712Data(data, true), hashTypedData(data));
      expect(keccak256(abi.getEncodedEip712Data(data))).toBe(hashTypedData(data));
    }
  });

  test('decimal notation', () => {
    for (const wei of [-1n, -5n * 10n ** 16n, -5n * 10n ** 17n]) {
      expectCorrected((web3) => web3.fromWei(wei, 'ether'), formatUnits(wei, 18));
    }
    expectCorrected((web3) => web3.fromWei(1.5, 'kwei'), '0.0015');
    expectCorrected((web3) => web3.toWei('-0.0001', 'kwei'), '0');
    expectCorrected((web3) => web3.toWei(1.25e-21, 'tether'), '1250000000');
    expectRefused((web3) => web3.toWei('0x1.8', 'kwei'), 1100);
  });

  test('hex', () => {
    expectCorrected((web3) => web3.numberToHex('0x0'), '0x0');
    expectCorrected((web3) => web3.numberToHex(String(2n ** 256n - 1n)), `0x${word(-1)}`);
    expectCorrected((web3) => web3.utf8ToHex('a\0'), '0x6100');
    expectCorrected((web3) => web3.toHex('-ab'), '0x2d6162');
    expectCorrected((_, web3) => web3.formatOddHexstrings('-0x1'), '-0x01');
    expectRefused((web3) => web3.asciiToHex('€'), 1100);
    expectRefused((web3) => web3.keccak256([256]), 1100);
  });

  test('an example from EIP-55, without its prefix', () =>
    expectCorrected(
      (web3) => web3.checkAddressCheckSum('5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed'),
      true,
    ));

  test('a bloom as the Yellow Paper builds it', () => {
    const hash = keccak256(ADDRESS);
    const bits = [2, 6, 10].map((at) => 1n << (BigInt(`0x${hash.slice(at, at + 4)}`) % 2048n));
    const holds = (set) =>
      utils.isContractAddressInBloom(
        toHex(
          set.reduce((a, b) => a | b),
          { size: 256 },
        ),
        ADDRESS,
      );
    expect([bits, bits.slice(1), bits.slice(0, 2)].map(holds)).toEqual([true, false, false]);
  });
});

test('an ABI’s own Error(string) lends its names before the built-in one', () => {
  const own = { type: 'error', name: 'Error', inputs: [{ name: 'why', type: 'string' }] };
  const decoded = (web3) => {
    const setDecodedProperties = vi.fn();
    const data = `0x08c379a0${web3.encodeParameter('string', 'late').slice(2)}`;
    web3.decodeContractErrorData([own], { data, setDecodedProperties });
    return setDecodedProperties.mock.calls;
  };
  expect(decoded(abi)).toEqual(decoded(oldAbi));
  expect(decoded(abi)[0][2].why).toBe('late');
});

describe('limits', () => {
  test('offsets that all point at one long value', () => {
    const SIZE = 32 * 1024;
    const sharing = (count) =>
      words(32, count, ...Array(count).fill(32 * count), SIZE) + 'ab'.repeat(SIZE);
    const decoding = (count) => (_, web3) => web3.decodeParameter('bytes[]', sharing(count));
    // 16 times 33 KiB, plus 1 MiB, holds 48 copies and not 50.
    expect(decoding(48)(utils, abi)).toEqual(Array(48).fill(`0x${'ab'.repeat(SIZE)}`));
    expectRefused(decoding(50), 205);
  });

  test('types nested over 64 deep', () => {
    const decoding = (depth) => (_, web3) =>
      web3.decodeParameter(`uint8${'[1]'.repeat(depth)}`, words(7)).flat(depth);
    expect(decoding(60)(utils, abi)).toEqual([7n]);
    expectRefused(decoding(65), 205);
  });
});
