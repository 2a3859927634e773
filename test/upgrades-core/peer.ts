import { createRequire } from 'node:module';
import { runSolc } from '../support/solc.js';

const require = createRequire(import.meta.url);
const core = require('@openzeppelin/upgrades-core');
const { unfoldStorageLayout } = require('@openzeppelin/upgrades-core/dist/validate/query');

export const inputOf = (texts) => ({
  language: 'Solidity',
  sources: Object.fromEntries(Object.entries(texts).map(([file, content]) => [file, { content }])),
  settings: { outputSelection: { '*': { '*': ['storageLayout'], '': ['ast'] } } },
});

/** upgrades-core's layouts, by `File.sol:Name`. It compiles again to lay out namespaces. */
export async function peerLayouts(input, output, hasNamespaces) {
  let namespaced;
  if (hasNamespaces) {
    const { sources, settings } = core.makeNamespacedInput(input, output);
    // It cuts out functions, and solc refuses the tags that they leave behind.
    const texts = Object.entries(sources).map(([file, { content }]) => [
      file,
      content.replace(/@(?:inheritdoc|param|return)/g, ''),
    ]);
    namespaced = await runSolc(Object.fromEntries(texts), settings);
    const error = namespaced.errors?.find(({ severity }) => severity === 'error');
    if (error) throw new Error(error.formattedMessage);
  }
  for (const contract of Object.values(output.contracts).flatMap(Object.values)) {
    contract.evm = { bytecode: { object: '', linkReferences: {}, ...contract.evm?.bytecode } };
  }
  const decoder = core.solcInputOutputDecoder(input, output);
  const run = core.validate(output, decoder, '0.8.39', input, namespaced);
  return Object.fromEntries(Object.keys(run).map((name) => [name, unfoldStorageLayout(run, name)]));
}

export const peerReport = (before, after) =>
  core.getStorageUpgradeReport(before, after, core.withValidationDefaults({}));

export function worstOf(findings) {
  if (findings.some(({ severity }) => severity === 'error')) return 'error';
  return findings.length > 0 ? 'warning' : 'none';
}

export function count(tally, key) {
  tally[key] = (tally[key] ?? 0) + 1;
}
