// The data of a deployment is code, and its first four bytes are no selector.

import { toBytes } from '../bytes/convert.js';
import { type Hex, hexOf } from '../bytes/hex.js';
import type { Settings } from '../codec/options.js';
import { Catalog } from '../contract/catalog.js';
import { endOfCode, findDeployment } from '../contract/deploy.js';
import { metadataIn } from '../contract/metadata.js';
import { orUndefined } from '../contract/overloads.js';
import { SolwireError } from '../errors.js';
import type { Item } from '../schema/item.js';
import { WORD } from '../schema/model.js';
import { selectorOf } from '../schema/selector.js';
import type { Part } from './pasted.js';

/** One contract as a compiler built it. */
export interface Build {
  /** Reads its ABI, which a folder's other artifacts are spared. */
  items(): readonly Item[];
  /** Its creation code, perhaps with placeholders for libraries. */
  readonly bytecode: Hex;
}

/** The constructor's arguments in a deployment. Without an `item`, their types are not known. */
export interface Creation {
  readonly item?: Item;
  readonly args?: unknown;
  /** The size of the code, where the arguments start. */
  readonly start: number;
  readonly encoded: Hex;
  /** How they were found, if that leaves a doubt. */
  readonly doubt?: string;
}

/** solc starts by pushing the free memory pointer, and most often stores it at once. */
const PUSHES_POINTER = /^0x(?:60[68ace]0|61[\da-f]{2}[02468ace]0)/;
const STORES_POINTER = /^0x(?:60..|61....)(?:80)?6040(?:52|8181|9080)/;

/** Whether a part is a deployment, as its wrapping, the builds or its first instructions show. */
export function isCreation(
  { data, role }: Part,
  items: readonly Item[],
  builds: readonly Build[],
): boolean {
  if (role !== undefined || typeof data !== 'string') return role === 'creation';
  if (buildOf(data, builds)) return true;
  if (!PUSHES_POINTER.test(data)) return false;
  // A call to a factory holds metadata too, and its selector may start like code.
  if (items.some((item) => item.kind !== 'event' && data.startsWith(selectorOf(item))))
    return false;
  return STORES_POINTER.test(data) || metadataIn(toBytes(data)).length > 0;
}

/** Finds the arguments behind a build's code, or else by the ABI, or else behind the metadata. */
export function readCreation(
  data: Hex,
  items: readonly Item[],
  builds: readonly Build[],
  settings: Settings,
): Creation {
  const bytes = toBytes(data);
  const build = buildOf(data, builds);
  const catalog = new Catalog('constructor', build?.items() ?? items, settings);
  if (build || catalog.all.length > 0) {
    const { found, start, args } = findDeployment(catalog, bytes, build?.bytecode);
    const creation = { item: found.item, args, start, encoded: hexOf(bytes, start) };
    if (build) return creation;
    const code = builds.length > 0 ? "the code is not the artifact's" : 'the code was not compared';
    return { ...creation, doubt: `${code}, so the arguments were found from the end of the data` };
  }
  const start = metadataIn(bytes).findLast(({ end }) => (bytes.length - end) % WORD === 0)?.end;
  if (start === undefined) throw needsConstructor();
  const doubt = 'the ABI has no constructor, so the code is taken to end with its metadata';
  return { start, encoded: hexOf(bytes, start), doubt };
}

export function needsConstructor(): SolwireError {
  const problem =
    "the data is a deployment, not a call; to read its arguments, give the contract's artifact or its constructor as the ABI";
  return new SolwireError('UNKNOWN_NAME', problem);
}

function buildOf(data: Hex, builds: readonly Build[]): Build | undefined {
  const alike = builds.filter(({ bytecode }) =>
    data.startsWith(bytecode.slice(0, 40).toLowerCase()),
  );
  return alike
    .map(({ items, bytecode }) => ({ items, bytecode: linkedAsIn(data, bytecode) }))
    .find(({ bytecode }) => orUndefined(() => endOfCode(toBytes(data), toBytes(bytecode))));
}

/** Fills each placeholder for a library with the address that the deployment has in its place. */
function linkedAsIn(data: Hex, bytecode: Hex): Hex {
  return bytecode.replace(/__.{38}/g, (_, at: number) =>
    data.slice(at, at + 40).padEnd(40, '_'),
  ) as Hex;
}
