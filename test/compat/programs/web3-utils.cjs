const utils = require('web3-utils');

const { soliditySha3, toWei } = utils;

console.log(soliditySha3('234', 234, true, { type: 'bytes32', value: utils.utf8ToHex('id') }));
console.log(utils.sha3(''), utils.padLeft(utils.toHex(255), 8), toWei('0.1', 'ether'));
try {
  toWei('1', 'dollar');
} catch (error) {
  console.log(
    error instanceof Error,
    error.name,
    error.code,
    JSON.parse(JSON.stringify(error)).code,
  );
}
