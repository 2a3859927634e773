// The drop-ins against the packages that they replace, on input where the two agree.
import { createHash } from 'node:crypto';
import Caver from 'caver-js';
import * as web3Abi from 'web3-eth-abi';
import * as web3Utils from 'web3-utils';
import * as caver from '../../dist/caver.js';
import { decodeParameters } from '../../dist/web3-eth-abi.js';
import { soliditySha3 } from '../../dist/web3-utils.js';
import { printResults, race } from '../harness.js';

const SEEDS = Array.from({ length: 32 }, (_, i) => {
  const digits = createHash('sha256').update(String(i)).digest('hex');
  return {
    address: web3Utils.toChecksumAddress(`0x${digits.slice(0, 40)}`),
    amount: String(BigInt(`0x${digits.slice(40, 58)}`)),
    hash: `0x${digits}`,
    nonce: i,
  };
});

const PACKED = {
  'stated types': ({ address, amount, hash }) => [
    { t: 'address', v: address },
    { t: 'uint256', v: amount },
    { t: 'bytes32', v: hash },
  ],
  'detected types': ({ address, nonce, hash }) => ['claim', address, nonce, hash],
};

const ORDER = {
  name: 'orders',
  type: 'tuple[]',
  components: [
    { name: 'maker', type: 'address' },
    { name: 'amount', type: 'uint256' },
    { name: 'data', type: 'bytes' },
  ],
};

const ENCODED = {
  'address and amount': [['address', 'uint256'], ({ address, amount }) => [address, amount]],
  'a string and five structs': [
    [{ name: 'note', type: 'string' }, ORDER],
    ({ address, amount, hash }) => ['Hello', Array(5).fill([address, amount, hash])],
  ],
};

function rowsFor(rival, ours, theirs) {
  const row = (name, inputs, run) => ({
    name: `${rival} ${name}`,
    inputs,
    contenders: { solwire: (input) => run(ours, input), [rival]: (input) => run(theirs, input) },
  });
  return [
    ...Object.entries(PACKED).map(([name, argumentsOf]) =>
      row(`soliditySha3, ${name}`, SEEDS.map(argumentsOf), ({ utils }, args) =>
        utils.soliditySha3(...args),
      ),
    ),
    ...Object.entries(ENCODED).map(([name, [types, valuesOf]]) => {
      const inputs = SEEDS.map((seed) => web3Abi.encodeParameters(types, valuesOf(seed)));
      return row(`decodeParameters, ${name}`, inputs, ({ abi }, data) =>
        abi.decodeParameters(types, data),
      );
    }),
  ];
}

export default function () {
  const web3 = { utils: { soliditySha3 }, abi: { decodeParameters } };
  printResults(
    race([
      ...rowsFor('web3', web3, { utils: web3Utils, abi: web3Abi }),
      ...rowsFor('caver', caver, Caver),
    ]),
  );
}
