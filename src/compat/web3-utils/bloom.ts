import { isBytes } from '../../bytes/hex.js';
import { keccakBytes } from '../../hash/keccak.js';
import { isBloom, isTopic } from '../shared/logs.js';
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
  const filter = hexToBytes(bloom);
  const hash = new DataView(keccakBytes(hexToBytes(value as string)).buffer);
  // The Yellow Paper's M3:2048: the low 11 bits of each of the first three pairs name a bit.
  return [0, 2, 4].every((at) => {
    const bit = hash.getUint16(at) & 0x7ff;
    return ((filter[filter.length - 1 - (bit >> 3)] as number) >> (bit & 7)) & 1;
  });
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
