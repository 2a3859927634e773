import { chooseCompiler } from '../../src/solidity/compilers/choose.js';
import { runCompiler } from '../../src/solidity/compilers/run.js';
import { OUTPUTS } from '../../src/solidity/solc.js';

/** Compiles sources, keyed by name, outside any project. */
export async function runSolc(sources, settings = {}, readImport = undefined) {
  const all = { outputSelection: { '*': { '*': OUTPUTS } }, ...settings };
  return runCompiler(chooseCompiler(sources, {}), sources, all, readImport);
}
