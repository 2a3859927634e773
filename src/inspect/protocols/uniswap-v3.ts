// Uniswap v3's SwapRouter, SwapRouter02 and position manager.
import {
  uniswapSwapRouter02,
  uniswapV3PositionManager,
  uniswapV3Router,
} from '../../abis/uniswap-v3.js';
import type { Arg } from './arg.js';
import type { Protocol, Rule, Scene } from './protocol.js';
import { approvalRisks, nftPermit, unlimitedApproval, untilExpiry } from './shared/approvals.js';
import { the } from './shared/calls.js';
import {
  atLeast,
  COIN,
  minimum,
  pathIn,
  percent,
  recipientOf,
  routeOf,
  saySwap,
} from './shared/swaps.js';
import { isLargest } from './wording.js';

/** SwapRouter02, whose swaps have no deadline, takes zero for its own balance. */
const BALANCE = "all the router's";

function validity(params: Arg, { words }: Scene): string {
  return `valid ${words.until(params.int('deadline'))}`;
}

const swap: Rule = {
  nests: (args) => [pathIn(args.get('params.path'))],
  say: (args, scene) => {
    const params = args.get('params');
    const isExactIn = params.has('amountIn');
    const isFirstRouter = params.has('deadline');
    const route = params.has('path')
      ? routeOf(params.get('path'), isExactIn)
      : [params.text('tokenIn'), params.text('tokenOut')];
    const amount = params.int(isExactIn ? 'amountIn' : 'amountOut');
    const recipient = params.get('recipient');
    // The first router has one flag, zero, for itself.
    const oldRecipient = recipient.isZero() ? 'the router' : recipient.text();
    const clauses = [
      !params.isZero('sqrtPriceLimitX96') && 'or less if its price limit is reached',
      `to ${isFirstRouter ? oldRecipient : recipientOf(recipient)}`,
      `on ${the('router', scene)}`,
      isFirstRouter && validity(params, scene),
    ];
    const exact = isExactIn && !isFirstRouter && amount === 0n ? BALANCE : amount;
    const limit = params.int(isExactIn ? 'amountOutMinimum' : 'amountInMaximum');
    return saySwap({ route, isExactIn, exact, limit, clauses }, scene.words);
  },
};

const swapOnV2: Rule = {
  say: (args, scene) => {
    const isExactIn = args.has('amountIn');
    const route = args.list('path').map((token) => token.text());
    const exact = isExactIn ? args.int('amountIn') || BALANCE : args.int('amountOut');
    const limit = args.int(isExactIn ? 'amountOutMin' : 'amountInMax');
    const clauses = [`to ${recipientOf(args.get('to'))}`, `on ${the('router', scene)}`];
    return saySwap({ route, isExactIn, exact, limit, clauses }, scene.words);
  },
};

/** Payments out of the contract know no flags: without a recipient, they go to the caller. */
const payOut: Rule = {
  say: (args, { words }) => {
    const token = args.has('token') ? args.text('token') : COIN;
    const what = args.has('token')
      ? `Sends all the contract's ${words.token(token)}`
      : `Unwraps all the contract's wrapped ${words.coin} and sends it`;
    const fee = args.has('feeBips')
      ? `, less ${percent(args.int('feeBips'), 4)} for ${args.text('feeRecipient')}`
      : '';
    return `${what} to ${args.text('recipient') || 'the caller'}, ${minimum(args.int('amountMinimum'), token, words)}${fee}`;
  },
};

function pairOf(params: Arg, suffix: string): string {
  return `${params.int(`amount0${suffix}`)} and ${params.int(`amount1${suffix}`)} raw units`;
}

export const uniswapV3: Protocol = {
  abis: [uniswapV3Router, uniswapSwapRouter02, uniswapV3PositionManager],
  rules: {
    'exactInput exactInputSingle exactOutput exactOutputSingle': swap,
    'swapExactTokensForTokens swapTokensForExactTokens': swapOnV2,
    'unwrapWETH9 unwrapWETH9WithFee sweepToken sweepTokenWithFee': payOut,
    refundETH: { say: (_, { words }) => `Sends all the contract's ${words.coin} to the caller` },
    wrapETH: {
      say: (args, { words }) => `Wraps ${words.ether(args.int('value'))} that the router holds`,
    },
    pull: {
      say: (args, scene) =>
        `Moves ${scene.words.amount(args.int('value'), args.text('token'))} from the caller to ${the('router', scene)}`,
    },
    'selfPermit selfPermitIfNecessary': {
      risks: (args) => approvalRisks(args.get('value')),
      say: (args, scene) =>
        `Lets ${the('contract', scene)} spend ${scene.words.allowance(args.int('value'), args.text('token'))}, by a permit that can be used ${scene.words.until(args.int('deadline'))}`,
    },
    'selfPermitAllowed selfPermitAllowedIfNecessary': {
      risks: (args) => [unlimitedApproval(args.get('token'))],
      say: (args, scene) =>
        `Lets ${the('contract', scene)} spend any amount of ${scene.words.token(args.text('token'))}, by a permit that can be used ${untilExpiry(args, scene.words)}`,
    },
    createAndInitializePoolIfNecessary: {
      say: (args, { words }) =>
        `Creates the ${percent(args.int('fee'), 6)} pool of ${words.token(args.text('token0'))} and ${words.token(args.text('token1'))} if there is none, at a sqrtPriceX96 of ${args.int('sqrtPriceX96')}`,
    },
    mint: {
      say: (args, scene) => {
        const params = args.get('params');
        const sides = [0, 1].map((side) => {
          const [token, least] = [params.text(`token${side}`), params.int(`amount${side}Min`)];
          return `up to ${scene.words.amount(params.int(`amount${side}Desired`), token)} (${least === 0n ? 'no minimum' : atLeast(least, token, scene.words)})`;
        });
        return `Opens a position for ${params.text('recipient')} with ${sides.join(' and ')}, in the ${percent(params.int('fee'), 6)} pool from tick ${params.int('tickLower')} to ${params.int('tickUpper')}, on ${the('manager', scene)}, ${validity(params, scene)}`;
      },
    },
    increaseLiquidity: {
      say: (args, scene) => {
        const params = args.get('params');
        return `Adds up to ${pairOf(params, 'Desired')} of its two tokens (at least ${pairOf(params, 'Min')}) to position #${params.int('tokenId')} of ${the('manager', scene)}, ${validity(params, scene)}`;
      },
    },
    decreaseLiquidity: {
      say: (args, scene) => {
        const params = args.get('params');
        return `Takes ${params.int('liquidity')} of liquidity out of position #${params.int('tokenId')} of ${the('manager', scene)}, for at least ${pairOf(params, 'Min')} of its two tokens, ${validity(params, scene)}`;
      },
    },
    collect: {
      say: (args, scene) => {
        const params = args.get('params');
        const isAll = isLargest(params.int('amount0Max')) && isLargest(params.int('amount1Max'));
        const to = params.isZero('recipient') ? 'the manager' : params.text('recipient');
        return `Sends ${isAll ? 'all' : `up to ${pairOf(params, 'Max')} of the two tokens`} that position #${params.int('tokenId')} of ${the('manager', scene)} is owed to ${to}`;
      },
    },
    permit: nftPermit,
  },
};
