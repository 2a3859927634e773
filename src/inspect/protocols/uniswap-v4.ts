// The actions of Uniswap v4's router and position manager.
import { POOL_KEY, uniswapV4PositionManager } from '../../abis/uniswap-v4.js';
import { plural } from '../../text.js';
import type { Arg } from './arg.js';
import { signedPermit } from './permit2.js';
import type { Layout, Protocol, Rule, Scene } from './protocol.js';
import { approvalRisks, nftPermit } from './shared/approvals.js';
import { payloadIn, the } from './shared/calls.js';
import { hexCode, plan, step } from './shared/plan.js';
import {
  amountOf,
  atMost,
  COIN,
  currency,
  minimum,
  orBalance,
  percent,
  recipientOf,
  saySwap,
} from './shared/swaps.js';
import type { Wording } from './wording.js';

export const ACTIONS = 'bytes actions, bytes[] params';
const HOPS =
  '(address intermediateCurrency, uint24 fee, int24 tickSpacing, address hooks, bytes hookData)[] path';
const OTHER_LIMITS = 'router 2.1.0 takes these as maxHopSlippage: the most in for 10^18 out';

/** The pool of a key, with its hook, which can change what any action on it does. */
export function poolOf(key: Arg, words: Wording): string {
  const pair = ['currency0', 'currency1'].map((name) => currency(key.text(name), words));
  return `the pool of ${pair.join(' and ')}${key.isZero('hooks') ? '' : ` with the hook ${key.text('hooks')}`}`;
}

const swap: Rule = {
  nests: (args) =>
    [args.get('swap'), ...args.list('swap.path')].map((hop) => payloadIn(hop, 'hookData')),
  notes: (args) => {
    const limits = args.get('swap.minHopPriceX36');
    return args.has('swap.path') && limits.list().length > 0 ? [[limits, OTHER_LIMITS]] : [];
  },
  say: (args, { words }) => {
    const params = args.get('swap');
    const isExactIn = params.has('amountIn');
    const pools = params.has('path') ? params.list('path') : [params.get('poolKey')];
    const hooks = pools.flatMap((pool) => (pool.isZero('hooks') ? [] : [pool.text('hooks')]));
    // Zero stands for the open balance that earlier actions left in the pool manager.
    const exact = isExactIn
      ? params.int('amountIn') || 'all the credit in'
      : params.int('amountOut') || 'all the debt in';
    const limit = params.int(isExactIn ? 'amountOutMinimum' : 'amountInMaximum');
    const clauses = [
      hooks.length > 0 && `through the hook ${hooks.join(' and ')}`,
      params.list('minHopPriceX36').some((price) => !price.isZero()) &&
        'with a price limit on each hop',
    ];
    return saySwap({ route: routeIn(params), isExactIn, exact, limit, clauses }, words);
  },
};

function routeIn(params: Arg): string[] {
  if (params.has('poolKey')) {
    const pair = [params.text('poolKey.currency0'), params.text('poolKey.currency1')];
    return params.flag('zeroForOne') ? pair : pair.reverse();
  }
  const hops = params.list('path').map((hop) => hop.text('intermediateCurrency'));
  return params.has('currencyIn')
    ? [params.text('currencyIn'), ...hops]
    : [...hops, params.text('currencyOut')];
}

/** Router 2.1 put limits for each hop into the middle of a route's struct, and 2.1.1 of a single swap's. */
function swaps(side: 'IN' | 'OUT'): [single: Layout[], route: Layout[]] {
  const [amounts, end] =
    side === 'IN'
      ? ['uint128 amountIn, uint128 amountOutMinimum', 'currencyIn']
      : ['uint128 amountOut, uint128 amountInMaximum', 'currencyOut'];
  const single = ['', 'uint256 minHopPriceX36, '].map(
    (price) => `(${POOL_KEY} poolKey, bool zeroForOne, ${amounts}, ${price}bytes hookData) swap`,
  );
  const route = ['', 'uint256[] minHopPriceX36, '].map(
    (prices) => `(address ${end}, ${HOPS}, ${prices}${amounts}) swap`,
  );
  return [step(`SWAP_EXACT_${side}_SINGLE`, single, swap), step(`SWAP_EXACT_${side}`, route, swap)];
}

function liquidity(
  name: string,
  types: string,
  say: (args: Arg, words: Wording) => string,
): Layout[] {
  return step(name, `${types}, bytes hookData`, {
    nests: (args) => [payloadIn(args, 'hookData')],
    say: (args, { words }) => say(args, words),
  });
}

function amountIn(args: Arg): string {
  return args.has('liquidity') ? `${args.int('liquidity')} of liquidity` : 'all the credit';
}

function bounds(args: Arg, bound: 'Min' | 'Max'): string {
  return `${bound === 'Min' ? 'for at least' : 'paying at most'} ${args.int(`amount0${bound}`)} and ${args.int(`amount1${bound}`)} raw units of its two tokens`;
}

function increase(args: Arg): string {
  return `Adds ${amountIn(args)} to position #${args.int('tokenId')}, ${bounds(args, 'Max')}`;
}

function mint(args: Arg, words: Wording): string {
  const most = [0, 1].map((side) =>
    atMost(args.int(`amount${side}Max`), args.text(`poolKey.currency${side}`), words),
  );
  return `Opens a position for ${recipientOf(args.get('owner'))} with ${amountIn(args)}, in ${poolOf(args.get('poolKey'), words)} from tick ${args.int('tickLower')} to ${args.int('tickUpper')}, paying ${most.join(' and ')}`;
}

function liquidityActions(): Record<number, Layout[]> {
  const range = `${POOL_KEY} poolKey, int24 tickLower, int24 tickUpper`;
  const [most, least] = ['Max', 'Min'].map((end) => `uint128 amount0${end}, uint128 amount1${end}`);
  return {
    0: liquidity('INCREASE_LIQUIDITY', `uint256 tokenId, uint256 liquidity, ${most}`, increase),
    1: liquidity(
      'DECREASE_LIQUIDITY',
      `uint256 tokenId, uint256 liquidity, ${least}`,
      (args) =>
        `Takes ${amountIn(args)} and the fees out of position #${args.int('tokenId')}, ${bounds(args, 'Min')}`,
    ),
    2: liquidity('MINT_POSITION', `${range}, uint256 liquidity, ${most}, address owner`, mint),
    3: liquidity(
      'BURN_POSITION',
      `uint256 tokenId, ${least}`,
      (args) => `Empties and burns position #${args.int('tokenId')}, ${bounds(args, 'Min')}`,
    ),
    4: liquidity('INCREASE_LIQUIDITY_FROM_DELTAS', `uint256 tokenId, ${most}`, increase),
    5: liquidity('MINT_POSITION_FROM_DELTAS', `${range}, ${most}, address owner`, mint),
  };
}

function paymentActions(): Record<number, Layout[]> {
  const one = (args: Arg, { words }: Scene): string => currency(args.text('currency'), words);
  const both = (args: Arg, { words }: Scene): string =>
    ['currency0', 'currency1'].map((name) => currency(args.text(name), words)).join(' and ');
  const sum = (amount: bigint | string, args: Arg, { words }: Scene): string =>
    amountOf(amount, args.text('currency'), words);
  const to = (args: Arg): string => recipientOf(args.get('recipient'));
  const wrapping =
    (verb: string) =>
    (args: Arg, { words }: Scene) =>
      `${verb} ${amountOf(orBalance(args.int('amount')) || 'all the debt in', COIN, words)}`;
  const pair = 'address currency0, address currency1';
  return {
    11: step(
      'SETTLE',
      'address currency, uint256 amount, bool payerIsUser',
      (args, scene) =>
        `Pays the pool manager ${sum(orBalance(args.int('amount')) || 'all the debt in', args, scene)}, from ${args.flag('payerIsUser') ? 'the caller' : 'the router'}`,
    ),
    12: step(
      'SETTLE_ALL',
      'address currency, uint256 maxAmount',
      (args, { words }) =>
        `Pays the pool manager all the debt, from the caller: ${atMost(args.int('maxAmount'), args.text('currency'), words)}`,
    ),
    13: step(
      'SETTLE_PAIR',
      pair,
      (args, scene) =>
        `Pays the pool manager all the debt in ${both(args, scene)}, from the caller`,
    ),
    14: step(
      'TAKE',
      'address currency, address recipient, uint256 amount',
      (args, scene) =>
        `Sends ${sum(args.int('amount') || 'all the credit in', args, scene)} to ${to(args)}`,
    ),
    15: step(
      'TAKE_ALL',
      'address currency, uint256 minAmount',
      (args, scene) =>
        `Sends all the credit in ${one(args, scene)} to the caller, ${minimum(args.int('minAmount'), args.text('currency'), scene.words)}`,
    ),
    16: step(
      'TAKE_PORTION',
      'address currency, address recipient, uint256 bips',
      (args, scene) =>
        `Sends ${percent(args.int('bips'), 4)} of the credit in ${one(args, scene)} to ${to(args)}`,
    ),
    17: step(
      'TAKE_PAIR',
      `${pair}, address recipient`,
      (args, scene) => `Sends all the credit in ${both(args, scene)} to ${to(args)}`,
    ),
    18: step(
      'CLOSE_CURRENCY',
      'address currency',
      (args, scene) => `Has the caller pay the debt or take the credit in ${one(args, scene)}`,
    ),
    19: step(
      'CLEAR_OR_TAKE',
      'address currency, uint256 amountMax',
      (args, scene) =>
        `Gives up the credit if it is at most ${sum(args.int('amountMax'), args, scene)}, or else sends it to the caller`,
    ),
    20: step(
      'SWEEP',
      'address currency, address recipient',
      (args, scene) => `Sends all the contract's ${one(args, scene)} to ${to(args)}`,
    ),
    21: step('WRAP', 'uint256 amount', wrapping('Wraps')),
    22: step('UNWRAP', 'uint256 amount', wrapping('Unwraps')),
  };
}

/** Only the manager of permissioned pools has these. */
function permissionedActions(): Record<number, Layout[]> {
  return {
    24: step(
      'BURN_6909',
      'address currency, address from, uint256 amount',
      (args, { words }) =>
        `Turns a claim of ${args.text('from')} on ${amountOf(args.int('amount'), args.text('currency'), words)} into credit`,
    ),
    25: step(
      'UNWIND_WITH_FALLBACK',
      `${POOL_KEY} poolKey, address currency, address lp, uint256 tokenId`,
      (args, { words }) =>
        `Sends all the credit in ${currency(args.text('currency'), words)} to ${args.text('lp')}, or to the token's admin if that fails`,
    ),
    27: step(
      'UNSUBSCRIBE',
      'uint256 tokenId',
      (args) => `Removes the subscriber of position #${args.int('tokenId')}`,
    ),
  };
}

let actions: Record<number, Layout[]> | undefined;

function actionLayouts(code: number): Layout[] {
  actions ??= {
    ...liquidityActions(),
    ...Object.fromEntries([...swaps('IN'), ...swaps('OUT')].map((layouts, i) => [6 + i, layouts])),
    ...paymentActions(),
    ...permissionedActions(),
  };
  return actions[code] ?? [];
}

/** The rule for what has `actions` and their `params`. */
export function actionPlan(say?: Rule['say']): Rule {
  const nestOf = (code: number, data: Arg) => {
    const layouts = actionLayouts(code);
    const doubt = layouts.length > 0 ? undefined : `action ${hexCode(code)} is unknown`;
    return { kind: 'encoded', data, layouts, doubt } as const;
  };
  return plan({ codes: 'actions', inputs: 'params', noun: 'action', nestOf }, say);
}

export const uniswapV4: Protocol = {
  abis: [uniswapV4PositionManager],
  rules: {
    modifyLiquidities: {
      nests: (args) => {
        const layout: Layout = { form: 'abi', types: ACTIONS, rule: actionPlan() };
        return [{ kind: 'encoded', data: args.get('unlockData'), layouts: [layout] }];
      },
      say: (args, scene) =>
        `Changes positions on ${the('manager', scene)}, valid ${scene.words.until(args.int('deadline'))}`,
    },
    modifyLiquiditiesWithoutUnlock: /* @__PURE__ */ actionPlan(
      (args, scene) => `Runs ${plural(args.size('actions'), 'action')} on ${the('manager', scene)}`,
    ),
    initializePool: {
      say: (args, { words }) =>
        `Creates ${poolOf(args.get('key'), words)}, at a sqrtPriceX96 of ${args.int('sqrtPriceX96')}`,
    },
    permit: nftPermit,
    permitBatch: signedPermit,
    permitForAll: {
      risks: (args) => approvalRisks(args.get('approved'), args.text('operator')),
      say: (args, scene) =>
        `${args.flag('approved') ? `Lets ${args.text('operator')} take` : `Stops ${args.text('operator')} from taking`} all the positions of ${args.text('owner')} in ${the('manager', scene)}, by a permit that can be used ${scene.words.until(args.int('deadline'))}`,
    },
  },
};
