import fc from 'fast-check';
import { keccak256 } from 'viem';
import { describe, expect, test } from 'vitest';
import { hexBytes, sample, valueFor, valueTypeName } from '../../support/arbitrary.js';
import {
  ADDRESS,
  AWKWARD,
  asIf,
  compare,
  each,
  MISTYPED,
  matches,
  refused,
  wellFormed,
} from '../caver/original.js';
import { combinations, expectSameExports, samples } from '../differential.js';
import { actAlike, compareMembers, old, ours } from './original.js';

const { utils } = ours;
const { BN } = old.utils;
const integers = samples(fc.bigInt({ min: -(2n ** 255n), max: 2n ** 256n - 1n }), 40).flatMap(
  (n) => [`${n}`, Number(n % 2n ** 40n), n.toString(16).replace(/^-?/, '$&0x'), new BN(`${n}`)],
);
const hexes = samples(hexBytes(0, 40), 60);
const texts = samples(fc.string({ unit: 'grapheme' }), 60);
const addresses = samples(hexBytes(20), 30).flatMap((a) => [a, old.utils.toChecksumAddress(a)]);
const values = [...AWKWARD, ...integers, ...hexes, ...texts, ...addresses];
const inputs = each(values);

describe('web3-utils 1', () => {
  test('has every export but the request plumbing, by name and as the default', () => {
    expectSameExports(utils, old.utils, ['default', '_fireError']);
    expectSameExports(utils.default, old.utils, ['_fireError']);
    expect(utils.unitMap).toEqual(old.utils.unitMap);
  });

  test.each(
    `isHex isHexStrict isBN isBloom isTopic isAddress toChecksumAddress checkAddressChecksum
    hexToBytes bytesToHex hexToAscii toAscii asciiToHex fromAscii hexToUtf8 hexToString toUtf8
    utf8ToHex stringToHex fromUtf8 toBN numberToHex fromDecimal hexToNumberString toTwosComplement`.split(
      /\s+/,
    ),
  )('%s', (name) => compareMembers(name, inputs));

  test('isBigNumber', () => compareMembers('isBigNumber', inputs));
  test('stripHexPrefix', () =>
    compareMembers('stripHexPrefix', inputs, {
      'a number comes back': ({ args: [value], now }) =>
        typeof value === 'number' && now.value === value,
    }));
  test('toHex', () =>
    compareMembers('toHex', combinations(values, [undefined, true]), {
      'the type of bytes': ({ args: [value, type], now }) =>
        value instanceof Uint8Array && type && now.value === 'bytes',
    }));
  test('hexToNumber', () =>
    compareMembers('hexToNumber toDecimal', combinations(values, [undefined, true])));
  test('toNumber', () =>
    compareMembers('toNumber', combinations(values, [undefined, true]), {
      'toHex is corrected': ({ args: [value] }) =>
        !actAlike(
          () => utils.toHex(value),
          () => old.utils.toHex(value),
        ),
    }));
  test('sha3', () =>
    compareMembers('sha3 keccak256', inputs, {
      '0X': asIf(old.utils.sha3, (hex) => [wellFormed(hex)]),
      'half a surrogate pair': refused(matches(/\p{Cs}/u)),
    }));

  test('padding', () => {
    const lists = combinations(AWKWARD, [0, 7, '7', undefined], [undefined, 'x', 1]);
    compareMembers('padLeft leftPad padRight rightPad', lists);
  });

  test('units', () => {
    const units = [...Object.keys(old.utils.unitMap), 'ETHER', 'peb', undefined, null, '', 5];
    compareMembers('toWei fromWei', [
      ...combinations([...AWKWARD, '.5', '5.', '.', '-.5', '1.00'], ['wei', 'kwei', undefined]),
      ...combinations(['1', '-123456789012345678901234567890123', new BN(7)], units),
      ...each(integers),
    ]);
  });

  test('randomHex', () => {
    expect(utils.randomHex(32)).toMatch(/^0x[\da-f]{64}$/);
    expect(utils.randomHex(32)).not.toBe(utils.randomHex(32));
  });

  test('BN', () => {
    const make =
      (library) =>
      (...args) =>
        new library.BN(...args);
    const lists = [...each([...integers, '0x', '0xAb', [1, 2], undefined]), ['10', 10], ['10', 16]];
    compare(make(utils), make(old.utils), lists, {
      'the base is used': ({ args: [, base], now }) => base === 16 && now.value.eqn(16),
    });
    expect(utils.BN('0x10').add(new BN(1)).toNumber()).toBe(17);
    expect(utils.BN.max(utils.toBN(1), new utils.BN(2))).toBeInstanceOf(utils.BN);
  });

  test('compareBlockNumbers', () => {
    const tags = ['genesis', 'earliest', 'safe', 'finalized', 'latest', 'pending'];
    const blocks = [...tags, 0, '0', 1, '1', 2, '10', new BN(2), '0x10', 'next', null];
    compareMembers('compareBlockNumbers', combinations(blocks, blocks), {
      'no block': refused((...pair) => pair.includes('next') || pair.includes(null)),
      'zero as text': asIf(old.utils.compareBlockNumbers, (...pair) =>
        pair.map((block) => (block === '0' ? 0 : block)),
      ),
      hex: asIf(old.utils.compareBlockNumbers, (...pair) =>
        pair.map((block) => (block === '0x10' ? 16 : block)),
      ),
      'finalized is before latest': ({ args, now }) =>
        `${args}` === 'finalized,latest' && now.value === -1,
    });
  });

  test('blooms', () => {
    const withPrefix = (bloom, digits) => [bloom, `0x${digits}`];
    const address = ADDRESS.toLowerCase();
    const topic = `0x${address.slice(2).padStart(64, '0')}`;
    const blooms = samples(
      fc.array(fc.constantFrom(...'7bdef'), { minLength: 512, maxLength: 512 }),
      12,
    ).map((digits) => `0x${digits.join('')}`);
    const lists = combinations(
      [...blooms, blooms[0].slice(2), '0xff', undefined],
      [
        address,
        ADDRESS,
        MISTYPED,
        address.slice(2),
        topic,
        topic.slice(2),
        '0x',
        'a',
        5,
        Uint8Array.of(1),
      ],
    );
    for (const name of [
      'isInBloom',
      'isTopicInBloom',
      'isContractAddressInBloom',
      'isUserEthereumAddressInBloom',
    ]) {
      const differences = { 'no prefix': asIf(old.utils[name], withPrefix) };
      compareMembers(name, lists, name === 'isInBloom' ? {} : differences);
    }
  });
});

describe('packing in web3-utils 1', () => {
  const type = fc
    .oneof(
      valueTypeName,
      fc.constantFrom(
        'bytes',
        'string',
        'uint256[]',
        'int256[2]',
        'address[]',
        'bytes4[]',
        'uint8[]',
        'bool[]',
      ),
    )
    .filter((name) => name !== 'function');
  const withoutBigints = (v) =>
    Array.isArray(v) ? v.map(withoutBigints) : typeof v === 'bigint' ? `${v}` : v;
  const argument = type.chain((t) =>
    valueFor({ type: t })
      .map(withoutBigints)
      .chain((v) => fc.constantFrom({ t, v }, { type: t, value: v })),
  );
  const generated = sample(fc.array(argument, { maxLength: 4 }), 300, 5);

  test('generated values', () => compareMembers('soliditySha3', generated));
  test('detected types', () =>
    compareMembers('soliditySha3', [...inputs, ['a', 1, true, ADDRESS, '0x12', '234', -1]], {
      '0X': asIf(old.utils.soliditySha3, (hex) => [wellFormed(hex)]),
      'not hex': refused(matches(/^0x.*[^\da-f]/)),
    }));
  test.each(['uint8', 'int8', 'uint', 'int', 'uint256[]'])('stated %s', (t) => {
    // The original never returns from some text that is no number.
    const integers = [
      0,
      255,
      256,
      -1,
      -128,
      1.5,
      1e18,
      5n,
      null,
      true,
      '',
      '12',
      '-12',
      '0x',
      '0xAb',
      new BN(-5),
      [1, 2],
    ];
    compareMembers(
      'soliditySha3',
      integers.map((v) => [{ t, v }]),
    );
  });

  test.each(['bool', 'string', 'address', 'bytes', 'bytes2', 'foo'])('stated %s', (t) => {
    compareMembers(
      'soliditySha3',
      AWKWARD.map((v) => [{ t, v }]),
      t.startsWith('bytes')
        ? {
            'not hex': refused(({ v }) => !/^(?:0x)?[\da-f]*$/i.test(v)),
            ...(t === 'bytes' && {
              '0X': asIf(old.utils.soliditySha3, ({ v }) => [{ t, v: wellFormed(v) }]),
            }),
          }
        : {},
    );
  });

  test('encodePacked and the raw hashes agree with the others, as in the original', () => {
    const EMPTY = keccak256('0x');
    for (const { utils: library } of [old, ours]) {
      for (const args of [...generated, ...inputs]) {
        const raw = () => library.soliditySha3(...args) ?? EMPTY;
        expect(actAlike(raw, () => library.soliditySha3Raw(...args))).toBe(true);
      }
      for (const args of generated) {
        const hashed = () => keccak256(library.encodePacked(...args));
        expect(actAlike(hashed, () => library.soliditySha3Raw(...args))).toBe(true);
      }
      for (const value of values) {
        expect(
          actAlike(
            () => library.sha3(value) ?? EMPTY,
            () => library.sha3Raw(value),
          ),
        ).toBe(true);
      }
    }
  });
});
