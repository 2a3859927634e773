const assert = require('node:assert');
const { SolwireError, contract, decode, encode } = require('solwire');
const { erc20 } = require('solwire/abis');
const { abi, utils } = require('solwire/caver');
const { readLogs } = require('solwire/files');
const { explain } = require('solwire/inspect');
const { mulDiv } = require('solwire/math');
const { merkleTree, verifyProof } = require('solwire/merkle');
const { hashMessage } = require('solwire/signature');
const { evaluate } = require('solwire/solidity');
const { eip1967Slot } = require('solwire/storage');
const { encodeFunctionSignature } = require('solwire/web3-eth-abi');
const { toWei } = require('solwire/web3-utils');

const five = '5'.padStart(64, '0');
const call = contract(erc20).encodeCall('transfer', [`0x${five.slice(24)}`, 5]);

assert.equal(call, `0xa9059cbb${five}${five}`);
assert.equal(explain(call).spans.at(-1).end, 68);
assert.deepEqual(decode('uint8', encode('uint8', [5])), [5]);
assert.throws(() => mulDiv(1n, 1n, 0n), SolwireError);
assert.equal(abi.encodeParameter('uint8', 5), `0x${five}`);
assert.equal(utils.toPeb('1', 'KLAY'), toWei('1', 'ether'));
assert.equal(encodeFunctionSignature('transfer(address,uint256)'), '0xa9059cbb');
assert.match(eip1967Slot('implementation'), /^0x360894a13ba1a321/);
assert.match(hashMessage('Hello World'), /^0xa1de988600a42c4b/);

const tree = merkleTree('uint8', [[1], [2], [3]]);
assert.ok(verifyProof(tree.root, 'uint8', [2], tree.proof(1)));

async function main() {
  assert.equal((await evaluate('uint256(2) + 3')).value, 5n);
  assert.equal((await readLogs('files/logs.jsonl').next()).value.name, 'Transfer');
  const imported = await import('solwire');
  assert.equal(imported.SolwireError, SolwireError);
}
main();
