import { isRecord } from '../is-record.js';
import { callParts } from './fields.js';
import type { Recogniser, Thing } from './pasted.js';

/** A user operation (ERC-4337): bare, in a request to a bundler, or in a bundler's reply. */
export interface PastedUserOperation extends Thing<'user operation'> {
  /** With what stood beside the operation, such as `entryPoint`. */
  readonly fields: Record<string, unknown>;
}

const isOperation = (value: unknown): value is Record<string, unknown> =>
  isRecord(value) && 'sender' in value && 'callData' in value;

export const userOperation: Recogniser<PastedUserOperation> = {
  object(given) {
    const fields = fieldsOf(given);
    return fields && { kind: 'user operation', fields, ...callParts('callData', fields.callData) };
  },
};

function fieldsOf(given: Record<string, unknown>): Record<string, unknown> | undefined {
  const { userOperation, params, ...beside } = given;
  if (isOperation(given)) return given;
  if (isOperation(userOperation)) return { ...beside, ...userOperation };
  const [operation, entryPoint] = Array.isArray(params) ? params : [];
  return isOperation(operation)
    ? { ...operation, entryPoint: entryPoint ?? operation.entryPoint }
    : undefined;
}
