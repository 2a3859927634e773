// Each difference allowed here is in docs/migrating.md, and web3-corrections.test.ts judges it.
import fc from 'fast-check';
import { keccak256, pad } from 'viem';
import { describe, expect, test, vi } from 'vitest';
import * as theirs from 'web3-utils';
import * as ours from '../../src/compat/web3-utils/index.js';
import { combinations, expectSame, expectSameExports, outcome, samples } from './differential.js';
import {
  ADDRESS,
  AWKWARD,
  address,
  elementary,
  hasLoneSurrogate,
  hex,
  VALUES,
} from './web3-inputs.js';

vi.spyOn(console, 'warn').mockImplementation(() => {});

const same = (name, lists, differences) =>
  expectSame(ours[name], theirs[name], lists, { differences });
const EACH = combinations(VALUES);

const loneSurrogate = ({ args, now }) => hasLoneSurrogate(args[0]) && now.error;
const edgeNul = ({ args: [text] }) => /^\0|\0$/.test(text);
const zeroWithoutDigits = ({ old, now }) => /^-?0x$/.test(old.value) && /^0x00?$/.test(now.value);
const byteOrderMark = ({ old, now }) => now.value === `\ufeff${old.value}`;
const notBytes = ({ args: [list], now }) => Array.isArray(list) && list[0] > 255 && now.error;
const upperHalf = ({ args: [value], old, now }) =>
  old.error?.code === 1100 &&
  (!now.error || now.error.code === 1014) &&
  outcome(() => BigInt(value) >> 255n).value === 1n;
const bigNumber = ({ args: [value], now }) =>
  ['0x7', 'uint256', pad('0x7'), pad('0x7').slice(2), keccak256(pad('0x7'))].includes(now.value) &&
  value?.eqn?.(7);
const isNegativeBareHex = (value) => /^-[\da-f]*[a-f][\da-f]*$/i.test(value);

test('has every export but the two provider classes', () => {
  expectSameExports(ours, theirs, ['Eip1193Provider', 'SocketProvider']);
  expectSameExports(ours.jsonRpc, theirs.jsonRpc);
  expect(ours.ethUnitMap).toEqual(theirs.ethUnitMap);
});

describe('functions of one value', () => {
  const ascii = { pastOneByte: ({ args, now }) => /[\u0100-\uffff]/.test(args[0]) && now.error };
  const utf8 = { loneSurrogate, edgeNul };
  const hash = { loneSurrogate, notBytes };
  test.each(
    Object.entries({
      'bytesToUint8Array bytesToHex hexToBytes hexToAscii toAscii isUint8Array': {},
      'hexToNumber toDecimal hexToNumberString toNumber toBigInt toBool': {},
      'isHex isHexStrict isAddress toChecksumAddress isBloom isTopic': {},
      'isNullish isPromise isDataFormat isContractInitOptions': {},
      'numberToHex fromDecimal': { zeroWithoutDigits, upperHalf },
      'utf8ToHex fromUtf8 stringToHex': utf8,
      utf8ToBytes: { loneSurrogate },
      'hexToUtf8 hexToString toUtf8': { byteOrderMark },
      'asciiToHex fromAscii': ascii,
      'keccak256 keccak256Wrapper sha3 sha3Raw': hash,
      toHex: { ...utf8, bigNumber, minusAfterPrefix: ({ old }) => old.value?.startsWith('0x-') },
      checkAddressCheckSum: { bare: ({ args, now }) => args[0].length === 40 && now.value },
      getStorageSlotNumForLongString: {
        decimalOrPrefixed: ({ args: [slot], now }) =>
          now.value === keccak256(pad(`0x${BigInt(now.error ? 0 : slot).toString(16)}`)),
        noSlot: ({ args: [slot], now }) => now.error && !/^(0x[\da-f]{1,64}|\d{1,15})$/i.test(slot),
      },
    }).flatMap(([names, differences]) => names.split(' ').map((name) => [name, differences])),
  )('%s', (name, differences) => same(name, EACH, differences));
});

test('second arguments', () => {
  const withTrue = combinations(VALUES, [true]);
  same('numberToHex', withTrue, { zeroWithoutDigits, upperHalf });
  same('toHex', withTrue, {
    bigNumber,
    minusAfterPrefix: ({ args }) => isNegativeBareHex(args[0]),
  });
  same('isAddress', combinations(VALUES, [false]));
});

describe('units', () => {
  const decimals = samples(fc.stringMatching(/^-?\d{1,25}(\.\d{1,22})?$/));
  const numbers = samples(fc.double({ min: 1e-3, max: 1e25, noNaN: true }), 60);
  const lists = [
    ...combinations([...VALUES, ...decimals, ...numbers], ['wei', 'gwei', 'ether', 0, 6]),
    ...combinations(
      ['1234'],
      [...Object.keys(theirs.ethUnitMap), 'Ether', 'toString', -1, 1.5, null],
    ),
  ];
  const garbage = ({ old }) => 'value' in old && !/^-?(0|[1-9]\d*)(\.\d*[1-9])?$/.test(old.value);

  test('fromWei', () =>
    same('fromWei', lists, {
      garbage,
      noSuchUnit: ({ args, now }) => args[1] === 'toString' && now.error,
      fractionOfWei: ({ args: [wei] }) => typeof wei === 'number' && !Number.isInteger(wei),
    }));
  test('toWei', () =>
    same('toWei', lists, {
      garbage,
      upperHalf,
      hexFraction: ({ args }) => /^-?0x.*\./i.test(args[0]),
    }));
});

test.each(['padLeft', 'leftPad', 'padRight', 'rightPad'])('%s', (name) =>
  same(
    name,
    combinations(VALUES, [0, 5, 64], [undefined, 'x']),
    /left/i.test(name) ? { upperHalf } : {},
  ),
);

test('two’s complement', () => {
  const lists = combinations(VALUES, [2, 3, 16, undefined]);
  const half = (width = 64) => 2n ** BigInt(4 * width - 1);
  const beyond = ([value, width]) => BigInt(theirs.toNumber(value)) / half(width);
  same('toTwosComplement', lists, {
    upperHalf,
    signLost: ({ args, now }) => now.error?.code === 1014 && beyond(args) < 0n,
  });
  same('fromTwosComplement', lists, {
    signBitSet: ({ args, now }) => now.value < 0 && beyond(args) === 1n,
    upperHalf,
    tooWide: ({ args, now }) => now.error?.code === 1014 && beyond(args) > 1n,
  });
});

describe.each([
  'encodePacked',
  'soliditySha3',
  'soliditySha3Raw',
  'processSolidityEncodePackedArgs',
])('%s', (name) => {
  const packedByThem = (args) => {
    try {
      return theirs.encodePacked(...args);
    } catch {
      return '0x';
    }
  };
  const notHex = ({ args }) => !/^0x[\da-f]*$/.test(packedByThem(args));
  const onValue = (difference) => (call) =>
    difference({ ...call, args: [call.args[0]?.v ?? call.args[0]] });
  const signedRange = ({ args: [argument], old, now }) =>
    old.error?.code === 1011
      ? (argument.v ?? argument) < 0 && !now.error
      : /^int/.test(argument.t) && now.error?.code === 1011;
  const anyType = {
    notHex,
    signedRange,
    edgeNul: onValue(edgeNul),
    loneSurrogate: onValue(loneSurrogate),
  };

  test('detects types', () =>
    same(name, EACH, {
      ...anyType,
      bigNumber,
      minusAfterPrefix: ({ args }) => isNegativeBareHex(args[0]),
    }));

  test('takes awkward values for each type', () => {
    const types = 'uint8 uint int8 int256 bool address string bytes bytes1 bytes32 uint7'.split(
      ' ',
    );
    const lists = combinations(types, AWKWARD).map(([t, v]) => [{ t, v }]);
    same(name, lists, {
      ...anyType,
      byteArray: ({ args: [{ t, v }], now }) =>
        v instanceof Uint8Array && (/^bytes/.test(t) || now.error),
      noSuchType: ({ args: [{ t }], now }) => t === 'uint7' && now.error.code === 1010,
    });
  });

  test('packs ordinary arguments', () => {
    const wordArray = fc.oneof(
      fc.record({ type: fc.constant('uint256[]'), value: fc.array(fc.nat().map(String)) }),
      fc.record({ type: fc.constant('bytes32[]'), value: fc.array(hex(1, 32)) }),
    );
    const typed = elementary.chain(({ type, values }) => values.map((value) => ({ type, value })));
    const lists = samples(
      fc.array(fc.oneof(typed, typed, wordArray), { minLength: 1, maxLength: 4 }),
    );
    const isMinimum = ({ type, value }) =>
      /^int/.test(type) && BigInt(theirs.toNumber(value)) === -(2n ** BigInt(type.slice(3) - 1));
    same(name, [...lists, [{ type: 'int8', value: -128 }]], {
      minimum: ({ args, old }) => old.error && args.some(isMinimum),
    });
  });
});

test('a packing error says which argument is at fault', () =>
  expect(() => ours.soliditySha3('id', 1, { t: 'uint8[]', v: [1, 300] })).toThrow('[2][1]: 300'));

test('blooms', () => {
  const items = samples(fc.tuple(address, hex(32)), 40);
  const blooms = [...samples(hex(256), 6), `0x${'f'.repeat(512)}`, 'F'.repeat(512), '0x12', 1];
  same('isBloom', combinations([...blooms, `0x${'fF'.repeat(256)}`]));
  for (const name of [
    'isInBloom',
    'isUserEthereumAddressInBloom',
    'isContractAddressInBloom',
    'isTopicInBloom',
  ]) {
    same(name, combinations(blooms, [...items.flat(), ...AWKWARD]));
  }
});

test('compareBlockNumbers', () => {
  const tags = ['earliest', 'finalized', 'safe', 'latest', 'pending', 'committed'];
  const blocks = [...tags, 0, 0n, '0', '0x0', 5, 5n, '0x5', '12', 2n ** 70n, 1.5, 'x', null];
  same('compareBlockNumbers', combinations(blocks, blocks), {
    unordered: ({ args, now }) => args.includes('committed') && now.error?.code === 1012,
  });
});

test('isContractInitOptions', () => {
  const keys =
    'input data from gas gasPrice gasLimit address jsonInterface syncWithContext dataInputFill provider value';
  same(
    'isContractInitOptions',
    keys.split(' ').map((key) => [{ [key]: ADDRESS }]),
  );
});

test('byte arrays', () => {
  const arrays = samples(fc.uint8Array({ maxLength: 2, max: 1 }), 12);
  same('uint8ArrayEquals', combinations(arrays, arrays));
  same('uint8ArrayConcat', [[], ...combinations(arrays, arrays)]);
});

test('random values have the same form, and differ each time', () => {
  const sizes = combinations([undefined, 0, 1, 33, -1]);
  const view = (value) => [value.constructor, value.length];
  for (const name of ['randomBytes', 'randomHex', 'uuidV4']) {
    expectSame(ours[name], theirs[name], sizes, { view });
    expect(ours[name](16)).not.toEqual(ours[name](16));
  }
  for (let i = 0; i < 50; i++) {
    expect(ours.uuidV4()).toMatch(
      /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/,
    );
  }
});
