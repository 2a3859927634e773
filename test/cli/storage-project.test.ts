// An OpenZeppelin 5 token behind a proxy: built by forge, run by anvil, and never prepared for solwire.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { concat, contract, encode } from '../../src/index.js';
import { startAnvil } from '../support/anvil.js';
import { solwire } from '../support/cli.js';
import { forge } from '../support/foundry.js';
import { ALICE } from '../support/words.js';

const token = (name, variables) => `// SPDX-License-Identifier: MIT
  pragma solidity ^0.8.24;
  import {ERC20Upgradeable} from "@openzeppelin/contracts-upgradeable/token/ERC20/ERC20Upgradeable.sol";
  import {OwnableUpgradeable} from "@openzeppelin/contracts-upgradeable/access/OwnableUpgradeable.sol";
  import {UUPSUpgradeable} from "@openzeppelin/contracts/proxy/utils/UUPSUpgradeable.sol";
  contract ${name} is ERC20Upgradeable, OwnableUpgradeable, UUPSUpgradeable {
    ${variables}
    function initialize() external initializer {
      __ERC20_init("A token whose name fills more than a slot", "TOK");
      __Ownable_init(msg.sender);
      _mint(msg.sender, 100);
      (treasury, fee) = (msg.sender, 30);
    }
    function _authorizeUpgrade(address) internal override onlyOwner {}
  }`;

// As `forge install` leaves it: the imports resolve only through the library's own remappings.
const LIBRARY = 'lib/openzeppelin-contracts-upgradeable';
const FILES = {
  'foundry.toml': '[profile.default]\nsrc = "src"\nout = "out"\nlibs = ["lib"]\n',
  [`${LIBRARY}/foundry.toml`]: '[profile.default]\nsrc = "contracts"\n',
  [`${LIBRARY}/remappings.txt`]:
    '@openzeppelin/contracts-upgradeable/=contracts/\n@openzeppelin/contracts/=lib/openzeppelin-contracts/contracts/\n',
  'node_modules/@openzeppelin/contracts-upgradeable/token/ERC20/ERC20Upgradeable.sol': 'a decoy',
  'src/Proxy.sol': 'import "@openzeppelin/contracts/proxy/ERC1967/ERC1967Proxy.sol";',
  'src/Token.sol': token('Token', 'address public treasury; uint16 public fee;'),
  'src/Good.sol': token('Good', 'address public treasury; uint16 public fee; bool public frozen;'),
  'src/Bad.sol': token('Bad', 'bool public frozen; address public treasury; uint16 public fee;'),
};

const root = mkdtempSync(join(tmpdir(), 'solwire-'));
afterAll(() => rmSync(root, { recursive: true, force: true }));
for (const [path, text] of Object.entries(FILES)) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text);
}
for (const [name, folder] of [
  ['contracts-upgradeable', LIBRARY],
  ['contracts', `${LIBRARY}/lib/openzeppelin-contracts`],
]) {
  const from = dirname(
    createRequire(import.meta.url).resolve(`@openzeppelin/${name}/package.json`),
  );
  cpSync(from, join(root, folder, 'contracts'), {
    recursive: true,
    filter: (path) => !path.endsWith('.json'),
  });
}
forge(root, 'build');

const anvil = await startAnvil();
afterAll(anvil.stop);
const artifact = (name) =>
  JSON.parse(readFileSync(join(root, `out/${name}.sol/${name}.json`), 'utf8'));
const deploy = async (name, args = '0x') =>
  (await anvil.send({ data: concat([artifact(name).bytecode.object, args]) })).contractAddress;
const abi = contract(artifact('Token').abi);
const [owner] = anvil.accounts;
const implementation = await deploy('Token');
const proxy = await deploy(
  'ERC1967Proxy',
  encode('address, bytes', [implementation, abi.encodeCall('initialize', [])]),
);

const run = (...args) => solwire(['storage', ...args], { cwd: root });
const NODE = ['--rpc', anvil.url, '--address', proxy];
const send = async (name, args) =>
  (await anvil.send({ to: proxy, data: abi.encodeCall(name, args) })).transactionHash;
async function call(name, args, override = {}) {
  const request = { to: proxy, data: abi.encodeCall(name, args) };
  return abi.decodeResult(name, await anvil.rpc('eth_call', [request, 'latest', override]))[0];
}

test.each(['src/Token.sol', 'out/Token.sol/Token.json'])('it is read with %s', async (file) => {
  const { stdout, stderr } = run('read', file, ...NODE, '--json');
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toMatchObject({
    implementation,
    values: {
      treasury: owner,
      fee: 30,
      ERC20Storage: { _totalSupply: '100', _name: await call('name', []), _symbol: 'TOK' },
      OwnableStorage: { _owner: owner },
      InitializableStorage: { _initialized: '1', _initializing: false },
    },
  });
});

test('it is overridden', async () => {
  const values = [`ERC20Storage._balances[${ALICE}]=5ether`, 'ERC20Storage._name=Short', 'fee=7'];
  const override = JSON.parse(run('encode', 'src/Token.sol:Token', ...values, ...NODE).stdout);
  expect(await call('balanceOf', [ALICE], override)).toBe(5n * 10n ** 18n);
  const read = ['name', 'fee', 'treasury'].map((name) => call(name, [], override));
  expect(await Promise.all(read)).toEqual(['Short', 7, owner]);
});

test('a transfer is diffed', async () => {
  const { stdout, stderr } = run(
    'diff',
    'src/Token.sol',
    await send('transfer', [ALICE, 5]),
    ...NODE,
  );
  expect([stdout.trim().split('\n').sort(), stderr]).toEqual([
    [`ERC20Storage._balances[${ALICE}]: 0 → 5`, `ERC20Storage._balances[${owner}]: 100 → 95`],
    '',
  ]);
});

test('upgrades are checked, and the EVM agrees', async () => {
  for (const [name, isSafe] of [
    ['Good', true],
    ['Bad', false],
  ]) {
    const { status, stdout } = run('check', 'src/Token.sol', `src/${name}.sol`, '--json');
    expect([status, JSON.parse(stdout).length === 0], stdout).toEqual([isSafe ? 0 : 1, isSafe]);
    const next = await deploy(name);
    const hash = await send('upgradeToAndCall', [next, '0x']);
    expect((await call('treasury', [])) === owner).toBe(isSafe);
    if (isSafe)
      expect(run('diff', 'src/Token.sol', hash, ...NODE).stdout).toBe(
        `eip1967.implementation: ${implementation} → ${next}\n`,
      );
  }
});
