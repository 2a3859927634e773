import { copyBinary, type Hex, hasHexPrefix, hexOf } from '../bytes/hex.js';
import { SolwireError, unexpected } from '../errors.js';
import { checksummedHex } from '../kernel/checksum.js';
import { stageRegion } from '../kernel/regions.js';
import { BAD_DIGIT, UPPER_CASE } from '../kernel/routines.js';
import { hexToRange } from '../kernel/transfer.js';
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
  if (typeof value !== 'string' || value.length !== 42 || !hasHexPrefix(value)) return false;
  const { bytes, start } = stageRegion();
  const flags = hexToRange(value, bytes, start);
  return !(flags & BAD_DIGIT) && fitsChecksum(value, flags, bytes, start);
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
  if (flags !== UPPER_CASE) return true;
  const checksummed = checksumOf(bytes, at);
  return text === checksummed || !/[a-f]/.test(text) || text.replace('X', 'x') === checksummed;
}

/** The 20 bytes at a position, in EIP-55 mixed case. */
export function checksumOf(source: Uint8Array, from: number): Address {
  return checksummedHex(source, from) as Address;
}
