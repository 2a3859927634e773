import { isRecord } from '../is-record.js';
import { callParts } from './fields.js';
import type { Recogniser, Thing } from './pasted.js';

/** A Safe transaction, from Safe's service or its SDK. */
export interface PastedSafeTransaction extends Thing<'Safe transaction'> {
  readonly fields: Record<string, unknown>;
}

/** What a plain transaction never has. */
const SAFE_KEYS = ['safe', 'operation', 'safeTxGas', 'baseGas', 'refundReceiver', 'safeTxHash'];

export const safeTransaction: Recogniser<PastedSafeTransaction> = {
  object(given) {
    // The SDK's `SafeTransaction` has the fields under `data`, beside the signatures so far.
    const { data, signatures: _, ...beside } = given;
    const fields = isRecord(data) && 'to' in data ? { ...beside, ...data } : given;
    if (!('to' in fields && SAFE_KEYS.some((key) => key in fields))) return undefined;
    return { kind: 'Safe transaction', fields, ...callParts('data', fields.data) };
  },
};
