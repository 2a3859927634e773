import { artifactOf, type Json, records } from '../storage/artifact.js';
import { checkCompiled } from './diagnostics.js';
import { compileProject, loadProject } from './project.js';

/**
 * The storage layout of a contract in a file, with the AST of that file and of all its imports.
 * Without a name, it is the contract that no other in the file inherits.
 */
export async function compileLayout(path: string, name: string | undefined): Promise<object> {
  const project = loadProject([path]);
  const file = project.given[0] as string;
  const output = await compileProject(project, {
    outputSelection: { '*': { '': ['ast'] }, [file]: { '*': ['abi', 'storageLayout'] } },
  });
  checkCompiled(output, project.sources);
  const { sources, contracts = {} } = output;
  if (name !== undefined) return artifactOf(output, name);

  const declared = records((sources?.[file]?.ast as Json | undefined)?.nodes).filter(
    (node) => node.contractKind === 'contract',
  );
  // A file of libraries and structs has no variables, but its structs can be rooted.
  if (declared.length === 0) return { storage: [], sources };
  const bases = new Set(
    declared.flatMap((node) => (node.linearizedBaseContracts as number[]).slice(1)),
  );
  const leaves = declared
    .filter((node) => !bases.has(node.id as number))
    .map((node) => [`${file}:${node.name}`, contracts[file]?.[node.name as string]]);
  return artifactOf({ sources, contracts: Object.fromEntries(leaves) }, undefined);
}
