import { encodeRlp, getIcapAddress } from 'ethers';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { utils } from '../../../src/compat/caver/index.js';
import { hexBytes } from '../../support/arbitrary.js';
import { failure } from '../../support/failure.js';
import { samples } from '../differential.js';
import {
  ADDRESS,
  AWKWARD,
  Caver,
  compare,
  compareMembers,
  each,
  MISTYPED,
  matches,
  refused,
} from './original.js';

const old = Caver.utils;

describe('RLP', () => {
  const { item } = fc.letrec((tie) => ({
    item: fc.oneof(
      { maxDepth: 3 },
      hexBytes(0, 2),
      hexBytes(50, 60),
      hexBytes(250, 260),
      fc.array(tie('item'), { maxLength: 4 }),
    ),
  }));
  const items = [...samples(item), `0x${'ab'.repeat(70_000)}`];
  const isHexBytes = matches(/^(?:0x(?:[\da-f]{2})*)?$/i);

  test('encoding', () => {
    for (const one of items) expect(utils.rlpEncode(one)).toBe(encodeRlp(one));
    compareMembers('rlpEncode', each([...AWKWARD, ...items]), {
      'not hex': refused((value) => ![value].flat().every(isHexBytes)),
    });
  });

  test('decoding', () => {
    const encoded = items.map((one) => encodeRlp(one));
    compareMembers(
      'rlpDecode',
      each([...encoded, '', '0x', '0x81AB', '0x8101', '0xb801ab', '0xf80101']),
    );
    for (const hex of encoded.filter(({ length }) => length > 4)) {
      expect(failure(() => utils.rlpDecode(hex.slice(0, -2))).code).toBe('DATA_TOO_SHORT');
      expect(failure(() => utils.rlpDecode(`${hex}00`)).code).toBe('NON_CANONICAL');
    }
    expect(failure(() => utils.rlpDecode('0xc181ab')).offset).toBe(1);
    expect(failure(() => utils.rlpDecode('0xzz')).code).toBe('INVALID_HEX');
  });
});

describe('Iban', () => {
  const { Iban } = utils;
  const addresses = [...samples(hexBytes(20), 30), ADDRESS];
  const direct = addresses.map((address) => getIcapAddress(address));
  const indirect = `${old.Iban.createIndirect({ institution: 'ABCD', identifier: 'CLIENT007' })}`;
  const ibans = each([
    ...direct,
    indirect,
    direct[0].toLowerCase(),
    direct[0].replace(/^XE../, 'XE00'),
    'XE',
    '',
    undefined,
  ]);

  test('has every method', () => {
    const names = (object) => Object.getOwnPropertyNames(object).sort();
    expect(names(Iban)).toEqual(names(old.Iban));
    expect(names(Iban.prototype)).toEqual(names(old.Iban.prototype));
  });

  test('reads as caver does', () => {
    for (const name of [
      'isValid',
      'isDirect',
      'isIndirect',
      'checksum',
      'institution',
      'client',
      'toString',
    ]) {
      compare(
        (text) => new Iban(text)[name](),
        (text) => new old.Iban(text)[name](),
        ibans,
      );
    }
    compare(Iban.isValid, old.Iban.isValid, ibans);
    expect(new Iban(indirect).toAddress()).toBe(new old.Iban(indirect).toAddress());
  });

  test('writes as caver does', () => {
    compare(
      Iban.fromBban,
      old.Iban.fromBban,
      each([...direct.map((iban) => iban.slice(4)), '', 'abc', 'a-b']),
      {
        'not letters or digits': refused(matches(/-/)),
      },
    );
    compare(
      Iban.createIndirect,
      old.Iban.createIndirect,
      each([{ institution: 'ABCD', identifier: 'CLIENT007' }, {}, undefined]),
      {
        'a missing part': refused((options) => !options.identifier),
      },
    );
  });

  test('converts addresses as ICAP says, where caver crashes', () => {
    expect(() => old.Iban.toIban(ADDRESS)).toThrow(TypeError);
    addresses.forEach((address, i) => {
      expect(Iban.toIban(address)).toBe(direct[i]);
      expect(Iban.toAddress(direct[i])).toBe(old.toChecksumAddress(address));
    });
    expect(failure(() => Iban.toIban(MISTYPED)).code).toBe('BAD_CHECKSUM');
    expect(failure(() => Iban.toAddress(direct[0].replace(/^XE../, 'XE00'))).code).toBe(
      'BAD_CHECKSUM',
    );
    expect(failure(() => Iban.fromBban('Z'.repeat(31)).toAddress()).code).toBe('OUT_OF_RANGE');
    expect(failure(() => Iban.toAddress(indirect)).code).toBe('INVALID_ADDRESS');
  });
});
