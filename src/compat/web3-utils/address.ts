import { checksumAddress, isAddress as isStandardAddress } from '../../address/address.js';
import { isBytes } from '../../bytes/hex.js';
import { withoutPrefix, withPrefix } from './bytes.js';
import { invalid } from './errors.js';
import type { ValidInputTypes } from './types.js';

/** Whether a value is 40 hex digits, with or without `0x`. */
export function hasAddressForm(value: unknown): value is string {
  return typeof value === 'string' && value.length <= 42 && /^(?:0x)?[\da-f]{40}$/i.test(value);
}

/** Whether a value is an address. Mixed case needs a right checksum, unless that is turned off. */
export function isAddress(value: ValidInputTypes, checkChecksum = true): boolean {
  if (isBytes(value)) return value.length === 20;
  return hasAddressForm(value) && (!checkChecksum || isStandardAddress(withPrefix(value)));
}

/** Whether an address is written exactly as EIP-55 has it. */
export function checkAddressCheckSum(data: string): boolean {
  return hasAddressForm(data) && toChecksumAddress(data).slice(2) === withoutPrefix(data);
}

/** An address in EIP-55 mixed case, whatever case it came in. */
export function toChecksumAddress(address: string): string {
  return checksumAddress(lowerCaseAddress(address));
}

/** An address in lower case, with `0x`. Its checksum is not looked at. */
export function lowerCaseAddress(address: unknown): string {
  if (!hasAddressForm(address)) throw invalid('an address', address, 'InvalidAddressError');
  return withPrefix(address).toLowerCase();
}
