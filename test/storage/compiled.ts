import { expect } from 'vitest';
import { deployCode } from '../../src/solidity/evm.js';
import { OUTPUTS } from '../../src/solidity/solc.js';
import { runSolc } from '../support/solc.js';

/** solc's standard JSON output for a source, with its AST, and ways to take a contract from it. */
export async function compiled(source, outputs = OUTPUTS) {
  const outputSelection = { '*': { '*': outputs, '': ['ast'] } };
  const output = await runSolc({ 'A.sol': source }, { outputSelection });
  const errors = (output.errors ?? []).filter(({ severity }) => severity === 'error');
  expect(errors.map((error) => error.formattedMessage)).toEqual([]);
  const contracts = output.contracts['A.sol'];
  const deploy = (name) => deployCode(`0x${contracts[name].evm.bytecode.object}`, 1_000_000_000n);
  return { output, contracts, deploy };
}

export const word = (value) => `0x${BigInt(value).toString(16).padStart(64, '0')}`;
