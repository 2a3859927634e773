import type { Hex } from '../bytes/hex.js';
import { SolwireError } from '../errors.js';
import { hexField, isBlank } from './fields.js';
import type { Recogniser, Thing } from './pasted.js';

/** A transaction as an object, from a node, a library or a request to a wallet. */
export interface PastedTransaction extends Thing<'transaction'> {
  /** As they were given: `to`, `value` and the rest. */
  readonly fields: Record<string, unknown>;
  readonly data: Hex;
}

export const transaction: Recogniser<PastedTransaction> = {
  object(fields) {
    const hasData = 'input' in fields || 'data' in fields;
    if (!('input' in fields || 'to' in fields || (hasData && 'from' in fields))) return undefined;
    const data = calldataOf(fields);
    // An object with no `to` may be a mere excerpt, which only its bytes can tell.
    const creates = 'to' in fields && (isBlank(fields.to) || fields.to === '0x');
    const role = creates ? 'creation' : undefined;
    const notes = data === '0x' ? ['the transaction has no data: it is a plain transfer'] : [];
    // As Etherscan's lists and the frames of a trace say it.
    if (fields.isError === '1' || fields.error) notes.unshift('the transaction reverted');
    const parts = data === '0x' ? [] : [{ data, role } as const];
    return { kind: 'transaction', fields, data, parts, notes };
  },
};

function calldataOf(fields: Record<string, unknown>): Hex {
  const [first = '0x', second = first] = ['input', 'data']
    .filter((key) => !isBlank(fields[key]))
    .map((key) => hexField(key, fields[key]));
  if (first === second) return first;
  // Nodes differ on which of the two they run.
  throw new SolwireError(
    'AMBIGUOUS',
    'the transaction has both "input" and "data", and they differ',
  );
}
