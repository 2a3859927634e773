import { expectTypeOf } from 'vitest';
import { merkleTree, verifyMultiProof, verifyProof } from '../../src/merkle/index.js';

const tree = merkleTree('address, uint256', [['0x01', 1n]]);
expectTypeOf(tree.proof(0)).toEqualTypeOf<`0x${string}`[]>();
verifyProof(tree.root, 'address, uint256', tree.values(0), tree.proof(['0x01', 1n]));
verifyMultiProof(tree.root, ['address', 'uint256'], tree.multiProof([0]));

// @ts-expect-error: a leaf has a value for each type
merkleTree('address, uint256', [['0x01']]);
// @ts-expect-error: no such scheme
merkleTree('bool', [[true]], { scheme: 'sorted' });
