const abi = require('web3-eth-abi-1');

const inputs = [
  { name: 'id', type: 'uint256', indexed: true },
  { name: 'note', type: 'string' },
];
const [id, note] = [abi.encodeParameter('uint256', '7'), abi.encodeParameter('string', 'é')];

console.log(abi.encodeEventSignature({ name: 'Noted', inputs }));
console.log(JSON.stringify(abi.decodeLog(inputs, note, [id])));
console.log(abi.decodeParameter('uint256', id));
