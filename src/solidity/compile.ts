import type { Hex } from '../bytes/hex.js';
import { SolwireError, unexpected } from '../errors.js';
import { isRecord } from '../is-record.js';
import { optionsOf } from '../options.js';
import type { AbiItem } from '../schema/json-item.js';
import { forLayouts, type SourceAsts } from '../storage/layout/ast.js';
import { listNames } from '../storage/layout/names.js';
import { show } from '../text.js';
import { checkCompiled, warningsIn } from './diagnostics.js';
import { isFile } from './imports.js';
import { loadProject, type Project, type Sources } from './project.js';
import { OUTPUTS, solcFor } from './solc.js';
import { projectOfInput } from './standard-input.js';
import { bytecodeOf, EVERY_AST, type SolcContract, type SolcOutput } from './standard-json.js';

/** Options of `compile`. */
export interface CompileOptions {
  /** The folder of foundry.toml or remappings.txt, from which bare imports start. By default it is found. */
  readonly root?: string | undefined;
  /** solc's standard JSON settings, such as `optimizer`, `viaIR`, `evmVersion` and `libraries`. */
  readonly settings?: Readonly<Record<string, unknown>> | undefined;
  /** The compiler: a version, a solc program or the folder of npm's solc. By default it is chosen. */
  readonly solc?: string | undefined;
}

/** A contract, interface or library after compiling. `contract` and `storage` take it as it is. */
export interface CompiledContract {
  readonly name: string;
  /** The file that declares it, by the name that solc knows it by. */
  readonly file: string;
  readonly abi: AbiItem[];
  /** solc's layout, which lacks namespaces, the members of enums and what value types wrap. */
  readonly storageLayout: SolcContract['storageLayout'];
  /** The creation code: `0x` for an interface or an abstract contract. */
  readonly bytecode: Hex;
  /** The AST of each file, which supplies what the layout lacks. Code that cannot matter is cut. */
  readonly sources: SourceAsts;
}

/** What `compile` gives. */
export interface Compilation {
  /** The contracts of the given files, by name; by `file:Name` where a name is used twice. */
  readonly contracts: Record<string, CompiledContract>;
  /** solc's warnings, each starting with its place. */
  readonly warnings: string[];
}

/**
 * Compiles with an installed solc that meets the pragmas. Imports are found as forge finds them,
 * or else through `remappings.txt` and `node_modules`.
 *
 * @example
 * const { contracts } = await compile('contract Counter { uint8 public count; }');
 * formatAbi(contracts.Counter.abi); // => ['function count() view returns (uint8)']
 */
export async function compile(sources: Sources, options?: CompileOptions): Promise<Compilation> {
  const { root, solc: named, settings = {} } = optionsOf(options, 'root', 'solc', 'settings');
  checkSettings(settings);
  const project = loadProject(sources, root);
  const solc = solcFor(project, { solc: named });
  const output = outputOf(project, ofContracts(project, OUTPUTS), solc, settings);
  // Asked for ASTs in the same run, solc would also generate code for every imported contract.
  const asts = astsIn(outputOf(project, EVERY_AST, solc, settings));
  const found = contractsIn(output);
  const uses = new Map<string, number>();
  for (const { name } of found) uses.set(name, (uses.get(name) ?? 0) + 1);
  const entries = found.map((contract): [string, CompiledContract] => {
    const { name, file, abi, storageLayout } = contract;
    const key = uses.get(name) === 1 ? name : `${file}:${name}`;
    return [key, { name, file, abi, storageLayout, bytecode: bytecodeOf(contract), sources: asts }];
  });
  const warnings = warningsIn(output, project.sources);
  if (project.pinned && project.pinned !== solc.version) {
    warnings.push(
      `foundry.toml: it pins solc ${project.pinned}, but this code is from ${solc.version}`,
    );
  }
  return { contracts: Object.fromEntries(entries), warnings };
}

/** The layout and ABI of each contract in a file, with the ASTs, as a `LayoutSource`. */
export async function compileLayouts(path: string): Promise<object> {
  return layoutsOf(loadProject([path]));
}

/**
 * The same for every contract of a standard JSON input, such as a verified contract's. `version`
 * is that of its compiler, as in `v0.8.20+commit.a1b79de6`. If that one is not installed, another
 * that meets the pragmas serves, since they all lay out storage alike.
 */
export async function compileInputLayouts(input: unknown, version?: string): Promise<object> {
  return layoutsOf(projectOfInput(input, version));
}

function layoutsOf(project: Project): object {
  const selection = { ...EVERY_AST, ...ofContracts(project, ['abi', 'storageLayout']) };
  const { contracts, sources } = outputOf(project, selection);
  // A file of structs alone has no variables, but its structs can be rooted.
  return contracts ? { contracts, sources } : { storage: [], sources };
}

/**
 * The contracts that a command's argument means: all those of `File.sol`, if any, or the one of
 * `File.sol:Name`. Undefined for any other argument. No code is generated, which is most of the
 * time that solc takes and cannot fail with "stack too deep".
 */
export async function compileArgument(
  argument: string,
): Promise<Pick<CompiledContract, 'name' | 'abi'>[] | undefined> {
  const [, path, wanted] = /^(.*\.sol)(?::([\w$]+))?$/i.exec(argument) ?? [];
  // Foundry's `out/Vault.sol` is a folder of artifacts.
  if (path === undefined || (wanted === undefined && !isFile(path))) return undefined;
  const project = loadProject([path]);
  const found = contractsIn(outputOf(project, ofContracts(project, ['abi'])));
  if (wanted === undefined) return found;
  const chosen = found.filter(({ name }) => name === wanted);
  if (chosen.length > 0) return chosen;
  const names = listNames(found.map(({ name }) => name));
  const problem = `${show(path)} has no contract ${show(wanted)}; it has ${names}`;
  throw new SolwireError('UNKNOWN_NAME', problem);
}

/** The `outputSelection` that asks for some outputs of each contract in the given files. */
function ofContracts({ given }: Project, outputs: readonly string[]): object {
  return Object.fromEntries(given.map((file) => [file, { '*': outputs }]));
}

function outputOf(
  project: Project,
  outputSelection: object,
  solc = solcFor(project),
  settings: object = {},
): SolcOutput {
  const output = solc.run({ ...settings, outputSelection });
  checkCompiled(output, project.sources);
  return output;
}

function contractsIn(output: SolcOutput): (SolcContract & { name: string; file: string })[] {
  return Object.entries(output.contracts ?? {}).flatMap(([file, contracts]) =>
    Object.entries(contracts).map(([name, contract]) => ({ name, file, ...contract })),
  );
}

function astsIn({ sources = {} }: SolcOutput): SourceAsts {
  const asts = Object.entries(sources).map(([file, { ast }]) => [file, { ast }]);
  return forLayouts(Object.fromEntries(asts));
}

function checkSettings(settings: unknown): void {
  if (!isRecord(settings)) throw unexpected('settings to be an object', settings, 'INVALID_OPTION');
  const reserved = ['remappings', 'outputSelection', 'stopAfter'].find((key) => key in settings);
  if (reserved) throw new SolwireError('INVALID_OPTION', `settings.${reserved} cannot be set`);
  try {
    JSON.stringify(settings);
  } catch (cause) {
    throw new SolwireError('INVALID_OPTION', 'settings must be plain JSON', { cause });
  }
}
