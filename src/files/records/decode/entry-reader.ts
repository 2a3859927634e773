import { checksumAddress, isAddress } from '../../../address/address.js';
import type { Hex } from '../../../bytes/hex.js';
import { openInput } from '../../../codec/input.js';
import { openTopic } from '../../../contract/read-log.js';
import { SolwireError, within } from '../../../errors.js';
import {
  hexText,
  identifier,
  position,
  quantity,
  remembering,
  topicsOf,
  truth,
} from '../read/field-values.js';
import type { Fields } from '../read/fields.js';
import type { CallIdentity, Entry, LogIdentity, RecordError } from './entry.js';
import { Matcher } from './matcher.js';
import { type Plan, topicKey } from './plan.js';

/** Gives the text of a record, which is needed only if the record proves unreadable. */
export type RawText = () => string;

/** `0x` and four bytes. */
const SELECTOR_LENGTH = 10;

/** Turns the fields of one record into its entry. */
export class EntryReader {
  private readonly plan: Plan;
  private readonly matcher: Matcher;
  /** The first field of the current record that could not be read. */
  private fault: RecordError | undefined;
  private readonly blockNumber = remembering(position);
  private readonly blockHash = remembering(identifier);
  private readonly transactionHash = remembering(identifier);
  private readonly transactionIndex = remembering(position);

  constructor(plan: Plan) {
    this.plan = plan;
    this.matcher = new Matcher(plan);
  }

  /** The entry for a log or a transaction, or undefined if the filters leave it out. */
  read(fields: Fields, raw: RawText): Entry | undefined {
    this.fault = fields.conflict && {
      code: 'AMBIGUOUS',
      message: `${fields.conflict} is given twice, with different values`,
    };
    const entry = this.plan.kind === 'logs' ? this.log(fields, raw) : this.call(fields, raw);
    if (entry && this.plan.settings.checksum) addChecksums(entry.identity);
    return entry;
  }

  /** The entry for a record that is no log or transaction. No filter can tell, so none drops it. */
  unreadable(fields: Fields, error: RecordError, raw: string): Entry {
    const identity =
      this.plan.kind === 'logs' ? this.logIdentity(fields) : this.callIdentity(fields);
    if (this.plan.settings.checksum) addChecksums(identity);
    return { identity, failure: { error, raw } };
  }

  private log(fields: Fields, raw: RawText): Entry | undefined {
    const identity = this.logIdentity(fields);
    const topics = this.field('topics', topicsOf, fields) as Hex[];
    const data = this.field('data', hexText, fields.data) as Hex;
    if (this.fault) return { identity, failure: { error: this.fault, raw: raw() } };

    const { address } = identity;
    const { addresses, keys } = this.plan;
    if (addresses && !addresses.has(address ?? '')) return undefined;
    const topic = (keys ? topics[0]?.toLowerCase() : topics[0]) ?? '';
    const isWanted = !keys || keys.has(topic) || keys.has(topicKey(topic, topics.length));
    let error: RecordError;
    try {
      const log = { topics, data };
      const named = isWanted ? this.matcher.log(address, topic, log) : undefined;
      const match = named ?? this.matcher.anonymousLog(address, topic, log);
      if (match) return { identity, match };
      if (!isWanted) return undefined;
      error = this.matcher.unknownLog(address, topic, topics.length);
    } catch (failure) {
      error = recordErrorOf(failure);
    }
    const checked = {
      topics: topics.map((each) => this.field('topics', this.checkedTopic, each) as Hex),
      data: this.field('data', this.checkedHex, data) as Hex,
    };
    return { identity, failure: this.failure(error, checked, raw) };
  }

  private call(fields: Fields, raw: RawText): Entry | undefined {
    const identity = this.callIdentity(fields);
    const given = fields.input === undefined ? fields.data : fields.input;
    const input = this.field('input', hexText, given ?? '') as Hex;
    if (this.fault) return { identity, failure: { error: this.fault, raw: raw() } };

    const { addresses, keys } = this.plan;
    const selector = input.slice(0, SELECTOR_LENGTH).toLowerCase();
    // A record without any `to` says nothing of a recipient.
    const creates = fields.to !== undefined && identity.to === null;
    identity.kind = creates ? 'creation' : input === '0x' ? 'transfer' : 'call';
    if (addresses && !addresses.has(identity.to ?? '')) return undefined;
    if (keys && (creates || !keys.has(selector))) return undefined;
    if (identity.kind !== 'call') return { identity };

    let error: RecordError = { code: 'DATA_TOO_SHORT', message: 'the input has no whole selector' };
    try {
      if (selector.length === SELECTOR_LENGTH) {
        const match = this.matcher.call(identity.to, selector, input);
        if (match) return { identity, match };
        error = { code: 'UNKNOWN_SELECTOR', message: 'no ABI has a function with this selector' };
      }
    } catch (failure) {
      error = recordErrorOf(failure);
    }
    const checked = { input: this.field('input', this.checkedHex, input) as Hex };
    return { identity, failure: this.failure(error, checked, raw) };
  }

  private logIdentity(fields: Fields): LogIdentity {
    return {
      blockNumber: this.field('blockNumber', this.blockNumber, fields.blockNumber),
      blockHash: this.field('blockHash', this.blockHash, fields.blockHash),
      transactionHash: this.field('transactionHash', this.transactionHash, fields.transactionHash),
      transactionIndex: this.field(
        'transactionIndex',
        this.transactionIndex,
        fields.transactionIndex,
      ),
      logIndex: this.field('logIndex', position, fields.logIndex ?? fields.index),
      address: this.field('address', identifier, fields.address ?? fields.contractAddress),
      removed: this.field('removed', truth, fields.removed) ?? false,
    };
  }

  private callIdentity(fields: Fields): CallIdentity {
    const { transactionHash, hash, transactionIndex, index } = fields;
    return {
      blockNumber: this.field('blockNumber', this.blockNumber, fields.blockNumber),
      blockHash: this.field('blockHash', this.blockHash, fields.blockHash),
      transactionHash: this.field('transactionHash', this.transactionHash, transactionHash ?? hash),
      transactionIndex: this.field(
        'transactionIndex',
        this.transactionIndex,
        transactionIndex ?? index,
      ),
      from: this.field('from', identifier, fields.from),
      to: this.field('to', identifier, fields.to),
      value: this.field('value', quantity, fields.value),
      kind: null,
    };
  }

  /** Data that is not even hex goes out as the text of its record, and with that fault. */
  private failure<Data>(error: RecordError, data: Data, raw: RawText) {
    return this.fault ? { error: this.fault, raw: raw() } : { error, ...data };
  }

  private readonly checkedHex = (hex: Hex): Hex => {
    openInput(hex, this.plan.settings);
    return hex.toLowerCase() as Hex;
  };

  private readonly checkedTopic = (topic: Hex): Hex => {
    openTopic(topic, this.plan.settings);
    return topic.toLowerCase() as Hex;
  };

  /** Gives null for a value that cannot be read, so that the other fields still identify the record. */
  private field<Given, Value>(
    name: string,
    read: (value: Given) => Value,
    value: Given,
  ): Value | null {
    try {
      return read(value);
    } catch (error) {
      this.fault ??= recordErrorOf(within(name, error));
      return null;
    }
  }
}

function recordErrorOf(error: unknown): RecordError {
  if (error instanceof SolwireError) return { code: error.code, message: error.message };
  throw error;
}

function addChecksums(identity: LogIdentity | CallIdentity): void {
  const mixed = (text: string | null) => (isAddress(text) ? checksumAddress(text) : text);
  if ('address' in identity) identity.address = mixed(identity.address);
  else Object.assign(identity, { from: mixed(identity.from), to: mixed(identity.to) });
}
