export { entryPointV06, entryPointV07, smartAccount } from './account-abstraction.js';
export { accessControl, erc1967, erc5805, ownable, pausable } from './administration.js';
export { allAbis } from './all.js';
export { multicall, multicall3 } from './multicall.js';
export { safe, safeMultiSend, safeProxyFactory } from './safe.js';
export { seaport } from './seaport.js';
export { erc20, erc721, erc1155, erc2612, erc4626, weth } from './tokens.js';
export { uniswapV2Factory, uniswapV2Pair, uniswapV2Router } from './uniswap-v2.js';
export {
  uniswapSwapRouter02,
  uniswapV3Factory,
  uniswapV3Pool,
  uniswapV3PositionManager,
  uniswapV3Router,
} from './uniswap-v3.js';
export { uniswapV4PoolManager, uniswapV4PositionManager } from './uniswap-v4.js';
export { permit2, uniswapUniversalRouter } from './universal-router.js';
