import { isAddress } from '../address/address.js';
import { parseWithBigInts } from '../bytes/exact-json.js';
import { unexpected } from '../errors.js';
import { isRecord } from '../is-record.js';
import { escapeInvisible, shorten } from '../text.js';
import { callParts } from './fields.js';
import type { Recogniser, Thing } from './pasted.js';

/** EIP-712 typed data, bare or in a request to a wallet. */
export interface PastedTypedData extends Thing<'typed data'> {
  readonly fields: Record<string, unknown>;
  /** The account that the request asks to sign. */
  readonly account?: unknown;
}

export const typedData: Recogniser<PastedTypedData> = {
  object(given) {
    if ('types' in given && ('domain' in given || 'primaryType' in given)) {
      return found(given);
    }
    const { method, params } = given;
    const isRequest = typeof method === 'string' && /^eth_signTypedData(?:_v[34])?$/.test(method);
    if (!isRequest || !Array.isArray(params)) return undefined;
    // Some wallets take the two parameters in the other order.
    const [account, data] = isAddress(params[1]) ? [params[1], params[0]] : params;
    const fields = typeof data === 'string' ? parseWithBigInts(data, 'INVALID_VALUE') : data;
    if (isRecord(fields)) return { ...found(fields), account };
    throw unexpected('EIP-712 typed data in the request', fields);
  },
};

/** Its parts are the `bytes` that the message itself is declared to have, such as a Safe's `data`. */
function found(fields: Record<string, unknown>): PastedTypedData {
  const { types, primaryType, message } = fields;
  const members = isRecord(types) && typeof primaryType === 'string' ? types[primaryType] : [];
  const parts = (Array.isArray(members) ? members : []).flatMap((member) => {
    const { name, type } = isRecord(member) ? member : ({} as Record<string, unknown>);
    if (type !== 'bytes' || typeof name !== 'string' || !isRecord(message)) return [];
    const path = `message.${escapeInvisible(shorten(name))}`;
    return callParts(path, message[name]).parts.map((part) => ({ ...part, path }));
  });
  const notes = [
    'typed data is not encoded, so only its bytes values are read here: review it for the rest',
  ];
  return { kind: 'typed data', fields, parts, notes };
}
