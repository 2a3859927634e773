import { type Binary, sizeOf } from '../../bytes/hex.js';
import type { Item } from '../../schema/item.js';
import { joinPath } from '../explain/draft.js';
import { explainWith } from '../explain/explain.js';
import { Wording, type WordingContext } from '../protocols/wording.js';
import type { ReviewWarning, Step } from './step.js';

/** A call whose fields are already checked. What is not known is left out. */
export interface CallToReview {
  /** The account that makes the call. */
  readonly from?: string | undefined;
  readonly to?: string | undefined;
  readonly value?: bigint | undefined;
  readonly data: Binary;
  /** As in a Safe transaction: 0 for a call, and 1 for a delegatecall. */
  readonly operation?: number | undefined;
}

/** What is known beside the call. */
export interface CallContext extends WordingContext {
  /** The user's ABI. Pass the same array each time, since its index is kept. */
  readonly abi?: readonly Item[] | undefined;
  /** Where the calldata lies in the input, such as `calls[2].data`. Every path starts with it. */
  readonly path?: string | undefined;
}

/** What a call does. The warnings are in the order of the steps. */
export interface CallSteps {
  steps: Step[];
  warnings: ReviewWarning[];
  /** False if any part was guessed or not read. */
  complete: boolean;
}

const NO_ABI: readonly Item[] = [];

/** The steps of one call, and what a signer should know of them. */
export function stepsOfCall(call: CallToReview, context: CallContext = {}): CallSteps {
  const { to, value = 0n, data, operation } = call;
  const { abi = NO_ABI, path = '' } = context;
  const { signature, source, nodes, error, ...explanation } = explainWith(abi, data, {});
  const ether = new Wording(context).ether(value);
  const target = to ?? 'the contract';
  const isPayment = sizeOf(data) === 0;
  const step: Step = {
    sentence: isPayment
      ? `Sends ${ether} to ${target}`
      : `Calls ${signature} on ${target}${value > 0n ? `, sending ${ether}` : ''}`,
    described: isPayment,
    path,
    ...(to !== undefined && { to }),
    ...(value > 0n && { value: String(value) }),
    ...(operation === 1 && { operation: 'delegatecall' }),
    ...(!isPayment && { signature, source }),
    args: nodes.flatMap(({ path: name, type, value, children }) =>
      value !== undefined && children.length === 0 ? [{ name, type, value }] : [],
    ),
    steps: [],
  };
  const warnings = explanation.warnings.map(
    ({ code, message, path: inner }): ReviewWarning => ({
      code,
      severity: code === 'UNLIMITED_APPROVAL' || code === 'DELEGATECALL' ? 'danger' : 'caution',
      path: joinPath(path, inner),
      message,
    }),
  );
  if (operation === 1) {
    const message = `the code at ${target} runs with full control of the account`;
    warnings.unshift({ code: 'DELEGATECALL', severity: 'danger', path, message });
  }
  const isUnread = warnings.some(({ code }) => code === 'GUESSED' || code === 'NOT_DECODED');
  return { steps: [step], warnings, complete: !error && !isUnread };
}
