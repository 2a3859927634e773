import { secp256k1 } from '@noble/curves/secp256k1.js';
import { bytesOf } from '../../bytes/convert.js';
import { SolwireError } from '../../errors.js';
import { isAddress } from '../web3-1/addresses.js';
import { addHexPrefix } from '../web3-1/hex.js';

const PRIVATE_KEY = /^(?:0x)?[\da-fA-F]{64}$/;

/** A private key, the type 0x00, and an address. */
const WALLET_KEY = /^((?:0x)?[\da-fA-F]{64})0x00(0x[\da-fA-F]{40})$/;

/** Whether a value is 32 bytes of hex, with or without `0x`, in the range of secp256k1's keys. */
export function isValidPrivateKey(key: unknown): boolean {
  return hasKeyForm(key) && secp256k1.utils.isValidSecretKey(bytesOf(addHexPrefix(key)));
}

/** Whether a value is a KlaytnWalletKey with a valid key and a valid address. */
export function isKlaytnWalletKey(key: unknown): boolean {
  const [, privateKey, address] = (typeof key === 'string' && WALLET_KEY.exec(key)) || [];
  return isValidPrivateKey(privateKey) && isAddress(address);
}

/** A KlaytnWalletKey as `[privateKey, type, address]`. */
export function parseKlaytnWalletKey(key: string): string[] {
  const { privateKey, type, address } = splitWalletKey(key, 'a KlaytnWalletKey');
  return [privateKey, type, address];
}

/** The parts of a KlaytnWalletKey. A plain private key has an empty address and type. */
export function parsePrivateKey(key: string): ParsedKey {
  if (hasKeyForm(key)) return { privateKey: addHexPrefix(key), address: '', type: '' };
  return splitWalletKey(key, '32 bytes of hex, or a KlaytnWalletKey');
}

/** What `parsePrivateKey` gives. */
export interface ParsedKey {
  privateKey: string;
  address: string;
  type: string;
  /** caver's types declare this, though it is never there. */
  isHumanReadable?: boolean;
}

function hasKeyForm(key: unknown): key is string {
  return typeof key === 'string' && PRIVATE_KEY.test(key);
}

function splitWalletKey(key: string, expected: string): ParsedKey {
  // The message leaves the value out, since a mistyped key is still a secret.
  if (!isKlaytnWalletKey(key)) {
    const form = '0x{private key}0x00{address with 0x}';
    throw new SolwireError('INVALID_VALUE', `expected ${expected}: ${form}`);
  }
  return { privateKey: addHexPrefix(key.slice(0, -46)), address: key.slice(-42), type: '0x00' };
}
