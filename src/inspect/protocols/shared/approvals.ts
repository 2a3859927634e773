import type { Arg } from '../arg.js';
import type { Risk, Rule } from '../protocol.js';
import { isUnlimited, type Wording } from '../wording.js';
import { the } from './calls.js';

/** The warning for an approval that has no limit. The spender is absent if it is the contract. */
export function unlimitedApproval(at: Arg, spender?: string, doubt = ''): Risk {
  const message = `${spender || 'the contract'} is approved without limit${doubt}`;
  return { code: 'UNLIMITED_APPROVAL', severity: 'danger', at, message };
}

/** That warning, if an amount is as good as endless or a flag grants everything. */
export function approvalRisks(granted: Arg, spender?: string): Risk[] {
  return granted.flag() || isUnlimited(granted.int()) ? [unlimitedApproval(granted, spender)] : [];
}

/** The rule for a permit for one NFT, such as a position in a pool. */
export const nftPermit: Rule = {
  say: (args, scene) =>
    `Lets ${args.text('spender')} take NFT #${args.int('tokenId')} of ${the('collection', scene)}, by a permit that can be used ${scene.words.until(args.int('deadline'))}`,
};

/** How long a permit like DAI's can be used. It takes zero as no deadline. */
export function untilExpiry(args: Arg, words: Wording): string {
  return args.isZero('expiry') ? 'with no deadline' : words.until(args.int('expiry'));
}
