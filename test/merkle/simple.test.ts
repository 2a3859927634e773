import { SimpleMerkleTree } from '@openzeppelin/merkle-tree';
import { concat, keccak256, sha256, toHex } from 'viem';
import { expect, test } from 'vitest';
import { loadMerkleTree, merkleTree, verifyProof } from '../../src/merkle/index.js';
import { solwire } from '../support/cli.js';
import { failure } from '../support/failure.js';

const hashes = (count) => Array.from({ length: count }, (_, i) => keccak256(toHex(i)));
const scheme = 'simple';

test.each([1, 2, 3, 7, 8, 33])('%i hashes give OpenZeppelin’s tree', (count) => {
  const leaves = hashes(count);
  for (const sortLeaves of [undefined, false]) {
    const theirs = SimpleMerkleTree.of(leaves, { sortLeaves });
    const ours = merkleTree('bytes32', leaves, { scheme, sortLeaves });
    expect(ours.dump()).toEqual(theirs.dump());
    const loaded = loadMerkleTree(theirs.dump());
    for (const [i, leaf] of leaves.entries()) {
      expect([ours.proof(leaf), loaded.proof(i)]).toEqual([theirs.getProof(i), theirs.getProof(i)]);
      expect(verifyProof(theirs.root, 'bytes32', leaf, ours.proof(i), { scheme })).toBe(true);
    }
    const some = [...leaves.keys()].filter((i) => i % 3 === 0);
    const multi = ours.multiProof(some);
    expect({ ...multi, leaves: multi.leaves.flat() }).toEqual(theirs.getMultiProof(some));
  }
});

test('a dump with another hash for its nodes is refused, and so are other types', () => {
  const dump = SimpleMerkleTree.of(hashes(3), {
    nodeHash: (a, b) => sha256(concat([a, b])),
  }).dump();
  expect(failure(() => loadMerkleTree(dump)).message).toMatch(/a hash of its own/);
  expect(failure(() => merkleTree('uint256', [[1]], { scheme })).code).toBe('INVALID_TYPE');
});

test('the command takes a list of hashes', () => {
  const input = ['leaf', ...hashes(5)].join('\r\n');
  const { stdout } = solwire(['merkle', '-', '--scheme', scheme, '--json'], { input });
  expect(JSON.parse(stdout).root).toBe(SimpleMerkleTree.of(hashes(5)).root);
});
