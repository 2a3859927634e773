import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { codec, decode, decodePacked, encode, encodePacked, toBytes } from '../../src/index.js';
import { failure } from '../support/failure.js';
import { ALICE, words } from '../support/words.js';

describe('what encodes', () => {
  test.each([
    ['uint8', '200', words(200)],
    ['uint8', '0xC8', words(200)],
    ['int16', '-0x1f', words(-31)],
    ['int16', -0, words(0)],
    ['uint', 2 ** 53 - 1, words(2n ** 53n - 1n)],
    ['int', -(2n ** 255n), words('80')],
    ['address', ALICE.toUpperCase(), words(BigInt(ALICE))],
    ['bytes2', Buffer.from('beef', 'hex'), words('beef')],
    ['bytes2', runInNewContext('Uint8Array.of(0xbe, 0xef)'), words('beef')],
    ['function', `${ALICE}12345678`, words(`${ALICE.slice(2)}12345678`)],
    // The specification encodes fixedMxN as the value times 10^N.
    ['fixed', '-1.25', words(-1_250_000_000_000_000_000n)],
    ['ufixed8x1', '25.50', words(255)],
    ['uint8[0]', [], '0x'],
    ['string[0]', [], words(32)],
    ['()', [], '0x'],
    ['(uint8 a, uint8 b)', { b: 2, a: 1 }, words(1, 2)],
    ['(uint8 a, uint8 b)', [1, 2], words(1, 2)],
  ])('%s from %o', (type, value, data) => {
    expect(encode([type], [value])).toBe(data);
  });

  test.each(
    [
      ['uint8', 256, 'OUT_OF_RANGE'],
      ['uint32', 2 ** 32, 'OUT_OF_RANGE'],
      ['int32', 2 ** 31, 'OUT_OF_RANGE'],
      ['int64', 2n ** 63n, 'OUT_OF_RANGE'],
      ['uint56', 2n ** 56n, 'OUT_OF_RANGE'],
      ['uint256', -1n, 'OUT_OF_RANGE'],
      ['uint256', 2n ** 256n, 'OUT_OF_RANGE'],
      ['int8', -129, 'OUT_OF_RANGE'],
      ...[2 ** 53, 1.5, Number.NaN, '', ' 1', '1e3', '0x', '0b1', '1.0', true, null, [1]].map(
        (value) => ['uint256', value, 'INVALID_VALUE'],
      ),
      ['uint256', '9'.repeat(1e6), 'LIMIT_EXCEEDED'],
      ...['true', 0, 1, undefined].map((value) => ['bool', value, 'INVALID_VALUE']),
      ['address', ALICE.slice(0, -2), 'INVALID_ADDRESS'],
      ['address', ALICE.slice(2), 'INVALID_ADDRESS'],
      ['address', `${ALICE.slice(0, -1)}g`, 'INVALID_HEX'],
      ['address', '0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAeD', 'BAD_CHECKSUM'],
      ...['0x123', 'cafe', 'hello', '0xzz', [1, 2], new Uint16Array(1), 7].map((value) => [
        'bytes',
        value,
        'INVALID_HEX',
      ]),
      ['bytes4', '0x1234', 'WRONG_LENGTH'],
      ['bytes1', new Uint8Array(2), 'WRONG_LENGTH'],
      ['string', 5, 'INVALID_VALUE'],
      ['string', new Uint8Array(1), 'INVALID_VALUE'],
      ['string', 'a\ud83d', 'INVALID_UTF8'],
      ['string', `${'a'.repeat(999)}\udc00`, 'INVALID_UTF8'],
      ['fixed8x1', '0.25', 'TOO_MANY_DECIMALS'],
      ['fixed8x1', '12.8', 'OUT_OF_RANGE'],
      ['ufixed', '-1', 'OUT_OF_RANGE'],
      ['fixed', 1.5, 'INVALID_VALUE'],
      ['uint8[2]', [1], 'WRONG_LENGTH'],
      ['uint8[]', '12', 'INVALID_VALUE'],
      ['uint8[]', new Array(2), 'INVALID_VALUE'],
      ['(uint8,bool)', { 0: 1, 1: true }, 'INVALID_VALUE'],
      ['(uint8,bool)', [1, true, 2], 'WRONG_LENGTH'],
      ['(uint8 a)', Object.create(null), 'INVALID_VALUE'],
    ].map(([type, value, code]) => ({ type, value, code })),
  )('case %#: $type gives $code', ({ type, value, code }) => {
    const error = failure(() => encode([`${type} x`], [value]));
    expect(error.code).toBe(code);
    expect(error.path).toMatch(/^x/);
    expect(error.message.length).toBeLessThan(300);
  });

  test('an error names the path to the value', () => {
    const error = failure(() =>
      encode('bool, ((int8 tilt)[2][] rows) grid', [true, { rows: [[[0], { tilt: 200 }]] }]),
    );
    expect(error.message).toBe('grid.rows[0][1].tilt: 200 does not fit int8');
    expect(failure(() => encode('bool, uint8[]', [true, [1, -1]])).path).toBe('[1][1]');
  });

  test('values are always an array', () => {
    expect(failure(() => encode('uint8 a', { a: 1 })).code).toBe('INVALID_VALUE');
    expect(failure(() => encodePacked('string', 'a')).code).toBe('INVALID_VALUE');
    expect(failure(() => encode('uint8', [])).code).toBe('WRONG_LENGTH');
  });
});

describe('what decodes', () => {
  test.each([
    ['uint48', words(2 ** 48 - 1), 2 ** 48 - 1],
    ['int48', words(-(2 ** 47)), -(2 ** 47)],
    ['uint56', words(1), 1n],
    ['fixed168x10', words(-7_500_000_000n), '-0.75'],
    ['ufixed8x1', words(30), '3'],
    ['string', words(32, 5, 'efbbbf0061'), '\ufeff\0a'],
    ['string', words(32, 3, '78ff79'), 'x\ufffdy'],
    ['(uint8 a, uint8)', words(1, 2), [1, 2]],
    ['(uint8 a, uint8 a)', words(1, 2), [1, 2]],
    ['uint8[0][]', words(32, 2), [[], []]],
    ['string[0]', words(32), []],
  ])('%s from %s', (type, data, value) => {
    expect(decode([type], data)).toStrictEqual([value]);
  });

  test('any name is an own property, in order', () => {
    const type = '(uint8 length, uint8 __proto__, uint8 constructor, uint8 map)';
    const [object] = decode(type, words(1, 2, 3, 4));
    expect(Object.entries(object)).toEqual([
      ['length', 1],
      ['__proto__', 2],
      ['constructor', 3],
      ['map', 4],
    ]);
    expect(Object.getPrototypeOf(object)).toBe(Object.prototype);
    expect(encode(type, [object])).toBe(words(1, 2, 3, 4));
  });

  test('checksums are a choice', () => {
    const address = '0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed'; // From EIP-55.
    expect(decode('address', words(BigInt(address)))).toEqual([address.toLowerCase()]);
    expect(decode('address', words(BigInt(address)), { checksum: true })).toEqual([address]);
  });

  test('an error has its path and the byte in the input', () => {
    const data = words(1, 64, 2, 0, 2);
    for (const input of [data, toBytes(`0xffff${data.slice(2)}`).subarray(2)]) {
      expect(failure(() => decode('uint8, bool[] flags', input))).toMatchObject({
        code: 'DIRTY_BITS',
        path: 'flags[1]',
        offset: 128,
      });
    }
  });

  test.each([
    ['uint8 a, uint8 b', '0x', 'a', 0],
    ['uint8 a, uint8 b', `${words(1)}00`, 'b', 32],
    ['bool, (bool a, (bool, bool z) b) t', words(1, 1, 1), 't.b.z', 96],
    ['(bytes a, bool b) t', words(32, 64), 't.b', 64],
  ])('data that ends inside %s names the field', (types, data, path, offset) => {
    expect(failure(() => decode(types, data))).toMatchObject({
      code: 'DATA_TOO_SHORT',
      path,
      offset,
    });
  });

  test('lenient mode masks dirty bits, and leaves the input alone', () => {
    const dirty = toBytes(
      words(0x1ff, 0x1fe, 0x100, `${'ff'.repeat(12)}${ALICE.slice(2)}`, 'abcdef'),
    );
    const before = dirty.slice();
    expect(decode('uint8,int8,bool,address,bytes2', dirty, { mode: 'lenient' })).toEqual([
      255,
      -2,
      true,
      ALICE,
      '0xabcd',
    ]);
    expect(dirty).toEqual(before);
  });

  test('a lone bytes32 is a string in lenient mode only, and other modes say so', () => {
    const data = words(Buffer.from('WIRE').toString('hex'));
    expect(decode('string', data, { mode: 'lenient' })).toEqual(['WIRE']);
    expect(failure(() => decode('string', data)).message).toMatch(/"WIRE".*lenient/);
  });

  test.each([
    ['trailing bytes', 'uint8', `${words(1)}00`, 32],
    ['a gap', 'bytes', words(64, 0, 0), 0],
    ['a shared tail', 'bytes,bytes', words(64, 64, 0), 32],
    ['dirty padding', 'bytes', words(32, 1, 'aa01'), 65],
    ['missing padding', 'bytes', `${words(32, 1)}aa`, 65],
    ['invalid UTF-8', 'string', words(32, 2, '61c3'), 65],
    ['a cut-off U+FFFD', 'string', words(32, 2, 'efbf'), 65],
  ])('only strict mode refuses %s', (_, types, data, offset) => {
    expect(decode(types, data).length).toBeGreaterThan(0);
    expect(failure(() => decode(types, data, { mode: 'strict' })).offset).toBe(offset);
  });

  test('strict mode accepts a real U+FFFD', () => {
    expect(decode('string', words(32, 3, 'efbfbd'), { mode: 'strict' })).toEqual(['\ufffd']);
  });

  test.each([
    [null],
    ['strict'],
    [{ mode: 'loose' }],
    [{ checksum: 1 }],
    [{ limits: { depth: -1 } }],
  ])('options %j are refused', (options) => {
    expect(failure(() => decode('bool', words(1), options)).code).toBe('INVALID_OPTION');
  });

  test.each([
    ['uint16,bool', '0x0001', 'DATA_TOO_SHORT'],
    ['uint8', '0x0001', 'WRONG_LENGTH'],
    ['bool', '0x02', 'DIRTY_BITS'],
    ['uint8[]', '0x01', 'WRONG_LENGTH'],
    ['uint8[]', words(256), 'DIRTY_BITS'],
    ['uint8[0][]', '0x', 'AMBIGUOUS'],
    ['uint8[0][4000000000]', '0x', 'LIMIT_EXCEEDED'],
    ['(uint8)', '0x01', 'NOT_PACKABLE'],
  ])('packed %s refuses %s', (types, data, code) => {
    expect(failure(() => decodePacked(types, data)).code).toBe(code);
  });
});

describe('shared state', () => {
  test('a getter may encode while an encoding is under way', () => {
    const pair = {
      first: 1,
      get second() {
        return encode('uint8,string', [2, 'b']);
      },
    };
    expect(encode('(uint8 first, bytes second)', [pair])).toBe(
      words(32, 1, 64, 128, 2, 64, 1, '62'),
    );
  });

  test('a failed or huge encoding leaves nothing behind', () => {
    failure(() => encode('int256,bool', [-1, 'no']));
    expect(encode('uint8', [1])).toBe(words(1));
    expect(encode('int8[]', [Array(20_000).fill(-1)])).toBe(
      words(32, 20_000) + 'f'.repeat(64 * 20_000),
    );
    expect(encode('uint8[3]', [[0, 0, 1]])).toBe(words(0, 0, 1));
  });

  test('large values cross every chunk boundary', () => {
    const bytes = Uint8Array.from({ length: 700_001 }, (_, i) => (i * 131) ^ (i >> 9));
    const hex = Buffer.from(bytes).toString('hex');
    const text = 'é✓'.repeat(30_000);
    const { encode, decode } = codec('bytes,string,address');
    const data = encode([`0x${hex.toUpperCase()}`, text, ALICE]);
    expect(data.slice(2 + 4 * 64, 2 + 4 * 64 + hex.length) === hex).toBe(true);
    expect(decode(data)).toEqual([`0x${hex}`, text, ALICE]);
  });

  test('changing types after use cannot poison the cache', () => {
    const types = [{ type: 'tuple', components: [{ type: 'uint8', name: 'a' }] }];
    expect(decode(types, words(5))).toEqual([{ a: 5 }]);
    types[0].components[0].name = 'b';
    expect(decode(types, words(5))).toEqual([{ b: 5 }]);
    types[0].components[0].type = 'uint64';
    expect(decode(types, words(5))).toEqual([{ b: 5n }]);
    expect(
      decode([{ type: 'tuple', components: [{ type: 'uint8', name: 'a' }] }], words(5)),
    ).toEqual([{ a: 5 }]);
  });

  test('more types than the cache holds all stay right', () => {
    for (let i = 0; i < 2400; i++) {
      expect(decode([`(bool f${i % 1200})`], words(1))).toEqual([{ [`f${i % 1200}`]: true }]);
    }
  });
});
