import { isBytes } from '../../bytes/hex.js';
import { unexpected } from '../../errors.js';
import { bloomHolds, isBloom, isTopic } from '../shared/logs.js';
import { addHexPrefix, bytesOfHex, stripHexPrefix } from '../web3-1/hex.js';

/** Whether a logs bloom may hold a value. It can be wrong only in saying yes. */
export function isInBloom(bloom: string, value: string | Uint8Array): boolean {
  if (!isBloom(bloom)) throw unexpected('a bloom of 256 bytes', bloom);
  return bloomHolds(bytesOfHex(addHexPrefix(bloom)), isBytes(value) ? value : bytesOfHex(value));
}

/** Whether a logs bloom may hold an address as an indexed argument. */
export function isUserEthereumAddressInBloom(bloom: string, ethereumAddress: string): boolean {
  return isInBloom(bloom, `0x${addressDigits(ethereumAddress).padStart(64, '0')}`);
}

/** Whether a logs bloom may hold a log from a contract. */
export function isContractAddressInBloom(bloom: string, contractAddress: string): boolean {
  return isInBloom(bloom, `0x${addressDigits(contractAddress)}`);
}

/** Whether a logs bloom may hold a topic. */
export function isTopicInBloom(bloom: string, topic: string): boolean {
  if (!isTopic(topic)) throw unexpected('a topic of 32 bytes', topic);
  return isInBloom(bloom, addHexPrefix(topic));
}

/** These functions never checked a checksum. */
function addressDigits(address: unknown): string {
  if (typeof address === 'string' && /^(?:0x)?[\da-fA-F]{40}$/.test(address)) {
    return stripHexPrefix(address);
  }
  throw unexpected('an address', address, 'INVALID_ADDRESS');
}
