import type { Integer } from '../../bytes/integer.js';
import { atPath, SolwireError, unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { optionsOf } from '../../options.js';
import { depthLimit, type Limits } from '../../schema/limits.js';
import { show } from '../../text.js';
import { artifactOf, type LayoutSource } from './artifact.js';
import { declarationsIn, lineageOf, namespacesOf } from './ast.js';
import { type Known, layOutStruct } from './ast-struct.js';
import { dig, type Json, textAt } from './json.js';
import {
  bareName,
  type Layout,
  type StoredType,
  type Variable,
  withDistinctNames,
} from './model.js';
import { isName, listNames } from './names.js';
import { erc7201Slot, toSlot } from './slots.js';
import { ALL_STORAGE, readTypeTable, readVariables } from './type-table.js';
import { ValueTypes } from './value-types.js';

/** What a storage layout does not say by itself. */
export interface LayoutOptions {
  /** The contract, as `Name` or `File.sol:Name`, where the compiler's output holds several. */
  readonly contract?: string | undefined;
  /** Structs to place at slots of your choice, by the name with which paths then start. */
  readonly roots?: Readonly<Record<string, { type: string; slot: Integer }>> | undefined;
  /** The underlying types of user-defined value types, such as `{ Price: 'uint128' }`. */
  readonly valueTypes?: Readonly<Record<string, string>> | undefined;
  /** How deep types may nest, and how much one read may give. */
  readonly limits?: Limits | undefined;
}

export function readLayout(source: LayoutSource, options?: LayoutOptions): Layout {
  const { contract, roots = {}, valueTypes: given = {}, limits } = optionsOf(options);
  if (contract !== undefined && typeof contract !== 'string') {
    throw unexpected('contract to be a name', contract, 'INVALID_OPTION');
  }
  const { storageLayout, abi, sources, contractName } = artifactOf(source, contract);
  const declarations = declarationsIn(sources);
  const valueTypes = new ValueTypes(given, abi);
  const table = atPath('types', () => readTypeTable(storageLayout.types, declarations, valueTypes));
  const known = { declarations, table, valueTypes, depthLimit: depthLimit(limits) };

  const variables = atPath('storage', () =>
    readVariables(storageLayout.storage, table, ALL_STORAGE),
  );
  const placed = placeRoots(roots, known);
  const owner = textAt((storageLayout.storage as unknown[])[0], 'contract') || contractName;
  const lineage = lineageOf(declarations, owner);
  const { namespaces, unresolved } = readNamespaces(lineage, known);

  // A root takes over the name of a variable, which is often there only to get its struct laid out.
  const placedNames = new Set(placed.map(({ name }) => name));
  const isKept = ({ name }: Variable): boolean => !placedNames.has(name);
  const kept = variables.filter(isKept);
  const named = withDistinctNames([...kept, ...namespaces.filter(isKept)]);
  return {
    variables: named.slice(0, kept.length),
    roots: [...named.slice(kept.length), ...placed],
    unresolved,
    hasWholeAst: !lineage.includes(undefined),
  };
}

function readNamespaces(
  lineage: readonly (Json | undefined)[],
  known: Known,
): { namespaces: Variable[]; unresolved: Map<string, string> } {
  const namespaces: Variable[] = [];
  const unresolved = new Map<string, string>();
  for (const { id, struct } of namespacesOf(lineage)) {
    const name = textAt(struct, 'name');
    try {
      const type = layOutStruct(struct, known);
      namespaces.push({ name, type, slot: BigInt(erc7201Slot(id)), offset: 0 });
    } catch (error) {
      // An artifact has the AST of one file only, and the rest of its layout is still of use.
      if (!(error instanceof SolwireError) || error.code !== 'INVALID_LAYOUT') throw error;
      unresolved.set(name, error.problem);
    }
  }
  return { namespaces, unresolved };
}

function placeRoots(roots: unknown, known: Known): Variable[] {
  if (!isRecord(roots)) throw unexpected('roots to be an object', roots, 'INVALID_OPTION');
  return atPath('roots', () =>
    Object.entries(roots).map(([name, root]) => atPath(name, () => placeRoot(name, root, known))),
  );
}

function placeRoot(name: string, root: unknown, known: Known): Variable {
  const struct = textAt(root, 'type').replace(/^struct /, '');
  if (!isName(name) || struct === '') {
    throw unexpected('{ type, slot } under a Solidity name', root, 'INVALID_OPTION');
  }
  return { name, type: findStruct(struct, known), slot: toSlot(dig(root, 'slot')), offset: 0 };
}

/** Finds a struct by `Name` or `Contract.Name`, in the AST and among the layout's types. */
function findStruct(wanted: string, known: Known): StoredType {
  const structs = new Map<string, { name: string; type: () => StoredType }>();
  for (const node of known.declarations.values()) {
    if (node.nodeType !== 'StructDefinition' || typeof node.id !== 'number') continue;
    const id = `t_struct(${textAt(node, 'name')})${node.id}_storage`;
    structs.set(id, { name: textAt(node, 'canonicalName'), type: () => layOutStruct(node, known) });
  }
  for (const [id, type] of known.table) {
    if (type.kind !== 'struct') continue;
    structs.set(id, { name: type.label.slice('struct '.length), type: () => type });
  }
  const all = [...structs.values()];
  const exact = all.filter(({ name }) => name === wanted);
  const matches = exact.length > 0 ? exact : all.filter(({ name }) => bareName(name) === wanted);
  if (matches[0] && matches.length === 1) return matches[0].type();
  const names = listNames(
    (matches.length > 0 ? matches : all).map(({ name }) => name),
    wanted,
  );
  if (matches.length > 0) throw new SolwireError('AMBIGUOUS', `choose a struct from ${names}`);
  const mend =
    known.declarations.size > 0
      ? ''
      : '. A bare layout has only the structs that variables use; give the source, or an artifact with an AST';
  throw new SolwireError(
    'UNKNOWN_NAME',
    `no struct is named ${show(wanted)}; found ${names}${mend}`,
  );
}
