// What EntryReader would make of any plainly valid record with some address, selector and variant.
import type { CompiledItem } from '../../../../contract/compiled-item.js';
import type { Entry, Reply } from '../../decode/entry.js';
import { UNKNOWN_FUNCTION } from '../../decode/entry-reader.js';
import { MOVES_NOTHING } from '../../decode/frame-reader.js';
import { type Matcher, readAlike } from '../../decode/matcher.js';
import { type Plan, wantsTopic } from '../../decode/plan.js';
import { CALL_TYPES, type CallType } from '../../read/trace-values.js';
import { Answer, Variant } from './protocol.js';
import { canTake } from './steps.js';
import { VARIES } from './templates.js';

/** Records that come out alike. */
export interface Case {
  /** Any address that has their ABIs. */
  readonly address: string | null;
  /** The first topic or the selector in lower case, or empty. */
  readonly selector: string;
  readonly variant: number;
}

const PLACE = {
  blockNumber: VARIES,
  blockHash: VARIES,
  transactionHash: VARIES,
  transactionIndex: VARIES,
};

export function sampleOf(plan: Plan, matcher: Matcher, given: Case): Entry | Answer {
  const sample = (plan.kind === 'logs' ? log : call)(plan, matcher, given);
  if (typeof sample === 'number') return sample;
  if (sample.match && !canTake(sample.match.item.inputs)) return Answer.Decline;
  if (given.variant & Variant.HasTime) sample.blockTimestamp = VARIES;
  return { ...sample, kept: new Map(plan.keep.columns.map((column, i) => [column, i])) };
}

function log(plan: Plan, matcher: Matcher, { address, selector, variant }: Case): Entry | Answer {
  const count = variant & Variant.Number;
  const identity = { ...PLACE, logIndex: VARIES, address: VARIES, removed: VARIES };
  const isWanted = wantsTopic(plan, selector, count);
  const events = isWanted
    ? matcher.candidates(address, (all) => all.withTopic(selector, count))
    : [];
  const [event] = events;
  if (event) return readAlike(events) ? { identity, match: matchOf(event) } : Answer.Decline;
  if (plan.anonymous.size > 0) return Answer.Decline;
  if (!isWanted) return Answer.Filtered;
  const error = matcher.unknownLog(address, selector, count);
  return { identity, failure: { error, topics: VARIES, data: VARIES } };
}

function call(plan: Plan, matcher: Matcher, { address, selector, variant }: Case): Entry | Answer {
  // Only calls have a selector here.
  if (plan.keys && !plan.keys.has(selector)) return Answer.Filtered;
  const entry = plan.kind === 'calls' ? transaction(selector, variant) : frame(selector, variant);
  if (selector !== '') {
    const [found, other] = matcher.candidates(address, (all) =>
      all.withSelector(Number(selector) | 0),
    );
    if (other) return Answer.Decline;
    if (found) entry.match = matchOf(found);
    else entry.failure = { error: UNKNOWN_FUNCTION, input: VARIES };
  }
  if (!(variant & Variant.HasOutput)) return entry;
  const reply = replyOf(entry, (variant & Variant.HasOutputBytes) !== 0);
  return reply ? { ...entry, reply } : Answer.Decline;
}

function transaction(selector: string, variant: number): Entry {
  const kind = variant & Variant.Creates ? 'creation' : selector === '' ? 'transfer' : 'call';
  const entry: Entry = { identity: { ...PLACE, from: VARIES, to: VARIES, value: VARIES, kind } };
  if (variant & (Variant.Succeeded | Variant.Reverted))
    entry.success = !(variant & Variant.Reverted);
  return entry;
}

function frame(selector: string, variant: number): Entry {
  const callType = CALL_TYPES[variant & Variant.Number] as CallType;
  const value = MOVES_NOTHING.test(callType) ? 0n : VARIES;
  const kind = callType === 'call' && selector === '' ? 'transfer' : 'call';
  return {
    identity: {
      ...PLACE,
      from: VARIES,
      to: VARIES,
      value,
      kind,
      traceAddress: VARIES,
      callType,
      success: true,
    },
  };
}

function replyOf({ match, failure }: Entry, hasBytes: boolean): Reply | undefined {
  if (!match) return failure || hasBytes ? { output: VARIES } : {};
  const { outputs } = match.item;
  return canTake(outputs) && (outputs.fields.length > 0 || !hasBytes)
    ? { result: VARIES }
    : undefined;
}

function matchOf({ item }: CompiledItem) {
  return { item, args: VARIES };
}
