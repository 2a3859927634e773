export type { MerkleDump, SimpleMerkleDump } from './dump.js';
export type { Scheme } from './scheme.js';
export { loadMerkleTree, type MerkleOptions, type MerkleTree, merkleTree } from './tree.js';
export {
  type LeafOptions,
  leafHash,
  type MultiProof,
  verifyMultiProof,
  verifyProof,
} from './verify.js';
