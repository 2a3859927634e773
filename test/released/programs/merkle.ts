import {
  leafHash,
  loadMerkleTree,
  merkleTree,
  verifyMultiProof,
  verifyProof,
} from 'solwire/merkle';
import { holds } from '../holds.js';

const types = 'address, uint256';
const claims = [
  ['0x1111111111111111111111111111111111111111', 5n],
  ['0x2222222222222222222222222222222222222222', 7n],
  ['0x3333333333333333333333333333333333333333', 9n],
] as const;

const tree = merkleTree(types, claims);
holds(tree.root, '0x62e140c142acc7f3c525755e198d00c296249b7c866395d47cd9d07c8c164e4f');

holds(verifyProof(tree.root, types, claims[1], tree.proof(1)), true);
holds(verifyMultiProof(tree.root, types, tree.multiProof([0, 2])), true);
holds(leafHash(types, claims[1]), tree.leafHash(1));

const packed = merkleTree(types, claims, { scheme: 'packed' });
holds(verifyProof(packed.root, types, claims[0], packed.proof(0), { scheme: 'packed' }), true);

const stored = JSON.stringify(tree.dump());
holds(loadMerkleTree(JSON.parse(stored)).proof(1), tree.proof(1));
