import { type Binary, type Hex, hexOf, sizeOf } from '../bytes/hex.js';
import { runReader } from '../codec/codec.js';
import { type Input, openInput } from '../codec/input.js';
import { SolwireError } from '../errors.js';
import { plural } from '../text.js';
import { type Catalog, listSignatures } from './catalog.js';
import type { CompiledItem, Decoded } from './compiled-item.js';
import { decodeOverload, encodeOverload } from './overloads.js';

export const SELECTOR_SIZE = 4;

/** Encodes a call or an error: its selector and then its arguments. */
export function encodeSelected(catalog: Catalog, name: string, args: unknown): Hex {
  return encodeOverload(catalog.named(name), args, (found) =>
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
  return found.decoded(found.readInputs(input, input.start + SELECTOR_SIZE));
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

/** Encodes what a function returns. */
export function encodeResult(functions: Catalog, name: string, values: unknown): Hex {
  return encodeOverload(functions.named(name), undefined, (found) => found.encodeOutputs(values));
}

/** Decodes what a function returned. */
export function decodeResult(functions: Catalog, name: string, data: Binary): unknown[] {
  return decodeOverload(distinctOutputs(functions.named(name)), (found) => {
    try {
      return runReader(found.readOutputs, data, found.settings);
    } catch (error) {
      if (!(error instanceof SolwireError) || sizeOf(data) > 0) throw error;
      const problem = `${error.problem}; a call to an address with no code returns nothing`;
      throw new SolwireError(error.code, problem, error);
    }
  });
}

/** Overloads that return the same types need no telling apart. */
function distinctOutputs(overloads: readonly CompiledItem[]): readonly CompiledItem[] {
  if (overloads.length === 1) return overloads;
  const seen = new Set<string>();
  return overloads.filter(
    ({ item }) => !seen.has(item.outputs.text) && seen.add(item.outputs.text),
  );
}
