// The sentence of a step: its protocol's if it has one, with the facts that every call shares.
import { shorten, show } from '../../text.js';
import { appliedTo } from '../explain/annotate.js';
import type { Selected } from '../explain/read-call.js';
import type { Reading } from '../explain/reading.js';
import { delegateAt } from '../protocols/known.js';
import type { Delegate, Scene } from '../protocols/protocol.js';
import type { Step } from './step.js';

export type Told = Pick<Step, 'sentence' | 'described'>;

/** A call to tell of. */
export interface Call {
  /** The size of its calldata. */
  readonly size: number;
  readonly to: string | undefined;
  readonly value: bigint | undefined;
  readonly isDelegated: boolean;
  readonly delegate?: Delegate | undefined;
  /** Whether it goes to the contract of the step above. */
  readonly isToSelf?: boolean;
  /** The text that stands in place of a selector. */
  readonly signature?: string | undefined;
}

export function sayCall(call: Call, reading: Reading | undefined, scene: Scene): Told {
  const { to, value = 0n, isToSelf } = call;
  const { words } = scene;
  const isEmpty = call.size === 0 && !call.signature;
  const target = to ?? (isToSelf ? 'itself' : 'the contract');
  const said = sentenceOf(reading, scene);

  if (call.isDelegated) {
    // Foreign code need not do what its signature says.
    const delegate = call.delegate ?? delegateAt(to);
    if (said && delegate?.signature === reading?.signature) {
      return described(`${said}, with ${delegate?.name} at ${to}`);
    }
    const data = reading ? nameOf(reading) : isEmpty ? 'no data' : 'data that was not read';
    return named(
      `Gives the code at ${target} full control of ${scene.self ?? 'the account'}, and runs it with ${data}`,
    );
  }
  if (isEmpty) {
    if (call.value === undefined) return described(`Calls ${target} with no data`);
    return described(`Sends ${words.ether(value)} to ${target}, with no data`);
  }
  const isValueTold = value === 0n || (said && reading?.meaning?.rule.saysValue);
  const sending = isValueTold ? '' : `, sending ${words.ether(value)}`;
  if (!reading) return named(`Calls ${target} with data that was not read${sending}`);
  if (!said) return named(`Calls ${nameOf(reading)} on ${target}${sending}`);
  const isTargetTold = !to || isToSelf || said.includes(to) || said.includes(words.token(to));
  return described(`${said}${isTargetTold ? '' : `, at ${to}`}${sending}`);
}

/** For a revert, an envelope or bare values. */
export function sayNonCall({ kind, reading }: Selected, scene: Scene): Told {
  const said = sentenceOf(reading, scene);
  if (said) return described(said);
  if (kind !== 'revert') return named(`Is no call, but values such as ${nameOf(reading)}`);
  const [first] = reading.fields;
  const applied = appliedTo(reading);
  const note = first?.note ?? applied?.rule.notes?.(applied.args)[0]?.[1];
  const isText = reading.signature === 'Error(string)';
  const sentence = `Is no call, but the revert ${isText ? show(first?.value) : nameOf(reading)}`;
  return named(note ? `${sentence} (${note})` : sentence);
}

/** For `bytes` in a protocol's own format, such as a command of a router. */
export function sayEncoded(reading: Reading | undefined, scene: Scene): Told {
  const said = sentenceOf(reading, scene);
  if (said) return described(said);
  const isKnown = reading !== undefined && reading.source !== 'guess';
  return named(`Runs ${isKnown ? nameOf(reading) : 'something that was not understood'}`);
}

/** For what was found in `bytes` that no protocol says are a call. */
export function sayHandedOver(reading: Reading, scene: Scene): Told {
  const said = sentenceOf(reading, scene);
  return said
    ? described(`${said} (found in an argument: whether and where it runs is not known)`)
    : named(`Hands over ${nameOf(reading)} in an argument`);
}

/** A reading that is a guess, or that failed in part, has no values to put in a sentence. */
function sentenceOf(reading: Reading | undefined, scene: Scene): string | undefined {
  if (!reading || reading.source === 'guess' || reading.failures.length > 0) return undefined;
  const applied = appliedTo(reading);
  return applied?.rule.say?.(applied.args, scene);
}

function nameOf({ signature }: Reading): string {
  return shorten(signature, 200);
}

function described(sentence: string): Told {
  return { sentence, described: true };
}

function named(sentence: string): Told {
  return { sentence, described: false };
}
