// What `explain` gives. All of it is plain data, which survives JSON and `postMessage`.
import type { Hex } from '../../bytes/hex.js';
import type { ErrorCode } from '../../errors.js';

/** What every byte of some data means. */
export interface Explanation {
  /** `values` is data with no selector, and `transaction` a raw transaction. */
  kind: 'call' | 'revert' | 'result' | 'log' | 'values' | 'packed' | 'transaction';
  /** Such as `transfer(address,uint256)`, or a list of types where there is no name. */
  signature: string;
  source: TypeSource;
  /** The bytes that all positions count in. For a log: its topics, and then its data. */
  data: Hex;
  /** For a log: how many words at the start of `data` are topics. */
  topicCount?: number;
  /** They cover every byte exactly once, in order, down into nested calls. */
  spans: Span[];
  /** The tree of values, each before its children. The first is the root. */
  nodes: ValueNode[];
  /** In the order of their bytes. */
  warnings: Warning[];
  /** Why the decoder refuses the data, if it does. */
  error?: ReadFailure;
}

/** Where types come from: the caller's `abi` or `types`, the built-in signatures, or a guess. */
export type TypeSource = 'abi' | 'types' | 'built-in' | 'guess';

/** What a run of bytes does. No value is read from a `gap`, nor from `trailing` bytes at the end. */
export type Role =
  'selector' | 'value' | 'offset' | 'length' | 'content' | 'padding' | 'gap' | 'trailing';

/** A value as `decode` gives it, but with a decimal string in place of a `bigint`. */
export type PlainValue = string | number | boolean;

/** A run of bytes with one meaning. */
export interface Span {
  start: number;
  /** Exclusive. */
  end: number;
  role: Role;
  /** The index in `nodes` of the value that it belongs to. */
  node: number;
  /** The path of that node. */
  path: string;
  /** The type of that node. */
  type: string;
  /** The `internalType` of that node. */
  internalType?: string;
  /** The value, offset or length; the text of a string's content; otherwise the bytes as hex. */
  value: PlainValue;
  /** For an offset: the byte that it points to, unless that is past the end. */
  target?: number;
  /** Other nodes that read these same bytes: the first 8, if there are more. */
  sharedWith?: number[];
  /** Why reading failed here. */
  error?: string;
}

/** A value in the tree. A `bytes` value that holds a call has the call's arguments as children. */
export interface ValueNode {
  /** Its name, or a position such as `[2]`. Empty for the root. */
  name: string;
  /** Such as `calls[2].callData.amount`. */
  path: string;
  /** As in a JSON ABI: `uint256`, `tuple`, `tuple[]`. */
  type: string;
  /** The Solidity name, such as `struct Order` or `enum Side`, where it says more than `type`. */
  internalType?: string;
  /** Absent for arrays and tuples, and for what could not be read. */
  value?: PlainValue;
  /** For the root and for nested calls: what the children were read as. */
  signature?: string;
  source?: TypeSource;
  /** What the value means, such as `delegatecall` or the cause of a panic. */
  note?: string;
  /** Why it could not be read. */
  error?: string;
  /** Where its encoding lies, which for a dynamic value is where its offset points. */
  start: number;
  end: number;
  /** The index of its parent, or -1 for the root. */
  parent: number;
  children: number[];
  /** The index of its last descendant, or its own: the subtree is the nodes from it to there. */
  last: number;
  /** The indexes of the spans that name it, as `node` or in `sharedWith`. */
  spans: number[];
}

/** What a warning is about, as a stable string. docs/inspect.md explains each code. */
export type WarningCode =
  | 'NON_CANONICAL'
  | 'SHARED_BYTES'
  | 'HIDDEN_BYTES'
  | 'TRAILING_BYTES'
  | 'DIRTY_PADDING'
  | 'INVISIBLE_TEXT'
  | 'INVALID_UTF8'
  | 'UNLIMITED_APPROVAL'
  | 'DELEGATECALL'
  | 'AMBIGUOUS_SELECTOR'
  | 'GUESSED'
  | 'NOT_DECODED';

/** Something that a signer should know, and the bytes that it is about. */
export interface Warning {
  code: WarningCode;
  message: string;
  node: number;
  path: string;
  start: number;
  end: number;
}

/** The error that decoding would throw, as data. */
export interface ReadFailure {
  code: ErrorCode;
  message: string;
  node: number;
  path: string;
  /** The byte at fault. It is the size of the data where that byte is missing. */
  offset: number;
}
