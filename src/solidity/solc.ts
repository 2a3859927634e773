// Runs the right compiler on some sources, under the settings that they are built with.
import { chooseCompiler, type Wishes } from './compilers/choose.js';
import { runCompiler } from './compilers/run.js';
import { compareVersions } from './compilers/versions.js';
import { errorAt, errorsIn, placeIn } from './diagnostics.js';
import type { Project } from './project.js';
import type { SolcOutput } from './standard-json.js';

/** What is asked of each contract by default. */
export const OUTPUTS = ['abi', 'storageLayout', 'evm.bytecode.object'];

/** A project's compiler. */
export interface Solc {
  readonly version: string;
  /** Compiles the project, with some settings over its own, and some texts in place of its own. */
  run(settings: object, sources?: Project['sources']): SolcOutput;
}

/** Chooses a compiler for a project, all of whose imports must have been found. */
export function solcFor(project: Project, wishes: Pick<Wishes, 'solc' | 'checked'> = {}): Solc {
  const { sources, remappings, root, pinned, missing: [missing] = [] } = project;
  if (missing) {
    const { file, offset, advice } = missing;
    throw errorAt(placeIn(file, sources[file] as string, offset), `no such .sol file; ${advice}`);
  }
  const compiler = chooseCompiler(sources, { ...wishes, pinned, root });
  const { version } = compiler;
  const { viaIR, ...others } = project.settings ?? {};
  let own: Record<string, unknown> = {
    // The one release that has Cancun's opcodes, but not by default.
    ...(version === '0.8.24' && { evmVersion: 'cancun' }),
    ...(viaIR === true && compareVersions(version, '0.8.13') >= 0 && { viaIR }),
    ...others,
  };
  function run(settings: object, texts = sources): SolcOutput {
    const output = runCompiler(compiler, texts, { ...own, ...settings, remappings });
    const isUnknown = errorsIn(output).some(({ message }) => /^Invalid EVM version/.test(message));
    if (!isUnknown || own.evmVersion === undefined) return output;
    // As forge does, fall back where the project's EVM is one that this compiler does not know.
    own = { ...own, evmVersion: undefined };
    return run(settings, texts);
  }
  return { version, run };
}
