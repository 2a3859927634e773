export { entryPointV06, entryPointV07, erc7579, smartAccount } from './account-abstraction.js';
export {
  accessControl,
  erc1967,
  erc5805,
  openZeppelinErrors,
  ownable,
  pausable,
} from './administration.js';
export { allAbis } from './all.js';
export { compoundTimelock, governor, governorBravo, timelockController } from './governance.js';
export { multicall, multicall3 } from './multicall.js';
export { safe, safeLibraries, safeMultiSend, safeProxyFactory } from './safe.js';
export { seaport } from './seaport.js';
export { erc20, erc20Approvals, erc721, erc1155, erc2612, erc4626, weth } from './tokens.js';
export { uniswapV2Factory, uniswapV2Pair, uniswapV2Router } from './uniswap-v2.js';
export {
  uniswapSwapRouter02,
  uniswapV3Factory,
  uniswapV3Pool,
  uniswapV3PositionManager,
  uniswapV3Router,
} from './uniswap-v3.js';
export { uniswapV4PoolManager, uniswapV4PositionManager } from './uniswap-v4.js';
export { permit2, uniswapSwapProxy, uniswapUniversalRouter } from './universal-router.js';
