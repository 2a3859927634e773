// Decides whether a record is plainly valid, and finds the program that writes it. It follows
// EntryReader and FrameReader, and declines whatever would give a failure or a warning there.
import {
  Above,
  Answer,
  Field,
  Question,
  Variant,
} from '../../src/files/records/write/transcoder/protocol';
import {
  askAbout,
  hasPlainPlace,
  isNullOr,
  isPosition,
  isWei,
  statusVariant,
  timeVariant,
} from './fields';
import { elementCount } from './json';
import { ask } from './memo';
import { above, readPath } from './trail';
import { addField, element, fallBack, fieldValue, has, Type, Value } from './values';

const MOST_TOPICS = 4;
const SELECTOR_DIGITS = 8;
/** The call types that run a function come first. */
const LAST_CALL_TYPE = 3;

export let topicCount = 0;
export let variant = 0;
/** The digits of the first topic or the selector, which may be none. */
export let selector = 0;
export let selectorEnd = 0;

/** Whether the host needs to see addresses. */
let hasScopes = false;

export function useScopes(uses: bool): void {
  hasScopes = uses;
}

export function programForLog(): i32 {
  fallBack(Field.logIndex, Field.index);
  fallBack(Field.address, Field.contractAddress);
  const isPlain =
    readTopics() &&
    fieldValue(Field.data).isBytes &&
    hasPlainPlace() &&
    isPosition(Field.logIndex) &&
    isNullOr(20, Field.address) &&
    fieldValue(Field.removed).type <= Type.True;
  if (!isPlain) return Answer.Decline;
  variant = topicCount | timeVariant();
  selector = element(0).from + 2;
  selectorEnd = topicCount > 0 ? element(0).end : selector;
  return programFor(fieldValue(Field.address));
}

/** Leaves the topics in the elements, whether they came as an array or in a column each. */
function readTopics(): bool {
  if (fieldValue(Field.topics).type === Type.List) {
    topicCount = elementCount;
  } else {
    if (has(Field.topics) || !has(Field.topic0)) return false;
    topicCount = MOST_TOPICS;
    for (let i = 0; i < MOST_TOPICS; i++) element(i).take(fieldValue(Field.topic0 + i));
  }
  while (topicCount > 0 && element(topicCount - 1).isNull) topicCount--;
  for (let i = 0; i < topicCount; i++) if (!element(i).holds(32)) return false;
  return topicCount <= MOST_TOPICS;
}

export function programForTransaction(): i32 {
  fallBack(Field.transactionIndex, Field.index);
  fallBack(Field.transactionIndex, Field.position);
  if (!has(Field.input)) {
    if (has(Field.logIndex) || has(Field.address)) return Answer.Decline;
    fallBack(Field.input, Field.data);
  }
  const isFrame = has(Field.traceAddress) || has(Field.traceType) || has(Field.callType);
  // A frame of geth's differs from a transaction only in its type and in having no nonce.
  const mayBeFrame =
    !has(Field.nonce) && askAbout(Question.CallType, Field.type) !== Answer.Nothing;
  if (isFrame || mayBeFrame || !has(Field.to) || !readCall()) return Answer.Decline;
  const to = fieldValue(Field.to);
  variant = (to.isNull ? Variant.Creates : 0) | statusVariant() | timeVariant();
  if (to.isNull) selectorEnd = selector;
  return programFor(to);
}

/** Takes only calls that worked, in flat traces. */
export function programForFrame(): i32 {
  const isPlain =
    (has(Field.traceAddress) || (has(Field.traceType) && !has(Field.type))) &&
    (has(Field.ACTION) || !has(Field.RESULT)) &&
    readCall() &&
    readPath() &&
    !fieldValue(Field.transactionHash).isNull &&
    fieldValue(Field.error).isNull &&
    fieldValue(Field.revert).isNull &&
    fieldValue(Field.code).isNull &&
    (fieldValue(Field.output).isNull || fieldValue(Field.output).isBytes);
  if (!isPlain) return Answer.Decline;

  let callType: i32 = Answer.Nothing;
  for (
    let field: i32 = Field.callType;
    field <= Field.type && callType === Answer.Nothing;
    field++
  ) {
    callType = <i32>askAbout(Question.CallType, field);
  }
  const status = statusVariant();
  if (callType < 0 || callType > LAST_CALL_TYPE || status & Variant.Reverted) return Answer.Decline;
  const state = above();
  const isSettled = status === Variant.Succeeded && !has(Field.transactionSuccess);
  if (state === Above.Failed || (state === Above.Unseen && !isSettled)) return Answer.Decline;

  const output = fieldValue(Field.output);
  variant = callType | timeVariant();
  if (!output.isNull) variant |= Variant.HasOutput | (output.size > 2 ? Variant.HasOutputBytes : 0);
  return programFor(fieldValue(Field.to));
}

/** What transactions and frames have in common. */
function readCall(): bool {
  if (has(Field.topics) || has(Field.topic0) || has(Field.topic1)) return false;
  fallBack(Field.transactionHash, Field.hash);
  if (!fieldValue(Field.exactValue).isNull)
    addField(Field.value).take(fieldValue(Field.exactValue));
  const input = fieldValue(Field.input);
  selector = input.from + 2;
  selectorEnd = input.size === 2 ? selector : selector + SELECTOR_DIGITS;
  const hasParties = isNullOr(20, Field.from) && isNullOr(20, Field.to);
  return (
    input.isBytes && selectorEnd <= input.end && hasParties && isWei(Field.value) && hasPlainPlace()
  );
}

function programFor(address: Value): i32 {
  if (variant < 0) return Answer.Decline;
  const end = address.isNull ? address.from : address.end;
  const scope = hasScopes ? <i32>ask(Question.Scope, address.from, end) : 0;
  return scope < 0 ? scope : <i32>ask(Question.Program, selector, selectorEnd, scope, variant);
}
