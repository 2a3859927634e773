export { parseTransaction } from './parse.js';
export { type SafeHashes, type SafeOptions, type SafeTransaction, safeHashes } from './safe.js';
export type { TransactionType } from './shapes.js';
export type { Authorization, Sidecar, Transaction } from './transaction.js';
export type { UserOperation } from './user-operation.js';
export {
  type EntryPointVersion,
  type UserOperationOptions,
  userOperationHash,
} from './user-operation-hash.js';
