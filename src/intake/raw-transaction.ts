import { toBytes } from '../bytes/convert.js';
import type { Hex } from '../bytes/hex.js';
import { startsAsTransaction } from '../transaction/envelope.js';
import { parseTransaction } from '../transaction/parse.js';
import type { Part, Recogniser, Thing } from './pasted.js';

/** It is not parsed here, so that a damaged one can still be explained. */
export interface PastedRawTransaction extends Thing<'raw transaction'> {
  readonly raw: Hex;
}

export const rawTransaction: Recogniser<PastedRawTransaction> = {
  hex(raw) {
    if (!startsAsTransaction(toBytes(raw))) return undefined;
    return { kind: 'raw transaction', raw, parts: [{ data: raw, role: 'transaction' }] };
  },
};

/** The calldata or the creation code in a raw transaction. */
export function callIn(raw: Hex): Part {
  const { to, data } = parseTransaction(raw);
  return { data, role: to === null ? 'creation' : undefined };
}
