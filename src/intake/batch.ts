// Several calls that are signed as one: EIP-5792's `wallet_sendCalls`, and Safe's Transaction Builder.
import type { Hex } from '../bytes/hex.js';
import { orUndefined } from '../contract/overloads.js';
import { atPath, unexpected } from '../errors.js';
import { isRecord } from '../is-record.js';
import { type BuiltCall, builtCall } from './builder-method.js';
import { hexField, isBlank } from './fields.js';
import type { Recogniser, Thing } from './pasted.js';

export interface BatchEntry {
  /** Such as `calls[2]`. */
  readonly path: string;
  readonly fields: Record<string, unknown>;
  /** What runs. */
  readonly data: Hex;
  /** What the entry's method and values come to. The Builder runs that only if there is no `data`. */
  readonly built?: BuiltCall | undefined;
}

export interface PastedBatch extends Thing<'wallet batch' | 'Safe batch'> {
  readonly fields: Record<string, unknown>;
  readonly entries: readonly BatchEntry[];
}

/** A block and a Foundry broadcast have `transactions` too. */
const OTHERS_KEYS = ['hash', 'number', 'receipts'];

export const batch: Recogniser<PastedBatch> = {
  object(given) {
    const { method, params } = given;
    const fields = method === 'wallet_sendCalls' && Array.isArray(params) ? params[0] : given;
    if (!isRecord(fields)) return undefined;
    // A frame of a trace has `calls` beside its own `input`.
    if (Array.isArray(fields.calls) && !('input' in fields)) {
      return batchOf('wallet batch', fields, 'calls');
    }
    const isBuilders =
      Array.isArray(fields.transactions) && !OTHERS_KEYS.some((key) => key in fields);
    return isBuilders ? batchOf('Safe batch', fields, 'transactions') : undefined;
  },
};

function batchOf(
  kind: PastedBatch['kind'],
  fields: Record<string, unknown>,
  key: string,
): PastedBatch {
  const entries = Array.from(fields[key] as unknown[], (entry, i) => {
    const path = `${key}[${i}]`;
    return atPath(path, () => entryOf(entry, path, kind === 'Safe batch'));
  });
  const parts = entries
    .filter(({ data }) => data !== '0x')
    .map(({ path, data, built }) => ({ path, data, items: built && [built.item] }));
  const notes = parts.length === 0 ? ['the batch has no calldata'] : [];
  return { kind, fields, entries, parts, notes };
}

function entryOf(fields: unknown, path: string, isBuilders: boolean): BatchEntry {
  if (!isRecord(fields)) throw unexpected('a call, with its "to" and "data"', fields);
  const given = isBlank(fields.data) ? undefined : hexField('data', fields.data);
  const build = (): BuiltCall | undefined => (isBuilders ? builtCall(fields) : undefined);
  const built = given === undefined ? build() : orUndefined(build);
  return { path, fields, data: given ?? built?.data ?? '0x', built };
}
