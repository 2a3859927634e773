// Uniswap v2's router, and its many forks.
import { uniswapV2Router } from '../../abis/uniswap-v2.js';
import type { Arg } from './arg.js';
import type { Protocol, Rule, Scene } from './protocol.js';
import { approvalRisks } from './shared/approvals.js';
import { the } from './shared/calls.js';
import { amountOf, atLeast, COIN, saySwap } from './shared/swaps.js';

const FEE_ON_TRANSFER = 'SupportingFeeOnTransferTokens';

function ending(args: Arg, scene: Scene): string {
  return `to ${args.text('to')}, on ${the('router', scene)}, valid ${scene.words.until(args.int('deadline'))}`;
}

/** The rule for a swap that pays, buys or has nothing to do with ether, which its path has wrapped. */
function swap(ether?: 'paid' | 'bought'): Rule {
  return {
    saysValue: ether === 'paid',
    say: (args, scene) => {
      const route = args.list('path').map((token) => token.text());
      if (ether && route.length > 1) route[ether === 'paid' ? 0 : route.length - 1] = COIN;
      const isExactIn = args.has('amountOutMin');
      const paid =
        ether === 'paid'
          ? (scene.value ?? 'the attached')
          : args.int(isExactIn ? 'amountIn' : 'amountInMax');
      const [exact, limit] = isExactIn
        ? [paid, args.int('amountOutMin')]
        : [args.int('amountOut'), paid];
      return saySwap(
        { route, isExactIn, exact, limit, clauses: [ending(args, scene)] },
        scene.words,
      );
    },
  };
}

/** The two sides of a pair: each token, and what its amounts are called. */
function sidesOf(args: Arg): [token: string, name: string][] {
  return args.has('tokenA')
    ? [
        [args.text('tokenA'), 'amountA'],
        [args.text('tokenB'), 'amountB'],
      ]
    : [
        [args.text('token'), 'amountToken'],
        [COIN, 'amountETH'],
      ];
}

function addLiquidity(saysValue: boolean): Rule {
  return {
    saysValue,
    say: (args, scene) => {
      const sides = sidesOf(args).map(([token, name]) => {
        const desired = `${name}Desired`;
        const most = args.has(desired) ? args.int(desired) : (scene.value ?? 'the attached');
        const least = args.int(`${name}Min`);
        return `up to ${amountOf(most, token, scene.words)} (${least === 0n ? 'no minimum' : atLeast(least, token, scene.words)})`;
      });
      return `Adds ${sides.join(' and ')} to their pool, for shares that go ${ending(args, scene)}`;
    },
  };
}

const removeLiquidity: Rule = {
  risks: (args) => approvalRisks(args.get('approveMax')),
  say: (args, scene) => {
    const sides = sidesOf(args).map(([token, name]) =>
      atLeast(args.int(`${name}Min`), token, scene.words),
    );
    const permit = args.flag('approveMax') ? ', and lets the router spend any amount of them' : '';
    return `Redeems ${args.int('liquidity')} raw units of a pool's shares${permit}, for ${sides.join(' and ')}, ${ending(args, scene)}`;
  },
};

export const uniswapV2: Protocol = {
  abis: [uniswapV2Router],
  rules: {
    [`swapExactTokensForTokens swapTokensForExactTokens swapExactTokensForTokens${FEE_ON_TRANSFER}`]:
      /* @__PURE__ */ swap(),
    [`swapExactETHForTokens swapETHForExactTokens swapExactETHForTokens${FEE_ON_TRANSFER}`]:
      /* @__PURE__ */ swap('paid'),
    [`swapExactTokensForETH swapTokensForExactETH swapExactTokensForETH${FEE_ON_TRANSFER}`]:
      /* @__PURE__ */ swap('bought'),
    addLiquidity: /* @__PURE__ */ addLiquidity(false),
    addLiquidityETH: /* @__PURE__ */ addLiquidity(true),
    [`removeLiquidity removeLiquidityETH removeLiquidityWithPermit removeLiquidityETHWithPermit removeLiquidityETH${FEE_ON_TRANSFER} removeLiquidityETHWithPermit${FEE_ON_TRANSFER}`]:
      removeLiquidity,
  },
};
