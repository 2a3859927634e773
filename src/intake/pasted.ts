import type { Hex } from '../bytes/hex.js';
import type { Log } from '../contract/read-log.js';
import type { Item } from '../schema/item.js';

/** A run of bytes or a log, which `decode` and `explain` can read. */
export interface Part {
  readonly data: Hex | Log;
  /** What its wrapping shows the bytes to be. Without this, their selector decides. */
  readonly role?: 'revert' | 'creation' | 'transaction' | undefined;
  /** Where it lies in a thing that can hold several, such as `logs[2]`. */
  readonly path?: string | undefined;
  /** Signatures that came with it. */
  readonly items?: readonly Item[] | undefined;
}

/** What every kind of pasted thing has. A kind adds what only some readers need. */
export interface Thing<Kind extends string> {
  readonly kind: Kind;
  readonly parts: readonly Part[];
  /** What a reader must be told besides, such as that the transaction failed. */
  readonly notes?: readonly string[] | undefined;
}

/**
 * Knows one kind of thing, in any of three forms. Each method gives undefined for what is not of
 * its kind, and throws for what is but cannot be read.
 */
export interface Recogniser<Found> {
  /** Text that is not JSON, before it is taken as hex. */
  text?(text: string): Found | undefined;
  hex?(data: Hex): Found | undefined;
  /** An object. One from JSON has a number that a double would round as a string. */
  object?(fields: Record<string, unknown>): Found | undefined;
}
