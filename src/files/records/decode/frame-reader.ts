import type { Hex } from '../../../bytes/hex.js';
import { runReader } from '../../../codec/codec.js';
import { orUndefined } from '../../../contract/overloads.js';
import { withReason } from '../../../contract/reverts.js';
import { unexpected } from '../../../errors.js';
import { isRecord } from '../../../is-record.js';
import { shorten } from '../../../text.js';
import { hexText, isNothing } from '../read/field-values.js';
import type { Fields } from '../read/fields.js';
import { type CallType, callTypeNamed, pathOf } from '../read/trace-values.js';
import type { Entry, Reply, TraceIdentity } from './entry.js';
import type { FieldReader } from './field-reader.js';
import { FrameWalk } from './lineage.js';
import { type Called, Matcher } from './matcher.js';
import type { Plan } from './plan.js';
import type { Warn } from './warnings.js';

/** A frame before its call is decoded. */
interface Frame {
  readonly identity: TraceIdentity;
  /** Undefined if the input does not give it. */
  readonly output: Hex | undefined;
  /** Why this very frame failed, in the node's words. */
  readonly error: string | undefined;
}

/** The kinds of frame that run code without sending ether to it. Their `value` is the caller's. */
export const MOVES_NOTHING = /^(?:staticcall|delegatecall|callcode)$/;

/** Reads what a frame has beyond a transaction: its place in the trace, and what came back. */
export class FrameReader {
  /** The walk of the current batch. */
  walk = new FrameWalk(undefined);
  private readonly errors: Matcher | undefined;
  private readonly reader: FieldReader;
  private readonly warn: Warn;

  constructor(plan: Plan, reader: FieldReader, warn: Warn) {
    this.errors = plan.kind === 'traces' ? new Matcher(plan, 'error') : undefined;
    this.reader = reader;
    this.warn = warn;
  }

  read(fields: Fields, input: Hex): Frame {
    const { reader } = this;
    const callType = reader.field('callType', callTypeOf, fields);
    const call = reader.callIdentity({ ...fields, ...partiesOf(callType, fields) });
    const traceAddress = reader.field('traceAddress', traceAddressOf, fields);
    const given = isNothing(fields.output) ? (fields.code ?? fields.output) : fields.output;
    const output = reader.field('output', this.outputOf, given) ?? undefined;
    const status = reader.success(fields);
    const error = errorOf(fields, status, output);

    const fails = error !== undefined || status === false;
    const transaction = call.transactionHash ?? `${call.blockNumber}/${call.transactionIndex}`;
    const above = traceAddress && this.walk.enter({ transaction, path: traceAddress }, fails);
    // A status covers the frames above too, except in Dune, which has one for the transaction beside it.
    const isSettled = fails || (status !== undefined && fields.transactionSuccess === undefined);
    if (above === 'unseen' && !isSettled) this.warn('MISSING_PARENT', () => MISSING_PARENT);
    const success = !fails && above !== 'failed';

    const kind = kindOf(callType, input);
    if (MOVES_NOTHING.test(callType ?? '')) call.value = 0n;
    // Parity names the address that a failed creation would have had.
    if (kind === 'creation' && error !== undefined) call.to = null;
    const identity = { ...call, kind: reader.fault ? null : kind, traceAddress, callType, success };
    return { identity, output, error };
  }

  /** Decodes what came back. Bytes that are not decoded are carried, so that nothing is lost. */
  addReply(entry: Entry, { identity, output, error }: Frame): void {
    const reply: Reply = {};
    const called = entry.match as Called | undefined;
    const hasBytes = output !== undefined && output !== '0x';
    let isDecoded = false;
    if (error !== undefined) {
      reply.revert = (hasBytes && this.revertOf(identity.to, output)) || { reason: error };
      isDecoded = !hasBytes || reply.revert.match !== undefined;
    } else if (called && output !== undefined) {
      const result = resultOf(called, output);
      if (result) reply.result = result;
      else this.warn('UNDECODED_OUTPUT', () => unfitOutput(called));
      isDecoded = result !== undefined;
    } else if (!entry.failure) {
      // What a creation returns is its code.
      isDecoded = !hasBytes || identity.kind === 'creation';
    }
    if (output !== undefined && (!isDecoded || (entry.failure && hasBytes))) reply.output = output;
    entry.reply = reply;
  }

  private revertOf(address: string | null, output: Hex): Reply['revert'] {
    const match = orUndefined(() => this.errors?.call(address, output.slice(0, 10), output));
    return match && { match, reason: withReason(match.compiled.decoded(match.args)).reason };
  }

  /** A table's empty cell, like a null, is no output at all. */
  private readonly outputOf = (given: unknown): Hex | undefined =>
    isNothing(given) ? undefined : this.reader.checkedHex(hexText(given) as Hex);
}

const MISSING_PARENT =
  'the frame does not follow its parent, so its success may miss a failure above it; ' +
  'give whole transactions, sorted by trace address';

function unfitOutput({ item }: Called): string {
  return `what ${shorten(item.signature)} returned does not fit its outputs, and is given as "output"`;
}

function resultOf({ item, compiled }: Called, output: Hex): unknown[] | undefined {
  // A signature without `returns` fits any bytes, and would hide them.
  if (item.outputs.fields.length === 0) return output === '0x' ? [] : undefined;
  return orUndefined(() => runReader<unknown[]>(compiled.readOutputs, output, compiled.settings));
}

/** The most exact of the names that a frame gives for its type. */
function callTypeOf({ callType, creationMethod, traceType, type }: Fields): CallType {
  const given = [callType, creationMethod, traceType, type].find((each) => !isNothing(each));
  const named = callTypeNamed(given);
  if (named) return named;
  throw unexpected('a call type, such as call, delegatecall or create', given);
}

function traceAddressOf({ traceAddress, traceType }: Fields): number[] | null {
  // Tables leave the address of the outermost frame empty, and BigQuery's JSON then leaves it out.
  if (traceAddress === undefined && traceType === undefined) return null;
  return isNothing(traceAddress) ? [] : pathOf(traceAddress);
}

/** Who sent what to whom, where Parity's frames have other names for that. */
function partiesOf(callType: CallType | null, fields: Fields): Fields {
  const first = (...values: unknown[]) => values.find((value) => !isNothing(value));
  const { from, to, value, address } = fields;
  switch (callType) {
    case 'create':
    case 'create2':
      return { to: first(to, fields.createdAddress, address, fields.contractAddress) };
    case 'selfdestruct':
      return {
        from: first(from, fields.selfDestructedAddress, address),
        to: first(to, fields.refundAddress),
        value: first(value, fields.balance),
      };
    case 'reward':
      // cryo has the miner as the sender.
      return isNothing(to) ? { from: null, to: first(fields.author, from) } : {};
    default:
      return {};
  }
}

function kindOf(callType: CallType | null, input: Hex): TraceIdentity['kind'] {
  if (callType === 'create' || callType === 'create2') return 'creation';
  if (callType === 'selfdestruct' || callType === 'reward') return callType;
  return callType === 'call' && input === '0x' ? 'transfer' : 'call';
}

function errorOf(fields: Fields, status: boolean | undefined, output?: Hex): string | undefined {
  const { error, revert } = fields;
  // In our own lines `error` is about decoding, and `revert` shows that the frame failed.
  const isOurs = isRecord(error) && typeof error.code === 'string';
  if (typeof error === 'string' && !isNothing(error)) return error.trim();
  if (isRecord(revert) && typeof revert.reason === 'string') return revert.reason;
  if (!isNothing(revert) || (!isOurs && isRecord(error))) return 'reverted';
  // With a status alone, the size tells: results are whole words, and reverts have a selector more.
  return status === false && output?.length && output.length % 64 === 10 ? 'reverted' : undefined;
}
