import { escapeInvisible, shorten, show } from './text.js';

/** What went wrong, as a stable string. docs/errors.md explains each code. */
export type ErrorCode =
  // Types and ABIs
  | 'INVALID_TYPE'
  | 'INVALID_ABI'
  | 'NOT_PACKABLE'
  | 'UNKNOWN_NAME'
  | 'AMBIGUOUS'
  // Values
  | 'INVALID_VALUE'
  | 'INVALID_HEX'
  | 'INVALID_ADDRESS'
  | 'BAD_CHECKSUM'
  | 'OUT_OF_RANGE'
  | 'WRONG_LENGTH'
  | 'TOO_MANY_DECIMALS'
  // Encoded data
  | 'DATA_TOO_SHORT'
  | 'BAD_OFFSET'
  | 'DIRTY_BITS'
  | 'NON_CANONICAL'
  | 'INVALID_UTF8'
  | 'UNKNOWN_SELECTOR'
  | 'WRONG_TOPIC_COUNT'
  // Signatures and proofs
  | 'INVALID_SIGNATURE'
  | 'INVALID_PUBLIC_KEY'
  | 'INVALID_TREE'
  | 'INVALID_TRANSACTION'
  // Storage
  | 'INVALID_LAYOUT'
  | 'INVALID_PATH'
  // Solidity
  | 'PANIC'
  | 'REVERTED'
  | 'COMPILE_FAILED'
  | 'MISSING_PEER'
  // Files and nodes
  | 'INVALID_FILE'
  | 'IO_FAILED'
  | 'RPC_FAILED'
  // Anywhere
  | 'INVALID_OPTION'
  | 'LIMIT_EXCEEDED';

/** Where a failure lies, and what led to it. */
export interface ErrorDetails {
  readonly path?: string | undefined;
  readonly offset?: number | undefined;
  readonly panicCode?: number | undefined;
  readonly cause?: unknown;
}

/** Every failure in solwire. Tell failures apart by `code`; the message is for people. */
export class SolwireError extends Error {
  override readonly name = 'SolwireError';
  /** What went wrong. */
  readonly code: ErrorCode;
  /** The message without its location. */
  readonly problem: string;
  /** The value at fault, such as `order.legs[1].qty`. */
  declare readonly path?: string;
  /** The byte at fault in the caller's data, or the character in a type or signature. */
  declare readonly offset?: number;
  /** For `PANIC`: the code that Solidity gives, such as `0x11` for an overflow. */
  declare readonly panicCode?: number;

  constructor(code: ErrorCode, problem: string, details: ErrorDetails = {}) {
    super(details.path ? `${escapeInvisible(shorten(details.path, 160))}: ${problem}` : problem);
    this.code = code;
    this.problem = problem;
    for (const key of ['path', 'offset', 'panicCode', 'cause'] as const) {
      if (details[key] !== undefined) Object.assign(this, { [key]: details[key] });
    }
  }
}

/**
 * The same failure, one level further out: `step` is the field name or index that led to it.
 * Containers call this as an error passes, so the success path never builds a path.
 */
export function within(step: string | number, error: unknown): unknown {
  if (!(error instanceof SolwireError)) return error;
  const inner = error.path ?? '';
  const joint = inner === '' || inner.startsWith('[') ? '' : '.';
  const path = (typeof step === 'number' ? `[${step}]` : step) + joint + inner;
  return new SolwireError(error.code, error.problem, { ...error, path });
}

/** Runs an action on a part of the input, which `step` names in the path of a failure. */
export function atPath<Result>(step: string | number, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw within(step, error);
  }
}

/** The error for a value of the wrong kind. */
export function unexpected(
  expected: string,
  value: unknown,
  code: ErrorCode = 'INVALID_VALUE',
): SolwireError {
  return new SolwireError(code, `expected ${expected}, got ${show(value)}`);
}
