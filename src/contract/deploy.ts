import { bytesOf } from '../bytes/convert.js';
import type { Binary, Hex } from '../bytes/hex.js';
import { lastingInput } from '../codec/input.js';
import { atPath, SolwireError } from '../errors.js';
import { createItem } from '../schema/item.js';
import { WORD } from '../schema/model.js';
import { type Catalog, listSignatures } from './catalog.js';
import { CompiledItem, type Decoded } from './compiled-item.js';
import { metadataIn } from './metadata.js';
import { decodeOverload, encodeArgumentsOf, orUndefined } from './overloads.js';

/** A deployment's constructor, the byte where its arguments start, and those. */
export interface Deployment {
  readonly found: CompiledItem;
  readonly start: number;
  readonly args: unknown;
}

/** How many times over the data may be read in the search for its arguments. */
const MOST_PASSES = 256;

/** The data of a deployment: creation code, and then the constructor's arguments. */
export function encodeDeploy(catalog: Catalog, bytecode: Binary, args: unknown): Hex {
  const code = readBytecode(bytecode);
  return encodeArgumentsOf(constructors(catalog), args, (found) => found.encodeInputs(code, args));
}

/** The constructor's arguments in the data of a deployment. */
export function decodeDeploy(catalog: Catalog, data: Binary, bytecode?: Binary): Decoded {
  const { found, args } = findDeployment(catalog, data, bytecode);
  return found.decoded(args);
}

/** Finds the arguments behind the bytecode, or without that, as the data's one canonical suffix. */
export function findDeployment(catalog: Catalog, data: Binary, bytecode?: Binary): Deployment {
  const code = bytecode === undefined ? undefined : readBytecode(bytecode);
  const bytes = bytesOf(data);
  const start = code && endOfCode(bytes, code);
  if (start === undefined) return searchSuffixes(constructors(catalog), bytes);
  return decodeOverload(constructors(catalog), (found) => readAt(found, bytes, start));
}

/** A contract that declares no constructor has one without parameters. */
export function constructors({ all, settings }: Catalog): readonly CompiledItem[] {
  if (all.length > 0) return all;
  const implicit = createItem({ kind: 'constructor', name: 'constructor', inputs: [] });
  return [new CompiledItem(implicit, settings)];
}

/** Checks that the data starts with the code, but for its metadata, and says where that ends. */
export function endOfCode(bytes: Uint8Array, code: Uint8Array): number {
  const [ours, theirs] = [metadataSizes(code), metadataSizes(bytes)];
  let at = 0;
  for (let from = 0; from < code.length || theirs.has(at); ) {
    const [own, other] = [ours.get(from), theirs.get(at)];
    const size = other ?? own;
    if (size !== undefined && at + size <= bytes.length) {
      from += own ?? size;
      at += size;
    } else if (code[from++] !== bytes[at++]) {
      const offset = at - 1;
      const problem = `the data departs from the bytecode at byte ${offset}; pass the creation code of the same build, or none`;
      const why = offset < bytes.length ? 'INVALID_VALUE' : 'DATA_TOO_SHORT';
      throw new SolwireError(why, problem, { offset });
    }
  }
  return at;
}

function metadataSizes(code: Uint8Array): Map<number, number> {
  return new Map(metadataIn(code).map(({ start, end }) => [start, end - start]));
}

function searchSuffixes(candidates: readonly CompiledItem[], bytes: Uint8Array): Deployment {
  const fits = candidates.flatMap((found) => canonicalSuffixes(found.strict, bytes));
  const [first] = fits;
  if (first && fits.length === 1) return first;
  if (!first) {
    const problem = `the data does not end with the arguments of ${listSignatures(candidates)}`;
    throw new SolwireError('INVALID_VALUE', problem);
  }
  const places = fits.slice(0, 4).map(({ start }) => start);
  const signatures = listSignatures([...new Set(fits.map(({ found }) => found))]);
  const problem = `the arguments of ${signatures} could start at byte ${places.join(' or ')}; give the bytecode`;
  throw new SolwireError('AMBIGUOUS', problem);
}

/** The first few suffixes that encode back to themselves. */
function canonicalSuffixes(found: CompiledItem, bytes: Uint8Array): Deployment[] {
  const { bodySize, dynamic, fields } = found.item.inputs;
  const last = bytes.length - bodySize;
  if (!dynamic) {
    // Any word is a `uint256`, so only the metadata can show that this one is still code.
    if (last < 0 || metadataIn(bytes).some(({ end }) => end > last)) return [];
    const fit = orUndefined(() => readAt(found, bytes, last));
    return fit ? [fit] : [];
  }
  const firstDynamic = fields.findIndex(({ type }) => type.dynamic);
  const place = fields.slice(0, firstDynamic).reduce((sum, { type }) => sum + type.headSize, 0);
  const input = lastingInput(bytes, found.settings);
  const fits: Deployment[] = [];
  let budget = MOST_PASSES * bytes.length;
  for (let start = last; start >= 0 && fits.length < 4; start -= WORD) {
    // The first offset always points just past the heads.
    if (input.sizeAt(start + place) !== bodySize) continue;
    budget -= bytes.length - start;
    if (budget < 0) {
      const problem = 'the arguments could start at too many places; give the bytecode';
      throw new SolwireError('LIMIT_EXCEEDED', problem);
    }
    const fit = orUndefined(() => readAt(found, bytes, start));
    if (fit) fits.unshift(fit);
  }
  return fits;
}

function readAt(found: CompiledItem, bytes: Uint8Array, start: number): Deployment {
  return { found, start, args: found.readInputs(lastingInput(bytes, found.settings), start) };
}

/** Checks creation code, which an artifact may hold unlinked. */
export function readBytecode(bytecode: Binary): Uint8Array {
  if (typeof bytecode === 'string' && bytecode.includes('__')) {
    const problem = 'it has placeholders for libraries; link them first';
    throw new SolwireError('INVALID_HEX', problem, { path: 'bytecode' });
  }
  return atPath('bytecode', () => bytesOf(bytecode));
}
