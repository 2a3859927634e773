import { unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { invalidSignature } from '../../signature/signature.js';
import { show } from '../../text.js';
import { trimLeadingZero } from '../web3-1/hex.js';
import {
  type GivenSignature,
  isEmptyParts,
  partsOf,
  type SignatureData,
  type SignatureObject,
} from './signature-data.js';

/** The length of an r or an s as hex. Longer text is a whole signature. */
const SCALAR_LENGTH = 66;

/** Whether a signature, or each in a list, is that of a transaction that is not yet signed. */
export function isEmptySig(signatures: GivenSignature | readonly GivenSignature[]): boolean {
  if (typeof signatures === 'string') return false;
  const isList = Array.isArray(signatures) && typeof signatures[0] !== 'string';
  return (isList ? signatures : [signatures]).every((one) => isEmptyParts(exactPartsOf(one)));
}

/** Signatures as a node's RPC takes them: `{ V, R, S }`, with no leading zeros. */
export function transformSignaturesToObject(
  signature: string | string[] | SignatureData | SignatureObject,
): SignatureObject;
export function transformSignaturesToObject(
  signatures: string[][] | SignatureData[] | SignatureObject[],
): SignatureObject[];
export function transformSignaturesToObject(
  signatures: GivenSignature,
): SignatureObject | SignatureObject[];
export function transformSignaturesToObject(given: unknown): unknown {
  const isList =
    Array.isArray(given) && (typeof given[0] !== 'string' || given[0].length > SCALAR_LENGTH);
  return isList ? Array.from(given, toObject).filter(Boolean) : toObject(given);
}

function toObject(signature: unknown): SignatureObject | undefined {
  const parts = exactPartsOf(isRecord(signature) ? withPlainNames(signature) : signature);
  // caver drops an empty signature only where it is given as an array.
  if (Array.isArray(signature) && isEmptyParts(parts)) return undefined;
  const [V, R, S] = parts.map(trimLeadingZero) as [string, string, string];
  return { V, R, S };
}

/** The parts of a `SignatureData` have an underscore, which they keep through JSON. */
function withPlainNames(signature: Record<string, unknown>): SignatureObject {
  const entries = Object.entries(signature).map(([key, part]) => {
    if (/^_?[vrs]$/i.test(key)) return [key.slice(-1), part];
    throw invalidSignature(`a signature has v, r and s only, not ${show(key)}`);
  });
  return Object.fromEntries(entries);
}

function exactPartsOf(signature: unknown): string[] {
  if (!Array.isArray(signature) || signature.length === 3) return partsOf(signature);
  throw unexpected('a signature as [v, r, s]', signature, 'INVALID_SIGNATURE');
}
