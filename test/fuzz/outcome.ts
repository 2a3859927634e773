// The two things that may happen: a result, or a SolwireError with a short message.
import assert from 'node:assert';
import { Random } from './random.js';

/** Text is cut short before it is quoted, but an escaped character then takes six. */
const LONGEST_MESSAGE = 1600;

/** Gives `{ error }` for an error that is allowed, and throws any other. */
export function refusal(error) {
  if (error?.name !== 'SolwireError') throw error;
  const { message } = error;
  assert(message.length <= LONGEST_MESSAGE, `a long message: ${message.slice(0, 200)}`);
  assert(!/[^\P{Cc}\n]|\p{Cf}/u.test(message), `control characters: ${JSON.stringify(message)}`);
  return { error };
}

/** Gives `{ value }` or `{ error }`. */
export function outcomeOf(action) {
  try {
    return { value: action() };
  } catch (error) {
    return refusal(error);
  }
}

/** Checks an outcome against a reference's, which is undefined for input that must be refused. */
export function agree({ value, error }, expected) {
  if (expected === undefined) assert(error, 'it should have been refused');
  else if (error) throw error;
  else assert.deepStrictEqual(value, expected);
  return !error;
}

/**
 * Runs the cases of a target, which makes an input and then checks it, saying if it was accepted.
 * A case depends only on the seed and its own number.
 */
export async function fuzz({ make, check }, cases, seed) {
  const findings = [];
  let [ran, accepted] = [0, 0];
  for (; ran < cases && findings.length < 5; ran++) {
    const input = make(new Random(new Random(seed).below(2 ** 32) ^ Math.imul(ran, 0x2c1b3c6d)));
    try {
      if (await check(input)) accepted++;
    } catch (error) {
      findings.push({ number: ran, input, error });
    }
  }
  return { ran, accepted, findings };
}
