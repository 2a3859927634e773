import { hexOf } from '../../bytes/hex.js';
import { utf8Bytes } from '../../bytes/utf8.js';
import { SELECTOR_SIZE } from '../../contract/calls.js';
import { listSignatures } from '../../contract/catalog.js';
import type { CompiledItem } from '../../contract/compiled-item.js';
import { orUndefined } from '../../contract/overloads.js';
import { keccakHex } from '../../hash/keccak.js';
import { describePanic } from '../../math/panic.js';
import { readItem } from '../../schema/abi.js';
import { WORD } from '../../schema/model.js';
import { envelopes, meaningOf } from '../protocols/known.js';
import type { Library } from './library.js';
import { readLayouts } from './read-layout.js';
import { bestReading, isExact, Reading, type Region } from './reading.js';
import { walkList } from './walk.js';

/** A reading of data that says what it is. */
export interface Selected {
  readonly kind: 'call' | 'revert' | 'values';
  readonly reading: Reading;
}

type Only = 'call' | 'revert' | undefined;

/** Reads a call, a revert or an envelope. Undefined if neither library nor protocol knows it. */
export function readKnown(region: Region, library: Library, only?: Only): Selected | undefined {
  const body = region.start + SELECTOR_SIZE;
  if (body > region.end) return undefined;
  const hex = hexOf(region.job.bytes, region.start, body);
  const selected = readSelected(region, library, hex, body, only);
  if (only === 'revert' || (selected && isExact(selected.reading))) return selected;
  const wrapped = readEnvelope(region);
  return selected && wrapped?.reading.source !== 'built-in' ? selected : wrapped;
}

/** Reads the arguments of a call whose selector is the hash of some text. */
export function readBySignature(
  region: Region,
  library: Library,
  text: string,
): Reading | undefined {
  const hex = keccakHex(utf8Bytes(text)).slice(0, 2 + 2 * SELECTOR_SIZE);
  const known = readSelected(region, library, hex, region.start, 'call');
  if (known) return known.reading;
  // Text in any other spelling hashes to a selector that it does not describe.
  const item = orUndefined(() => readItem(text));
  if (item?.signature !== text) return undefined;
  const reading = new Reading(region, text, 'types', (trial) =>
    walkList(trial, item.inputs, region.start),
  );
  reading.meaning = meaningOf(text);
  return reading;
}

function readEnvelope(region: Region): Selected | undefined {
  const { job, start, end } = region;
  const has = (digits: string, at: number): boolean =>
    at >= start && hexOf(job.bytes, at, Math.min(at + digits.length / 2, end)) === `0x${digits}`;
  const envelope = envelopes().find(
    ({ starts = '', ends = '' }) => has(starts, start) && has(ends, end - ends.length / 2),
  );
  const reading = envelope && readLayouts(region, [envelope.layout]).reading;
  return reading && { kind: envelope.starts ? 'call' : 'values', reading };
}

/** Reads the arguments that start at `body`, as the signatures with a selector say. */
function readSelected(
  region: Region,
  library: Library,
  hex: string,
  body: number,
  only: Only,
): Selected | undefined {
  const { owner, start, end } = region;
  const selector = Number(hex) | 0;
  const matches = library.flatMap(({ source, functions, errors }) =>
    (only === undefined ? [functions, errors] : [only === 'call' ? functions : errors])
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
  reading.meaning = meaningOf(reading.signature);
  const [code] = reading.fields;
  if (reading.signature === 'Panic(uint256)' && code?.value !== undefined) {
    code.note = describePanic(BigInt(code.value));
  }
  return { kind: candidates[0]?.item.kind === 'error' ? 'revert' : 'call', reading };
}
