// Answers the transcoder's questions with the readers that the codec's path uses.
import { checksumAddress } from '../../../../address/address.js';
import { isKept } from '../../decode/kept.js';
import type { Matcher } from '../../decode/matcher.js';
import type { Plan } from '../../decode/plan.js';
import { isNothing } from '../../read/field-values.js';
import { type FieldName, fieldNamed } from '../../read/fields.js';
import { secondsOf, statusOf } from '../../read/status-values.js';
import { CALL_TYPES, callTypeNamed } from '../../read/trace-values.js';
import type { Programs } from './programs.js';
import { Answer, Field, Question } from './protocol.js';
import { sampleOf } from './samples.js';

type Answerer = (text: string, scope: number, variant: number) => number;

/** Keys under which more of a record, or more records, may lie. */
const NESTING = {
  logs: ['action'],
  calls: ['action', 'transaction'],
  traces: ['transaction', 'calls'],
};
const PARTS_OF_FRAMES = new Map([
  ['action', Field.ACTION],
  ['result', Field.RESULT],
]);

export function answerers(
  plan: Plan,
  matcher: Matcher,
  programs: Programs,
): Record<Question, Answerer> {
  /** An address for each list of ABIs. */
  const scopes: (string | null)[] = [null];
  const scopeNumbers = new Map<unknown, number>([[undefined, 0]]);
  const otherFields: FieldName[] = [];

  function numberOf(name: FieldName | null): number {
    if (name === null) return Field.NONE;
    if (name === 'tokenSymbol' && plan.kind === 'calls') return Answer.Decline;
    if (name in Field) return Field[name as keyof typeof Field];
    if (!otherFields.includes(name)) otherFields.push(name);
    const number = Field.OTHERS + otherFields.indexOf(name);
    return number < Field.ACTION ? number : Answer.Decline;
  }

  return {
    [Question.Key](key) {
      const column = plan.keep.columns.indexOf(key);
      const part = plan.kind === 'traces' ? PARTS_OF_FRAMES.get(key) : undefined;
      const isUnplaced = isKept(plan, key) && (column < 0 || part !== undefined);
      if (isUnplaced || NESTING[plan.kind].includes(key)) return Answer.Decline;
      return (part ?? numberOf(fieldNamed(key))) | ((column + 1) << 8);
    },
    [Question.Scope](text) {
      const address = text.toLowerCase();
      if (plan.addresses && !plan.addresses.has(address)) return Answer.Filtered;
      const abi = plan.tied.get(address);
      if (!scopeNumbers.has(abi)) scopeNumbers.set(abi, scopes.push(address) - 1);
      return scopeNumbers.get(abi) as number;
    },
    [Question.Program](digits, scope, variant) {
      const selector = digits && `0x${digits.toLowerCase()}`;
      const sample = sampleOf(plan, matcher, { address: scopes[scope] ?? null, selector, variant });
      return typeof sample === 'number' ? sample : programs.of(sample, variant);
    },
    [Question.Status]: (text) => asAnswer(statusOf(text)),
    [Question.Time]: (text) => asAnswer(secondsOf(text)),
    [Question.CallType](text) {
      const type = callTypeNamed(text);
      return asAnswer(isNothing(text) ? null : type && CALL_TYPES.indexOf(type));
    },
    [Question.Checksum](digits) {
      const spelt = checksumAddress(`0x${digits}`);
      let bits = 0;
      for (let i = digits.length - 1; i >= 0; i--)
        bits = 2 * bits + Number(spelt[i + 2] !== digits[i]);
      return bits;
    },
  };
}

function asAnswer(value: number | boolean | null | undefined): number {
  return value === undefined ? Answer.Decline : value === null ? Answer.Nothing : Number(value);
}
