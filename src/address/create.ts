import { bytesOf, bytesOfSize, concatBytes, integerToHex } from '../bytes/convert.js';
import { type Binary, hexOf } from '../bytes/hex.js';
import { type Integer, toIntegerOf } from '../bytes/integer.js';
import { SolwireError } from '../errors.js';
import { keccakBytes } from '../hash/keccak.js';
import { optionsOf } from '../options.js';
import { type Address, toAddress } from './address.js';

/** The address of a contract made by `CREATE` or by a deployment transaction. */
export function createAddress(creation: { deployer: string; nonce: Integer }): Address {
  const { deployer, nonce } = optionsOf(creation, 'deployer', 'nonce');
  const rlpNonce = rlpInteger(toIntegerOf(nonce, 64, false, 'a nonce (uint64)'));
  // The RLP list [deployer, nonce], which is always short enough for one-byte prefixes.
  const prefixes = Uint8Array.of(0xc0 + 21 + rlpNonce.length, 0x80 + 20);
  return addressFromHashOf([prefixes, bytesOf(toAddress(deployer)), rlpNonce]);
}

/** The address of a contract made by `CREATE2` (EIP-1014), from its init code or that code's hash. */
export function create2Address(
  creation: { deployer: string; salt: Binary } & (
    | { initCode: Binary; initCodeHash?: undefined }
    | { initCodeHash: Binary; initCode?: undefined }
  ),
): Address {
  const { deployer, salt, initCode, initCodeHash } = optionsOf(
    creation,
    'deployer',
    'salt',
    'initCode',
    'initCodeHash',
  );
  if ((initCode === undefined) === (initCodeHash === undefined)) {
    throw new SolwireError('INVALID_OPTION', 'give exactly one of initCode and initCodeHash');
  }
  return addressFromHashOf([
    Uint8Array.of(0xff),
    bytesOf(toAddress(deployer)),
    bytesOfSize(salt, 32, 'the salt'),
    initCode === undefined
      ? bytesOfSize(initCodeHash, 32, 'initCodeHash')
      : keccakBytes(bytesOf(initCode)),
  ]);
}

function rlpInteger(value: bigint): Uint8Array {
  if (value > 0n && value < 0x80n) return Uint8Array.of(Number(value));
  const padded = bytesOf(integerToHex(value, { size: 8 }));
  const digits = value === 0n ? [] : padded.subarray(padded.findIndex((byte) => byte !== 0));
  return Uint8Array.of(0x80 + digits.length, ...digits);
}

function addressFromHashOf(pieces: readonly Uint8Array[]): Address {
  return hexOf(keccakBytes(concatBytes(pieces)), 12, 32);
}
