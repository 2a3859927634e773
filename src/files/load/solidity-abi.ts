import { SolwireError } from '../../errors.js';
import { type OnSkip, readAbi } from '../../schema/abi.js';
import type { Item } from '../../schema/item.js';
import { SourceFiles } from '../../schema/source/project-abi.js';
import { compileArgument } from '../../solidity/compile.js';
import { loadProject } from '../../solidity/project.js';
import { listNames } from '../../storage/layout/names.js';
import { show } from '../../text.js';

/**
 * The ABI of all the contracts in `File.sol`, or of the one in `File.sol:Name`. Undefined if the
 * argument is no such file. It is solc's, unless there is no solc that can compile the file.
 */
export async function loadSolidityAbi(
  argument: string,
  onSkip?: OnSkip,
): Promise<Item[] | undefined> {
  try {
    const contracts = await compileArgument(argument);
    // solc gives no ABI for a file without contracts, which may still declare errors and events.
    if (contracts?.length !== 0) return contracts && readAbi(contracts, undefined, onSkip);
  } catch (error) {
    if (!lacksCompiler(error)) throw error;
  }
  return parseSolidityAbi(argument, onSkip);
}

/** Like `loadSolidityAbi`, with no compiler. */
function parseSolidityAbi(argument: string, onSkip?: OnSkip): Item[] {
  const [, path = argument, wanted] = /^(.*):([\w$]+)$/.exec(argument) ?? [];
  const { sources, given, imports } = loadProject([path]);
  const file = given[0] as string;
  const files = new SourceFiles(sources, (from, imported) => imports?.[from]?.get(imported));
  const all = files.contractsIn(file);
  if (wanted === undefined) {
    return all.length > 0 ? files.abiOf(all, onSkip) : files.fileLevelAbi(file, onSkip);
  }
  const chosen = all.filter(({ name }) => name === wanted);
  if (chosen.length > 0) return files.abiOf(chosen, onSkip);
  const names = listNames(all.map(({ name }) => name));
  throw new SolwireError(
    'UNKNOWN_NAME',
    `${show(path)} has no contract ${show(wanted)}; it has ${names}`,
  );
}

function lacksCompiler(error: unknown): boolean {
  if (!(error instanceof SolwireError)) return false;
  const [problem = ''] = error.problem.split('\n');
  const isVersion = /\bpragma\b|requires different compiler version/.test(problem);
  return error.code === 'MISSING_PEER' || (error.code === 'COMPILE_FAILED' && isVersion);
}
