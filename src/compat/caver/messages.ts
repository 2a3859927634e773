import type { Hex } from '../../bytes/hex.js';
import { toBigInt } from '../../bytes/integer.js';
import { unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { hashMessage as hashWithPrefix } from '../../signature/message.js';
import * as core from '../../signature/recover.js';
import type { Signature } from '../../signature/signature.js';
import { checkText, evenHex, isHexBytes, isHexParameter } from '../web3-1/hex.js';
import { withoutTag } from './public-keys.js';
import { type GivenSignature, partsOf } from './signature-data.js';

/** From here on, `v` holds a chain ID too, as EIP-155 has it. */
const FIRST_V_WITH_CHAIN = 35n;

/** The hash that a Klaytn wallet signs for a message. Text that is `0x` hex counts as bytes. */
export function hashMessage(message: string): string {
  const isBinary = isHexBytes(checkText(message));
  return hashWithPrefix(isBinary ? { raw: evenHex(message) } : message, { prefix: 'klaytn' });
}

/** The address that signed a message, or with `isHashed` its hash, in lower case. */
export function recover(message: string, signature: GivenSignature, isHashed?: boolean): string {
  return core.recover(hashOf(message, isHashed), coreSignature(signature));
}

/** The key that signed a message, or with `isHashed` its hash, as 64 bytes. */
export function recoverPublicKey(
  message: string,
  signature: readonly string[] | object,
  isHashed?: boolean,
): string {
  const parts = isRecord(signature) ? [signature.v, signature.r, signature.s] : signature;
  if (!Array.isArray(parts)) {
    throw unexpected('[v, r, s] or { v, r, s }; use decodeSignature', parts, 'INVALID_SIGNATURE');
  }
  return withoutTag(core.recoverPublicKey(hashOf(message, isHashed), coreSignature(parts)));
}

function hashOf(message: string, isHashed: boolean | undefined): Hex {
  return (isHashed ? message : hashMessage(message)) as Hex;
}

function coreSignature(signature: unknown): Signature {
  const [v, r, s] = partsOf(signature).map((part) => {
    if (isHexParameter(part)) return part === '0x' ? 0n : toBigInt(part);
    throw unexpected('v, r and s as 0x hex', part, 'INVALID_SIGNATURE');
  }) as [bigint, bigint, bigint];
  return { r, s, v: v < FIRST_V_WITH_CHAIN ? v : (v - FIRST_V_WITH_CHAIN) % 2n };
}
