import { checksumAddress, isAddress } from '../../../address/address.js';
import type { Hex } from '../../../bytes/hex.js';
import { openInput } from '../../../codec/input.js';
import { openTopic } from '../../../contract/read-log.js';
import { SolwireError, within } from '../../../errors.js';
import { show } from '../../../text.js';
import {
  account,
  identifier,
  isNothing,
  isRounded,
  position,
  quantity,
  remembering,
  truth,
} from '../read/field-values.js';
import type { Fields } from '../read/fields.js';
import { secondsOf, statusOf } from '../read/status-values.js';
import type { CallIdentity, LogIdentity, RecordError } from './entry.js';
import type { Plan } from './plan.js';
import type { Warn } from './warnings.js';

const STATUS_FIELDS = [
  'success',
  'status',
  'isError',
  'receiptStatus',
  'transactionSuccess',
] as const;

/** Reads the fields of one record after another, and notes the first that cannot be read. */
export class FieldReader {
  fault: RecordError | undefined;
  private readonly plan: Plan;
  private readonly warn: Warn;
  private readonly blockNumber = remembering(position);
  private readonly blockHash = remembering(identifier);
  private readonly transactionHash = remembering(identifier);
  private readonly transactionIndex = remembering(position);
  private readonly seconds = remembering(secondsOf);

  constructor(plan: Plan, warn: Warn) {
    this.plan = plan;
    this.warn = warn;
  }

  /** Gives null for a value that cannot be read, so that the other fields still identify the record. */
  field<Given, Value>(name: string, read: (value: Given) => Value, value: Given): Value | null {
    try {
      return read(value);
    } catch (error) {
      this.fault ??= recordErrorOf(within(name, error));
      return null;
    }
  }

  logIdentity(fields: Fields): LogIdentity {
    const { transactionHash, transactionIndex } = fields;
    return {
      blockNumber: this.field('blockNumber', this.blockNumber, fields.blockNumber),
      blockHash: this.field('blockHash', this.blockHash, fields.blockHash),
      transactionHash: this.field('transactionHash', this.transactionHash, transactionHash),
      transactionIndex: this.field('transactionIndex', this.transactionIndex, transactionIndex),
      logIndex: this.field('logIndex', position, fields.logIndex ?? fields.index),
      address: this.field('address', account, fields.address ?? fields.contractAddress),
      removed: this.field('removed', truth, fields.removed) ?? false,
    };
  }

  callIdentity(fields: Fields): CallIdentity {
    const hash = fields.transactionHash ?? fields.hash;
    // The `index` of a frame is its own, and not that of its transaction.
    const ownIndex = this.plan.kind === 'calls' ? (fields.index ?? fields.position) : undefined;
    const index = fields.transactionIndex ?? ownIndex;
    return {
      blockNumber: this.field('blockNumber', this.blockNumber, fields.blockNumber),
      blockHash: this.field('blockHash', this.blockHash, fields.blockHash),
      transactionHash: this.field('transactionHash', this.transactionHash, hash),
      transactionIndex: this.field('transactionIndex', this.transactionIndex, index),
      from: this.field('from', account, fields.from),
      to: this.field('to', account, fields.to),
      value: this.value(isNothing(fields.exactValue) ? fields.value : fields.exactValue),
      kind: null,
    };
  }

  /** False if any status says so, and undefined if there is none or one cannot be read. */
  success(fields: Fields): boolean | undefined {
    let [isGiven, isUnread] = [false, false];
    for (const name of STATUS_FIELDS) {
      const status = statusOf(fields[name]);
      if (status === (name === 'isError')) return false;
      isGiven ||= status !== null;
      if (status !== undefined || isUnread) continue;
      isUnread = true;
      this.warn('UNREAD_STATUS', () => `the status ${show(fields[name])} is not understood`);
    }
    return isGiven && !isUnread ? true : undefined;
  }

  timestamp({ blockTimestamp, blockTime, timestamp }: Fields): number | undefined {
    const given = blockTimestamp ?? blockTime ?? timestamp;
    const seconds = this.seconds(given);
    if (seconds === undefined) {
      this.warn(
        'UNREAD_TIMESTAMP',
        () => `the time ${show(given)} is not understood, and left out`,
      );
    }
    return seconds ?? undefined;
  }

  /** An address as the output spells it. */
  spelt(address: string | null): string | null {
    return this.plan.settings.checksum && isAddress(address) ? checksumAddress(address) : address;
  }

  readonly checkedHex = (hex: Hex): Hex => {
    openInput(hex, this.plan.settings);
    return hex.toLowerCase() as Hex;
  };

  readonly checkedTopic = (topic: Hex): Hex => {
    openTopic(topic, this.plan.settings);
    return topic.toLowerCase() as Hex;
  };

  private value(given: unknown): bigint | null {
    if (!isRounded(given)) return this.field('value', quantity, given);
    const problem = () => `the value ${show(given)} is a float that may have lost digits`;
    this.warn('ROUNDED_VALUE', () => `${problem()}, so it is given as null`);
    return null;
  }
}

export function recordErrorOf(error: unknown): RecordError {
  if (error instanceof SolwireError) return { code: error.code, message: error.message };
  throw error;
}
