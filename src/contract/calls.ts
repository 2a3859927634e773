import { type Binary, type Hex, hexOf } from '../bytes/hex.js';
import { type Input, openInput } from '../codec/input.js';
import { SolwireError } from '../errors.js';
import { plural } from '../text.js';
import { type Catalog, listSignatures } from './catalog.js';
import type { CompiledItem, Decoded } from './compiled-item.js';
import { adding, decodeOverload, encodeArgumentsOf } from './overloads.js';

export const SELECTOR_SIZE = 4;

/** Encodes a call or an error: its selector and then its arguments. */
export function encodeSelected(catalog: Catalog, name: string, args: unknown): Hex {
  return encodeArgumentsOf(catalog.named(name), args, (found) =>
    found.encodeInputs(found.selector, args),
  );
}

/** Decodes a call or an error, or gives undefined if the catalog does not know its selector. */
export function decodeSelected(catalog: Catalog, data: Binary, name?: string): Decoded | undefined {
  const input = openInput(data, catalog.settings);
  if (input.end - input.start < SELECTOR_SIZE) return undefined;
  let candidates = catalog.withSelector(input.view.getInt32(input.start));
  if (name !== undefined) {
    const named = catalog.named(name);
    candidates = candidates.filter((candidate) =>
      named.some(({ topic }) => topic === candidate.topic),
    );
  }
  if (candidates.length === 0) return undefined;
  if (candidates.length === 1) return readArguments(candidates[0] as CompiledItem, input);
  return decodeOverload(candidates, (found) =>
    readArguments(found, openInput(data, found.settings)),
  );
}

function readArguments(found: CompiledItem, input: Input): Decoded {
  try {
    return found.decoded(found.readInputs(input, input.start + SELECTOR_SIZE));
  } catch (error) {
    throw adding(
      error,
      `the selector ${found.topic.slice(0, 10)} is that of ${listSignatures([found])}`,
    );
  }
}

/** Throws the reason why `decodeSelected` gave undefined. */
export function refuseSelector(catalog: Catalog, data: Binary, name?: string): never {
  const input = openInput(data, catalog.settings);
  const size = input.end - input.start;
  if (size < SELECTOR_SIZE) {
    const problem = `the data has ${plural(size, 'byte')}, and a selector takes ${SELECTOR_SIZE}`;
    throw input.error('DATA_TOO_SHORT', problem, input.start);
  }
  const selector = hexOf(input.bytes, input.start, input.start + SELECTOR_SIZE);
  const problem =
    name === undefined
      ? `the ABI has no ${catalog.kind} with selector ${selector}`
      : `${selector} is not the selector of ${listSignatures(catalog.named(name))}`;
  throw new SolwireError('UNKNOWN_SELECTOR', problem, { offset: 0 });
}
