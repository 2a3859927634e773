import coder, { type AbiCoder } from 'web3-eth-abi-1';

// The original's types declare a default that its CommonJS does not have.
const abi = coder as unknown as AbiCoder;
const types = [{ name: 'order', type: 'tuple', components: [{ name: 'ids', type: 'uint8[]' }] }];
const data: string = abi.encodeParameters(types, [[[1, '0x02']]]);
const ids: string[] = abi.decodeParameters(types, data).order.ids;

console.log(data);
console.log(ids.join());
console.log(abi.encodeFunctionCall({ type: 'function', name: 'f', inputs: [] }, []));
