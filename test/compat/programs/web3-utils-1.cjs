const utils = require('web3-utils-1');

console.log(new utils.BN('0x10').add(utils.toBN('5')).toString());
console.log(utils.encodePacked('234', 'text', true, { t: 'bytes2', v: '0xAB' }));
console.log(utils.sha3(''), utils.sha3Raw(''), utils.unitMap.finney);
