import { hexOf } from '../../bytes/hex.js';
import { SELECTOR_SIZE } from '../../contract/calls.js';
import { listSignatures } from '../../contract/catalog.js';
import type { CompiledItem } from '../../contract/compiled-item.js';
import { describePanic } from '../../math/panic.js';
import { WORD } from '../../schema/model.js';
import type { Library } from './library.js';
import { bestReading, Reading, type Region } from './reading.js';
import { walkList } from './walk.js';

/** A reading of data that starts with a selector. */
export interface Selected {
  readonly kind: 'call' | 'revert';
  readonly reading: Reading;
}

/** Reads a call or a revert as its selector says. Undefined if the library does not know that. */
export function readSelected(
  region: Region,
  library: Library,
  onlyErrors = false,
): Selected | undefined {
  const { job, owner, start, end } = region;
  const body = start + SELECTOR_SIZE;
  if (body > end) return undefined;
  const hex = hexOf(job.bytes, start, body);
  const selector = Number(hex) | 0;
  const matches = library.flatMap(({ source, functions, errors }) =>
    (onlyErrors ? [errors] : [functions, errors])
      .map((catalog) => ({ source, candidates: catalog.withSelector(selector) }))
      .filter(({ candidates }) => candidates.length > 0),
  );
  if (matches[0] === undefined) return undefined;
  const { source, candidates } = matches[0];

  // Seaport has a function with selector zero, but so starts nearly every list of bare values.
  const isDoubtful = selector === 0 && (source !== 'abi' || start > 0);
  if (isDoubtful && (end - start) % WORD === 0) return undefined;
  const reading = bestReading(
    candidates,
    ({ item }) =>
      new Reading(region, item.signature, source, (trial) => {
        trial.mark('selector', owner, start, body);
        walkList(trial, item.inputs, body);
      }),
  ) as Reading;
  if (isDoubtful && reading.failures.length > 0) return undefined;

  const rivals = new Map<string, CompiledItem>(
    matches.flatMap((match) => match.candidates.map((found) => [found.item.signature, found])),
  );
  rivals.delete(reading.signature);
  if (rivals.size > 0) {
    const message = `${hex} is also the selector of ${listSignatures([...rivals.values()])}`;
    reading.warn('AMBIGUOUS_SELECTOR', owner, start, body, message);
  }
  const [code] = reading.fields;
  if (reading.signature === 'Panic(uint256)' && code?.value !== undefined) {
    code.note = describePanic(BigInt(code.value));
  }
  return { kind: candidates[0]?.item.kind === 'error' ? 'revert' : 'call', reading };
}
