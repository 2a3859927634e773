import type { Integer } from '../../bytes/integer.js';
import { atPath, SolwireError, unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { optionsOf } from '../../options.js';
import { depthLimit, type Limits } from '../../schema/limits.js';
import { show } from '../../text.js';
import { artifactOf, type LayoutSource } from './artifact.js';
import { declarationsIn } from './ast.js';
import { type Known, layOut } from './ast-struct.js';
import { dig, textAt } from './json.js';
import {
  bareName,
  type Layout,
  type Placement,
  type StoredType,
  type Variable,
  withDistinctNames,
} from './model.js';
import { isName, listNames } from './names.js';
import { findPlacements } from './placements.js';
import { scopeOf } from './scope.js';
import { slotText, toSlot } from './slots.js';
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
  const {
    contract,
    roots = {},
    valueTypes: given = {},
    limits,
  } = optionsOf(options, 'contract', 'roots', 'valueTypes', 'limits');
  if (contract !== undefined && typeof contract !== 'string') {
    throw unexpected('contract to be a name', contract, 'INVALID_OPTION');
  }
  const artifact = artifactOf(source, contract);
  const { storageLayout, abi, sources } = artifact;
  const declarations = declarationsIn(sources);
  const valueTypes = new ValueTypes(given, abi);
  const table = atPath('types', () => readTypeTable(storageLayout.types, declarations, valueTypes));
  const known = { declarations, table, valueTypes, depthLimit: depthLimit(limits) };
  const scope = scopeOf(artifact, declarations);

  const variables = atPath('storage', () =>
    readVariables(storageLayout.storage, table, ALL_STORAGE, scope.describe),
  );
  const placed = placeRoots(roots, known);
  const { placements: found, unresolved } = findPlacements(scope, storageLayout, known);

  // A root takes over the name of a variable, which is often there only to get its struct laid out.
  const placedNames = new Set(placed.map(({ name }) => name));
  const isKept = ({ name }: { name: string }): boolean => !placedNames.has(name);
  const kept = variables.filter(isKept);
  // AppStorage is both a facet's first variable and what a library places at slot 0.
  const isListed = ({ slot, type }: Placement): boolean =>
    [...kept, ...placed].some((one) => one.slot === slot && one.type.label === type.label);
  const isRoot = (one: Placement): boolean =>
    one.slot !== undefined &&
    !one.isWrapper &&
    !one.isView &&
    (!!one.annotation || (one.isLive && !isListed(one)));
  const others = found.filter((one) => isKept(one) && !isRoot(one));
  const named = withDistinctNames([...kept, ...found.filter((one) => isKept(one) && isRoot(one))]);
  const rooted = [
    ...(named.slice(kept.length) as Placement[]),
    ...placed.map((root) => ({ ...root, formula: slotText(root.slot), isLive: true })),
  ];
  return {
    variables: named.slice(0, kept.length) as Variable[],
    roots: rooted.map(({ name, type, slot }) => ({ name, type, slot: slot as bigint, offset: 0 })),
    unresolved,
    hasWholeAst: scope.evidence === 'ast' && scope.omissions.length === 0,
    contract: scope.name,
    evidence: scope.evidence,
    isDeployable: scope.isDeployable,
    isStateless: scope.isStateless,
    hasFallback: scope.own.some(({ kind }) => kind === 'fallback'),
    placements: [...rooted, ...others],
    words: new Map(
      [...scope.trace.words].map(([slot, { name }]) => [slot, name ?? slotText(slot)]),
    ),
    seeds: [...scope.trace.seeds],
    omissions: artifact.caveat ? [artifact.caveat, ...scope.omissions] : scope.omissions,
  };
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
    structs.set(id, { name: textAt(node, 'canonicalName'), type: () => layOut(node, known) });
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
