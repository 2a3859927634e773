// ERC-20, 721, 1155 and 6909 tokens, their permits, and wrapped ether.
import { erc20, erc20Approvals, erc721, erc1155, erc2612, weth } from '../../abis/tokens.js';
import { uniswapV4PoolManager } from '../../abis/uniswap-v4.js';
import type { Arg } from './arg.js';
import type { Protocol, Rule, Scene } from './protocol.js';
import { approvalRisks, unlimitedApproval, untilExpiry } from './shared/approvals.js';
import { payloadIn, the } from './shared/calls.js';
import { isLargest, isUnlimited } from './wording.js';

const ID_NAME = /(?:^|_|token)id_?$|I[dD]_?$/;
const MAINNET_WETH = '0xc02aaa39b223fe8d0a0e5c4f27ead9083c756cc2';

/** ERC-721 shares `approve` and `transferFrom` with ERC-20. Only an ABI or a token list can tell. */
function standardOf(value: Arg, { words, self }: Scene): 'fungible' | 'nft' | 'either' {
  if (isLargest(value.int()) || words.listed(self)) return 'fungible';
  return ID_NAME.test(value.node?.name ?? '') ? 'nft' : 'either';
}

const approve: Rule = {
  risks: (args, scene) => {
    const value = args.get('value');
    const standard = standardOf(value, scene);
    if (standard === 'nft' || !isUnlimited(value.int())) return [];
    const doubt = standard === 'either' ? ', unless this is the id of an NFT' : '';
    return [unlimitedApproval(value, args.text('spender'), doubt)];
  },
  say: (args, scene) => {
    const { words, self } = scene;
    const [spender, value] = [args.text('spender'), args.int('value')];
    const standard = standardOf(args.get('value'), scene);
    if (standard === 'nft')
      return `Lets ${spender} take NFT #${value} of ${the('collection', scene)}`;
    const spending =
      value === 0n
        ? `Stops ${spender} from spending ${words.token(self)}`
        : `Lets ${spender} spend ${words.allowance(value, self)}`;
    if (standard === 'fungible') return spending;
    return `${spending} (or, if that is an NFT collection, lets it take NFT #${value})`;
  },
};

const transferFrom: Rule = {
  say: (args, scene) => {
    const value = args.int('value');
    const route = `from ${args.text('from')} to ${args.text('to')}`;
    const standard = standardOf(args.get('value'), scene);
    if (standard === 'nft') return `Moves NFT #${value} of ${the('collection', scene)} ${route}`;
    const doubt = standard === 'either' ? ` (or, if that is an NFT collection, NFT #${value})` : '';
    return `Moves ${scene.words.amount(value, scene.self)}${doubt} ${route}`;
  },
};

/** The rule for a call that grants `value` to `spender`. */
function granting(
  say: (spender: string, allowance: string, args: Arg, scene: Scene) => string,
): Rule {
  return {
    nests: (args) => [payloadIn(args, 'data')],
    risks: (args) => approvalRisks(args.get('value'), args.text('spender')),
    say: (args, scene) =>
      say(args.text('spender'), scene.words.allowance(args.int('value'), scene.self), args, scene),
  };
}

/** The rule for a transfer whose recipient is called with `data`. */
function safeTransfer(what: (args: Arg) => string): Rule {
  return {
    nests: (args) => [payloadIn(args, 'data')],
    say: (args, scene) =>
      `Moves ${what(args)} of ${the('collection', scene)} from ${args.text('from')} to ${args.text('to')}${args.size('data') > 0 ? ', with data for the recipient' : ''}`,
  };
}

/** Many contracts have a `deposit()` and a `withdraw(uint256)`, so the address must be known. */
function isWrappedCoin({ words, self }: Scene): boolean {
  if (self?.toLowerCase() === MAINNET_WETH) return words.coin === 'ETH';
  return words.listed(self)?.symbol.toUpperCase() === `W${words.coin.toUpperCase()}`;
}

function ofId(amount: bigint, id: bigint | undefined): string {
  return `${amount} raw units of id ${id}`;
}

export const tokens: Protocol = {
  abis: [erc20, erc721, erc1155, erc2612, erc20Approvals, weth, uniswapV4PoolManager],
  rules: {
    'approve(address,uint256)': approve,
    'transferFrom(address,address,uint256)': transferFrom,
    'transfer(address,uint256)': {
      say: (args, { words, self }) =>
        `Sends ${words.amount(args.int('value'), self)} to ${args.text('to')}`,
    },
    'increaseAllowance increaseApproval': /* @__PURE__ */ granting(
      (spender, allowance) => `Lets ${spender} spend ${allowance}, on top of what it may already`,
    ),
    decreaseAllowance: {
      say: (args, { words, self }) =>
        `Lowers what ${args.text('spender')} may spend by ${words.amount(args.int('value'), self)}`,
    },
    approveAndCall: /* @__PURE__ */ granting(
      (spender, allowance) => `Lets ${spender} spend ${allowance}, and calls it at once`,
    ),
    approveDelegation: /* @__PURE__ */ granting(
      (spender, allowance) => `Lets ${spender} run up a debt in the caller's name: ${allowance}`,
    ),
    permit: /* @__PURE__ */ granting(
      (spender, allowance, args, { words }) =>
        `Lets ${spender} spend ${allowance} from ${args.text('owner')}, by a permit that can be used ${words.until(args.int('deadline'))}`,
    ),
    // DAI's permit is for all or nothing.
    'permit(address,address,uint256,uint256,bool,uint8,bytes32,bytes32)': {
      risks: (args) => approvalRisks(args.get('allowed'), args.text('spender')),
      say: (args, { words, self }) => {
        const [spender, token] = [args.text('spender'), words.token(self)];
        const effect = args.flag('allowed')
          ? `Lets ${spender} spend any amount of ${token}`
          : `Stops ${spender} from spending ${token}`;
        return `${effect} from ${args.text('owner')}, by a permit that can be used ${untilExpiry(args, words)}`;
      },
    },
    'setApprovalForAll setOperator': {
      risks: (args) => approvalRisks(args.get('approved'), args.text('operator')),
      say: (args, scene) =>
        args.flag('approved')
          ? `Lets ${args.text('operator')} take all of the caller's tokens in ${the('collection', scene)}, now and later`
          : `Stops ${args.text('operator')} from taking the caller's tokens in ${the('collection', scene)}`,
    },
    safeTransferFrom: /* @__PURE__ */ safeTransfer((args) =>
      args.has('id') ? ofId(args.int('value'), args.int('id')) : `NFT #${args.int('tokenId')}`,
    ),
    safeBatchTransferFrom: /* @__PURE__ */ safeTransfer((args) => {
      const values = args.list('values');
      const parts = args.list('ids').map((id, i) => ofId(values[i]?.int() ?? 0n, id.int()));
      return parts.join(', ') || 'nothing';
    }),
    'approve(address,uint256,uint256)': {
      risks: (args) => approvalRisks(args.get('amount'), args.text('spender')),
      say: (args, scene) => {
        const [amount, id] = [args.int('amount'), args.int('id')];
        const allowance = isUnlimited(amount)
          ? `any amount of id ${id}`
          : `up to ${ofId(amount, id)}`;
        return `Lets ${args.text('spender')} spend ${allowance} of ${the('collection', scene)}`;
      },
    },
    'deposit()': {
      say: (_, scene) =>
        isWrappedCoin(scene) ? `Wraps ether into ${scene.words.token(scene.self)}` : undefined,
    },
    'withdraw(uint256)': {
      say: (args, scene) =>
        isWrappedCoin(scene)
          ? `Unwraps ${scene.words.token(scene.self)} into ${scene.words.ether(args.int('value'))}`
          : undefined,
    },
  },
};
