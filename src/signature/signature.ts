import { bytesOf, bytesOfSize, hexToInteger, integerToHex } from '../bytes/convert.js';
import { type Binary, type Hex, isBytes } from '../bytes/hex.js';
import { type Integer, toIntegerOf } from '../bytes/integer.js';
import { atPath, SolwireError, unexpected } from '../errors.js';
import { isRecord } from '../is-record.js';
import { flag, optionsOf } from '../options.js';
import { WORD } from '../schema/model.js';
import { plural } from '../text.js';

/** An `r` or an `s`: 32 bytes, or an integer, since nodes drop the leading zeros. */
export type Scalar = Binary | Integer;

/** 65 bytes that end in `v`, 64 bytes as in EIP-2098, or the parts. `v` is 0, 1, 27 or 28. */
export type Signature =
  | Binary
  | { readonly r: Scalar; readonly s: Scalar; readonly v: Integer }
  | { readonly r: Scalar; readonly s: Scalar; readonly yParity: Integer };

/** A signature as a contract's `ecrecover` takes it. */
export interface SignatureParts {
  readonly r: Hex;
  readonly s: Hex;
  readonly v: 27 | 28;
  readonly yParity: 0 | 1;
}

/** A signature whose form has been checked. Its numbers may yet be out of the curve's range. */
export interface Scalars {
  readonly r: bigint;
  readonly s: bigint;
  readonly yParity: 0 | 1;
}

/** Half the order of secp256k1, as EIP-2 has it. */
const HIGHEST_LOW_S = 0x7fffffffffffffffffffffffffffffff5d576e7357a4501ddfe92f46681b20a0n;

/** A signature in any form as `{ r, s, v, yParity }`, with a `v` of 27 or 28. */
export function splitSignature(signature: Signature): SignatureParts {
  const { r, s, yParity } = readSignature(signature);
  return { r: integerToHex(r), s: integerToHex(s), v: yParity ? 28 : 27, yParity };
}

/** A signature in any form as 65 bytes with a `v` of 27 or 28, or with `compact` as EIP-2098's 64. */
export function joinSignature(signature: Signature, options?: { compact?: boolean }): Hex {
  const compact = flag('compact', optionsOf(options, 'compact').compact);
  const { r, s, yParity } = readSignature(signature);
  const both = (r << 256n) | s;
  if (!compact) return integerToHex((both << 8n) | BigInt(27 + yParity), { size: 2 * WORD + 1 });
  if (isHigh(s)) throw invalidSignature('a signature with a high s has no compact form');
  return integerToHex(both | (BigInt(yParity) << 255n), { size: 2 * WORD });
}

export function readSignature(signature: unknown): Scalars {
  if (typeof signature === 'string' || isBytes(signature)) return fromBytes(bytesOf(signature));
  if (isRecord(signature)) return fromParts(signature);
  throw unexpected('a signature, as bytes or as { r, s, v }', signature, 'INVALID_SIGNATURE');
}

/** Reads a part of a signature, which `name` names in errors. */
export function readScalar(name: string, value: unknown): bigint {
  return atPath(name, () =>
    isBytes(value)
      ? hexToInteger(bytesOfSize(value, WORD, name))
      : toIntegerOf(value, 256, false, 'uint256'),
  );
}

/** Whether `s` is in the upper half of its range, where anyone can put it without the key. */
export function isHigh(s: bigint): boolean {
  return s > HIGHEST_LOW_S;
}

export function invalidSignature(problem: string): SolwireError {
  return new SolwireError('INVALID_SIGNATURE', problem);
}

function fromBytes(bytes: Uint8Array): Scalars {
  if (bytes.length !== 2 * WORD && bytes.length !== 2 * WORD + 1) {
    throw invalidSignature(
      `a signature takes 65 bytes, or 64 if compact, got ${plural(bytes.length, 'byte')}`,
    );
  }
  const r = hexToInteger(bytes.subarray(0, WORD));
  const s = hexToInteger(bytes.subarray(WORD, 2 * WORD));
  const v = bytes[2 * WORD];
  if (v !== undefined) return { r, s, yParity: parityOf(BigInt(v)) };
  return { r, s: BigInt.asUintN(255, s), yParity: parityOf(s >> 255n) };
}

function fromParts({ r, s, v, yParity }: Record<string, unknown>): Scalars {
  const scalars = { r: readScalar('r', r), s: readScalar('s', s) };
  const fromV = v === undefined ? undefined : parityOf(readScalar('v', v));
  if (yParity === undefined) {
    if (fromV === undefined) throw invalidSignature('a signature needs its v or its yParity');
    return { ...scalars, yParity: fromV };
  }
  const stated = readScalar('yParity', yParity);
  if (stated > 1n) throw unexpected('yParity to be 0 or 1', stated, 'INVALID_SIGNATURE');
  if (fromV !== undefined && fromV !== parityOf(stated)) {
    throw invalidSignature('v and yParity disagree');
  }
  return { ...scalars, yParity: parityOf(stated) };
}

function parityOf(v: bigint): 0 | 1 {
  if (v === 0n || v === 27n) return 0;
  if (v === 1n || v === 28n) return 1;
  const mend = v >= 35n ? '; for an EIP-155 transaction, give (v - 35) % 2' : '';
  throw invalidSignature(`invalid v ${v}: it must be 0, 1, 27 or 28${mend}`);
}
