// The output is stored data. A field may be added here, but none may change or go.
import type { Hex } from '../../../bytes/hex.js';
import type { Decoded } from '../../../contract/compiled-item.js';
import type { ErrorCode } from '../../../errors.js';
import type { Item } from '../../../schema/item.js';
import type { CallType } from '../read/trace-values.js';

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

/** The fields that identify a frame of a trace. */
export interface TraceIdentity extends Omit<CallIdentity, 'kind'> {
  /** As for a transaction, and `selfdestruct` or `reward`. A delegatecall is never a `transfer`. */
  kind: CallIdentity['kind'] | 'selfdestruct' | 'reward';
  /** The way down to it from the transaction's own frame, which has `[]`. */
  traceAddress: number[] | null;
  callType: CallType | null;
  /** False if this frame or one above it failed, which undid all that it did. */
  success: boolean | null;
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
type Only<Fields> = Fields extends unknown
  ? Fields & { [Key in Exclude<Keys, keyof Fields>]?: undefined }
  : never;

type Outcome<Found, Data> =
  Only<Found> | Only<{ error: RecordError } & Data> | Only<{ error: RecordError; raw: string }>;

/** What a record has only if its input does. */
interface Optional {
  /** In seconds since 1970. */
  blockTimestamp?: number;
}

/** One log of the input: decoded, or with an error and its raw data. */
export type LogRecord<Found = Decoded> = LogIdentity &
  Outcome<Found, { topics: Hex[]; data: Hex }> &
  Optional & {
    /** Other events that fit the log as well, and give other values. */
    alsoFits?: string[];
  };

/** One transaction of the input: decoded, with an error and its raw data, or no call at all. */
export type CallRecord<Found = Decoded> = CallIdentity &
  (Outcome<Found, { input: Hex }> | Only<unknown>) &
  Optional & {
    /** False if the transaction reverted. It is absent if the input has no status. */
    success?: boolean;
  };

/** One frame of a trace: its call, as for a transaction, and what came back. */
export type TraceRecord<Found = Decoded> = TraceIdentity &
  (Outcome<Found, { input: Hex }> | Only<unknown>) &
  Optional & {
    /** What the function returned, with one value for each output. */
    result?: unknown[];
    /** Why this very frame failed: its decoded error, or only the `reason` that the node gave. */
    revert?: Partial<Decoded> & { reason?: string };
    /** What came back, if that or the call was not decoded. */
    output?: Hex;
  };

/** A record on its way out. A plain transfer or a creation has no match and no failure. */
export interface Entry {
  readonly identity: LogIdentity | CallIdentity | TraceIdentity;
  match?: Match;
  failure?: { readonly error: RecordError } & RawData;
  reply?: Reply;
  /** For a transaction. A frame has it in its identity. */
  success?: boolean;
  blockTimestamp?: number;
  /** The input's columns that are carried through, by their own names. */
  kept?: ReadonlyMap<string, unknown>;
}

export interface Match {
  readonly item: Item;
  readonly args: unknown;
  readonly alsoFits?: readonly string[];
}

/** What came back from a frame. */
export interface Reply {
  /** The values of the outputs of the entry's match. */
  result?: unknown[];
  revert?: { readonly match?: Match | undefined; readonly reason: string | undefined };
  output?: Hex;
}

/** An entry as the library gives it. */
export function recordOf(entry: Entry): LogRecord | CallRecord | TraceRecord {
  const { identity, match, failure, reply, success, blockTimestamp } = entry;
  const record = { ...identity, ...(match ? decodedOf(match) : failure) };
  if (match?.alsoFits) Object.assign(record, { alsoFits: [...match.alsoFits] });
  if (reply) Object.assign(record, reply);
  if (reply?.revert) {
    const { match: error, reason } = reply.revert;
    const revert = { ...(error && decodedOf(error)), ...(reason !== undefined && { reason }) };
    Object.assign(record, { revert });
  }
  if (success !== undefined) Object.assign(record, { success });
  if (blockTimestamp !== undefined) Object.assign(record, { blockTimestamp });
  const kept = entry.kept && Object.fromEntries(keptFields(entry));
  return (kept ? { ...record, ...kept } : record) as LogRecord | CallRecord | TraceRecord;
}

function decodedOf({ item, args }: Match): Decoded {
  return { name: item.name, signature: item.signature, args };
}

/** The names that lines use for what is not in the input's column of that name. */
const RESERVED = /^(?:kept_)*(?:name|signature|args|alsoFits|error|raw|kind|result|revert)$/;

/** The kept columns that an entry's line does not have already, under the names that they get. */
export function keptFields(entry: Entry): [string, unknown][] {
  const { identity, failure, reply } = entry;
  const fields: [string, unknown][] = [];
  for (const [name, value] of entry.kept ?? []) {
    if (RESERVED.test(name)) fields.push([`kept_${name}`, value]);
    else if (name === 'success' && entry.success !== undefined) continue;
    else if (name === 'blockTimestamp' && entry.blockTimestamp !== undefined) continue;
    else if (![identity, failure, reply].some((part) => part && Object.hasOwn(part, name))) {
      fields.push([name, value]);
    }
  }
  return fields;
}
