// A payout script as one is written for caver. The tests run it with either import.
const { utils, abi } = require('caver-js');

const payee = utils.toChecksumAddress(`0x${'a7'.repeat(20)}`);
const amount = utils.toBN(utils.convertToPeb('1.25', utils.klayUnit.KLAY));
const fee = new utils.BigNumber(amount).times('0.003').integerValue();
const net = amount.sub(utils.toBN(fee));

const transfer = {
  type: 'function',
  name: 'transfer',
  inputs: [
    { name: 'to', type: 'address' },
    { name: 'amount', type: 'uint256' },
  ],
};
const data = abi.encodeFunctionCall(transfer, [payee, net]);

console.log(data, abi.decodeFunctionCall(transfer, data));
console.log(utils.fromPeb(net, 'KLAY'), utils.convertFromKei(fee, utils.kaiaUnit.Gkei));
console.log(utils.soliditySha3(payee, net, 'invoice 7'), utils.hashMessage('invoice 7'));
console.log(utils.rlpDecode(utils.rlpEncode([payee, [utils.makeEven(utils.toHex(net))]])));
console.log(utils.toBuffer(net), utils.isBN(net), utils._.isString(data));
