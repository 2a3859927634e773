// Touches every entry point that needs no peer. It runs on Node, Bun and Deno.
import assert from 'node:assert';
import { contract, decode, encode, keccak256, SolwireError } from 'solwire';
import { erc20 } from 'solwire/abis';
import { abi, utils } from 'solwire/caver';
import { readCalls } from 'solwire/files';
import { explain } from 'solwire/inspect';
import { mulDiv } from 'solwire/math';
import { merkleTree, verifyProof } from 'solwire/merkle';
import { hashMessage } from 'solwire/signature';
import { mappingSlot } from 'solwire/storage';
import { encodeFunctionSignature } from 'solwire/web3-eth-abi';
import abi1 from 'solwire/web3-eth-abi-1';
import { soliditySha3 } from 'solwire/web3-utils';
import utils1 from 'solwire/web3-utils-1';

const word = (digits) => digits.padStart(64, '0');
const to = `0x${'c3'.repeat(20)}`;
const call = `0xa9059cbb${word(to.slice(2))}${word('5')}`;

assert.equal(keccak256('0x'), '0xc5d2460186f7233c927e7db2dcc703c0e500b653ca82273b7bfad8045d85a470');
assert.equal(contract(erc20).encodeCall('transfer', [to, 5]), call);
assert.deepEqual(decode('string, int8[]', encode('string, int8[]', ['\ufeffé', [-1]])), [
  '\ufeffé',
  [-1],
]);
assert.throws(() => decode('bytes1', `0x${'\u0130'.repeat(64)}`), SolwireError);
assert.throws(() => mulDiv(1n, 1n, 0n), SolwireError);
assert.equal(explain(call).spans.at(-1).end, 68);
assert.equal(
  hashMessage('a'),
  keccak256(new TextEncoder().encode('\x19Ethereum Signed Message:\n1a')),
);
assert.equal(mappingSlot(1, 'uint256', [2]), keccak256(`0x${word('2')}${word('1')}`));
assert.equal(encodeFunctionSignature('transfer(address,uint256)'), call.slice(0, 10));
assert.equal(abi.encodeParameter('uint8', 5), `0x${word('5')}`);
assert.equal(soliditySha3({ t: 'uint8', v: 1 }), keccak256('0x01'));
assert.equal(abi1.decodeParameter('uint8', word('5')), '5');
assert.equal(utils1.soliditySha3('5'), keccak256(`0x${word('5')}`));
assert.equal(utils.toPeb('1', 'KLAY'), '1000000000000000000');

const tree = merkleTree('uint8', [[1], [2], [3]]);
assert.ok(verifyProof(tree.root, 'uint8', [2], tree.proof(1)));

async function* input() {
  yield new TextEncoder().encode(JSON.stringify({ hash: `0x${word('1')}`, to, input: call }));
}
const records = [];
for await (const record of readCalls(input())) records.push(record.name);
assert.deepEqual(records, ['transfer']);

console.log('ok');
