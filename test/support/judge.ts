// solc on an EVM: where expected values come from.
import { readFileSync } from 'node:fs';
import { deployCode } from '../../src/solidity/evm.js';
import { runSolc } from './solc.js';

const HEADER = '// SPDX-License-Identifier: MIT\npragma solidity ^0.8.24;\n';

function readImport(path) {
  return { contents: readFileSync(new URL(`../../node_modules/${path}`, import.meta.url), 'utf8') };
}

/** The compiler's errors for a source, and its contracts by name. Imports come from node_modules. */
export async function tryCompile(source, settings = {}) {
  const output = await runSolc({ 'Judge.sol': HEADER + source }, settings, readImport);
  const errors = (output.errors ?? []).filter((error) => error.severity === 'error');
  return { errors, contracts: output.contracts?.['Judge.sol'] };
}

export async function compileContracts(source, settings = {}) {
  const { errors, contracts } = await tryCompile(source, settings);
  if (errors.length > 0) throw new Error(errors.map((error) => error.formattedMessage).join('\n'));
  return contracts;
}

/** Compiles a source and deploys its contract `Judge`. */
export async function deploy(source, settings = {}, gasLimit = 1_000_000_000n) {
  const { abi, storageLayout, evm } = (await compileContracts(source, settings)).Judge;
  const bytecode = `0x${evm.bytecode.object}`;
  return { abi, storageLayout, bytecode, ...(await deployCode(bytecode, gasLimit)) };
}
