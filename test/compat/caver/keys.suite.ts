import { computeAddress, concat, keccak256, SigningKey, toBeHex, toUtf8Bytes } from 'ethers';
import { describe, expect, test } from 'vitest';
import { utils } from '../../../src/compat/caver/index.js';
import { hexBytes } from '../../support/arbitrary.js';
import { failure } from '../../support/failure.js';
import { combinations, samples } from '../differential.js';
import {
  ADDRESS,
  AWKWARD,
  asIf,
  Caver,
  compare,
  compareMembers,
  each,
  isText,
  isWrongKind,
  MISTYPED,
  matches,
  refused,
  wellFormed,
} from './original.js';

const old = Caver.utils;
const ORDER = 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n;

// The public key of 153 has an x that starts with a zero byte, and that of 122 such a y.
const keys = [...samples(hexBytes(32), 4), toBeHex(153, 32), toBeHex(122, 32)].map(
  (key) => new SigningKey(key),
);
const [signer] = keys;
const spellings = (hex) => [
  hex,
  hex.slice(2),
  `0x${hex.slice(2).toUpperCase()}`,
  hex.toUpperCase(),
];

describe('private keys', () => {
  const plain = [signer.privateKey, ...[0n, ORDER - 1n, ORDER].map((n) => toBeHex(n, 32))].flatMap(
    spellings,
  );
  const wallet = combinations(
    plain,
    ['0x00', '0x01', '0000'],
    [...spellings(ADDRESS), MISTYPED, '0x12'],
  ).map((parts) => parts.join(''));
  const twicePrefixed = `0x0x${'1'.repeat(62)}`;

  test('checks and parsing', () => {
    const inputs = each([...AWKWARD, ...plain, ...wallet, twicePrefixed]);
    compareMembers('isKlaytnWalletKey parseKlaytnWalletKey', inputs);
    compareMembers('isValidPrivateKey parsePrivateKey', inputs, {
      'not hex': ({ args: [key], now }) => key === twicePrefixed && !now.value,
    });
  });

  test('an error never shows the key', () => {
    for (const parse of [utils.parsePrivateKey, utils.parseKlaytnWalletKey]) {
      const { message } = failure(() => parse(`${signer.privateKey}0x01${ADDRESS}`));
      expect(message).not.toContain(signer.privateKey.slice(2, 10));
    }
  });
});

describe('public keys', () => {
  const valid = keys.flatMap(({ publicKey, compressedPublicKey }) =>
    [publicKey, `0x${publicKey.slice(4)}`, compressedPublicKey].flatMap(spellings),
  );
  const offCurve = [
    `0x${signer.publicKey.slice(4, -2)}00`,
    `0x${'0'.repeat(128)}`,
    `0x02${toBeHex(5, 32).slice(2)}`,
    `0x02${'f'.repeat(64)}`,
  ];
  const notHex = [`0x${'z'.repeat(128)}`, `0x02${'z'.repeat(64)}`];
  const inputs = each([
    ...AWKWARD,
    ...valid,
    ...offCurve,
    ...notHex,
    `0x05${signer.publicKey.slice(4)}`,
  ]);
  const noPoint = ({ args: [key], now }) => [...offCurve, ...notHex].includes(key) && !now.value;

  test('agree with caver on every point of the curve', () => {
    compareMembers(
      'isValidPublicKey isCompressedPublicKey compressPublicKey decompressPublicKey xyPointFromPublicKey publicKeyToAddress',
      inputs,
      { 'no point': noPoint },
    );
  });
});

describe('signatures', () => {
  const hash = old.hashMessage('hi');
  const { r, s, yParity, serialized } = signer.sign(hash);
  const v = toBeHex(27 + yParity);
  const EMPTY = ['0x01', '0x', '0x'];
  const OldSignatureData = old.decodeSignature(serialized).constructor;
  const SignatureData = utils.decodeSignature(serialized).constructor;

  const singles = [
    ...[0, 27, 35, 2037].map((base) => [`0x${(base + yParity).toString(16)}`, r, s]),
    [toBeHex(28 - yParity), r, toBeHex(ORDER - BigInt(s))],
    [27, r, s],
    ['27', r, s],
    [v, r.slice(2), s],
    [v, r],
    [v, r, s, s],
    ['0x1', '0x123', '0x5'],
    EMPTY,
    ['0x1', '0x', '0x'],
    ['0x', '0x', '0x'],
    { v, r, s },
    { V: v, R: r, S: s },
    { v, R: r, s },
    { _v: v, _r: r, _s: s },
    { v, r, s, extra: 1 },
    { r, s },
    { v: 27, r, s },
    { v: '0x01', r: '0x', s: '0x' },
    new OldSignatureData([v, r, s]),
    new OldSignatureData(),
    serialized,
    `${serialized.slice(0, -2)}00`,
    `${serialized.slice(0, -2)}07f5`,
    `0x00${serialized.slice(4)}`,
  ];
  const lists = [
    [],
    [[]],
    [EMPTY],
    [EMPTY, EMPTY],
    [EMPTY, [v, r, s]],
    [{ v, r, s }, [v, r, s]],
    [new OldSignatureData()],
    [serialized],
  ];
  const malformed = ['', '0x', '0x1234', `0x${'z'.repeat(130)}`, serialized.slice(0, -2)];
  const given = [...singles, ...lists, ...malformed, serialized.slice(2), undefined, null, 1, {}];

  const differencesOf = (theirs) => ({
    malformed: refused((text) => malformed.includes(text)),
    'no prefix': asIf(theirs, (text) => [`0x${text}`]),
  });

  test('in all their forms', () => {
    compareMembers('isEmptySig', each(given));
    for (const name of ['resolveSignature', 'transformSignaturesToObject', 'decodeSignature']) {
      compareMembers(name, each(given), differencesOf(old[name]));
    }
  });

  test('SignatureData', () => {
    const names = (object) => Object.getOwnPropertyNames(object).sort();
    expect(names(SignatureData)).toEqual(names(OldSignatureData));
    expect(names(SignatureData.prototype)).toEqual(names(OldSignatureData.prototype));
    const exercise = (Class) => (signature) => {
      const data = new Class(signature);
      const copy = Object.assign(new Class(), { V: data.v, R: data.r, S: data.s });
      const answers = [data.isEmpty(), data.isEqual(copy), data.isEqual([v, r, s]), data.encode()];
      return [
        data,
        data.V,
        data.R,
        data.S,
        `${data}`,
        JSON.stringify(data),
        answers,
        Class.emtpySig,
      ];
    };
    const theirs = exercise(OldSignatureData);
    compare(exercise(SignatureData), theirs, each(given), differencesOf(theirs));
  });

  test('hashMessage', () => {
    const ofText = (text) => {
      const bytes = toUtf8Bytes(text);
      return keccak256(concat([toUtf8Bytes(`\x19Klaytn Signed Message:\n${bytes.length}`), bytes]));
    };
    compareMembers('hashMessage', each([...AWKWARD, ...samples(hexBytes(0, 200), 30)]), {
      'NULs, or a sign': ({ args: [text], now }) =>
        matches(/^\0|\0$|^-0x/)(text) && now.value === ofText(text),
      'odd digits': asIf(old.hashMessage, (hex) => [wellFormed(hex)]),
      'not text': refused(isWrongKind),
    });
  });

  test('recovery', () => {
    const inputs = [
      ...given.map((signature) => ['hi', signature]),
      ...['0x02', '0x1a', '0x1d'].map((badV) => ['hi', [badV, r, s]]),
      ...[hash, hash.slice(2), `${hash}00`, 'hi'].map((message) => [message, [v, r, s], true]),
    ];
    const differences = {
      'a v that ecrecover refuses': refused(
        (_, [badV]) => badV > 1 && badV < 35 && badV !== 27 && badV !== 28,
      ),
      'no hash': refused((message, _, isHashed) => isHashed && message !== hash),
    };
    compareMembers('recoverPublicKey', inputs, differences);
    const shortR = ['0x1b', '0x01', s];
    compareMembers('recover', [...inputs, ['hi', shortR]], {
      'a short r': ({ args: [, signature], now }) =>
        signature === shortR && now.value === old.recover('hi', ['0x1b', toBeHex(1, 32), s]),
      ...differences,
      'no prefix': asIf(old.recover, (message, text) => [message, isText(text) && `0x${text}`]),
    });
  });

  test('recovery finds the signer, even with zeros at the front of r, s or the key', () => {
    const messages = Array.from({ length: 40 }, (_, i) => `message ${i}`);
    const signed = messages
      .map((message, i) => [message, keys[i % keys.length]])
      .map(([message, key]) => ({ message, key, ...key.sign(old.hashMessage(message)).toJSON() }));
    expect(signed.some((one) => one.r.startsWith('0x0'))).toBe(true);
    for (const { message, key, ...parts } of signed) {
      const signature = [toBeHex(parts.v), parts.r, parts.s].map(old.trimLeadingZero);
      expect(utils.recover(message, signature)).toBe(computeAddress(key).toLowerCase());
      expect(utils.recoverPublicKey(message, signature)).toBe(`0x${key.publicKey.slice(4)}`);
    }
  });
});
