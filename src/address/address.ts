import { copyBinary, type Hex, hasHexPrefix, hexOf } from '../bytes/hex.js';
import { SolwireError, unexpected } from '../errors.js';
import { checksummedHex } from '../kernel/digest.js';
import { stageRegion } from '../kernel/regions.js';
import { UPPER_CASE } from '../kernel/routines.js';
import { show } from '../text.js';

/** Twenty bytes as hex. */
export type Address = Hex;

/**
 * An address in EIP-55 mixed case. A wrong checksum is refused, since it marks a typing mistake.
 *
 * @example
 * checksumAddress('0x' + 'ab'.repeat(20)); // => '0xABaBaBaBABabABabAbAbABAbABabababaBaBABaB'
 */
export function checksumAddress(address: string): Address {
  const { bytes, start } = stageRegion();
  copyAddress(address, bytes, start);
  return checksumOf(bytes, start);
}

/** Whether a value is an address: in one letter case, or in mixed case with a right checksum. */
export function isAddress(value: unknown): value is Address {
  if (typeof value !== 'string' || !/^0x[\da-f]{40}$/i.test(value)) return false;
  const { bytes, start } = stageRegion();
  return fitsChecksum(value, copyBinary(value as Hex, bytes, start), bytes, start);
}

/** Checks an address and gives it in lower case. */
export function toAddress(value: unknown): Address {
  const { bytes, start } = stageRegion();
  copyAddress(value, bytes, start);
  return hexOf(bytes, start, start + 20);
}

/** Checks an address and copies its 20 bytes into `target`. */
export function copyAddress(value: unknown, target: Uint8Array, to: number): void {
  if (typeof value !== 'string' || value.length !== 42 || !hasHexPrefix(value)) {
    throw unexpected('an address (0x and 40 hex digits)', value, 'INVALID_ADDRESS');
  }
  if (!fitsChecksum(value, copyBinary(value as Hex, target, to), target, to)) {
    throw new SolwireError(
      'BAD_CHECKSUM',
      `${show(value)} has a wrong EIP-55 checksum; check it for a typing mistake`,
    );
  }
}

function fitsChecksum(text: string, flags: number, bytes: Uint8Array, at: number): boolean {
  const isMixedCase = flags === UPPER_CASE && /[a-f]/.test(text);
  return !isMixedCase || checksumOf(bytes, at) === text.replace('X', 'x');
}

/** The 20 bytes at a position, in EIP-55 mixed case. */
export function checksumOf(source: Uint8Array, from: number): Address {
  return checksummedHex(source, from) as Address;
}
