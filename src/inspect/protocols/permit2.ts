// Permit2: allowances and transfers of any token, by call or by signature.
import { permit2 } from '../../abis/universal-router.js';
import type { Arg } from './arg.js';
import type { Protocol, Rule } from './protocol.js';
import { approvalRisks } from './shared/approvals.js';
import type { Wording } from './wording.js';

/** What an allowance lets a spender do. Permit2 takes an expiration of zero as the current block. */
function allowanceIn(details: Arg, words: Wording): string {
  const until = details.isZero('expiration')
    ? 'in this block only'
    : words.until(details.int('expiration'));
  return `${words.allowance(details.int('amount'), details.text('token'))} ${until}`;
}

/** The rule for a signed `PermitSingle` or `PermitBatch`, which has one of these names. */
export const signedPermit: Rule = {
  risks: (args) => {
    const permit = permitIn(args);
    const spender = permit.text('spender');
    return permit.list('details').flatMap((each) => approvalRisks(each.get('amount'), spender));
  },
  say: (args, { words }) => {
    const permit = permitIn(args);
    const grants = permit.list('details').map((details) => allowanceIn(details, words));
    const owner = args.has('owner') ? args.text('owner') : 'the caller';
    return `Lets ${permit.text('spender')} spend ${grants.join(' and ') || 'nothing'}, from ${owner}, by a Permit2 signature that can be used ${words.until(permit.int('sigDeadline'))}`;
  },
};

function permitIn(args: Arg): Arg {
  return args.get(['permitSingle', 'permitBatch'].find((name) => args.has(name)) ?? 'permit');
}

/** The sentence for transfers that each have `from`, `to`, `amount` and `token`. */
export function sayTransfers(transfers: readonly Arg[], words: Wording): string {
  const moves = transfers.map(
    (each) =>
      `${words.amount(each.int('amount'), each.text('token'))} from ${each.text('from')} to ${each.text('to')}`,
  );
  return `Moves ${moves.join(', and ') || 'nothing'}, through Permit2`;
}

export const permit2Calls: Protocol = {
  abis: [permit2],
  rules: {
    'approve(address,address,uint160,uint48)': {
      risks: (args) => approvalRisks(args.get('amount'), args.text('spender')),
      say: (args, { words }) =>
        `Lets ${args.text('spender')} spend ${allowanceIn(args, words)}, through Permit2`,
    },
    permit: signedPermit,
    'transferFrom(address,address,uint160,address)': {
      say: (args, { words }) => sayTransfers([args], words),
    },
    'transferFrom((address,address,uint160,address)[])': {
      say: (args, { words }) => sayTransfers(args.list('transferDetails'), words),
    },
    'permitTransferFrom permitWitnessTransferFrom': {
      say: (args, { words }) => {
        const [permitted, transfers] = [
          args.list('permit.permitted'),
          args.list('transferDetails'),
        ];
        if (permitted.length !== transfers.length) return undefined;
        const moves = transfers.map(
          (each, i) =>
            `${words.amount(each.int('requestedAmount'), permitted[i]?.text('token'))} to ${each.text('to')}`,
        );
        return `Moves ${moves.join(' and ') || 'nothing'}, from ${args.text('owner')}, by a Permit2 signature that can be used ${words.until(args.int('permit.deadline'))}`;
      },
    },
    lockdown: {
      say: (args, { words }) => {
        const stopped = args
          .list('approvals')
          .map(
            (each) => `${each.text('spender')} from spending ${words.token(each.text('token'))}`,
          );
        return `Stops ${stopped.join(', and ') || 'nobody'}, through Permit2`;
      },
    },
  },
};
