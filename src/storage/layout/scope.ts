// Which of the declarations in some ASTs bear on one contract, and which are missing.
import { SolwireError } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import type { Artifact } from './artifact.js';
import {
  type AstIndex,
  contractName,
  findContract,
  isDeployable,
  linearization,
  tagOf,
  withImports,
} from './ast.js';
import { isCallable } from './code/dispatch.js';
import { emptyTrace, type Trace, traceCode } from './code/trace.js';
import { dig, type Json, records, textAt } from './json.js';
import type { Declared, Layout } from './model.js';
import { listNames } from './names.js';

export interface Scope
  extends Pick<Layout, 'evidence' | 'omissions' | 'isDeployable' | 'isStateless'> {
  /** The contract's name, which is empty if it is unknown. */
  readonly name: string;
  /** What the contract and its bases declare, from the most basic on. */
  readonly own: readonly Json[];
  /** What the imports declare in libraries, in interfaces and outside any contract. */
  readonly imported: readonly Json[];
  readonly trace: Trace;
  /** What is declared of an entry of the layout's `storage`. */
  describe(entry: Json): Declared | undefined;
}

export function scopeOf(artifact: Artifact, declarations: AstIndex): Scope {
  const entries = records(artifact.storageLayout.storage);
  const qualified = textAt(entries[0], 'contract') || artifact.contractName;
  if (declarations.size === 0) return withoutAst(artifact, contractName(qualified ?? ''));

  const contract = findContract(declarations, qualified);
  const bases = linearization(contract).map((id) => declarations.get(id));
  const lineage = records(bases).reverse();
  const everyFile = [...declarations.values()].filter(({ nodeType }) => nodeType === 'SourceUnit');
  const files = contract
    ? withImports(
        declarations,
        lineage.map(({ scope }) => scope),
      )
    : everyFile;
  const outer = records(files).flatMap(({ nodes }) => records(nodes));
  const shared = outer.filter(
    (node) => node.contractKind !== 'contract' && !lineage.includes(node),
  );
  const imported = shared.flatMap((node) => [node, ...records(node.nodes)]);

  const omissions: string[] = [];
  const mend = mendFor(artifact);
  // A file of libraries or structs has no contract, and all that it declares counts.
  const isLibraries =
    !qualified && entries.length === 0 && (qualified === '' || shared.length === outer.length);
  if (!contract && !isLibraries) omissions.push(`the contract's own AST is missing; ${mend}`);
  if (bases.includes(undefined)) omissions.push(`the ASTs of its bases are missing; ${mend}`);
  let trace = emptyTrace();
  try {
    const callable = imported.filter((node) => isCallable(node) && node.body);
    if (contract || isLibraries)
      trace = traceCode(declarations, lineage, callable, slotsOf(entries));
  } catch (error) {
    if (!(error instanceof SolwireError)) throw error;
    omissions.push(error.problem);
  }
  if (trace.missing.size > 0 && omissions.length === 0) {
    omissions.push(`it calls ${listNames([...trace.missing])}, whose ASTs are missing; ${mend}`);
  }

  const describe = ({ astId, label }: Json): Declared | undefined => {
    const node = declarations.get(astId);
    if (!node || node.name !== label) return undefined;
    return {
      contract: textAt(declarations.get(node.scope), 'name'),
      isPrivate: node.visibility === 'private',
      isUsed: trace.mentioned.has(astId),
      renamedFrom: tagOf(node, 'oz-renamed-from')?.split(/\s/)[0],
      retypedFrom: tagOf(node, 'oz-retyped-from'),
    };
  };
  // Other tools cut variables and code out of an AST to save room, and so did `compile` once.
  const isCut = omissions.length === 0 && !entries.every(describe);
  const own = contract ? lineage.flatMap(({ nodes }) => records(nodes)) : imported;
  const name = textAt(contract, 'name') || contractName(qualified ?? '');
  return {
    name,
    evidence: isCut ? 'bare' : 'ast',
    omissions,
    isDeployable: isDeployable(contract),
    isStateless: contract ? contract.contractKind !== 'contract' : isLibraries,
    own,
    imported,
    trace,
    describe,
  };
}

function mendFor({ obstacle }: Artifact): string {
  return obstacle ?? 'give the .sol file, or a build-info file with every AST';
}

function withoutAst(artifact: Artifact, name: string): Scope {
  const { storageLayout, metadata, contractName: given } = artifact;
  const empty = {
    isDeployable: false,
    isStateless: false,
    own: [],
    imported: [],
    trace: emptyTrace(),
  };
  if (isRecord(storageLayout.namespaces)) {
    // Unlike solc, a manifest names the contract that declares each variable.
    const describe = (entry: Json): Declared => ({
      contract: textAt(entry, 'contract'),
      renamedFrom: textAt(entry, 'renamedFrom') || undefined,
      retypedFrom: textAt(entry, 'retypedFrom') || undefined,
    });
    return {
      ...empty,
      name: contractName(given ?? ''),
      evidence: 'manifest',
      omissions: [],
      describe,
    };
  }
  const hasImports = Object.keys(dig(metadata, 'sources') ?? {}).length > 1;
  const omissions = hasImports
    ? [`it has imports, whose ASTs are missing; ${mendFor(artifact)}`]
    : [];
  return { ...empty, name, evidence: 'bare', omissions, describe: () => undefined };
}

function slotsOf(entries: readonly Json[]): Map<unknown, bigint> {
  const numbered = entries.filter((entry) => /^\d{1,78}$/.test(textAt(entry, 'slot')));
  return new Map(numbered.map(({ astId, slot }) => [astId, BigInt(slot as string)]));
}
