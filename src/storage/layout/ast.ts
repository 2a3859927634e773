// What solc's AST knows and its storage layout does not.
import { type Json, records, textAt } from './json.js';

/** The AST of each source file by its name, as in solc's output. */
export type SourceAsts = Readonly<Record<string, { readonly ast: object }>>;

/** The files, contracts, and the types declared in them, by their ID in the AST. */
export type AstIndex = ReadonlyMap<unknown, Json>;

const DECLARES_TYPE = /^(?:Contract|Struct|Enum|UserDefinedValueType)Definition$/;

/** An AST with only the declarations of types, which are all that a layout needs of it. */
export function typesOnly(node: object): object {
  if (!('nodes' in node)) return node;
  const kept = records(node.nodes).filter((inner) => DECLARES_TYPE.test(textAt(inner, 'nodeType')));
  return { ...node, nodes: kept.map(typesOnly) };
}

export function declarationsIn(sources: SourceAsts): AstIndex {
  const units = records(Object.values(sources).map(({ ast }) => ast));
  const outer = units.flatMap((unit) => records(unit.nodes));
  const inner = outer.flatMap((node) => records(node.nodes));
  return new Map([...units, ...outer, ...inner].map((node) => [node.id, node]));
}

/** The contracts, interfaces and libraries, by `File.sol:Name`. */
export function contractsByName(declarations: AstIndex): Map<string, Json> {
  const nameOf = (node: Json): string =>
    `${textAt(declarations.get(node.scope), 'absolutePath')}:${textAt(node, 'name')}`;
  const nodes = [...declarations.values()].filter((node) => node.nodeType === 'ContractDefinition');
  return new Map(nodes.map((node) => [nameOf(node), node]));
}

/** `Vault` for `src/Vault.sol:Vault`. */
export function contractName(qualified: string): string {
  return qualified.slice(qualified.lastIndexOf(':') + 1);
}

/** The IDs of a contract and then of its bases, from the most derived on. */
export function linearization(contract: Json | undefined): unknown[] {
  const ids = contract?.linearizedBaseContracts;
  return Array.isArray(ids) ? [...new Set(ids)] : [];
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
export function lineageOf(declarations: AstIndex, name: string | undefined): (Json | undefined)[] {
  const ids = linearization(findContract(declarations, name));
  return ids.length > 0 ? ids.reverse().map((id) => declarations.get(id)) : [undefined];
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

function findContract(declarations: AstIndex, name: string | undefined): Json | undefined {
  const contracts = contractsByName(declarations);
  const named = [...contracts.values()].filter((node) =>
    name === undefined ? node.contractKind === 'contract' : node.name === contractName(name),
  );
  return named.length === 1 ? named[0] : contracts.get(name ?? '');
}
