// How a protocol is described. A description reads no bytes: explain/ opens what it says is nested,
// and review/ turns what it says into steps.
import type { Arg } from './arg.js';
import type { Wording } from './wording.js';

/** What is known of some contracts. Add it to the list in `known.ts`. */
export interface Protocol {
  /** The declarations that its rules are about. Rules see these names, whatever the user's ABI has. */
  readonly abis?: readonly (readonly string[])[];
  /** A key lists signatures, or names that stand for all their other overloads, with spaces between. */
  readonly rules?: Readonly<Record<string, Rule>>;
  /** Rules for any function whose signature fits a pattern, and whose inputs start with `types`. */
  readonly families?: readonly { pattern: RegExp; types: string; rule: Rule }[];
  readonly envelopes?: readonly Envelope[];
  readonly delegates?: readonly Delegate[];
}

/** A contract that does no more than its one function says when it is delegatecalled. */
export interface Delegate {
  readonly name: string;
  readonly signature: string;
  /** In lower case. */
  readonly addresses: readonly string[];
}

/** The meaning of a call, or of data in some layout. */
export interface Rule {
  /** What it holds, in the order in which that runs. Other `bytes` are taken as having no effect. */
  readonly nests?: (args: Arg) => readonly Nest[];
  readonly risks?: (args: Arg, scene: Scene) => readonly Risk[];
  /** What single values mean. It runs last, so it sees what the nested data was read as. */
  readonly notes?: (args: Arg) => readonly (readonly [Arg, string | undefined])[];
  /**
   * One sentence, without a full stop, that leaves out nothing which changes the meaning. A layout
   * that has none is no step of its own: what it nests takes its place.
   */
  readonly say?: (args: Arg, scene: Scene) => string | undefined;
  /** Whether the sentence tells of the ether that is sent along, which is otherwise added to it. */
  readonly saysValue?: boolean;
}

/** Where a call runs. What the input does not tell is undefined. */
export interface Scene {
  readonly words: Wording;
  /** `address(this)`. */
  readonly self?: string | undefined;
  /** `msg.value`. */
  readonly value?: bigint | undefined;
}

/** Something that a signer should know of an argument. */
export interface Risk {
  readonly code:
    | 'UNLIMITED_APPROVAL'
    | 'DELEGATECALL'
    | 'ACCOUNT_CONTROL'
    | 'GAS_REFUND'
    | 'NOT_DECODED';
  readonly severity: 'danger' | 'caution' | 'note';
  readonly at: Arg;
  readonly message: string;
  /** It is about what the call does and not about its bytes, so `explain` leaves it to `review`. */
  readonly onlyInReview?: boolean;
}

export type Nest = InnerCall | Encoded | Part | Payload;

interface Nested {
  readonly data: Arg;
  /** What to add to its sentence, such as that it may fail while the rest goes on. */
  readonly remark?: string | undefined;
}

/** `bytes` that are calldata. */
export interface InnerCall extends Nested {
  readonly kind: 'call';
  /** An address; `self` for the contract that is running; undefined if the data does not tell. */
  readonly to: string | undefined;
  readonly value?: bigint | undefined;
  /** For a delegatecall: the argument that makes it one. */
  readonly delegatedBy?: Arg | undefined;
  /** For a delegatecall that is harmless here, though not everywhere: what is at the address. */
  readonly delegate?: Delegate | undefined;
  /** The text whose hash is the selector, where `data` has only the arguments. */
  readonly signature?: string | undefined;
  /** It is named but will not run, as in a cancellation. */
  readonly isInert?: boolean;
}

/** `bytes` in a format of the protocol's own. */
export interface Encoded extends Nested {
  readonly kind: 'encoded';
  /** One for each meaning that some version gives it. The one that it fits exactly is shown. */
  readonly layouts: readonly Layout[];
  /** Why none of them can be trusted, such as an unknown mode. It is needed if there are none. */
  readonly doubt?: string | undefined;
  /** It only details a value that the outer sentence tells of, and so is no step. */
  readonly isDetail?: boolean;
}

/** A struct or other value that is a step of its own. */
export interface Part extends Nested {
  readonly kind: 'part';
  readonly rule: Rule;
  /** The account that acts in it. */
  readonly self?: string;
}

/** `bytes` that are handed to other code, which may do anything with them. */
export interface Payload extends Nested {
  readonly kind: 'payload';
}

/** One way in which bytes are laid out. */
export interface Layout {
  /**
   * - `abi`: as `abi.encode` does.
   * - `packed`: values of fixed size, and last a `bytes` that takes the rest.
   * - `records`: such packed lists end to end, each `bytes` after a word with its length.
   * - `cycle`: packed values of these types in turn, ending with the first.
   */
  readonly form: 'abi' | 'packed' | 'records' | 'cycle';
  readonly types: string;
  readonly name?: string;
  readonly rule?: Rule;
  /** With `abi`: the name of a word that follows the encoding. */
  readonly suffix?: string;
  /** Why this meaning is less than certain, even where it fits. */
  readonly caveat?: string;
}

/** Data that is no call, and is known by how it starts or ends. Both are hex without `0x`. */
export interface Envelope {
  readonly starts?: string;
  readonly ends?: string;
  readonly layout: Layout;
}
