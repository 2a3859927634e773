import { StandardMerkleTree } from '@openzeppelin/merkle-tree';
import { parseEther } from 'viem';
import { expect, test } from 'vitest';
import { parseAirdropList } from '../../../src/files/airdrop/list.js';
import { readTypes } from '../../../src/schema/types.js';
import { claims } from '../../merkle/claims.js';
import { solwire } from '../../support/cli.js';
import { failure } from '../../support/failure.js';

const CLAIM = readTypes('address,uint256');
const ADDRESSES = claims(3).map(([address]) => address);
const listOf = (cells) => cells.map((cell, i) => `${ADDRESSES[i]}\t${cell}`).join('\n');
const amounts = (cells, decimals) =>
  parseAirdropList(listOf(cells), CLAIM, 0, [undefined, decimals]).values.map(
    ([, amount]) => amount,
  );

test.each(['en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN'])(
  'reads amounts as %s writes them',
  (locale) => {
    const written = (numbers) => numbers.map((number) => number.toLocaleString(locale));
    expect(amounts(written([12345678, 1000, 5]))).toEqual(['12345678', '1000', '5']);
    expect(amounts(written([1234.5, 1.125, 1000]), 3)).toEqual(['1234500', '1125', '1000000']);
  },
);

test.each([
  [['1,000'], undefined, 'is ambiguous'],
  [['1.125', '2.250'], 6, 'is ambiguous'],
  [['1.000', '1,5', '1.5'], 6, 'is ambiguous'],
  [['5.00'], undefined, 'give --decimals'],
  [['1,00,0'], undefined, 'not a plain whole number'],
  [['0.1234'], 3, 'has 4 decimals'],
  [['1.5E+3'], 6, 'rounded by a spreadsheet'],
  [['0x10'], 6, 'not a decimal amount'],
])('refuses %j with %s decimals', (cells, count, message) => {
  expect(failure(() => amounts(cells, count)).message).toContain(message);
});

test('--decimals scales only the column that it means', () => {
  const rows = ['1.5', '0.25'].map((share, i) => [i, ADDRESSES[i], share]);
  const input = rows.join('\n');
  const merkle = (decimals) =>
    solwire(['merkle', '-', '--types', 'uint id, address to, uint share', '--decimals', decimals], {
      input,
    });
  const scaled = rows.map(([id, to, share]) => [id, to, parseEther(share)]);
  const { root } = StandardMerkleTree.of(scaled, ['uint256', 'address', 'uint256']);
  expect(merkle('share=18').stdout.slice(0, 66)).toBe(root);
  expect(merkle('18')).toMatchObject({ status: 2, stdout: '' });
});
