import { describe, expect, test } from 'vitest';
import * as solwire from '../../src/index.js';
import { failure } from '../support/failure.js';
import { deploy } from '../support/judge.js';
import { ALICE, words } from '../support/words.js';

const { checksumAddress, contract, formatUnits, isAddress, parseUnits } = solwire;

test('hashes and CREATE addresses match the EVM', async () => {
  const judge = await deploy(`contract Judge {
    function hashes(bytes calldata data) external pure returns (bytes32, bytes32, bytes20) {
      return (keccak256(data), sha256(data), ripemd160(data));
    }
    function make(bytes32 salt, bytes memory code) external returns (address[300] memory plain, address salted) {
      for (uint i; i < 300; i++) { address made; assembly { made := create(0, 0, 0) } plain[i] = made; }
      assembly { salted := create2(0, add(code, 32), mload(code), salt) }
    }
  }`);
  const known = contract(judge.abi);
  const call = async (name, args) =>
    known.decodeResult(name, (await judge.call(known.encodeCall(name, args))).data);

  for (const data of ['0x', '0x00', `0x${'c4'.repeat(136)}`]) {
    expect([solwire.keccak256(data), solwire.sha256(data), solwire.ripemd160(data)]).toEqual(
      await call('hashes', [data]),
    );
  }
  const deployer = judge.address;
  const [plain, salted] = await call('make', [words(7), '0x00']);
  expect(plain.map((_, i) => solwire.createAddress({ deployer, nonce: i + 1 }))).toEqual(plain);
  expect(solwire.create2Address({ deployer, salt: words(7), initCode: '0x00' })).toBe(salted);
  expect(solwire.createAddress({ deployer: `0x${'00'.repeat(20)}`, nonce: 0 })).toBe(deployer);
});

describe('addresses', () => {
  test.each([
    '0x52908400098527886E0F7030069857D2E4169EE7',
    '0xde709f2102306220921060314715629080e2fb77',
    '0xfB6916095ca1df60bB79Ce92cE3Ea74c37c5d359',
    '0xD1220A0cf47c7B9Be7A2E6BA89F429762e7b9aDb',
  ])("EIP-55's own %s", (address) => {
    for (const given of [address, address.toLowerCase(), address.toUpperCase()]) {
      expect(checksumAddress(given)).toBe(address);
      expect(isAddress(given)).toBe(true);
    }
  });

  test.each([
    ['0xfb6916095ca1df60bB79Ce92cE3Ea74c37c5d359'],
    [ALICE.slice(2)],
    [`${ALICE}\n`],
    [null],
    [[ALICE]],
  ])('%j is none', (value) => {
    expect(isAddress(value)).toBe(false);
    expect(failure(() => checksumAddress(value)).code).toMatch(/INVALID_ADDRESS|BAD_CHECKSUM/);
  });
});

describe('units', () => {
  test.each([
    ['0', 18, 0n],
    ['-0.05', 18, -(5n * 10n ** 16n)],
    ['123456789.000001', 6, 123456789000001n],
    ['700', 0, 700n],
    ['10', 1, 100n],
  ])('%s with %i decimals', (text, decimals, value) => {
    expect(parseUnits(text, decimals)).toBe(value);
    expect(formatUnits(value, decimals)).toBe(text);
    expect(formatUnits(value, BigInt(decimals))).toBe(text);
  });

  test.each([
    ['floor', [12n, -13n, -13n]],
    ['ceil', [13n, -12n, -12n]],
    ['trunc', [12n, -12n, -12n]],
    ['nearest', [13n, -13n, -12n]],
  ])('rounding by %s', (rounding, values) => {
    expect(['1.25', '-1.25', '-1.2499'].map((text) => parseUnits(text, 1, rounding))).toEqual(
      values,
    );
  });

  test('an exponent moves the point exactly', () => {
    expect(parseUnits(String(0.0000001), 18)).toBe(10n ** 11n);
    expect(parseUnits('-1.5E+21', 0)).toBe(-15n * 10n ** 20n);
    expect(failure(() => parseUnits('1e-7', 6)).code).toBe('TOO_MANY_DECIMALS');
    expect(parseUnits('1e-7', 6, 'ceil')).toBe(1n);
  });

  test('only digits that would be lost are too many', () => {
    expect(parseUnits('.5000', 1)).toBe(5n);
    expect(failure(() => parseUnits('0.051', 2)).code).toBe('TOO_MANY_DECIMALS');
  });

  test.each([
    [''],
    ['.'],
    ['-'],
    ['1e'],
    ['1e1000'],
    ['1.2.3e1'],
    ['1,5'],
    [' 1'],
    ['1.2.3'],
    ['0x10'],
    [1.5],
  ])('%j is refused', (text) => {
    expect(failure(() => parseUnits(text, 18)).code).toBe('INVALID_VALUE');
  });
});

describe('conversions', () => {
  test.each([
    ['toHex', [Uint8Array.of(1, 171)], '0x01ab'],
    ['toBytes', ['0X01Ab'], Uint8Array.of(1, 171)],
    ['textToHex', ['é\0'], '0xc3a900'],
    ['hexToText', ['0xc3a900'], 'é\0'],
    ['integerToHex', [258], words(258)],
    ['integerToHex', [-2, { size: 2, signed: true }], '0xfffe'],
    ['hexToInteger', ['0xfffe'], 65534n],
    ['hexToInteger', ['0xfffe', { signed: true }], -2n],
    ['hexToInteger', ['0x'], 0n],
    ['concat', [['0xAA', Uint8Array.of(1), '0x']], '0xaa01'],
    ['padLeft', ['0xab'], words(0xab)],
    ['padRight', ['0xab', 3], '0xab0000'],
  ])('%s case %#', (name, args, result) => {
    expect(solwire[name](...args)).toEqual(result);
  });

  test.each([
    ['keccak256', ['text'], 'INVALID_HEX'],
    ['integerToHex', [-1], 'OUT_OF_RANGE'],
    ['integerToHex', [256, { size: 1 }], 'OUT_OF_RANGE'],
    ['padLeft', ['0x0102', 1], 'WRONG_LENGTH'],
    ['concat', [['0x01', '0x1']], 'INVALID_HEX'],
    ['parseUnits', ['1', -1], 'INVALID_OPTION'],
    ['parseUnits', ['1', 1, 'up'], 'INVALID_OPTION'],
    ['create2Address', [{ deployer: ALICE, salt: '0x01', initCode: '0x' }], 'WRONG_LENGTH'],
  ])('%s refuses %j', (name, args, code) => {
    expect(failure(() => solwire[name](...args)).code).toBe(code);
  });
});

test('toJson prints decoded values in a form that encodes again', () => {
  const types = '(uint256 id, bytes tag, bool open)[], int8';
  const values = [[{ id: 2n ** 255n, tag: Buffer.of(1, 171), open: true }], -1];
  const printed = JSON.parse(solwire.toJson(values));
  expect(printed).toEqual([[{ id: String(2n ** 255n), tag: '0x01ab', open: true }], -1]);
  expect(solwire.encode(types, printed)).toBe(solwire.encode(types, values));
});
