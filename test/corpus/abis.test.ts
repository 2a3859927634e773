import { expect, test } from 'vitest';
import * as abis from '../../src/abis/index.js';
import { contract } from '../../src/index.js';
import { readAbi } from '../../src/schema/abi.js';
import { indexingOf } from '../../src/schema/item.js';
import { corpusJson, corpusLines } from '../support/corpus.js';

const byName = new Map(Object.entries(abis));
const onTheWire = (item) =>
  `${item.kind} ${item.signature} ${item.kind === 'event' ? indexingOf(item) : item.outputs.text}`;

// Each ABI, the published files that it must agree with, and the names that those files lack:
// extensions, later versions, and errors that an interface does not declare.
const PUBLISHED = [
  ['erc20', ['erc20']],
  ['erc721', ['erc721', 'uniswap-v3-position-manager'], /MetadataUpdate/],
  ['erc1155', ['erc1155']],
  ['erc2612', ['erc20-permit'], /^ERC2612/],
  ['erc4626', ['erc4626', 'erc20']],
  ['weth', ['weth9', 'erc20']],
  ['ownable', ['ownable'], /^(pendingOwner|acceptOwnership|OwnershipTransferStarted)$/],
  ['accessControl', ['access-control'], /DefaultAdmin/],
  ['erc1967', ['erc1967'], /^(?!Upgraded|AdminChanged|BeaconUpgraded)/],
  ['erc5805', ['votes']],
  ['multicall3', ['multicall3']],
  ['multicall', ['uniswap-swap-router02']],
  ['entryPointV06', ['entrypoint-v0.6']],
  ['entryPointV07', ['entrypoint-v0.7']],
  ['safe', ['safe-v1.3.0', 'safe-v1.4.1'], /ModuleGuard|MasterCopy|^Safe\w+Transaction$/],
  ['safeMultiSend', ['safe-multi-send']],
  ['safeProxyFactory', ['safe-proxy-factory-v1.3.0'], /ChainSpecific|^ProxyCreation$|L2$/],
  ['uniswapV2Pair', ['uniswap-v2-pair'], /^ERC/],
  ['uniswapV2Factory', ['uniswap-v2-factory']],
  ['uniswapV2Router', ['uniswap-v2-router02']],
  ['uniswapV3Pool', ['uniswap-v3-pool']],
  ['uniswapV3Factory', ['uniswap-v3-factory']],
  ['uniswapV3Router', ['uniswap-v3-swap-router']],
  ['uniswapSwapRouter02', ['uniswap-swap-router02']],
  ['uniswapV3PositionManager', ['uniswap-v3-position-manager'], /^ERC|MetadataUpdate/],
  ['uniswapV4PoolManager', ['uniswap-v4-pool-manager'], /^WrappedError$/],
  ['uniswapUniversalRouter', ['uniswap-universal-router'], /^V4|PerHop$|^executeSigned$/],
  ['seaport', ['seaport', 'seaport-v1.1']],
];

test.each(PUBLISHED)('%s agrees with %j', (name, files, lacking = /^$/) => {
  const published = readAbi(files.map((file) => corpusJson(`data/abis/${file}.json`)));
  const known = new Set(published.map(onTheWire));
  const ours = readAbi(byName.get(name)).filter((item) => !lacking.test(item.name));
  expect(ours.length).toBeGreaterThan(0);
  expect(ours.map(onTheWire).filter((item) => !known.has(item))).toEqual([]);
});

test('the built-in signatures alone decode 78% of mainnet logs', () => {
  const builtIn = contract(abis.allAbis);
  const logs = corpusLines('data/mainnet/logs.jsonl.gz');
  const decoded = logs.filter((log) => builtIn.tryDecodeLog(log));
  expect(decoded.length / logs.length).toBeGreaterThanOrEqual(0.78);
});
