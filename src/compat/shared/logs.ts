import { keccakBytes } from '../../hash/keccak.js';

/** Whether a value is 256 bytes of hex in one letter case, with or without `0x`. */
export function isBloom(value: unknown): boolean {
  return isHexInOneCase(value, 256);
}

/** Whether a value is 32 bytes of hex in one letter case, with or without `0x`. */
export function isTopic(value: unknown): boolean {
  return isHexInOneCase(value, 32);
}

function isHexInOneCase(value: unknown, size: number): boolean {
  if (typeof value !== 'string') return false;
  const digits = value.replace(/^0x/, '');
  return digits.length === 2 * size && /^(?:[\da-f]*|[\dA-F]*)$/.test(digits);
}

/** Whether the topic of an indexed type needs decoding. Any other is a `bytes32` or a hash. */
export function isDecodedTopic(type: string): boolean {
  return /^(?:address|bool|function|byte\b|bytes(?!32)\d|u?int|u?fixed)[^[]*$/.test(type);
}

/** Whether a logs bloom has all three bits of a value. */
export function bloomHolds(bloom: Uint8Array, value: Uint8Array): boolean {
  const hash = new DataView(keccakBytes(value).buffer);
  // The Yellow Paper's M3:2048: the low 11 bits of each of the first three pairs name a bit.
  return [0, 2, 4].every((at) => {
    const bit = hash.getUint16(at) & 0x7ff;
    return ((bloom[bloom.length - 1 - (bit >> 3)] as number) >> (bit & 7)) & 1;
  });
}
