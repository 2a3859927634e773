import type { Address } from '../address/address.js';
import type { Hex } from '../bytes/hex.js';
import type { TransactionType } from './shapes.js';

/** What a raw transaction holds. Addresses are in lower case, and amounts in wei. */
export interface Transaction {
  /** 0 for legacy, 1 for EIP-2930, 2 for EIP-1559, 3 for EIP-4844 and 4 for EIP-7702. */
  type: TransactionType;
  /** `null` for a legacy transaction without EIP-155, which is valid on any chain. */
  chainId: bigint | null;
  nonce: bigint;
  /** `null` if it creates a contract. */
  to: Address | null;
  value: bigint;
  data: Hex;
  /** The gas limit. */
  gas: bigint;
  /** In types 0 and 1. */
  gasPrice?: bigint;
  /** From type 2. */
  maxFeePerGas?: bigint;
  maxPriorityFeePerGas?: bigint;
  /** From type 1. */
  accessList?: { address: Address; storageKeys: Hex[] }[];
  /** In type 3. */
  maxFeePerBlobGas?: bigint;
  blobVersionedHashes?: Hex[];
  /** In type 3, if the blobs came along. */
  sidecar?: Sidecar;
  /** In type 4. */
  authorizationList?: Authorization[];
  /** The hash that the sender signs. */
  signingHash: Hex;
  /** If it is signed: the hash by which nodes and explorers know it. */
  hash?: Hex;
  /** If it is signed: the sender. */
  from?: Address;
  r?: Hex;
  s?: Hex;
  yParity?: 0 | 1;
  /** In a signed legacy transaction. */
  v?: bigint;
}

/** An account's consent to run the code at `address` as its own (EIP-7702). */
export interface Authorization {
  /** 0 makes it valid on every chain. */
  chainId: bigint;
  address: Address;
  nonce: bigint;
  yParity: number;
  r: Hex;
  s: Hex;
  /** The hash that the account signs. */
  signingHash: Hex;
  /** `null` if the signature is invalid. Nodes then skip this authorization, and run the rest. */
  signer: Address | null;
}

/** The blobs of a transaction. The commitments are checked against it, but the proofs are not. */
export interface Sidecar {
  /** 0 as in EIP-4844, or 1 with the cell proofs of EIP-7594. */
  version: 0 | 1;
  blobs: Hex[];
  commitments: Hex[];
  proofs: Hex[];
}
