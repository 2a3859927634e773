const abi = require('web3-eth-abi');

const types = ['uint256 id', '(address owner, bytes data)[] items'];
const data = abi.encodeParameters(types, ['12', [{ owner: `0x${'ab'.repeat(20)}`, data: '0x01' }]]);
console.dir(abi.decodeParameters(types, data), { depth: null });
console.log(abi.encodeFunctionSignature('transfer(address,uint256)'));
try {
  abi.decodeParameter('uint256', '0x');
} catch (error) {
  console.log(error.name, error.code, error.message.includes("Returned values aren't valid"));
}
