import { getAddress, keccak256, toHex } from 'viem';

export const TYPES = ['address', 'uint256'];

/** The first rows of one endless airdrop list. */
export const claims = (count) =>
  Array.from({ length: count }, (_, i) => [
    getAddress(keccak256(toHex(i)).slice(0, 42)),
    String(BigInt(i + 1) * 1234567890123456789n),
  ]);
