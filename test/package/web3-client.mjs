// A program that uses the web3 client. Its arguments are a node's URL, an ABI and the bytecode.
import assert from 'node:assert';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const [url, abi, data] = process.argv.slice(2);
const { Web3 } = require('web3');
const web3 = new Web3(url);
const [from, to] = await web3.eth.getAccounts();

const used = createRequire(require.resolve('web3-eth-contract'))('web3-eth-abi');
assert.equal(used.encodeParameters, require('solwire/web3-eth-abi').encodeParameters);

const deployment = new web3.eth.Contract(JSON.parse(abi)).deploy({ data, arguments: ['é', 100] });
const jar = await deployment.send({ from });
assert.equal(await jar.methods.name().call(), 'é');

await jar.methods.pay([to, 30, ['a', 'b']]).send({ from });
await jar.methods.pay({ to: from, amount: 5n, tags: [] }).send({ from });
assert.equal(await jar.methods.left().call(), 65n);

const events = await jar.getPastEvents('Paid', { filter: { to }, fromBlock: 0 });
const seen = events.map(({ returnValues: values }) => [values.to, values.amount, values.tags]);
assert.deepEqual(seen, [[to, 30n, ['a', 'b']]]);

const { cause } = await jar.methods
  .pay([to, 66, []])
  .call({ from })
  .catch((error) => error);
assert.deepEqual(
  [cause.errorName, cause.errorArgs.wanted, cause.errorArgs.left],
  ['TooMuch', 66n, 65n],
);
console.log('ok');
