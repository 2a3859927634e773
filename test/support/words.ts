/** Hex from words, one to an argument: a number is padded on the left, and digits on the right. */
export const words = (...parts) =>
  `0x${parts
    .map((part) =>
      typeof part === 'string'
        ? part.padEnd(64, '0')
        : BigInt.asUintN(256, BigInt(part)).toString(16).padStart(64, '0'),
    )
    .join('')}`;

export const ALICE = `0x${'a7'.repeat(20)}`;
export const BOB = `0x${'b8'.repeat(20)}`;
