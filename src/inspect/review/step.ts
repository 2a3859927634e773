// The steps and warnings of a review. They are plain data, which survives JSON and `postMessage`.
import type { PlainValue, TypeSource, WarningCode } from '../explain/explanation.js';

/** One thing that happens, with the things that it leads to. */
export interface Step {
  /** What it does, in words that are safe to print. Addresses are whole. */
  sentence: string;
  /** Whether the sentence gives its meaning. If not, the sentence names the call: show `args` too. */
  described: boolean;
  /** Where it lies in the input, such as `data.transactions[1].data`. */
  path: string;
  /** The contract or account that is called, if that is known. */
  to?: string;
  /** The wei that are sent along, in decimal, if there are any. */
  value?: string;
  /** Present for a delegatecall, which runs the code at `to` as the caller's own. */
  operation?: 'delegatecall';
  /** Such as `transfer(address,uint256)`. Absent where there is no calldata. */
  signature?: string;
  source?: TypeSource;
  args: StepArgument[];
  /** In the order in which they run. */
  steps: Step[];
}

/** A value among the arguments of a step. Tuples and arrays are spelt out, one entry a value. */
export interface StepArgument {
  /** Its path within the call, such as `order.legs[1].amount`. */
  name: string;
  type: string;
  /** Absent if it could not be read, is an empty array, or is shown as inner steps. */
  value?: PlainValue;
}

/** How much a warning matters: a `danger` can cost the signer their funds or their account. */
export type Severity = 'danger' | 'caution' | 'note';

/** What a warning of a review is about, as a stable string. */
export type ReviewWarningCode =
  WarningCode | 'ACCOUNT_CONTROL' | 'DELEGATION' | 'GAS_REFUND' | 'HASH_MISMATCH' | RequestCode;

/** What can be wrong with a request, apart from its calls. */
type RequestCode =
  | 'NOT_AS_EXPECTED'
  | 'NOT_AS_DESCRIBED'
  | 'NOTHING_IN_RETURN'
  | 'NOT_CHECKED'
  | 'NOT_SIGNED'
  | 'ANY_CHAIN'
  | 'BAD_CHECKSUM'
  | 'WALLETS_DIFFER';

/** Something that a signer should know. */
export interface ReviewWarning {
  code: ReviewWarningCode;
  severity: Severity;
  /** Where it lies in the input. It starts with the path of the step that it is about. */
  path: string;
  message: string;
}
