// The output is stored data. A field may be added here, but none may change or go.
import type { Hex } from '../../../bytes/hex.js';
import type { Decoded } from '../../../contract/compiled-item.js';
import type { ErrorCode } from '../../../errors.js';
import type { Item } from '../../../schema/item.js';

/** Where in the chain a record lies. What the input does not give is null. */
interface Place {
  blockNumber: number | null;
  blockHash: string | null;
  transactionHash: string | null;
  transactionIndex: number | null;
}

/** The fields that identify a log. */
export interface LogIdentity extends Place {
  logIndex: number | null;
  address: string | null;
  /** Whether a reorganisation took the log back. */
  removed: boolean;
}

/** The fields that identify a transaction. */
export interface CallIdentity extends Place {
  from: string | null;
  to: string | null;
  /** In wei. */
  value: bigint | null;
  /** A `transfer` has no input, and a `creation` no recipient. Null if the record is unreadable. */
  kind: 'call' | 'transfer' | 'creation' | null;
}

/** Why a record was not decoded. The code is stable; the message is for people. */
export interface RecordError {
  code: ErrorCode;
  message: string;
}

/** What comes with an error: a log's data, a call's input, or the text of an unreadable record. */
export type RawData = { topics: Hex[]; data: Hex } | { input: Hex } | { raw: string };

type Keys = keyof Decoded | 'error' | 'topics' | 'data' | 'input' | 'raw';

/** Some fields, with the others marked absent, so that testing any of them narrows the type. */
type Only<Fields> = Fields & { [Key in Exclude<Keys, keyof Fields>]?: undefined };

type Outcome<Data> =
  Only<Decoded> | Only<{ error: RecordError } & Data> | Only<{ error: RecordError; raw: string }>;

/** One log of the input: decoded, or with an error and its raw data. */
export type LogRecord = LogIdentity & Outcome<{ topics: Hex[]; data: Hex }>;

/** One transaction of the input: decoded, with an error and its raw data, or no call at all. */
export type CallRecord = CallIdentity & (Outcome<{ input: Hex }> | Only<unknown>);

/** A record on its way out. A plain transfer or a creation has only its identity. */
export interface Entry {
  readonly identity: LogIdentity | CallIdentity;
  readonly match?: Match;
  readonly failure?: { readonly error: RecordError } & RawData;
}

export interface Match {
  readonly item: Item;
  readonly args: unknown;
}

/** An entry as the library gives it. */
export function recordOf({ identity, match, failure }: Entry): LogRecord | CallRecord {
  const { name, signature } = match?.item ?? {};
  const outcome = match ? { name, signature, args: match.args } : failure;
  return { ...identity, ...outcome } as LogRecord | CallRecord;
}
