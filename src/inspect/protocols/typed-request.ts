// How a protocol says what its EIP-712 requests mean.
import type { Wording } from './wording.js';

/** A struct that fits its type. Integers are `bigint`s, and addresses and bytes lower-case hex. */
export type Values = Record<string, unknown>;

export interface TypedRequest<Message> {
  readonly message: Message;
  /** The domain's `verifyingContract`. */
  readonly contract: string | undefined;
  readonly words: Wording;
  /** Reports a danger, at a path within the message. */
  danger(code: 'UNLIMITED_APPROVAL' | 'NOTHING_IN_RETURN', path: string, message: string): void;
}

/** What a part of a message does. */
export interface Saying {
  readonly sentence: string;
  /** Within the message. */
  readonly path?: string;
  /** The sentence only names the part, so its values are to be listed. */
  readonly isListed?: boolean;
  readonly inner?: readonly Saying[];
}

export interface TypedReader {
  /** The type as it is hashed. A contract takes no other, so a look-alike must not match. */
  readonly type: string | RegExp;
  /** Undefined if the message has values that the protocol does not know. */
  read(request: TypedRequest<never>): Saying | undefined;
}
