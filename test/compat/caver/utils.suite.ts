import { keccak256 } from 'ethers';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { abi, utils } from '../../../src/compat/caver/index.js';
import { hexBytes } from '../../support/arbitrary.js';
import { combinations, expectSameExports, samples } from '../differential.js';
import {
  ADDRESS,
  AWKWARD,
  asIf,
  Caver,
  compare,
  compareMembers,
  each,
  isNoInteger,
  isText,
  isWrongKind,
  matches,
  refused,
  TEXTS,
  wellFormed,
} from './original.js';

const old = Caver.utils;
const integers = samples(fc.bigInt({ min: -(2n ** 255n), max: 2n ** 256n - 1n }), 40).flatMap(
  (n) => [
    `${n}`,
    Number(n % 2n ** 40n),
    n.toString(16).replace(/^-?/, '$&0x'),
    new old.BN(`${n}`),
    new old.BigNumber(`${n % 10n ** 20n}`),
  ],
);
const hexes = samples(hexBytes(0, 40), 60);
const texts = samples(fc.string({ unit: 'grapheme' }), 60);
const addresses = samples(hexBytes(20), 30).flatMap((address) => [
  address,
  old.toChecksumAddress(address),
]);

const hasOuterNul = matches(/^\0|\0$/);
const utf8Hex = (text) => `0x${Buffer.from(text).toString('hex')}`;
const keepsNuls = ({ args: [text], now }) => hasOuterNul(text) && now.value === utf8Hex(text);
const isFalseForNonText = ({ args: [value], now }) => !isText(value) && now.value === false;

describe('exports', () => {
  test('utils has every member but the request plumbing', () => {
    expectSameExports(utils, old, ['promiEvent', '_fireError']);
  });

  test('abi has every method', () => {
    const methods = Object.getOwnPropertyNames(Object.getPrototypeOf(Caver.abi));
    expectSameExports(abi, Object.fromEntries(methods.map((name) => [name, Caver.abi[name]])), [
      'constructor',
    ]);
  });

  test.each(['unitMap', 'unitKlayMap', 'klayUnit', 'kaiaUnit', 'txTypeToString'])('%s', (name) => {
    expect(utils[name]).toStrictEqual(old[name]);
  });
});

describe('hex and text', () => {
  const inputs = each([...AWKWARD, ...hexes, ...texts, ...texts.map(utf8Hex)]);

  test('prefixes', () => {
    compareMembers('isHex isHexStrict isHexParameter isHexPrefixed', inputs);
    compareMembers('addHexPrefix stripHexPrefix trimLeadingZero', inputs);
    compareMembers('makeEven', each([...TEXTS, ...hexes, undefined, null, 5, {}]));
  });

  test('from hex', () => {
    for (const name of [
      'hexToBytes',
      'hexToAscii',
      'toAscii',
      'hexToUtf8',
      'hexToString',
      'toUtf8',
    ]) {
      compareMembers(name, inputs, {
        'odd digits, or 0X': asIf(old[name], (hex) => [wellFormed(hex)]),
        'a sign': refused(matches(/^-0x/)),
      });
    }
  });

  test('to hex', () => {
    compareMembers('utf8ToHex stringToHex fromUtf8', inputs, {
      NULs: keepsNuls,
      'not text': refused(isWrongKind),
    });
    compareMembers('asciiToHex fromAscii', inputs, {
      'not Latin-1': refused(matches(/[\u0100-\uffff]/)),
      'not text': refused(isWrongKind),
    });
    const isBytes = (list) => Array.isArray(list) && list.every((byte) => byte < 256);
    compareMembers('bytesToHex', each([...AWKWARD, ...hexes.map(old.hexToBytes)]), {
      'not bytes': refused((list) => !isBytes(list) && !(list instanceof Uint8Array)),
    });
  });

  test('toHex', () => {
    const values = [...AWKWARD, ...integers, ...texts, ...addresses, new Date(0), { a: ['é'] }];
    compareMembers('toHex', combinations(values, [undefined, true]), {
      NULs: keepsNuls,
      'no integer': refused(isNoInteger),
      'a Uint8Array': asIf(old.toHex, (bytes, type) => [
        bytes instanceof Uint8Array && Buffer.from(bytes),
        type,
      ]),
    });
  });

  test('padding', () => {
    const values = AWKWARD.filter((value) => !Number.isNaN(value));
    compareMembers(
      'padLeft leftPad padRight rightPad',
      combinations(values, [0, 7, '7', undefined], [undefined, 'x', 1]),
      {
        'a sign': ({ args: [value], now }) =>
          /^-(?!0x)[\da-f]+$|^-0x/.test(value) && /^-/.test(now.value),
        'neither text nor an integer': refused(
          (value) => !isText(value) && !Number.isInteger(value),
        ),
      },
    );
    expect([utils.padLeft(-1, 4), utils.padLeft('-0x1', 4)]).toEqual(['-0x0001', '-0x0001']);
  });

  test('randomHex', () => {
    const length = (randomHex) => (size) => randomHex(size).length;
    compare(length(utils.randomHex), length(old.randomHex), each([...AWKWARD, 32, 65536, 65537]));
    expect(utils.randomHex(32)).toMatch(/^0x[\da-f]{64}$/);
    expect(utils.randomHex(32)).not.toBe(utils.randomHex(32));
  });

  test('sha3', () => {
    compareMembers('sha3 keccak256', inputs, {
      'odd digits': asIf(old.sha3, (hex) => [wellFormed(hex)]),
      'not hex': ({ args: [text], now }) =>
        matches(/^0x.*[^\da-f]/)(text) && now.value === keccak256(utf8Hex(text)),
      'half a surrogate pair': refused(matches(/\p{Cs}/u)),
      'not bytes': refused((list) => Array.isArray(list) && !list.every((byte) => byte < 256)),
    });
  });
});

describe('numbers', () => {
  const inputs = each([...AWKWARD, ...integers]);
  const noInteger = { 'no integer': refused(isNoInteger) };

  test('conversions', () => {
    compareMembers('isBN isBigNumber hexToNumber toDecimal hexToNumberString', inputs);
    compareMembers('toBN numberToHex fromDecimal', inputs, noInteger);
    compareMembers('toTwosComplement', inputs, {
      ...noInteger,
      'out of range': refused(
        (text) => isText(text) && (text >= 2n ** 256n || text < -(2n ** 255n)),
      ),
    });
  });

  test('buffers', () => {
    const negative = { negative: refused((value) => /^-/.test(value)) };
    compareMembers('numberToBuffer', inputs, { ...negative, ...noInteger });
    for (const name of ['toBuffer', 'bufferToHex']) {
      compareMembers(name, [...inputs, ...each(hexes), [{ toArray: () => [1] }]], {
        ...negative,
        '0X': asIf(old[name], (hex) => [wellFormed(hex)]),
        'not bytes': refused((list) => Array.isArray(list) && !list.every((byte) => byte < 256)),
      });
    }
  });

  test('each library knows the instances of the other', () => {
    for (const [maker, checker] of combinations([utils, old], [utils, old])) {
      const [bn, big] = [new maker.BN(255), new maker.BigNumber(255)];
      expect([checker.isBN(bn), checker.isBigNumber(big)]).toEqual([true, true]);
      expect([checker.isBN(big), checker.isBigNumber(bn)]).toEqual([false, false]);
      expect([checker.toHex(bn), checker.toHex(big)]).toEqual(['0xff', '0xff']);
      expect(checker.toBN('-0x100').add(bn).toString()).toBe('-1');
    }
    expect(utils.toBN(1)).toBeInstanceOf(utils.BN);
  });

  test('BigNumber takes what it took in caver', () => {
    const make =
      ({ BigNumber }) =>
      (...args) =>
        new BigNumber(...args).toString();
    const lists = [
      ...each([...TEXTS, undefined, null, 0.1, new old.BN(5)]),
      ['0x1f', 16],
      [255, 10],
    ];
    compare(make(utils), make(old), lists);
  });

  test('_ has the everyday functions', () => {
    for (const name of [
      'isString',
      'isArray',
      'isObject',
      'isFunction',
      'isNumber',
      'isUndefined',
    ]) {
      compare(utils._[name], old._[name], each(AWKWARD));
    }
    expect(utils._([1, 2]).map((n) => 2 * n)).toEqual([2, 4]);
  });
});

describe('units', () => {
  const amounts = [
    ...AWKWARD,
    '.5',
    '5.',
    '.',
    '-.5',
    '1.2.3',
    '1.2340',
    '1.00',
    '-0',
    '0.000000001',
    new old.BigNumber('1e-7'),
  ];
  const klay = [...Object.keys(old.unitMap), old.klayUnit.mKLAY, old.kaiaUnit.Gkei];
  const ether =
    `noether wei kwei Kwei babbage femtoether mwei lovelace picoether gwei shannon nanoether
    nano szabo microether micro finney milliether milli ether ETHER kether grand mether gether tether`.split(
      /\s+/,
    );
  const units = [...klay, ...ether, undefined, null, '', 5, {}, 'klay', 'toString', '__proto__'];
  const inputs = [
    ...combinations(amounts, ['peb', 'kpeb', 'wei', 'kwei', undefined]),
    ...combinations(['1', '-123456789012345678901234567890123', new old.BN(7)], units),
    ...each(integers),
  ];
  const fraction = refused((amount, unit) =>
    `${amount}` === '1.5' || `${amount}` === '.5' || `${amount}` === '-.5'
      ? /^(?:peb|wei)$/.test(unit)
      : false,
  );

  test('to the smallest unit', () => {
    compareMembers('toWei', inputs, { 'a fraction of a wei': fraction });
    for (const name of ['toPeb', 'toKei', 'convertToPeb', 'convertToKei']) {
      compareMembers(name, inputs, {
        'a fraction of a peb': fraction,
        'a BigNumber that prints with an exponent': asIf(old[name], (big, unit) => [
          big.toFixed(),
          unit,
        ]),
      });
    }
  });

  test('from the smallest unit', () => {
    compareMembers('fromWei fromPeb fromKei convertFromPeb convertFromKei', inputs, {
      'no integer': refused(isNoInteger),
    });
  });
});

describe('checks', () => {
  test('addresses', () => {
    const inputs = each([
      ...AWKWARD,
      ...addresses,
      ...addresses.map((address) => address.slice(0, -1)),
      `${ADDRESS}\n`,
    ]);
    compareMembers('toChecksumAddress', inputs);
    compareMembers('isAddress', [...inputs, [[ADDRESS.toLowerCase()]]], {
      'not text': isFalseForNonText,
    });
    compareMembers('checkAddressChecksum', inputs, {
      'no address': ({ args: [text], now }) => !old.isAddress(text) && now.value === false,
    });
  });

  test('hashes, topics and blooms', () => {
    const bodies = [62, 64, 66, 512].flatMap((length) =>
      ['a1', 'A1', 'aA', 'zz'].map((pair) => pair.repeat(length / 2)),
    );
    const inputs = each([
      ...AWKWARD,
      ...combinations(['', '0x', '0X', '-0x'], bodies).map((parts) => parts.join('')),
    ]);
    compareMembers('isTxHash isTxHashStrict isValidHash isValidHashStrict isTopic isBloom', inputs);
  });

  test('roles and block tags', () => {
    const roles = ['Transaction', 'AccountUpdate', 'Update', 'FeePayer'].flatMap((role) => [
      `role${role}Key`,
      `Role${role}Key`,
      `${role[0].toLowerCase()}${role.slice(1)}Key`,
    ]);
    const inputs = each([
      ...AWKWARD,
      ...roles,
      'latest',
      'pending',
      'earliest',
      'genesis',
      'safe',
      'LATEST',
      'toString',
    ]);
    compareMembers('isValidRole isPredefinedBlockNumber parsePredefinedBlockNumber', inputs);
    compareMembers('isValidNSHSN isValidBlockNumberCandidate', inputs, {
      'no number': isFalseForNonText,
    });
  });

  test('transactions', () => {
    const types = [
      ...Object.values(old.txTypeToString),
      undefined,
      '',
      40,
      'LEGACY',
      'TxTypeLegacyTransaction',
      'TxTypeSmartContractDeploy',
      'TxTypeFeeDelegatedSmartContractDeployWithRatio',
      'TxTypeEthereumDynamicFee',
    ];
    const transactions = combinations(
      types,
      ['data', 'input'],
      ['0x60', '0x', undefined],
      [ADDRESS, '0x', null],
    ).map(([type, key, code, to]) => ({ type, [key]: code, to }));
    compareMembers('isContractDeployment', each([...AWKWARD, ...transactions]));
    const raw = Array.from(
      { length: 256 },
      (_, byte) => `0x${byte.toString(16).padStart(2, '0')}c0`,
    );
    compareMembers('getTxTypeStringFromRawTransaction', each([...AWKWARD, ...raw, '0x0Ac0']));
  });
});
