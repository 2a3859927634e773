import type { Arg } from '../arg.js';
import type { Risk } from '../protocol.js';
import { isUnlimited } from '../wording.js';

/** The warning for an approval that has no limit. The spender is absent if it is the contract. */
export function unlimitedApproval(at: Arg, spender?: string, doubt = ''): Risk {
  const message = `${spender || 'the contract'} is approved without limit${doubt}`;
  return { code: 'UNLIMITED_APPROVAL', severity: 'danger', at, message };
}

/** That warning, if an amount is as good as endless or a flag grants everything. */
export function approvalRisks(granted: Arg, spender?: string): Risk[] {
  return granted.flag() || isUnlimited(granted.int()) ? [unlimitedApproval(granted, spender)] : [];
}
