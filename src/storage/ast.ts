// What solc's AST knows and its storage layout does not.
import { isRecord } from '../errors.js';
import { contractName, dig, type Json, records } from './artifact.js';

/** The contracts, and the types declared in files and contracts, by their ID in the AST. */
export type Declarations = ReadonlyMap<unknown, Json>;

export function declarationsIn(units: readonly Json[]): Declarations {
  const outer = units.flatMap((unit) => records(unit.nodes));
  const inner = outer.flatMap((node) => records(node.nodes));
  return new Map([...units, ...outer, ...inner].map((node) => [node.id, node]));
}

/** A string of the AST, which is empty if it is missing. */
export function textAt(node: unknown, ...keys: string[]): string {
  const text = dig(node, ...keys);
  return typeof text === 'string' ? text : '';
}

/** The members of an enum, if the node declares one. */
export function enumNames(node: Json | undefined): string[] | undefined {
  if (node?.nodeType !== 'EnumDefinition') return undefined;
  return records(node.members).map((member) => textAt(member, 'name'));
}

/** The underlying type of a user-defined value type, if the node declares one. */
export function underlyingName(node: Json | undefined): string | undefined {
  return textAt(node, 'underlyingType', 'typeDescriptions', 'typeString') || undefined;
}

/**
 * A contract and its bases, from the most basic on, with undefined for each that the AST lacks.
 * Without a name, the AST must hold a single contract.
 */
export function lineageOf(
  declarations: Declarations,
  name: string | undefined,
): (Json | undefined)[] {
  const ids = findContract(declarations, name)?.linearizedBaseContracts;
  if (!Array.isArray(ids)) return [undefined];
  return [...new Set(ids)].reverse().map((id) => declarations.get(id));
}

/** The structs that contracts mark with `@custom:storage-location erc7201:ID`, each with its ID. */
export function namespacesOf(
  lineage: readonly (Json | undefined)[],
): { id: string; struct: Json }[] {
  return lineage
    .flatMap((contract) => records(contract?.nodes))
    .filter((node) => node.nodeType === 'StructDefinition')
    .flatMap((struct) => {
      const comment = textAt(struct, 'documentation', 'text');
      const id = /@custom:storage-location\s+erc7201:(\S+)/.exec(comment)?.[1];
      return id === undefined ? [] : [{ id, struct }];
    });
}

function findContract(declarations: Declarations, name: string | undefined): Json | undefined {
  const named = [...declarations.values()].filter(
    (node) =>
      node.nodeType === 'ContractDefinition' &&
      (name === undefined ? node.contractKind === 'contract' : node.name === contractName(name)),
  );
  if (named.length === 1) return named[0];
  return named.find((node) => {
    const unit = declarations.get(node.scope);
    return isRecord(unit) && name === `${textAt(unit, 'absolutePath')}:${textAt(node, 'name')}`;
  });
}
