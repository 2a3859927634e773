// The commands of Uniswap's Universal Router, from version 1.0 to 2.2.
import { POOL_KEY } from '../../abis/uniswap-v4.js';
import {
  PERMIT_BATCH,
  PERMIT_SINGLE,
  uniswapSwapProxy,
  uniswapUniversalRouter,
} from '../../abis/universal-router.js';
import { plural } from '../../text.js';
import type { Arg } from './arg.js';
import { sayTransfers, signedPermit } from './permit2.js';
import type { Layout, Nest, Protocol, Rule, Scene } from './protocol.js';
import { MAY_FAIL, payloadIn, the } from './shared/calls.js';
import { hexCode, plan, step } from './shared/plan.js';
import {
  amountOf,
  COIN,
  currency,
  minimum,
  orBalance,
  pathIn,
  percent,
  recipientOf,
  routeOf,
  saySwap,
} from './shared/swaps.js';
import { ACTIONS, actionPlan, poolOf } from './uniswap-v4.js';

const ALLOW_REVERT = 0x80;
/** The bits of a command's byte that count: from 2.1 on, from 1.3 on, and at first. */
const MASKS = [0x7f, 0x3f, 0x1f];
const PAYMENT = 'address token, address recipient';
/** From 2.0 on, the input of these commands is a whole call to a position manager. */
const FORWARDING: Readonly<Record<number, string>> = {
  17: 'V3_POSITION_MANAGER_PERMIT',
  18: 'V3_POSITION_MANAGER_CALL',
  20: 'V4_POSITION_MANAGER_CALL',
};

const to = (args: Arg): string => recipientOf(args.get('recipient'));

/** 2.1.1 added a limit for each hop. */
function swap(version: 'V2' | 'V3', side: 'IN' | 'OUT'): Layout[] {
  const isExactIn = side === 'IN';
  const [exact, limit] = isExactIn ? ['amountIn', 'amountOutMin'] : ['amountOut', 'amountInMax'];
  const types = `address recipient, uint256 ${exact}, uint256 ${limit}, ${version === 'V3' ? 'bytes' : 'address[]'} path, bool payerIsUser`;
  return step(`${version}_SWAP_EXACT_${side}`, [types, `${types}, uint256[] minHopPriceX36`], {
    nests: (args) => (version === 'V3' ? [pathIn(args.get('path'))] : []),
    say: (args, { words }) => {
      const route =
        version === 'V3'
          ? routeOf(args.get('path'), isExactIn)
          : args.list('path').map((token) => token.text());
      const amount = args.int(exact);
      const isPaid = version === 'V2' && isExactIn && amount === 0n;
      const clauses = [
        args.list('minHopPriceX36').some((price) => !price.isZero()) &&
          'with a price limit on each hop',
        !isPaid && `paid by ${args.flag('payerIsUser') ? 'the caller' : 'the router'}`,
        `to ${to(args)}`,
      ];
      const given = isPaid
        ? 'what the pool was already sent of'
        : isExactIn
          ? orBalance(amount)
          : amount;
      return saySwap({ route, isExactIn, exact: given, limit: args.int(limit), clauses }, words);
    },
  });
}

function portion(name: string, share: string, places: number): Layout[] {
  return step(
    name,
    `${PAYMENT}, uint256 ${share}`,
    (args, { words }) =>
      `Sends ${percent(args.int(share), places)} of the router's ${currency(args.text('token'), words)} to ${to(args)}`,
  );
}

const acrossDeposit: Rule = {
  nests: (args) => [payloadIn(args, 'params.message')],
  say: (args, { words }) => {
    const params = args.get('params');
    const token = params.flag('useNative') ? COIN : params.text('inputToken');
    const relayer = params.isZero('exclusiveRelayer')
      ? ''
      : `, first offered to the relayer ${params.text('exclusiveRelayer')}`;
    const message = params.size('message') > 0 ? ' with a message' : '';
    // The token list is for this chain, so it says nothing of the token that arrives.
    return `Bridges ${amountOf(orBalance(params.int('inputAmount')), token, words)} with Across to chain ${params.int('destinationChainId')}, where ${params.text('recipient')} gets ${params.int('outputAmount')} raw units of token ${params.text('outputToken')}${message}${relayer}; it can be filled ${words.until(params.int('fillDeadline'))}, or else is refunded to ${params.text('depositor')}`;
  },
};

function tokenCommands(): Record<number, Layout[]> {
  const deposit =
    '(address depositor, address recipient, address inputToken, address outputToken, uint256 inputAmount, uint256 outputAmount, uint256 destinationChainId, address exclusiveRelayer, uint32 quoteTimestamp, uint32 fillDeadline, uint32 exclusivityDeadline, bytes message, bool useNative) params';
  return {
    0: swap('V3', 'IN'),
    1: swap('V3', 'OUT'),
    2: step(
      'PERMIT2_TRANSFER_FROM',
      `${PAYMENT}, uint160 amount`,
      (args, { words }) =>
        `Moves ${words.amount(args.int('amount'), args.text('token'))} from the caller to ${to(args)}, through Permit2`,
    ),
    3: step('PERMIT2_PERMIT_BATCH', `${PERMIT_BATCH} permit, bytes signature`, signedPermit),
    4: step(
      'SWEEP',
      `${PAYMENT}, uint256 amountMin`,
      (args, { words }) =>
        `Sends all the router's ${currency(args.text('token'), words)} to ${to(args)}, ${minimum(args.int('amountMin'), args.text('token'), words)}`,
    ),
    5: step('TRANSFER', `${PAYMENT}, uint256 value`, (args, { words }) => {
      const [token, value] = [args.text('token'), args.int('value')];
      return `Sends ${amountOf(token === COIN ? value : orBalance(value), token, words)} from the router to ${to(args)}`;
    }),
    6: portion('PAY_PORTION', 'bips', 4),
    7: portion('PAY_PORTION_FULL_PRECISION', 'portion', 18),
    8: swap('V2', 'IN'),
    9: swap('V2', 'OUT'),
    10: step('PERMIT2_PERMIT', `${PERMIT_SINGLE} permit, bytes signature`, signedPermit),
    11: step(
      'WRAP_ETH',
      'address recipient, uint256 amount',
      (args, { words }) =>
        `Wraps ${amountOf(orBalance(args.int('amount')), COIN, words)} for ${to(args)}`,
    ),
    12: step(
      'UNWRAP_WETH',
      'address recipient, uint256 amountMin',
      (args, { words }) =>
        `Unwraps all the router's wrapped ${words.coin} for ${to(args)}, ${minimum(args.int('amountMin'), COIN, words)}`,
    ),
    13: step(
      'PERMIT2_TRANSFER_FROM_BATCH',
      '(address from, address to, uint160 amount, address token)[] transfers',
      (args, { words }) => sayTransfers(args.list('transfers'), words),
    ),
    14: step(
      'BALANCE_CHECK_ERC20',
      'address owner, address token, uint256 minBalance',
      (args, { words }) =>
        `Checks that ${args.text('owner')} holds at least ${words.amount(args.int('minBalance'), args.text('token'))}`,
    ),
    15: step(
      'UNWRAP_WETH_EXACT',
      'address recipient, uint256 amount',
      (args, { words }) => `Unwraps ${words.ether(args.int('amount'))} for ${to(args)}`,
    ),
    16: step(
      'V4_SWAP',
      ACTIONS,
      actionPlan(() => 'Swaps on Uniswap v4'),
    ),
    19: step(
      'V4_INITIALIZE_POOL',
      `${POOL_KEY} poolKey, uint160 sqrtPriceX96`,
      (args, { words }) =>
        `Creates ${poolOf(args.get('poolKey'), words)}, at a sqrtPriceX96 of ${args.int('sqrtPriceX96')}`,
    ),
    33: step(
      'EXECUTE_SUB_PLAN',
      'bytes commands, bytes[] inputs',
      commandPlan((args) => `Runs a plan of ${plural(args.size('commands'), 'command')}`),
    ),
    64: step('ACROSS_V4_DEPOSIT_V3', deposit, acrossDeposit),
  };
}

/** Version 1 also bought NFTs, with calls to marketplaces. These have no sentences. */
function nftCommands(): Record<number, Layout[]> {
  const purchase = 'uint256 value, bytes data';
  const nft = `${purchase}, address recipient, address token, uint256 id`;
  const owned = 'address owner, address token, uint256 id';
  const rule: Rule = {
    nests: (args) =>
      args.has('data')
        ? [{ kind: 'call', to: undefined, value: args.int('value'), data: args.get('data') }]
        : [],
    say: () => undefined,
  };
  const command = (name: string, types: string): Layout[] => step(name, types, rule);
  return {
    14: command('SEAPORT_V1_4', purchase),
    16: command('SEAPORT', purchase),
    17: [...command('LOOKS_RARE', purchase), ...command('LOOKS_RARE_721', nft)],
    18: command('NFTX', purchase),
    19: command('CRYPTOPUNKS', 'uint256 punkId, address recipient, uint256 value'),
    20: command('LOOKS_RARE_1155', `${nft}, uint256 amount`),
    21: command('OWNER_CHECK_721', owned),
    22: command('OWNER_CHECK_1155', `${owned}, uint256 minBalance`),
    23: command('SWEEP_ERC721', `${PAYMENT}, uint256 id`),
    24: command('X2Y2_721', nft),
    25: command('SUDOSWAP', purchase),
    26: command('NFT20', purchase),
    27: command('X2Y2_1155', `${nft}, uint256 amount`),
    28: command('FOUNDATION', nft),
    29: command('SWEEP_ERC1155', `${PAYMENT}, uint256 id, uint256 amount`),
    30: command('ELEMENT_MARKET', purchase),
    32: command('SEAPORT_V1_4', purchase),
    34: command('APPROVE_ERC20', 'address token, uint8 spender'),
  };
}

let tables: Record<number, Layout[]>[] | undefined;

/** Every meaning that some version gives to the byte of a command. */
function layoutsOf(byte: number): Layout[] {
  tables ??= [tokenCommands(), nftCommands()];
  const own = byte & ~ALLOW_REVERT;
  return [...new Set(MASKS.map((mask) => byte & mask))].flatMap((code) => {
    const layouts = (tables ?? []).flatMap((table) => table[code] ?? []);
    if (code === own) return layouts;
    const caveat = `command ${hexCode(byte)} means this only to routers that ignore bit ${hexCode(own ^ code)}`;
    return layouts.map((layout) => ({ ...layout, caveat }));
  });
}

/** In version 1 the same commands start with an amount or an id, whose first bytes are zero. */
function forwardingOf(byte: number, input: Arg): string | undefined {
  const hasSelector = input.size() >= 4 && !input.text().startsWith('0x00000000');
  return hasSelector ? FORWARDING[byte & ~ALLOW_REVERT] : undefined;
}

function nestOf(byte: number, data: Arg): Nest {
  const mayFail = byte & ALLOW_REVERT ? MAY_FAIL : undefined;
  const forwarding = forwardingOf(byte, data);
  if (forwarding) {
    const manager = forwarding.startsWith('V4')
      ? "the router calls v4's position manager with all its ether"
      : "the router calls v3's position manager";
    return {
      kind: 'call',
      to: undefined,
      data,
      remark: mayFail ? `${manager}; ${mayFail}` : manager,
    };
  }
  const layouts = layoutsOf(byte);
  const doubt = layouts.length > 0 ? undefined : `command ${hexCode(byte)} is unknown`;
  return { kind: 'encoded', data, layouts, doubt, remark: mayFail };
}

function commandPlan(say: (args: Arg, scene: Scene) => string): Rule {
  const noteOf = (byte: number, input: Arg, read: string | undefined): string | undefined => {
    const name = forwardingOf(byte, input) ?? read;
    return name && byte & ALLOW_REVERT ? `${name}, may revert` : name;
  };
  return plan({ codes: 'commands', inputs: 'inputs', noun: 'command', nestOf, noteOf }, say);
}

export const universalRouter: Protocol = {
  abis: [uniswapUniversalRouter, uniswapSwapProxy],
  rules: {
    'execute executeSigned': /* @__PURE__ */ commandPlan((args, scene) => {
      const until = args.has('deadline')
        ? scene.words.until(args.int('deadline'))
        : 'with no deadline';
      const commands = plural(args.size('commands'), 'command');
      if (!args.has('router'))
        return `Runs ${commands} on ${the('Universal Router', scene)}, valid ${until}`;
      return `Has ${the('proxy', scene)} move ${scene.words.amount(args.int('amount'), args.text('token'))} from the caller to the router ${args.text('router')}, and call that with ${commands}, valid ${until}`;
    }),
  },
};
