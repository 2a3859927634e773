// The commands of Uniswap's Universal Router, and the actions within its V4_SWAP.

/** What each code can mean, as signatures. Versions of the router differ, and the newer comes first. */
export type CommandSet = Readonly<Record<number, readonly string[]>>;

/** Builds the two sets, which most explanations never need. */
export function commandSets(): { router: CommandSet; v4: CommandSet } {
  const exactIn = 'address recipient, uint256 amountIn, uint256 amountOutMin';
  const exactOut = 'address recipient, uint256 amountOut, uint256 amountInMax';
  const details = '(address token, uint160 amount, uint48 expiration, uint48 nonce)';
  const permit = 'details, address spender, uint256 sigDeadline';
  const payment = 'address token, address recipient';
  const purchase = 'uint256 value, bytes data';
  const nft = `${purchase}, address recipient, address token, uint256 id`;
  const pool =
    '(address currency0, address currency1, uint24 fee, int24 tickSpacing, address hooks) poolKey';
  const hops =
    '(address intermediateCurrency, uint24 fee, int24 tickSpacing, address hooks, bytes hookData)[] path';
  const amountsIn = 'uint128 amountIn, uint128 amountOutMinimum';
  const amountsOut = 'uint128 amountOut, uint128 amountInMaximum';

  const router = {
    0: [`V3_SWAP_EXACT_IN(${exactIn}, bytes path, bool payerIsUser)`],
    1: [`V3_SWAP_EXACT_OUT(${exactOut}, bytes path, bool payerIsUser)`],
    2: [`PERMIT2_TRANSFER_FROM(${payment}, uint160 amount)`],
    3: [`PERMIT2_PERMIT_BATCH((${details}[] ${permit}) permit, bytes signature)`],
    4: [`SWEEP(${payment}, uint256 amountMin)`],
    5: [`TRANSFER(${payment}, uint256 value)`],
    6: [`PAY_PORTION(${payment}, uint256 bips)`],
    8: [`V2_SWAP_EXACT_IN(${exactIn}, address[] path, bool payerIsUser)`],
    9: [`V2_SWAP_EXACT_OUT(${exactOut}, address[] path, bool payerIsUser)`],
    10: [`PERMIT2_PERMIT((${details} ${permit}) permit, bytes signature)`],
    11: ['WRAP_ETH(address recipient, uint256 amount)'],
    12: ['UNWRAP_WETH(address recipient, uint256 amountMin)'],
    13: [
      'PERMIT2_TRANSFER_FROM_BATCH((address from, address to, uint160 amount, address token)[] transfers)',
    ],
    14: ['BALANCE_CHECK_ERC20(address owner, address token, uint256 minBalance)'],
    16: ['V4_SWAP(bytes actions, bytes[] params)', `SEAPORT(${purchase})`],
    17: [`LOOKS_RARE(${purchase})`],
    18: [`NFTX(${purchase})`],
    19: [
      `V4_INITIALIZE_POOL(${pool}, uint160 sqrtPriceX96)`,
      'CRYPTOPUNKS(uint256 punkId, address recipient, uint256 value)',
    ],
    21: ['OWNER_CHECK_721(address owner, address token, uint256 id)'],
    22: ['OWNER_CHECK_1155(address owner, address token, uint256 id, uint256 minBalance)'],
    23: [`SWEEP_ERC721(${payment}, uint256 id)`],
    24: [`X2Y2_721(${nft})`],
    25: [`SUDOSWAP(${purchase})`],
    26: [`NFT20(${purchase})`],
    27: [`X2Y2_1155(${nft}, uint256 amount)`],
    28: [`FOUNDATION(${nft})`],
    29: [`SWEEP_ERC1155(${payment}, uint256 id, uint256 amount)`],
    30: [`ELEMENT_MARKET(${purchase})`],
    32: [`SEAPORT_V1_4(${purchase})`],
    33: ['EXECUTE_SUB_PLAN(bytes commands, bytes[] inputs)'],
    34: ['APPROVE_ERC20(address token, uint8 spender)'],
  };
  const v4 = {
    6: [`SWAP_EXACT_IN_SINGLE((${pool}, bool zeroForOne, ${amountsIn}, bytes hookData) swap)`],
    7: [`SWAP_EXACT_IN((address currencyIn, ${hops}, ${amountsIn}) swap)`],
    8: [`SWAP_EXACT_OUT_SINGLE((${pool}, bool zeroForOne, ${amountsOut}, bytes hookData) swap)`],
    9: [`SWAP_EXACT_OUT((address currencyOut, ${hops}, ${amountsOut}) swap)`],
    11: ['SETTLE(address currency, uint256 amount, bool payerIsUser)'],
    12: ['SETTLE_ALL(address currency, uint256 maxAmount)'],
    14: ['TAKE(address currency, address recipient, uint256 amount)'],
    15: ['TAKE_ALL(address currency, uint256 minAmount)'],
    16: ['TAKE_PORTION(address currency, address recipient, uint256 bips)'],
  };
  return { router, v4 };
}

/** The commands whose input is, in newer routers, a whole call to a position manager. */
export const FORWARDING_COMMANDS: Readonly<Record<number, string>> = {
  17: 'V3_POSITION_MANAGER_PERMIT',
  18: 'V3_POSITION_MANAGER_CALL',
  20: 'V4_POSITION_MANAGER_CALL',
};
