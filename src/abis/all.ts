import { entryPointV06, entryPointV07, erc7579, smartAccount } from './account-abstraction.js';
import {
  accessControl,
  erc1967,
  erc5805,
  openZeppelinErrors,
  ownable,
  pausable,
} from './administration.js';
import { compoundTimelock, governor, governorBravo, timelockController } from './governance.js';
import { multicall, multicall3 } from './multicall.js';
import { safe, safeLibraries, safeMultiSend, safeProxyFactory } from './safe.js';
import { seaport } from './seaport.js';
import { erc20, erc20Approvals, erc721, erc1155, erc2612, erc4626, weth } from './tokens.js';
import { uniswapV2Factory, uniswapV2Pair, uniswapV2Router } from './uniswap-v2.js';
import {
  uniswapSwapRouter02,
  uniswapV3Factory,
  uniswapV3Pool,
  uniswapV3PositionManager,
  uniswapV3Router,
} from './uniswap-v3.js';
import { uniswapV4PoolManager, uniswapV4PositionManager } from './uniswap-v4.js';
import { permit2, uniswapSwapProxy, uniswapUniversalRouter } from './universal-router.js';

// The first item with a name gives its name to a table of `logs` or `calls`, so add ABIs at the end.
/** Every built-in ABI. Where two have the same signature, the earlier one's names are used. */
export const allAbis: readonly (readonly string[])[] = [
  erc20,
  erc721,
  erc1155,
  erc2612,
  erc4626,
  weth,
  ownable,
  accessControl,
  pausable,
  erc1967,
  erc5805,
  multicall3,
  multicall,
  entryPointV06,
  entryPointV07,
  smartAccount,
  safe,
  safeMultiSend,
  safeProxyFactory,
  uniswapV2Pair,
  uniswapV2Factory,
  uniswapV2Router,
  uniswapV3Pool,
  uniswapV3Factory,
  uniswapV3Router,
  uniswapSwapRouter02,
  uniswapV3PositionManager,
  uniswapV4PoolManager,
  uniswapV4PositionManager,
  uniswapUniversalRouter,
  permit2,
  seaport,
  erc20Approvals,
  erc7579,
  safeLibraries,
  governor,
  timelockController,
  governorBravo,
  compoundTimelock,
  openZeppelinErrors,
  uniswapSwapProxy,
];
