import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { compile } from '../../src/solidity/index.js';
import { startAnvil } from '../support/anvil.js';
import { project } from './project.js';

const JAR = `contract Jar {
  struct Payment { address to; uint256 amount; string[] tags; }
  event Paid(address indexed to, uint256 amount, string[] tags);
  error TooMuch(uint256 wanted, uint256 left);
  string public name;
  uint256 public left;
  constructor(string memory name_, uint256 left_) { (name, left) = (name_, left_); }
  function pay(Payment calldata payment) external {
    if (payment.amount > left) revert TooMuch(payment.amount, left);
    left -= payment.amount;
    emit Paid(payment.to, payment.amount, payment.tags);
  }
}`;

const { folder, write, run } = project('web3@4');

test("web3 4 works against a node with our web3-eth-abi, by the guide's recipe", async () => {
  const guide = readFileSync('docs/migrating.md', 'utf8').split('### Under the web3 client')[1];
  const [manifest, code, added] = [...guide.matchAll(/```\w+\n(.*?)```/gs)].map(
    (block) => block[1],
  );
  mkdirSync(join(folder, 'solwire-web3-eth-abi'));
  write('solwire-web3-eth-abi/package.json', manifest);
  write('solwire-web3-eth-abi/index.cjs', code);
  const own = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const { dependencies, overrides } = JSON.parse(added);
  write(
    'package.json',
    JSON.stringify({ dependencies: { ...own.dependencies, ...dependencies }, overrides }),
  );
  expect(run('npm', 'install', '--no-audit').status).toBe(0);

  const { abi, bytecode } = (await compile(JAR)).contracts.Jar;
  const anvil = await startAnvil();
  onTestFinished(anvil.stop);
  copyFileSync('test/package/web3-client.mjs', join(folder, 'client.mjs'));
  const result = run('node', 'client.mjs', anvil.url, JSON.stringify(abi), bytecode);
  expect(result).toEqual({ status: 0, output: 'ok' });
});
