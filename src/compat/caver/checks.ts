import { decimalOf, isBig } from '../shared/big-numbers.js';
import { isHexStrict } from '../web3-1/hex.js';
import { isNumeral } from '../web3-1/numbers.js';

const ROLES: readonly unknown[] = [
  'roleTransactionKey',
  'roleAccountUpdateKey',
  'roleFeePayerKey',
  'transactionKey',
  'updateKey',
  'feePayerKey',
];

const BLOCK_TAGS: readonly unknown[] = ['latest', 'pending', 'earliest', 'genesis'];

/** Whether a value is 32 bytes of hex, with or without `0x`. */
export function isValidHash(value: unknown): boolean {
  return typeof value === 'string' && /^(?:0x)?[\da-f]{64}$/i.test(value);
}

/** Whether a value is 32 bytes of hex, with `0x`. */
export function isValidHashStrict(value: unknown): boolean {
  return isValidHash(value) && isHexStrict(value);
}

/** Whether a value is a number that is not negative, or text that reads as any number. */
export function isValidNSHSN(value: unknown): boolean {
  if (typeof value === 'number') return value >= 0;
  return typeof value === 'string' && (isHexStrict(value) || !Number.isNaN(Number(value)));
}

/** Whether a value names a role of an account's keys, in the present spelling or the old. */
export function isValidRole(role: unknown): boolean {
  return ROLES.includes(role);
}

/** Whether a value is a block tag. */
export function isPredefinedBlockNumber(value: unknown): boolean {
  return BLOCK_TAGS.includes(value);
}

/** `0x0` for the tags of the first block, and anything else as it is. */
export function parsePredefinedBlockNumber(tag: string): string {
  return tag === 'earliest' || tag === 'genesis' ? '0x0' : tag;
}

/** Whether a value is a block tag, or reads as a finite number. */
export function isValidBlockNumberCandidate(value: unknown): boolean {
  if (typeof value === 'string') return isPredefinedBlockNumber(value) || isNumeral(value);
  if (isBig(value)) return isNumeral(decimalOf(value));
  return Object(value) !== value && typeof value !== 'symbol' && Number.isFinite(Number(value));
}
