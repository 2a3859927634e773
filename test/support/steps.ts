// Short ways to write calls, and to look at their steps.
import { encodeWithSignature } from '../../src/index.js';
import { stepsOfCall } from '../../src/inspect/review/call-steps.js';

export const address = (byte) => `0x${byte.repeat(20)}`;
export const [TOKEN, SPENDER, OTHER] = ['11', '22', '33'].map(address);
export const ZERO = address('00');
export const call = (signature, ...args) => encodeWithSignature(signature, args);
export const approval = call('approve(address,uint256)', SPENDER, 2n ** 256n - 1n);

/** Every step, each before those within it. */
export const flatSteps = (steps) => steps.flatMap((step) => [step, ...flatSteps(step.steps)]);

/** The sentences of a call or of bare calldata, and its warnings as `severity CODE`. */
export function told(input, context) {
  const result = stepsOfCall(typeof input === 'string' ? { data: input } : input, context);
  const sentences = flatSteps(result.steps).map(({ sentence }) => sentence);
  const codes = result.warnings.map(({ severity, code }) => `${severity} ${code}`);
  return { ...result, sentences, text: sentences.join('\n'), codes };
}
