import utils, { type AbiItem, type AbiType, type Unit } from 'web3-utils-1';

const { fromWei, keccak256, soliditySha3, toBN, toWei } = utils;
const unit: Unit = 'Gwei';
const item: AbiItem = { type: 'function', name: 'f', inputs: [] };
const kind: AbiType = item.type;
const role: string = keccak256('MINTER_ROLE');

console.log(kind, role, soliditySha3('234', { type: 'address', value: `0x${'ab'.repeat(20)}` }));
console.log(fromWei(toWei(toBN(3), unit).mul(toBN('0x5208'))));
console.log(utils.toHex(1e18), utils.padLeft(utils.numberToHex(255), 8));
console.log(utils.hexToNumber('0xffffffffffffffff', true), utils.isAddress('0x'));
