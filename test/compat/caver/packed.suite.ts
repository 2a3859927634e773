import fc from 'fast-check';
import { describe, test } from 'vitest';
import { utils } from '../../../src/compat/caver/index.js';
import { sample, valueFor, valueTypeName } from '../../support/arbitrary.js';
import {
  ADDRESS,
  AWKWARD,
  asIf,
  Caver,
  compareMembers,
  each,
  isFalseAsText,
  isMisleadingBoolean,
  isNoInteger,
  isText,
  matches,
  refused,
  wellFormed,
} from './original.js';

const { BN, BigNumber } = Caver.utils;

describe('soliditySha3', () => {
  const hashOfText = (text) =>
    utils.sha3(Buffer.from(text)) ??
    '0xc5d2460186f7233c927e7db2dcc703c0e500b653ca82273b7bfad8045d85a470';
  const asText = (value, now) => matches(/^\s*$|^\0|\0$/)(value) && now.value === hashOfText(value);
  const original = Caver.utils.soliditySha3;

  test('generated values', () => {
    const type = fc
      .oneof(
        valueTypeName,
        fc.constantFrom('bytes', 'string', 'uint256[]', 'int256[2]', 'address[]', 'bytes4[]'),
      )
      .filter((name) => name !== 'function');
    const asCaverTakes = (value) =>
      Array.isArray(value)
        ? value.map(asCaverTakes)
        : typeof value === 'bigint'
          ? `${value}`
          : value;
    const argument = type.chain((t) =>
      valueFor({ type: t })
        .map(asCaverTakes)
        .chain((v) => fc.constantFrom({ t, v }, { type: t, value: v })),
    );
    compareMembers('soliditySha3', sample(fc.array(argument, { maxLength: 4 }), 300, 5));
  });

  test('detected types', () => {
    compareMembers(
      'soliditySha3',
      [...each([...AWKWARD, { t: 'uint8' }, { v: 1 }]), ['a', 1, true, ADDRESS, '0x12', '234', -1]],
      {
        'blank text, or NULs': ({ args: [value], now }) => asText(value, now),
        'not of the type detected': refused(
          (value) => isNoInteger(value) || /^0x.*[^\da-f]/i.test(value) || value < -(2n ** 255n),
        ),
        '0X, or a Uint8Array': asIf(original, (value) => [
          isText(value) ? wellFormed(value) : Buffer.from(value),
        ]),
      },
    );
  });

  test('stated types', () => {
    const check = (t, values, differences) =>
      compareMembers(
        'soliditySha3',
        values.map((v) => [{ t, v }]),
        differences,
      );
    const scalars = AWKWARD.filter((value) => !Array.isArray(value));
    const notHex = refused(({ v }) => !/^(?:0x)?[\da-f]*$/i.test(v));
    // caver never returns from some text that is no number.
    const integers = [
      0,
      255,
      256,
      -1,
      -128,
      1.5,
      5n,
      null,
      true,
      '',
      '12',
      '-12',
      '0x',
      '0xAb',
      'abc',
      '1e3',
      new BN(-5),
      new BigNumber(5),
      [1, 2],
    ];
    for (const t of ['uint8', 'int8', 'uint', 'int']) {
      check(t, integers, {
        'no integer, or out of range': ({ args: [{ v }], now }) =>
          [1.5, 'abc', '1e3'].includes(v)
            ? 'error' in now
            : t === 'int8' && Number(v) > 127 && now.error?.code === 'OUT_OF_RANGE',
      });
    }
    check('bool', [...scalars, [true, false]], {
      'false as text': ({ args: [{ v }], now }) =>
        isFalseAsText(v) && now.value === original(false),
      misleading: refused(({ v }) => isMisleadingBoolean(v)),
    });
    check('string', [...scalars, ['a', 'b']], {
      NULs: ({ args: [{ v }], now }) => asText(v, now),
      'not text': refused(({ v }) => !isText(v)),
    });
    const lowerPrefix = asIf(original, ({ t, v }) => [{ t, v: v.replace('0X', '0x') }]);
    check('address', [...scalars, [ADDRESS]]);
    check('bytes', [...scalars, ['0x12', '0x34']], { notHex, lowerPrefix });
    check('bytes2', [...scalars, ['0x1234']], { notHex });
    check('uint256[2]', [[1], [1, 2], [1, 2, 3]]);
    for (const t of ['uint256[]', 'foo', 'uint7', 'string[]', 'bytes[]']) check(t, [1, ['0x12']]);
    for (const t of ['bytes33', 'uint256[][]'])
      check(t, [['0x12']], { 'no type that solc packs': refused(() => true) });
  });
});
