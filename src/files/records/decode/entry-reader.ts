import type { Hex } from '../../../bytes/hex.js';
import { show } from '../../../text.js';
import { hexText, isNothing, topicsOf } from '../read/field-values.js';
import type { Fields } from '../read/fields.js';
import type { CallIdentity, Entry, RecordError, TraceIdentity } from './entry.js';
import { FieldReader, recordErrorOf } from './field-reader.js';
import { FrameReader } from './frame-reader.js';
import { DEEPEST_KEPT, nestsTooDeeply } from './kept.js';
import { Matcher } from './matcher.js';
import { type Plan, wantsTopic } from './plan.js';
import type { Warn } from './warnings.js';

/** Gives the text of a record, which is needed only if the record proves unreadable. */
export type RawText = () => string;

/** `0x` and four bytes. */
const SELECTOR_LENGTH = 10;

/** Turns the fields of one record into its entry. */
export class EntryReader {
  readonly matcher: Matcher;
  readonly frames: FrameReader;
  private readonly plan: Plan;
  private readonly warn: Warn;
  private readonly fields: FieldReader;

  constructor(plan: Plan, warn: Warn) {
    this.plan = plan;
    this.warn = warn;
    this.matcher = new Matcher(plan);
    this.fields = new FieldReader(plan, warn);
    this.frames = new FrameReader(plan, this.fields, warn);
  }

  /** The entry for a log, a transaction or a frame, or undefined if the filters leave it out. */
  read(fields: Fields, raw: RawText): Entry | undefined {
    this.fields.fault = fields.conflict && {
      code: 'AMBIGUOUS',
      message: `${fields.conflict} is given twice, with different values`,
    };
    for (const [column, value] of fields.kept ?? []) {
      if (!nestsTooDeeply(value)) continue;
      const message = `${show(column)} nests more than ${DEEPEST_KEPT} deep, and cannot be kept`;
      this.fields.fault ??= { code: 'LIMIT_EXCEEDED', message };
      fields.kept?.set(column, null);
    }
    const { kind } = this.plan;
    if (kind === 'logs') return this.finished(this.log(fields, raw), fields);
    const entry = kind === 'calls' ? this.transaction(fields, raw) : this.frame(fields, raw);
    return this.finished(entry, fields);
  }

  /** The entry for a record that is not of the plan's kind. No filter can tell, so none drops it. */
  unreadable(fields: Fields, error: RecordError, raw: string): Entry {
    const { kind } = this.plan;
    const own =
      kind === 'logs' ? this.fields.logIdentity(fields) : this.fields.callIdentity(fields);
    const frame = kind === 'traces' && { traceAddress: null, callType: null, success: null };
    return this.finished({ identity: { ...own, ...frame }, failure: { error, raw } }, {}) as Entry;
  }

  private finished(entry: Entry | undefined, fields: Fields): Entry | undefined {
    if (!entry) return undefined;
    const { identity } = entry;
    if ('address' in identity) {
      identity.address = this.fields.spelt(identity.address);
    } else {
      identity.from = this.fields.spelt(identity.from);
      identity.to = this.fields.spelt(identity.to);
    }
    const blockTimestamp = this.fields.timestamp(fields);
    if (blockTimestamp !== undefined) entry.blockTimestamp = blockTimestamp;
    if (fields.kept) entry.kept = fields.kept;
    return entry;
  }

  private log(fields: Fields, raw: RawText): Entry | undefined {
    const reader = this.fields;
    const identity = reader.logIdentity(fields);
    const topics = reader.field('topics', topicsOf, fields) as Hex[];
    const data = reader.field('data', hexText, fields.data) as Hex;
    if (reader.fault) return { identity, failure: { error: reader.fault, raw: raw() } };

    const { address } = identity;
    const { addresses, keys } = this.plan;
    if (addresses && !addresses.has(address ?? '')) return undefined;
    const topic = (keys ? topics[0]?.toLowerCase() : topics[0]) ?? '';
    const isWanted = wantsTopic(this.plan, topic, topics.length);
    let error: RecordError;
    try {
      const log = { topics, data };
      const named = isWanted ? this.matcher.log(address, topic, log) : undefined;
      const match = named ?? this.matcher.anonymousLog(address, topic, log);
      if (match?.alsoFits) {
        const [other] = match.alsoFits;
        const problem = () =>
          `the log is ambiguous: it also fits ${show(other)}, with other values`;
        this.warn('AMBIGUOUS_LOG', () => `${problem()}; tie the right ABI to its address`);
      }
      if (match) return { identity, match };
      if (!isWanted) return undefined;
      error = this.matcher.unknownLog(address, topic, topics.length);
    } catch (failure) {
      error = recordErrorOf(failure);
    }
    const checked = {
      topics: topics.map((each) => reader.field('topics', reader.checkedTopic, each) as Hex),
      data: reader.field('data', reader.checkedHex, data) as Hex,
    };
    return { identity, failure: this.failure(error, checked, raw) };
  }

  private transaction(fields: Fields, raw: RawText): Entry | undefined {
    const identity = this.fields.callIdentity(fields);
    const input = this.inputOf(fields);
    if (isTokenTransfer(fields)) this.fields.fault ??= TOKEN_TRANSFER;
    // A record without any `to` says nothing of a recipient.
    const creates = fields.to !== undefined && identity.to === null;
    const kind = creates ? 'creation' : input === '0x' ? 'transfer' : 'call';
    if (!this.fields.fault) identity.kind = kind;
    const entry = this.call(identity, input, raw);
    const success = entry && this.fields.success(fields);
    if (entry && success !== undefined) entry.success = success;
    return entry;
  }

  private frame(fields: Fields, raw: RawText): Entry | undefined {
    const hasInput = !isNothing(fields.input === undefined ? fields.data : fields.input);
    const input = hasInput ? this.inputOf(fields) : '0x';
    const frame = this.frames.read(fields, input);
    if (!hasInput && frame.identity.kind === 'transfer') this.warn('MISSING_INPUT', () => NO_INPUT);
    const entry = this.call(frame.identity, input, raw);
    if (entry && !this.fields.fault) this.frames.addReply(entry, frame);
    return entry;
  }

  private inputOf({ input, data }: Fields): Hex {
    return this.fields.field('input', hexText, (input === undefined ? data : input) ?? '') as Hex;
  }

  private call(
    identity: CallIdentity | TraceIdentity,
    input: Hex,
    raw: RawText,
  ): Entry | undefined {
    const reader = this.fields;
    if (reader.fault) return { identity, failure: { error: reader.fault, raw: raw() } };
    const { addresses, keys } = this.plan;
    const selector = input.slice(0, SELECTOR_LENGTH).toLowerCase();
    if (addresses && !addresses.has(identity.to ?? '')) return undefined;
    if (keys && (identity.kind !== 'call' || !keys.has(selector))) return undefined;
    if (identity.kind !== 'call' || input === '0x') return { identity };

    let error: RecordError = { code: 'DATA_TOO_SHORT', message: 'the input has no whole selector' };
    try {
      if (selector.length === SELECTOR_LENGTH) {
        const match = this.matcher.call(identity.to, selector, input);
        if (match) return { identity, match };
        error = UNKNOWN_FUNCTION;
      }
    } catch (failure) {
      error = recordErrorOf(failure);
    }
    const checked = { input: reader.field('input', reader.checkedHex, input) as Hex };
    return { identity, failure: this.failure({ ...error }, checked, raw) };
  }

  /** Data that is not even hex goes out as the text of its record, and with that fault. */
  private failure<Data>(error: RecordError, data: Data, raw: RawText) {
    const { fault } = this.fields;
    return fault ? { error: fault, raw: raw() } : { error, ...data };
  }
}

/** A row of an explorer's `tokentx`. A transaction names a contract only if it has no recipient. */
function isTokenTransfer({ tokenSymbol, contractAddress, to }: Fields): boolean {
  return tokenSymbol !== undefined && !isNothing(contractAddress) && !isNothing(to);
}

const TOKEN_TRANSFER: RecordError = {
  code: 'INVALID_FILE',
  message: "this is a token transfer, whose parties and value are not its transaction's",
};

const NO_INPUT = 'the frame gives no input, so it is taken for a plain transfer but may be a call';

export const UNKNOWN_FUNCTION: RecordError = {
  code: 'UNKNOWN_SELECTOR',
  message: 'no ABI has a function with this selector',
};
