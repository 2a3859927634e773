// Calls that hand over control. Arguments are found by position, since each ABI has its own names.
import type { Draft } from './draft.js';
import type { Reading } from './reading.js';

/** The positions that lead to an argument, with `*` for every element of an array. */
type Route = readonly (number | '*')[];

const PERMIT_SINGLE = '((address,uint160,uint48,uint48),address,uint256)';
const PERMIT_BATCH = '((address,uint160,uint48,uint48)[],address,uint256)';

/** For each approval: its amount, or the flag that grants all; and its spender, if it names one. */
function approvalOf(signature: string): [amount: Route, spender?: Route] | undefined {
  switch (signature) {
    case 'approve(address,uint256)':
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

/** Safe's ways to run a transaction. Each starts with its target, value, data and operation. */
const SAFE_EXECUTION =
  /^(?:execTransaction|execTransactionFromModule(?:ReturnData)?|executeUserOp(?:WithErrorString)?)\(address,uint256,bytes,uint8[,)]/;
const SAFE_SETUP = 'setup(address[],uint256,address,bytes,address,address,uint256,address)';

/** Warns if a call is an unlimited approval or makes a Safe delegatecall. */
export function flagRisks(reading: Reading): void {
  const { signature, fields } = reading;
  if (SAFE_EXECUTION.test(signature)) flagDelegatecall(reading, fields[3], fields[0]);
  const initializer = signature === SAFE_SETUP ? fields[2] : undefined;
  if (initializer && Number(initializer.value) > 0)
    warnOfDelegatecall(reading, initializer, initializer);

  const [amounts, spenders] = approvalOf(signature) ?? [];
  if (amounts === undefined) return;
  const spender = (spenders && find(fields, spenders)[0]?.value) ?? 'the contract';
  for (const node of find(fields, amounts).filter(isUnlimited)) {
    const message = `${spender} is approved without limit`;
    reading.warn('UNLIMITED_APPROVAL', node, node.start, node.end, message);
  }
}

/** Names a Safe operation, and warns if it is a delegatecall. */
export function flagDelegatecall(reading: Reading, operation?: Draft, target?: Draft): void {
  if (operation?.value === 0) operation.note = 'call';
  if (operation?.value !== 1) return;
  operation.note = 'delegatecall';
  warnOfDelegatecall(reading, operation, target);
}

function warnOfDelegatecall(reading: Reading, node: Draft, target: Draft | undefined): void {
  const message = `the code at ${target?.value} runs with full control of the Safe`;
  reading.warn('DELEGATECALL', node, node.start, node.end, message);
}

function find(nodes: readonly Draft[], [step, ...rest]: Route): readonly Draft[] {
  const found = nodes.filter((_, i) => step === '*' || step === i);
  return rest.length === 0 ? found : found.flatMap(({ children }) => find(children, rest));
}

function isUnlimited({ name, value }: Draft): boolean {
  if (typeof value !== 'string') return value === true;
  const amount = BigInt(value);
  // Some tokens keep allowances in as few as 96 bits, and take the largest value as no limit.
  const isLargest = amount >= 2n ** 96n - 1n && (amount & (amount + 1n)) === 0n;
  // ERC-721 has the same `approve`, where a huge number is only the name of a token.
  return isLargest || (amount >= 2n ** 128n && !/^_?(?:token_?)?id$/i.test(name));
}
