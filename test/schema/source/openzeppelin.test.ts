// Real sources, judged by solc's ABI.
import { expect, test } from 'vitest';
import { SourceFiles } from '../../../src/schema/source/project-abi.js';
import { loadProject } from '../../../src/solidity/project.js';
import { runSolc } from '../../support/solc.js';
import { linesOfItems, linesOfJson } from './same-abi.js';

const FILES = [
  'access/manager/AccessManager.sol',
  'governance/extensions/GovernorTimelockControl.sol',
  'metatx/ERC2771Forwarder.sol',
  'token/ERC20/extensions/ERC20Votes.sol',
];

test("OpenZeppelin's contracts have solc's ABI, but for more errors and events", async () => {
  const { sources, imports, remappings } = loadProject(
    FILES.map((file) => `node_modules/@openzeppelin/contracts/${file}`),
  );
  const outputSelection = { '*': { '*': ['abi'] } };
  const { contracts } = await runSolc(sources, { remappings, outputSelection });
  const files = new SourceFiles(sources, (from, imported) => imports[from].get(imported));
  const all = Object.keys(sources).flatMap((file) =>
    files.contractsIn(file).map((contract) => [contract, contracts[file][contract.name].abi]),
  );
  expect(all.length).toBeGreaterThan(40);
  for (const [contract, abi] of all) {
    const expected = linesOfJson(abi);
    const items = files.abiOf([contract]);
    expect(linesOfItems(items), contract.name).toEqual(expect.arrayContaining(expected));
    const called = items.filter(({ kind }) => kind !== 'error' && kind !== 'event');
    expect(expected, contract.name).toEqual(expect.arrayContaining(linesOfItems(called)));
  }
}, 120_000);
