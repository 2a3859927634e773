import { StandardMerkleTree } from '@openzeppelin/merkle-tree';
import fc from 'fast-check';
import { MerkleTree } from 'merkletreejs';
import { decodeFunctionResult, encodeFunctionData, encodePacked, keccak256 } from 'viem';
import { describe, expect, test } from 'vitest';
import { leafHash, merkleTree, verifyMultiProof, verifyProof } from '../../src/merkle/index.js';
import { failure } from '../support/failure.js';
import { deploy } from '../support/judge.js';
import { claims, TYPES } from './claims.js';

const SIZES = [1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 13, 16, 17, 33];
const PACKED = { scheme: 'packed' };

describe('the standard scheme is OpenZeppelin’s', () => {
  test.each([true, false])('in roots, proofs and dumps, with sortLeaves %s', (sortLeaves) => {
    for (const size of SIZES) {
      const values = claims(size);
      const ours = merkleTree(TYPES, values, sortLeaves ? undefined : { sortLeaves });
      const theirs = StandardMerkleTree.of(values, TYPES, { sortLeaves });
      expect([ours.root, ours.length]).toEqual([theirs.root, size]);
      expect(ours.dump()).toEqual(theirs.dump());
      values.forEach((value, i) => {
        expect(ours.proof(i)).toEqual(theirs.getProof(i));
        expect(ours.proof(value)).toEqual(theirs.getProof(i));
        expect(ours.leafHash(i)).toBe(theirs.leafHash(value));
        expect(leafHash(TYPES, value)).toBe(theirs.leafHash(value));
      });
    }
  });

  test('in multiproofs', () => {
    const choice = fc
      .integer({ min: 1, max: 20 })
      .chain((size) => fc.tuple(fc.constant(size), fc.shuffledSubarray([...Array(size).keys()])));
    fc.assert(
      fc.property(choice, ([size, indexes]) => {
        const ours = merkleTree(TYPES, claims(size));
        const expected = StandardMerkleTree.of(claims(size), TYPES).getMultiProof(indexes);
        expect(ours.multiProof(indexes)).toEqual(expected);
        expect(verifyMultiProof(ours.root, TYPES, expected)).toBe(true);
        expect(verifyMultiProof(keccak256('0x'), TYPES, expected)).toBe(false);
      }),
      { seed: 712, numRuns: 60 },
    );
  });

  test('with equal leaves', () => {
    const values = [...claims(4), ...claims(3)];
    const [ours, theirs] = [merkleTree(TYPES, values), StandardMerkleTree.of(values, TYPES)];
    expect(ours.dump()).toEqual(theirs.dump());
    expect(ours.indexOf(values[0])).toBe(theirs.leafLookup(values[0]));
  });

  test('with dynamic and nested types', () => {
    const types = ['string', '(int8,bytes)[]', 'bool'];
    const values = [0, 1, 2].map((i) => ['é'.repeat(40 * i), Array(i).fill([-i, '0x01']), i > 1]);
    expect(merkleTree(types, values).dump()).toEqual(StandardMerkleTree.of(values, types).dump());
  });

  test('where two hashes start with the same four bytes', () => {
    const seen = new Map();
    const startOf = (i) => leafHash('uint256', [i]).slice(0, 10);
    let i = 0;
    for (; !seen.has(startOf(i)); i++) seen.set(startOf(i), i);
    const pair = [[i], [seen.get(startOf(i))]];
    for (const values of [pair, pair.toReversed()]) {
      const theirs = StandardMerkleTree.of(values, ['uint256']);
      expect(merkleTree('uint256', values).dump()).toEqual(theirs.dump());
    }
  });
});

test.each([false, true])(
  'the packed scheme is merkletreejs’s, with sortLeaves %s',
  (sortLeaves) => {
    for (const size of SIZES) {
      const values = claims(size);
      const hashes = values.map((value) => keccak256(encodePacked(TYPES, value)));
      const theirs = new MerkleTree(hashes, keccak256, { sortPairs: true, sortLeaves });
      const ours = merkleTree(TYPES, values, sortLeaves ? { ...PACKED, sortLeaves } : PACKED);
      expect(ours.root).toBe(theirs.getHexRoot());
      hashes.forEach((hash, i) => {
        expect(ours.proof(i)).toEqual(theirs.getHexProof(hash));
        expect(verifyProof(ours.root, TYPES, values[i], ours.proof(i), PACKED)).toBe(true);
      });
    }
  },
);

test('proofs pass MerkleProof on the EVM', async () => {
  const { abi, call } = await deploy(`
    import "@openzeppelin/contracts/utils/cryptography/MerkleProof.sol";
    contract Judge {
      struct Claim { address account; uint256 amount; }
      function leaf(Claim memory c) internal pure returns (bytes32) {
        return keccak256(bytes.concat(keccak256(abi.encode(c.account, c.amount))));
      }
      function standard(bytes32 root, Claim memory c, bytes32[] memory proof) external pure returns (bool) {
        return MerkleProof.verify(proof, root, leaf(c));
      }
      function packed(bytes32 root, Claim memory c, bytes32[] memory proof) external pure returns (bool) {
        return MerkleProof.verify(proof, root, keccak256(abi.encodePacked(c.account, c.amount)));
      }
      function many(bytes32 root, Claim[] memory c, bytes32[] memory proof, bool[] memory flags)
        external pure returns (bool)
      {
        bytes32[] memory leaves = new bytes32[](c.length);
        for (uint i; i < c.length; i++) leaves[i] = leaf(c[i]);
        return MerkleProof.multiProofVerify(proof, flags, root, leaves);
      }
    }`);
  const ask = async (functionName, ...args) => {
    const { failure, data } = await call(encodeFunctionData({ abi, functionName, args }));
    return failure ?? decodeFunctionResult({ abi, functionName, data });
  };
  const values = claims(11);
  for (const scheme of ['standard', 'packed']) {
    const tree = merkleTree(TYPES, values, { scheme });
    for (const [i, value] of values.entries()) {
      expect(await ask(scheme, tree.root, value, tree.proof(i))).toBe(true);
    }
    const greedy = [values[0][0], 10n ** 30n];
    expect(await ask(scheme, tree.root, greedy, tree.proof(0))).toBe(false);
    expect(verifyProof(tree.root, TYPES, greedy, tree.proof(0), { scheme })).toBe(false);
  }

  const tree = merkleTree(TYPES, values);
  const { leaves, proof, proofFlags } = tree.multiProof([9, 0, values[4]]);
  expect(await ask('many', tree.root, leaves, proof, proofFlags)).toBe(true);
  const padded = [...proof, tree.root];
  expect(await ask('many', tree.root, leaves, padded, proofFlags)).toBe('revert');
  expect(
    failure(() => verifyMultiProof(tree.root, TYPES, { leaves, proof: padded, proofFlags })).code,
  ).toBe('INVALID_TREE');
  // With any flag turned, the count of hashes used is wrong, and neither side accepts it.
  for (const turned of proofFlags.keys()) {
    const flags = proofFlags.with(turned, !proofFlags[turned]);
    expect(await ask('many', tree.root, leaves, proof, flags)).toBe('revert');
    const verify = () => verifyMultiProof(tree.root, TYPES, { leaves, proof, proofFlags: flags });
    expect(failure(verify).code).toBe('INVALID_TREE');
  }
}, 60_000);

test('a tree keeps its own copy of the values', () => {
  const values = [[{ id: 1n, data: Uint8Array.of(7) }]];
  const tree = merkleTree('(uint256 id, bytes data) item', values);
  values[0][0].data[0] = 9;
  values[0][0].id = 2n;
  tree.values(0)[0].pop();
  expect(tree.values(0)).toEqual([[1n, '0x07']]);
  expect(tree.dump().values[0].value).toEqual([['1', '0x07']]);
});

describe('bad input', () => {
  const values = claims(3);
  const tree = merkleTree(TYPES, values);
  const absent = claims(4)[3];
  test.each([
    ['INVALID_TREE', undefined, () => merkleTree(TYPES, [])],
    ['INVALID_VALUE', undefined, () => merkleTree(TYPES, null)],
    ['INVALID_VALUE', '[1]', () => merkleTree('address', [[absent[0]], absent[0]])],
    ['OUT_OF_RANGE', '[1].n', () => merkleTree('uint8 n', [[1], [256]])],
    ['LIMIT_EXCEEDED', undefined, () => merkleTree(TYPES, Array(2 ** 32 - 1))],
    ['INVALID_TYPE', undefined, () => merkleTree([], [[]])],
    ['NOT_PACKABLE', '[0]', () => merkleTree('string[]', [[[]]], PACKED)],
    ['INVALID_OPTION', undefined, () => merkleTree(TYPES, values, { scheme: 'sorted' })],
    ['INVALID_OPTION', undefined, () => merkleTree(TYPES, values, { sortPairs: true })],
    ['OUT_OF_RANGE', undefined, () => tree.proof(3)],
    ['OUT_OF_RANGE', undefined, () => tree.values(-1)],
    ['INVALID_VALUE', undefined, () => tree.proof('0')],
    ['INVALID_VALUE', undefined, () => tree.proof(absent)],
    ['INVALID_VALUE', '[1]', () => tree.multiProof([1, values[1]])],
    ['INVALID_TREE', undefined, () => merkleTree(TYPES, values, PACKED).multiProof([0])],
    ['WRONG_LENGTH', 'root', () => verifyProof('0x01', TYPES, absent, [])],
    ['WRONG_LENGTH', 'proof[0]', () => verifyProof(tree.root, TYPES, absent, ['0x01'])],
    ['INVALID_VALUE', undefined, () => verifyMultiProof(tree.root, TYPES, null)],
  ])('%#: %s at %s', (code, path, action) => {
    const error = failure(action);
    expect([error.code, error.path]).toEqual([code, path]);
  });

  test('an absent leaf has no index', () => expect(tree.indexOf(absent)).toBe(-1));
});
