import { checksumAddress, isAddress as isPrefixedAddress } from '../../address/address.js';
import { unexpected } from '../../errors.js';
import { addHexPrefix, checkText, stripHexPrefix } from './hex.js';

/** Whether a value is an address, with or without `0x`. Mixed case must be a right checksum. */
export function isAddress(value: unknown): boolean {
  return typeof value === 'string' && isPrefixedAddress(addHexPrefix(value));
}

/** An address in EIP-55 mixed case, whatever its case was. `undefined` gives an empty string. */
export function toChecksumAddress(address: string): string {
  return address === undefined
    ? ''
    : checksumAddress(addHexPrefix(checkText(address).toLowerCase()));
}

/** Whether an address is in EIP-55 mixed case. */
export function checkAddressChecksum(address: string): boolean {
  const digits = stripHexPrefix(checkText(address));
  if (/^\d{0,39}$/.test(digits)) throw unexpected('an address', address, 'INVALID_ADDRESS');
  return isAddress(address) && toChecksumAddress(address) === `0x${digits}`;
}
