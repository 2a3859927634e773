// What `review` gives. All of it is plain data, which survives JSON and `postMessage`.
import type { Address } from '../../address/address.js';
import type { Hex } from '../../bytes/hex.js';
import type { ReviewWarning, Step } from './step.js';

/** What a signer is asked to do. It never says that this is safe. */
export interface Review {
  kind: ReviewKind;
  /** Where and by whom it runs, and what it may cost. */
  details: ReviewDetail[];
  steps: Step[];
  /** The worst first. */
  warnings: ReviewWarning[];
  hashes: ReviewHashes;
  /** The options without which the hashes cannot be given. */
  needs: NeededOption[];
  /** What the hashes take for granted, or why there are none. */
  aboutHashes?: string;
  /** For a signed transaction: who signed it, in lower case. */
  signer?: Address;
  /** False if any part was guessed or not read. */
  complete: boolean;
}

/** What the input is. A `list` has several of the others. */
export type ReviewKind =
  | 'calldata'
  | 'transaction'
  | 'wallet-batch'
  | 'safe-batch'
  | 'safe-transaction'
  | 'user-operation'
  | 'typed-data'
  | 'list';

/** A fact in words, such as `Chain` and `1`. */
export interface ReviewDetail {
  label: string;
  text: string;
}

/** The hashes to compare with a device. Only those of the input's kind are there. */
export interface ReviewHashes {
  /** EIP-712's domain separator, and the hash of its message. */
  domain?: Hex;
  message?: Hex;
  /** The Safe transaction's hash. */
  safeTx?: Hex;
  /** The user operation's hash. */
  userOp?: Hex;
  /** What the key signs, for a transaction or typed data. */
  signingHash?: Hex;
  /** A signed transaction's hash. */
  hash?: Hex;
  /** For typed data with no `EIP712Domain`: what MetaMask has as `domain` and `signingHash`. */
  metaMaskDomain?: Hex;
  metaMaskSigningHash?: Hex;
}

/** An option of `review` that a hash may depend on. */
export type NeededOption = 'chainId' | 'safe' | 'nonce' | 'safeVersion' | 'entryPoint';
