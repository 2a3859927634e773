// What solc's AST knows and its storage layout does not.
import { type Json, records, textAt } from './json.js';

/** The AST of each source file by its name, as in solc's output. */
export type SourceAsts = Readonly<Record<string, { readonly ast: object }>>;

/** The files, contracts, and all that is declared directly in them, by their ID in the AST. */
export type AstIndex = ReadonlyMap<unknown, Json>;

/**
 * ASTs with only what a layout needs of them. Code matters only where some assembly reaches into
 * storage, and is most of their size.
 */
export function forLayouts(sources: SourceAsts): SourceAsts {
  if (/"isSlot":true|"name":"s(?:load|store)"/.test(JSON.stringify(sources))) return sources;
  const withoutCode = ({ value: _, ...node }: Json): Json => {
    const kept = records(node.nodes).filter((inner) => !('parameters' in inner));
    return 'nodes' in node ? { ...node, nodes: kept.map(withoutCode) } : node;
  };
  return Object.fromEntries(
    Object.entries(sources).map(([file, { ast }]) => [file, { ast: withoutCode(ast as Json) }]),
  );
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

export function isDeployable(contract: Json | undefined): boolean {
  return contract?.contractKind === 'contract' && !contract.abstract;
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

/** The text after a tag such as `@custom:storage-location` in a declaration's comment. */
export function tagOf(node: Json | undefined, tag: string): string | undefined {
  const comment = textAt(node, 'documentation', 'text') || textAt(node, 'documentation');
  return new RegExp(`@custom:${tag}\\s+([^\\s@][^\\r\\n@]*)`).exec(comment)?.[1]?.trim();
}

/** Some files, and all that they import, with undefined for each whose AST is missing. */
export function withImports(
  declarations: AstIndex,
  files: readonly unknown[],
): (Json | undefined)[] {
  const ids = new Set(files);
  for (const id of ids) {
    for (const node of records(declarations.get(id)?.nodes)) {
      if (node.nodeType === 'ImportDirective') ids.add(node.sourceUnit);
    }
  }
  return [...ids].map((id) => declarations.get(id));
}

/** Without a name, the AST must hold a single contract. */
export function findContract(declarations: AstIndex, name: string | undefined): Json | undefined {
  const contracts = contractsByName(declarations);
  const named = [...contracts.values()].filter((node) =>
    name === undefined ? node.contractKind === 'contract' : node.name === contractName(name),
  );
  return named.length === 1 ? named[0] : contracts.get(name ?? '');
}
