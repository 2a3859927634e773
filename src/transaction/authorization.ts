import type { Address } from '../address/address.js';
import { concatBytes, integerToHex } from '../bytes/convert.js';
import type { Hex } from '../bytes/hex.js';
import { SolwireError } from '../errors.js';
import { keccakHex } from '../hash/keccak.js';
import { recover } from '../signature/recover.js';
import { writeShaped } from './shaped-rlp.js';
import { DELEGATION } from './shapes.js';
import type { Authorization } from './transaction.js';

/** An authorization as its RLP has it. */
export interface AuthorizationFields {
  readonly chainId: bigint;
  readonly address: Address;
  readonly nonce: bigint;
  readonly yParity: bigint;
  readonly r: bigint;
  readonly s: bigint;
}

/** EIP-7702 puts this before what is signed, so that it cannot pass for a transaction. */
const MAGIC = 0x05;

/** Each costs 25,000 gas, so these are more than a block holds, and each takes milliseconds here. */
const MOST_AUTHORIZATIONS = 2500;

/** Adds to each authorization its hash and its signer. */
export function withSigners(list: readonly AuthorizationFields[]): Authorization[] {
  if (list.length > MOST_AUTHORIZATIONS) {
    const problem = `${list.length} authorizations are past the limit of ${MOST_AUTHORIZATIONS}`;
    throw new SolwireError('LIMIT_EXCEEDED', problem);
  }
  return list.map((fields) => {
    const signingHash = keccakHex(
      concatBytes([Uint8Array.of(MAGIC), writeShaped(fields, DELEGATION)]),
    );
    return {
      ...fields,
      yParity: Number(fields.yParity),
      r: integerToHex(fields.r),
      s: integerToHex(fields.s),
      signingHash,
      signer: signerOf(signingHash, fields),
    };
  });
}

function signerOf(hash: Hex, { r, s, yParity }: AuthorizationFields): Address | null {
  try {
    return recover(hash, { r, s, yParity }, { lowS: true });
  } catch (error) {
    if (error instanceof SolwireError) return null;
    throw error;
  }
}
