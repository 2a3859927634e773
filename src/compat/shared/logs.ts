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
