import { isBytes } from '../../bytes/hex.js';
import { bloomHolds, isBloom, isTopic } from '../shared/logs.js';
import { isAddress } from './address.js';
import { hexToBytes, isHexStrict } from './bytes.js';
import { invalid } from './errors.js';
import { padLeft } from './padding.js';

/** Whether a logs bloom may hold a value. It can be wrong only in saying yes. */
export function isInBloom(bloom: string, value: string | Uint8Array): boolean {
  if (typeof value === 'string' && !isHexStrict(value)) return false;
  if (!isBloom(bloom)) return false;
  if (!isBytes(value) && (typeof value !== 'string' || !/^0x(?:..)*$/i.test(value))) {
    throw invalid('whole bytes', value, 'InvalidBytesError');
  }
  return bloomHolds(hexToBytes(bloom), hexToBytes(value as string));
}

/** Whether a logs bloom may hold an address as an indexed argument. */
export function isUserEthereumAddressInBloom(bloom: string, ethereumAddress: string): boolean {
  if (!isBloom(bloom) || !isAddress(ethereumAddress)) return false;
  if (isBytes(ethereumAddress)) throw invalid('hex', ethereumAddress, 'InvalidNumberError');
  return isInBloom(bloom, padLeft(ethereumAddress, 64));
}

/** Whether a logs bloom may hold a log from a contract. */
export function isContractAddressInBloom(bloom: string, contractAddress: string): boolean {
  return isAddress(contractAddress) && isInBloom(bloom, contractAddress);
}

/** Whether a logs bloom may hold a topic. */
export function isTopicInBloom(bloom: string, topic: string): boolean {
  return isTopic(topic) && isInBloom(bloom, topic);
}
