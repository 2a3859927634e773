import { bytesOf, concatBytes, integerToHex } from '../bytes/convert.js';
import type { Binary, Hex } from '../bytes/hex.js';
import { SolwireError } from '../errors.js';
import { keccakHex } from '../hash/keccak.js';
import { recover } from '../signature/recover.js';
import { invalidSignature, isHigh } from '../signature/signature.js';
import { type AuthorizationFields, withSigners } from './authorization.js';
import { openEnvelope } from './envelope.js';
import { readShaped, writeShaped } from './shaped-rlp.js';
import { type StructShape, signedShape, type TransactionType, unsignedShape } from './shapes.js';
import { checkedSidecar, type SidecarFields } from './sidecar.js';
import type { Transaction } from './transaction.js';

/** A transaction as its RLP has it. */
type Fields = Pick<Transaction, 'nonce' | 'to' | 'value' | 'data' | 'gas' | 'blobVersionedHashes'> &
  Partial<Record<'chainId' | 'v' | 'yParity' | 'r' | 's', bigint>> & {
    readonly authorizationList?: AuthorizationFields[];
  };

/** Twice what a node takes with the most blobs. */
const MOST_BYTES = 4 * 1024 * 1024;

/**
 * Reads a raw transaction of any type, signed or not. What nodes refuse to decode is an error.
 *
 * @example
 * parseTransaction('0x02cb01078080825208808080c0').nonce; // => 7n
 */
export function parseTransaction(raw: Binary): Transaction {
  const bytes = bytesOf(raw);
  if (bytes.length > MOST_BYTES) {
    const problem = `a transaction has at most ${MOST_BYTES} bytes, and this has ${bytes.length}`;
    throw new SolwireError('LIMIT_EXCEEDED', problem);
  }
  const { type, list, shape } = openEnvelope(bytes);
  const read = readShaped(bytes, list, shape) as Fields | ({ transaction: Fields } & SidecarFields);
  if (!('transaction' in read)) return transactionOf(type, read);
  const sidecar = checkedSidecar(read, read.transaction.blobVersionedHashes ?? []);
  return { ...transactionOf(type, read.transaction), sidecar };
}

/** The bytes of a transaction with some fields, which are checked against the shape. */
export function serialize(type: TransactionType, fields: object, shape: StructShape): Uint8Array {
  return concatBytes([
    type === 0 ? new Uint8Array() : Uint8Array.of(type),
    writeShaped(fields, shape),
  ]);
}

/** The bytes whose hash is signed. A legacy transaction adds its chain as EIP-155 says. */
export function signingPayload(
  type: TransactionType,
  fields: object,
  chainId: bigint | null,
): Uint8Array {
  if (type === 0 && chainId !== null) {
    return serialize(type, { ...fields, v: chainId, r: 0n, s: 0n }, signedShape(type));
  }
  return serialize(type, { ...fields, chainId }, unsignedShape(type));
}

function transactionOf(type: TransactionType, fields: Fields): Transaction {
  const { v = 0n, yParity = 0n, r = 0n, s = 0n, authorizationList, ...rest } = fields;
  // Libraries write an unsigned transaction without these fields, or with empty ones.
  const isSigned = r !== 0n || s !== 0n || yParity !== 0n;
  const chainId = fields.chainId ?? (isSigned ? chainOf(v) : v || null);
  const signingHash = keccakHex(signingPayload(type, fields, chainId));
  return {
    type,
    ...{ chainId, ...rest },
    ...(authorizationList && { authorizationList: withSigners(authorizationList) }),
    signingHash,
    ...(isSigned && {
      hash: keccakHex(serialize(type, fields, signedShape(type))),
      ...signatureOf(signingHash, r, s, type === 0 ? (v + 1n) % 2n : yParity),
      ...(type === 0 && { v }),
    }),
  };
}

function chainOf(v: bigint): bigint | null {
  if (v === 27n || v === 28n) return null;
  if (v >= 35n) return (v - 35n) / 2n;
  throw invalidSignature(`invalid v ${v}: a legacy transaction has 27, 28, or 35 and up`);
}

function signatureOf(
  signingHash: Hex,
  r: bigint,
  s: bigint,
  yParity: bigint,
): Required<Pick<Transaction, 'from' | 'r' | 's' | 'yParity'>> {
  if (isHigh(s)) throw invalidSignature('the signature has a high s, which nodes refuse (EIP-2)');
  const from = recover(signingHash, { r, s, yParity });
  return { from, r: integerToHex(r), s: integerToHex(s), yParity: yParity === 0n ? 0 : 1 };
}
