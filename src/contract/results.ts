import { type Binary, type Hex, sizeOf } from '../bytes/hex.js';
import { runReader } from '../codec/codec.js';
import type { Catalog } from './catalog.js';
import type { CompiledItem } from './compiled-item.js';
import { adding, decodeOverload, encodeOverload } from './overloads.js';
import { refuseRevert } from './reverts.js';
import { Shape } from './shape.js';

/** Encodes what a function returns. */
export function encodeResult(functions: Catalog, name: string, values: unknown): Hex {
  return encodeOverload(
    functions.named(name),
    ({ item }) => new Shape(item.outputs, values),
    (found) => found.encodeOutputs(values),
  );
}

/** Decodes what a function returned, unless that is one of the `errors`. */
export function decodeResult(
  functions: Catalog,
  errors: Catalog,
  name: string,
  data: Binary,
): unknown[] {
  const overloads = distinctOutputs(functions.named(name));
  refuseRevert(errors, data);
  return decodeOverload(overloads, (found) => {
    try {
      return runReader(found.readOutputs, data, found.settings);
    } catch (error) {
      if (sizeOf(data) > 0) throw error;
      throw adding(error, 'a call to an address with no code returns nothing');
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
