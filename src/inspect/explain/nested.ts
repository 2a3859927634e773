import type { Settings } from '../../codec/options.js';
import { shorten } from '../../text.js';
import type { Mark } from './draft.js';
import type { Library } from './library.js';
import { packedReaders } from './packed-calls.js';
import { readSelected } from './read-call.js';
import type { ContentReader, Reading } from './reading.js';
import { flagRisks } from './risks.js';
import { planReaders } from './router.js';

/**
 * Looks into every `bytes` value, level by level, and gives the readings that were adopted: `top`
 * and all within it. `budget` bounds the bytes that the inner ones may produce between them.
 */
export function readNested(
  top: Reading,
  library: Library,
  depth: number,
  budget: number,
): Reading[] {
  const { job } = top.region;
  const readCall: ContentReader = (region) => readSelected(region, library)?.reading;
  const adopted = [top];
  let left = budget;
  let exhausted = false;

  function readInner(
    outer: Reading,
    content: Mark,
    read: ContentReader,
    isTooDeep: boolean,
  ): Reading | undefined {
    const { node: owner, start, end } = content;
    const skip = (message: string): undefined => {
      outer.warn('NOT_DECODED', owner, start, end, message);
    };
    if (exhausted) return undefined;
    // Whatever the mode, old contracts would run a call with dirty bits, so a signer must see it.
    const settings: Settings = { ...top.region.settings, mode: 'lenient', outputLimit: left };
    const inner = read({ job, owner, start, end, settings });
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

  adopt(top);
  for (let level = 0, next = 0; next < adopted.length; level++) {
    for (const outer of adopted.slice(next)) {
      next++;
      for (const [content, read] of readersFor(outer, readCall)) {
        const inner = readInner(outer, content, read, level >= depth);
        if (inner) adopted.push(adopt(inner));
      }
    }
  }
  return adopted;
}

/** Each `bytes` value of a reading, with the way to read it. */
function readersFor(outer: Reading, readCall: ContentReader): [Mark, ContentReader][] {
  const special = new Map([...planReaders(outer, readCall), ...packedReaders(outer)]);
  const nodes = new Set([...special.keys(), ...outer.contents.keys()]);
  return [...nodes].flatMap((node) => {
    const content = outer.contents.get(node);
    return content && content.end > content.start ? [[content, special.get(node) ?? readCall]] : [];
  });
}

/** Makes a reading the meaning of its bytes. */
function adopt(reading: Reading): Reading {
  const { signature, source, fields, region } = reading;
  Object.assign(region.owner, { signature: shorten(signature, 2000), source, children: fields });
  flagRisks(reading);
  return reading;
}
