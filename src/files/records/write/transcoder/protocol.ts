// What the transcoder and its host agree on. This file is compiled as TypeScript for the host, and
// as AssemblyScript with scripts/transcoder, so it holds only constants.

// The memory never grows, and is small since the engine collects garbage for each 64 MB of it.
// Regions lie apart, since reading and writing go 16 bytes a step and may run past an end.
export const INPUT = 0x1_0000;
export const INPUT_SIZE = 0x20_0000;
export const OUTPUT = 0x22_0000;
export const OUTPUT_SIZE = 0x20_0000;
export const GATHERED = 0x43_0000;
export const RUNS = 0x66_0000;
export const MOST_RUNS = 0x2000;
export const TABLE_SIZES = 0x68_0000;
export const MOST_TABLES = 0x1_0000;
export const MEMO = 0x6d_0000;
export const PROGRAMS = 0x96_0000;
export const MEMORY_SIZE = 0xc0_0000;

export enum RecordKind {
  Logs,
  Calls,
  Traces,
}

/** The fields that the transcoder looks at, by the names in `fields.ts`. */
export enum Field {
  blockNumber,
  blockHash,
  transactionHash,
  transactionIndex,
  logIndex,
  address,
  removed,
  topics,
  topic0,
  topic1,
  topic2,
  topic3,
  data,
  from,
  to,
  value,
  exactValue,
  nonce,
  input,
  success,
  status,
  isError,
  receiptStatus,
  transactionSuccess,
  traceAddress,
  callType,
  creationMethod,
  traceType,
  type,
  output,
  code,
  error,
  revert,
  hash,
  index,
  position,
  blockTimestamp,
  blockTime,
  timestamp,
  contractAddress,
  /** The host numbers the other fields from here, so that one that is given twice is noticed. */
  OTHERS,
  /** Keys that name no field. */
  ACTION = 61,
  RESULT = 62,
  NONE = 63,
}

export const MOST_KEPT = 64;

/** What the transcoder asks about a piece of text. It remembers the answers. */
export enum Question {
  /** A `Field`, plus 256 times the number from 1 of the kept column that the key is. */
  Key,
  /** The number of the ABIs that serve an address, or `Filtered`. */
  Scope,
  /** Where the program for a topic or a selector lies, given the scope and the variant, or `Filtered`. */
  Program,
  /** 0 or 1, or `Nothing`. */
  Status,
  /** Seconds, or `Nothing`. */
  Time,
  /** An index of `CALL_TYPES`, or `Nothing`. */
  CallType,
  /** A bit for each digit of an address that EIP-55 puts in upper case, the first digit lowest. */
  Checksum,
}

export enum Answer {
  /** The record is left to the codec. */
  Decline = -1,
  Nothing = -2,
  Filtered = -3,
}

/** All that shapes a record's output besides its ABI, as bits. */
export enum Variant {
  /** How many topics a log has, or a frame's index of `CALL_TYPES`. */
  Number = 7,
  Creates = 8,
  HasTime = 16,
  Succeeded = 32,
  Reverted = 64,
  HasOutput = 128,
  HasOutputBytes = 256,
}

/** What is known of the frames above one. */
export enum Above {
  Worked,
  Unseen,
  Failed,
}

/** A program starts with its table, its `Count` and its first step, and each takes four bytes. */
export enum Count {
  decoded,
  unknown,
  transfers,
  creations,
  otherFrames,
  filtered,
  reverted,
  LENGTH,
}

/** A step has eight parts of four bytes. They are listed in `Step`, in steps.ts. */
export const STEP_SIZE = 32;

/** What a step does after writing its text. */
export enum Op {
  End,
  // The record's own fields, where `place` is the `Field`.
  Position,
  Hash,
  Account,
  Wei,
  Flag,
  Bytes,
  Topics,
  Path,
  Time,
  Kept,
  /** Opens the field at `place` as a list of parameters, after `length` bytes of selector. */
  Open,
  // Encoded values, where `place` is the offset of the head, or minus the number of a topic.
  Unsigned,
  Signed,
  Address,
  Bool,
  FixedBytes,
  DynamicBytes,
  String,
  DynamicTuple,
  StaticArray,
  /** `T[k]` of a dynamic `T`. */
  FixedArray,
  Array,
}

/** Where a value is written. */
export enum Style {
  Json,
  Cell,
  JsonInCell,
}
