import { StandardMerkleTree } from '@openzeppelin/merkle-tree';
import { concat, keccak256 } from 'viem';
import { expect, test } from 'vitest';
import { loadMerkleTree, merkleTree } from '../../src/merkle/index.js';
import { failure } from '../support/failure.js';
import { claims, TYPES } from './claims.js';

const stored = (dump) => JSON.parse(JSON.stringify(dump));

test.each([true, false])('OpenZeppelin’s dumps load, with sortLeaves %s', (sortLeaves) => {
  const theirs = StandardMerkleTree.of(claims(7), TYPES, { sortLeaves });
  const ours = loadMerkleTree(stored(theirs.dump()));
  expect(ours.dump()).toEqual(theirs.dump());
  expect(ours.proof(claims(7)[5])).toEqual(theirs.getProof(5));
  expect(ours.multiProof([6, 1])).toEqual(theirs.getMultiProof([6, 1]));
});

test('OpenZeppelin’s dumps load with the loose values that its encoder takes', () => {
  const types = ['address', 'uint', 'bool', 'bytes4', 'bytes', 'string'];
  const theirs = StandardMerkleTree.of(
    [
      [`0x${'aB'.repeat(20)}`, '5\r', 'true', '0x01', '0x123', '0x1'],
      ['0xdead', 1e21, 'false', '0x123', '0x', 'true'],
      [`0x${'11'.repeat(20)}`, ' +7', false, '0x01020304', '0xAB', ''],
    ],
    types,
  );
  const ours = loadMerkleTree(stored(theirs.dump()));
  expect(ours.root).toBe(theirs.root);
  expect(ours.values(1)).toEqual([
    `0x${'dead'.padStart(40, '0')}`,
    10n ** 21n,
    false,
    '0x01230000',
    '0x',
    'true',
  ]);
});

test('our dumps are plain JSON that OpenZeppelin loads', () => {
  const values = [1n, 2n ** 200n].map((id) => [{ id, tag: Uint8Array.of(1, 2) }]);
  const ours = merkleTree('(uint256 id, bytes2 tag) item', values);
  expect(StandardMerkleTree.load(stored(ours.dump())).getProof(1)).toEqual(ours.proof(1));
});

test('solwire-packed-v1 keeps its layout', () => {
  const join = (...pair) => keccak256(concat(pair.sort()));
  const [a, b, c, d, e] = ['0x01', '0x02', '0x03', '0x04', '0x05'].map((byte) => keccak256(byte));
  const [ab, cd] = [join(a, b), join(c, d)];
  const dump = {
    format: 'solwire-packed-v1',
    leafEncoding: ['uint8'],
    tree: [join(join(ab, cd), e), join(ab, cd), cd, ab, e, d, c, b, a],
    values: [1, 2, 3, 4, 5].map((n) => ({ value: [n], treeIndex: 9 - n })),
  };
  const values = dump.values.map(({ value }) => value);
  expect(merkleTree('uint8', values, { scheme: 'packed' }).dump()).toEqual(dump);
  const loaded = loadMerkleTree(dump);
  expect([loaded.scheme, loaded.proof(2)]).toEqual(['packed', [d, ab, e]]);
});

test.each([
  ['a changed amount', 'tree[2]', (dump) => dump.values[2].value.splice(1, 1, '1')],
  ['a changed root', 'tree[0]', (dump) => dump.tree.splice(0, 1, keccak256('0x'))],
  ['a missing hash', 'tree', (dump) => dump.tree.pop()],
  ['a hidden leaf', 'values[0]', (dump) => dump.values.pop()],
  ['a leaf used twice', 'values[1]', (dump) => dump.values.fill(dump.values[0])],
  ['an entry of null', 'values[0]', (dump) => dump.values.fill(null)],
  ['no values', 'values', (dump) => dump.values.splice(0)],
  ['a later format', undefined, (dump) => Object.assign(dump, { format: 'standard-v2' })],
])('a dump with %s is refused', (_, path, damage) => {
  const dump = stored(StandardMerkleTree.of(claims(3), TYPES, { sortLeaves: false }).dump());
  damage(dump);
  const error = failure(() => loadMerkleTree(dump));
  expect([error.code, error.path]).toEqual(['INVALID_TREE', path]);
});

test('a dump with a huge array of holes is refused', () => {
  const dump = merkleTree('bool[]', [[[]]]).dump();
  dump.values[0].value[0].length = 2 ** 32 - 1;
  expect(failure(() => loadMerkleTree(dump)).code).toBe('LIMIT_EXCEEDED');
});
