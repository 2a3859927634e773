import { expect, test } from 'vitest';
import * as exported from '../../src/abis/index.js';
import { contract, formatAbi, interfaceId, selector } from '../../src/index.js';
import { readAbi } from '../../src/schema/abi.js';
import { compileContracts } from '../support/judge.js';

const { allAbis, ...abis } = exported;

test('allAbis holds every ABI', () => {
  expect(new Set(allAbis)).toEqual(new Set(Object.values(abis)));
});

test.each(Object.entries(abis))('each signature of %s stands alone', (_, abi) => {
  for (const signature of abi) expect(readAbi(signature), signature).toHaveLength(1);
});

test('no two functions or errors share a selector', () => {
  const callable = readAbi(allAbis).filter((item) => item.kind !== 'event');
  const signatures = [...new Set(callable.map((item) => item.signature))];
  expect(new Set(signatures.map((signature) => selector(signature))).size).toBe(signatures.length);
});

// The IDs are those in the text of each ERC.
test.each([
  ['erc721', 0x80ac58cd ^ 0x5b5e139f ^ 0x780e9d63 ^ 0x01ffc9a7],
  ['erc1155', 0xd9b67a26 ^ 0x0e89341c ^ 0x01ffc9a7],
])('%s has the functions of its interface IDs', (name, id) => {
  expect(Number(interfaceId(abis[name])) | 0).toBe(id);
});

test('ERC-20 and ERC-721 transfers are told apart by their topics', () => {
  const args = [`0x${'11'.repeat(20)}`, `0x${'22'.repeat(20)}`, 7n];
  const decoded = (abi) => contract(allAbis).decodeLog(contract(abi).encodeLog('Transfer', args));
  expect(decoded(abis.erc20).args.value).toBe(7n);
  expect(decoded(abis.erc721).args.tokenId).toBe(7n);
});

test('pausable is the ABI of OpenZeppelin’s contract', async () => {
  const { Judge } = await compileContracts(
    'import "@openzeppelin/contracts/utils/Pausable.sol"; contract Judge is Pausable {}',
  );
  expect(formatAbi(abis.pausable).toSorted()).toEqual(formatAbi(Judge.abi).toSorted());
});
