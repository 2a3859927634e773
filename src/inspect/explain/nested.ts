import { lastingInput } from '../../codec/input.js';
import type { Settings } from '../../codec/options.js';
import { shorten } from '../../text.js';
import { type Effort, effortFor } from '../guess/guess.js';
import type { Mark } from './draft.js';
import type { Library } from './library.js';
import { contentsOf, type Purpose, readInner } from './read-inner.js';
import type { Reading } from './reading.js';

/**
 * Looks into every `bytes` value, level by level, and gives the readings that were adopted: `top`
 * and all within it. Between them, the inner ones may produce as much output as `top` may.
 */
export function readNested(
  top: Reading,
  library: Library,
  depth: number,
  effort: Effort = effortFor(top.region.job.bytes.length),
): Reading[] {
  const { job } = top.region;
  const adopted = [adopt(top)];
  let left = lastingInput(job.bytes, top.region.settings).budget;
  let exhausted = false;

  function open(
    outer: Reading,
    content: Mark,
    purpose: Purpose,
    isTooDeep: boolean,
  ): Reading | undefined {
    const { node: owner, start, end } = content;
    const skip = (message: string): undefined => {
      outer.warn('NOT_DECODED', owner, start, end, message);
    };
    if (exhausted) return undefined;
    // Whatever the mode, old contracts would run a call with dirty bits, so a signer must see it.
    const settings: Settings = { ...top.region.settings, mode: 'lenient', outputLimit: left };
    const region = { job, owner, start, end, settings };
    const { reading: inner, problem } = readInner(region, purpose, library, effort);
    if (problem !== undefined) skip(problem);
    if (inner === undefined) return undefined;
    left = inner.input.budget;
    exhausted = inner.failures.at(-1)?.error.code === 'LIMIT_EXCEEDED';
    if (exhausted) return skip('there is too much nested data: this and what follows is not read');
    const signature = shorten(inner.signature);
    if (isTooDeep) return skip(`it holds ${signature}, past the depth of ${depth}`);
    const [failure] = inner.failures;
    if (failure === undefined) return inner;
    skip(`it looks like ${signature}, but ${failure.error.problem}`);
    // Old contracts and assembly read on past the end, so what is there may still take effect.
    return inner.fields.length > 0 ? inner : undefined;
  }

  for (let level = 0, next = 0; next < adopted.length; level++) {
    for (const outer of adopted.slice(next)) {
      next++;
      for (const [content, purpose] of contentsOf(outer)) {
        const inner = open(outer, content, purpose, level >= depth);
        if (inner) adopted.push(adopt(inner));
      }
    }
  }
  return adopted;
}

/** Makes a reading the meaning of its bytes. */
function adopt(reading: Reading): Reading {
  const { signature, source, fields, region } = reading;
  Object.assign(region.owner, { signature: shorten(signature, 2000), source, children: fields });
  return reading;
}
