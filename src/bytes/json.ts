import { type ErrorCode, SolwireError } from '../errors.js';
import { show } from '../text.js';

/** `JSON.parse` with our error. `subject` says what the text was meant to be, such as `the ABI`. */
export function parseJson(text: string, code: ErrorCode, subject?: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const problem = `not valid JSON: ${show((cause as Error).message)}`;
    throw new SolwireError(code, subject ? `${subject} is ${problem}` : problem);
  }
}

/** The value of some text, or undefined if it is not JSON. */
export function jsonIn(text: string, parse: (text: string) => unknown = JSON.parse): unknown {
  try {
    return parse(text);
  } catch {
    return undefined;
  }
}
