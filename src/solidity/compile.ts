import type { Hex } from '../bytes/hex.js';
import { isRecord, SolwireError, shorten, show, unexpected } from '../errors.js';
import { optionsOf } from '../options.js';
import type { AbiItem } from '../schema/json-item.js';
import { checkCompiled, warningsIn } from './diagnostics.js';
import { isFile } from './imports.js';
import { compileProject, loadProject, type Project, type Sources } from './project.js';
import { bytecodeOf, OUTPUTS, type SolcContract } from './solc.js';

/** Options of `compile`. */
export interface CompileOptions {
  /** The folder of remappings.txt, from which bare imports start. By default it is found. */
  readonly root?: string | undefined;
  /** solc's standard JSON settings, such as `optimizer`, `viaIR`, `evmVersion` and `libraries`. */
  readonly settings?: Readonly<Record<string, unknown>> | undefined;
}

/** A contract, interface or library after compiling. */
export interface CompiledContract {
  readonly name: string;
  readonly file: string;
  readonly abi: AbiItem[];
  readonly storageLayout: SolcContract['storageLayout'];
  /** The creation code: `0x` for an interface or an abstract contract. */
  readonly bytecode: Hex;
}

/** What `compile` gives. */
export interface Compilation {
  /** The contracts of the given files, by name; by `file:Name` where a name is used twice. */
  readonly contracts: Record<string, CompiledContract>;
  readonly warnings: string[];
}

/**
 * Compiles with the installed solc. Imports may be relative, in `node_modules` or remapped by
 * `remappings.txt`.
 *
 * @example
 * const { contracts } = await compile('contract Counter { uint8 public count; }');
 * formatAbi(contracts.Counter.abi); // => ['function count() view returns (uint8)']
 */
export async function compile(sources: Sources, options?: CompileOptions): Promise<Compilation> {
  const { root, settings = {} } = optionsOf(options);
  checkSettings(settings);
  const { found, warnings } = await contractsOf(loadProject(sources, root), OUTPUTS, settings);
  const uses = new Map<string, number>();
  for (const { name } of found) uses.set(name, (uses.get(name) ?? 0) + 1);
  const entries = found.map((contract): [string, CompiledContract] => {
    const { name, file, abi, storageLayout } = contract;
    const key = uses.get(name) === 1 ? name : `${file}:${name}`;
    return [key, { name, file, abi, storageLayout, bytecode: bytecodeOf(contract) }];
  });
  return { contracts: Object.fromEntries(entries), warnings };
}

/**
 * The contracts that a command's argument means: all those of `File.sol`, if any, or the one of
 * `File.sol:Name`. Undefined for any other argument. No code is generated, which is most of the
 * time that solc takes and cannot fail with "stack too deep".
 */
export async function compileArgument(
  argument: string,
): Promise<Omit<CompiledContract, 'bytecode'>[] | undefined> {
  const [, path, wanted] = /^(.*\.sol)(?::([\w$]+))?$/i.exec(argument) ?? [];
  // Foundry's `out/Vault.sol` is a folder of artifacts.
  if (path === undefined || (wanted === undefined && !isFile(path))) return undefined;
  const { found } = await contractsOf(loadProject([path]), ['abi', 'storageLayout']);
  if (wanted === undefined) return found;
  const chosen = found.filter(({ name }) => name === wanted);
  if (chosen.length > 0) return chosen;
  const names = shorten(found.map(({ name }) => name).join(', '));
  const problem = `${show(path)} has no contract ${show(wanted)}; it has ${names || 'none'}`;
  throw new SolwireError('UNKNOWN_NAME', problem);
}

async function contractsOf(
  project: Project,
  outputs: readonly string[],
  settings: object = {},
): Promise<{ found: (SolcContract & { name: string; file: string })[]; warnings: string[] }> {
  const outputSelection = Object.fromEntries(project.given.map((file) => [file, { '*': outputs }]));
  const output = await compileProject(project, { ...settings, outputSelection });
  checkCompiled(output, project.sources);
  const found = Object.entries(output.contracts ?? {}).flatMap(([file, contracts]) =>
    Object.entries(contracts).map(([name, contract]) => ({ name, file, ...contract })),
  );
  return { found, warnings: warningsIn(output, project.sources) };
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
