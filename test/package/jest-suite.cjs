// Runs under Jest, in a project that has installed the tarball.
const { SolwireError, decode, encode, keccak256, textToHex } = require('solwire');
const { abi, utils } = require('solwire/caver');
const { mulDiv } = require('solwire/math');
const { hashMessage, recover } = require('solwire/signature');
const { decodeParameter } = require('solwire/web3-eth-abi');
const { soliditySha3, utf8ToHex } = require('solwire/web3-utils');

const word = (digits) => digits.padStart(64, '0');

test('the codec', () => {
  expect(encode('uint256', [1])).toBe(`0x${word('1')}`);
  expect(textToHex('é😀')).toBe('0xc3a9f09f9880');
  expect(decode('string', encode('string', ['é😀']))).toEqual(['é😀']);
  expect(keccak256(Buffer.alloc(0))).toMatch(/^0xc5d2460186f7233c/);
});

test('one error class', () => {
  expect(() => mulDiv(1n, 1n, 0n)).toThrow(SolwireError);
});

test('signatures', () => {
  expect(hashMessage('Hello World')).toMatch(/^0xa1de988600a42c4b/);
  // With r as the x of the generator G, s = r and a hash of zero, the key is G: that of secret 1.
  const x = '79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798';
  expect(recover(`0x${word('0')}`, `0x${x}${x}1b`)).toBe(
    '0x7e5f4552091a69125d5dfcb7b8c2659029395bdf',
  );
});

test('the drop-ins', () => {
  expect(soliditySha3({ t: 'uint8', v: 1 })).toBe(keccak256('0x01'));
  expect(utf8ToHex('é')).toBe('0xc3a9');
  expect(decodeParameter('string', abi.encodeParameter('string', 'é'))).toBe('é');
  expect(require('solwire/web3-utils-1').toWei('1', 'kwei')).toBe('1000');
  expect(utils.toPeb('1', 'KLAY')).toBe('1000000000000000000');
});
