import { erc721 } from './tokens.js';
import { PERMIT_BATCH } from './universal-router.js';

export const POOL_KEY =
  '(address currency0, address currency1, uint24 fee, int24 tickSpacing, address hooks)';

/** Uniswap v4's PoolManager, which holds every pool, and its claims as ERC-6909 tokens. */
export const uniswapV4PoolManager = [
  'function unlock(bytes data) returns (bytes)',
  `function initialize(${POOL_KEY} key, uint160 sqrtPriceX96) returns (int24 tick)`,
  `function modifyLiquidity(${POOL_KEY} key, (int24 tickLower, int24 tickUpper, int256 liquidityDelta, bytes32 salt) params, bytes hookData) returns (int256 callerDelta, int256 feesAccrued)`,
  `function swap(${POOL_KEY} key, (bool zeroForOne, int256 amountSpecified, uint160 sqrtPriceLimitX96) params, bytes hookData) returns (int256 swapDelta)`,
  `function donate(${POOL_KEY} key, uint256 amount0, uint256 amount1, bytes hookData) returns (int256 delta)`,
  `function updateDynamicLPFee(${POOL_KEY} key, uint24 newDynamicLPFee)`,
  'function sync(address currency)',
  'function take(address currency, address to, uint256 amount)',
  'function settle() payable returns (uint256 paid)',
  'function settleFor(address recipient) payable returns (uint256 paid)',
  'function clear(address currency, uint256 amount)',
  'function mint(address to, uint256 id, uint256 amount)',
  'function burn(address from, uint256 id, uint256 amount)',
  'function extsload(bytes32 slot) view returns (bytes32 value)',
  'function balanceOf(address owner, uint256 id) view returns (uint256)',
  'function transfer(address receiver, uint256 id, uint256 amount) returns (bool)',
  'function transferFrom(address sender, address receiver, uint256 id, uint256 amount) returns (bool)',
  'function approve(address spender, uint256 id, uint256 amount) returns (bool)',
  'function setOperator(address operator, bool approved) returns (bool)',
  'event Initialize(bytes32 indexed id, address indexed currency0, address indexed currency1, uint24 fee, int24 tickSpacing, address hooks, uint160 sqrtPriceX96, int24 tick)',
  'event ModifyLiquidity(bytes32 indexed id, address indexed sender, int24 tickLower, int24 tickUpper, int256 liquidityDelta, bytes32 salt)',
  'event Swap(bytes32 indexed id, address indexed sender, int128 amount0, int128 amount1, uint160 sqrtPriceX96, uint128 liquidity, int24 tick, uint24 fee)',
  'event Donate(bytes32 indexed id, address indexed sender, uint256 amount0, uint256 amount1)',
  'event ProtocolFeeUpdated(bytes32 indexed id, uint24 protocolFee)',
  'event Transfer(address caller, address indexed from, address indexed to, uint256 indexed id, uint256 amount)',
  'event Approval(address indexed owner, address indexed spender, uint256 indexed id, uint256 amount)',
  'event OperatorSet(address indexed owner, address indexed operator, bool approved)',
  'error AlreadyUnlocked()',
  'error ManagerLocked()',
  'error CurrencyNotSettled()',
  'error PoolNotInitialized()',
  'error SwapAmountCannotBeZero()',
  'error CurrenciesOutOfOrderOrEqual(address currency0, address currency1)',
  'error WrappedError(address target, bytes4 selector, bytes reason, bytes details)',
] as const;

/** Uniswap v4's PositionManager. */
export const uniswapV4PositionManager = [
  ...erc721,
  'function nextTokenId() view returns (uint256)',
  'function getPositionLiquidity(uint256 tokenId) view returns (uint128 liquidity)',
  `function getPoolAndPositionInfo(uint256 tokenId) view returns (${POOL_KEY} poolKey, uint256 info)`,
  `function initializePool(${POOL_KEY} key, uint160 sqrtPriceX96) payable returns (int24 tick)`,
  'function modifyLiquidities(bytes unlockData, uint256 deadline) payable',
  'function modifyLiquiditiesWithoutUnlock(bytes actions, bytes[] params) payable',
  'function multicall(bytes[] data) payable returns (bytes[] results)',
  `function permitBatch(address owner, ${PERMIT_BATCH} permitBatch, bytes signature) payable returns (bytes err)`,
  'function permit(address spender, uint256 tokenId, uint256 deadline, uint256 nonce, bytes signature) payable',
  'function permitForAll(address owner, address operator, bool approved, uint256 deadline, uint256 nonce, bytes signature) payable',
  'error NotApproved(address caller)',
  'error DeadlinePassed(uint256 deadline)',
  'error MaximumAmountExceeded(uint128 maximumAmount, uint128 amountRequested)',
  'error MinimumAmountInsufficient(uint128 minimumAmount, uint128 amountReceived)',
] as const;
