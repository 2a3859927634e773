import { copyBinary, type Hex, hasHexPrefix, hexOf } from '../bytes/hex.js';
import { SolwireError, unexpected } from '../errors.js';
import { kernel, stage } from '../kernel/kernel.js';
import { DIGEST, STAGE, TEXT, UPPER_CASE } from '../kernel/memory-map.js';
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
  const { bytes } = kernel();
  copyAddress(address, bytes, STAGE);
  return checksumOf(bytes, STAGE);
}

/** Whether a value is an address: in one letter case, or in mixed case with a right checksum. */
export function isAddress(value: unknown): value is Address {
  if (typeof value !== 'string' || !/^0x[\da-f]{40}$/i.test(value)) return false;
  const { bytes } = kernel();
  return fitsChecksum(value, copyBinary(value as Hex, bytes, STAGE), bytes, STAGE);
}

/** Checks an address and gives it in lower case. */
export function toAddress(value: unknown): Address {
  const { bytes } = kernel();
  copyAddress(value, bytes, STAGE);
  return hexOf(bytes, STAGE, STAGE + 20);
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
  const { view, formatHex, keccak, toText } = kernel();
  const at = stage(source, from, from + 20);
  formatHex(at, at + 20);
  keccak(TEXT + 2, TEXT + 42, true, true);
  // A letter is raised where the hash's digit is 8 or more. Letters have bit 0x40 and raising
  // clears bit 0x20, so masks do it two digits at a time, with no branch to mispredict.
  for (let i = 0; i < 20; i++) {
    const hash = view.getUint8(DIGEST + i);
    const pair = view.getUint16(TEXT + 2 + 2 * i);
    const raise = ((hash & 0x80) << 6) | ((hash & 0x08) << 2);
    view.setUint16(TEXT + 2 + 2 * i, pair ^ (raise & (pair >> 1)));
  }
  return toText(TEXT, TEXT + 42) as Address;
}
