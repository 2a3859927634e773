// Compiles pairs of versions of a contract `C`, and runs both on one storage, as a proxy would.
import { expect } from 'vitest';
import { contract, selector } from '../../../src/index.js';
import { deployCode, libraryAddress } from '../../../src/solidity/evm.js';
import { OUTPUTS } from '../../../src/solidity/solc.js';
import { checkUpgrade } from '../../../src/storage/index.js';
import { runSolc } from '../../support/solc.js';

const PROXY = `contract C {
  function run(address code, bytes calldata data) external returns (bool, bytes memory) {
    return code.delegatecall{gas: 10_000_000}(data);
  }
}`;

/** For each pair of sources, its findings, and `run(age, name)`, which is undefined on a revert. */
export async function swaps(pairs) {
  const files = pairs.flatMap((pair, i) =>
    ['old', 'new'].map((age) => [`${age}${i}.sol`, pair[age]]),
  );
  const outputSelection = { '*': { '*': OUTPUTS, '': ['ast'] } };
  const texts = Object.fromEntries([...files, ['proxy.sol', PROXY]]);
  const output = await runSolc(texts, { outputSelection });
  const errors = (output.errors ?? []).filter(({ severity }) => severity === 'error');
  expect(errors.map((error) => error.formattedMessage)).toEqual([]);
  const codeOf = (file) => `0x${output.contracts[file].C.evm.bytecode.object}`;
  const alone = (file) => ({
    ...output.contracts[file].C,
    contractName: 'C',
    ast: output.sources[file].ast,
  });
  const abi = contract(output.contracts['proxy.sol'].C.abi);

  return pairs.map((_, i) => {
    const names = [`old${i}.sol`, `new${i}.sol`];
    let proxy;
    return {
      texts,
      output,
      artifacts: names.map(alone),
      findings: () => checkUpgrade(...names.map(alone)),
      async run(age, name) {
        proxy ??= await deployCode(codeOf('proxy.sol'), 100_000_000n, names.map(codeOf));
        const call = abi.encodeCall('run', [
          libraryAddress(age === 'old' ? 0 : 1),
          selector(`${name}()`),
        ]);
        const [isDone, data] = abi.decodeResult('run', (await proxy.call(call)).data);
        return isDone ? data : undefined;
      },
    };
  });
}

/** Findings in short: `!path` for an error and `?path` for a warning. */
export const brief = (findings) =>
  findings.map(({ severity, path }) => (severity === 'error' ? '!' : '?') + path).join(' ');
