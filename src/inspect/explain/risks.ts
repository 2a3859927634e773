// Calls that hand over control. Arguments are found by position, since each ABI has its own names.
import type { Draft } from './draft.js';
import type { Reading } from './reading.js';

/** The positions that lead to an argument, with `*` for every element of an array. */
type Route = readonly (number | '*')[];

/** ERC-721 has the same `approve` as ERC-20, and there a huge number only names a token. */
const APPROVE = 'approve(address,uint256)';
const ID_NAME = /(?:^|_|token)id_?$|I[dD]_?$/;
const PERMIT_SINGLE = '((address,uint160,uint48,uint48),address,uint256)';
const PERMIT_BATCH = '((address,uint160,uint48,uint48)[],address,uint256)';

/** For each approval: its amount, or the flag that grants all; and its spender, if it names one. */
function approvalOf(signature: string): [amount: Route, spender?: Route] | undefined {
  switch (signature) {
    case APPROVE:
    case 'approveAndCall(address,uint256)':
    case 'approveAndCall(address,uint256,bytes)':
    case 'approveDelegation(address,uint256)':
    case 'increaseAllowance(address,uint256)':
    case 'increaseApproval(address,uint256)':
    case 'setApprovalForAll(address,bool)':
    case 'setOperator(address,bool)':
      return [[1], [0]];
    case 'approve(address,uint256,uint256)':
      return [[2], [0]];
    case 'approve(address,address,uint160,uint48)':
    case 'permit(address,address,uint256,uint256,uint8,bytes32,bytes32)':
    case 'permit(address,address,uint256,uint256,bytes)':
      return [[2], [1]];
    case 'permit(address,address,uint256,uint256,bool,uint8,bytes32,bytes32)':
      return [[4], [1]];
    case 'selfPermit(address,uint256,uint256,uint8,bytes32,bytes32)':
    case 'selfPermitIfNecessary(address,uint256,uint256,uint8,bytes32,bytes32)':
      return [[1]];
    case `permit(address,${PERMIT_SINGLE},bytes)`:
      return [
        [1, 0, 1],
        [1, 1],
      ];
    case `permit(address,${PERMIT_BATCH},bytes)`:
      return [
        [1, 0, '*', 1],
        [1, 1],
      ];
    case `PERMIT2_PERMIT(${PERMIT_SINGLE},bytes)`:
      return [
        [0, 0, 1],
        [0, 1],
      ];
    case `PERMIT2_PERMIT_BATCH(${PERMIT_BATCH},bytes)`:
      return [
        [0, 0, '*', 1],
        [0, 1],
      ];
    default:
      return undefined;
  }
}

/** How Safe and accounts like it run a transaction: with its target, value, data and operation. */
const EXECUTION = /^exec\w+\(address,uint256,bytes,uint8[,)]/;
const SAFE_SETUP = 'setup(address[],uint256,address,bytes,address,address,uint256,address)';
/** Approvals that have no amount, since they are always unlimited. */
const TOTAL_APPROVAL = /^selfPermitAllowed(?:IfNecessary)?\(address,/;

/** Warns if a call is an unlimited approval or makes an account delegatecall. */
export function flagRisks(reading: Reading): void {
  const { signature, fields } = reading;
  const [first, , third, fourth] = fields;
  if (EXECUTION.test(signature)) flagOperation(reading, fourth, first);
  if (signature === SAFE_SETUP && third && Number(third.value) > 0) {
    warnOfDelegatecall(reading, third, third);
  }
  if (first && TOTAL_APPROVAL.test(signature)) warnOfApproval(reading, first);

  const [amounts, spenders] = approvalOf(signature) ?? [];
  if (amounts === undefined) return;
  const [spender] = spenders ? find(fields, spenders) : [];
  for (const amount of find(fields, amounts)) {
    const mayBeId = signature === APPROVE && !isLargest(amount);
    if (!isUnlimited(amount) || (mayBeId && ID_NAME.test(amount.name))) continue;
    warnOfApproval(reading, amount, spender, mayBeId ? ', unless this is the id of an NFT' : '');
  }
}

/** Names a Safe operation, and warns if it is a delegatecall. */
export function flagOperation(reading: Reading, operation?: Draft, target?: Draft): void {
  if (operation?.value === 0) operation.note = 'call';
  if (operation?.value !== 1) return;
  operation.note = 'delegatecall';
  warnOfDelegatecall(reading, operation, target);
}

export function warnOfDelegatecall(reading: Reading, node: Draft, target: Draft | undefined): void {
  const message = `the code at ${target?.value} runs with full control of the account`;
  reading.warn('DELEGATECALL', node, node.start, node.end, message);
}

function warnOfApproval(reading: Reading, node: Draft, spender?: Draft, doubt = ''): void {
  const message = `${spender?.value ?? 'the contract'} is approved without limit${doubt}`;
  reading.warn('UNLIMITED_APPROVAL', node, node.start, node.end, message);
}

function find(nodes: readonly Draft[], [step, ...rest]: Route): readonly Draft[] {
  const found = nodes.filter((_, i) => step === '*' || step === i);
  return rest.length === 0 ? found : found.flatMap(({ children }) => find(children, rest));
}

function isUnlimited(node: Draft): boolean {
  const { value } = node;
  if (typeof value !== 'string') return value === true;
  return isLargest(node) || BigInt(value) >= 2n ** 128n;
}

/** Some tokens keep allowances in as few as 96 bits, and take the largest value as no limit. */
function isLargest({ value = 0 }: Draft): boolean {
  const amount = BigInt(value);
  return amount >= 2n ** 96n - 1n && (amount & (amount + 1n)) === 0n;
}
