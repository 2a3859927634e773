import { unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { invalidSignature } from '../../signature/signature.js';
import {
  addHexPrefix,
  checkText,
  isHexParameter,
  makeEven,
  trimLeadingZero,
} from '../web3-1/hex.js';

/** A signature's parts, named in either letter case. */
export interface SignatureObject {
  V?: string;
  R?: string;
  S?: string;
  v?: string;
  r?: string;
  s?: string;
}

/** A signature as hex (r, s, then v), as `[v, r, s]`, or by the names of its parts. */
export type GivenSignature = string | readonly string[] | object;

/** The digits of r and s, which come before those of v. */
const SCALAR_DIGITS = 128;

/** A signature as caver's wallet holds it. Each part is hex of whole bytes. */
export class SignatureData {
  /** The signature of a transaction that is not yet signed. The misspelling is caver's. */
  static emtpySig = new SignatureData();

  private _v = '0x01';
  private _r = '0x';
  private _s = '0x';

  constructor(signature?: GivenSignature) {
    if (signature) [this.v, this.r, this.s] = partsOf(signature);
  }

  get v(): string {
    return this._v;
  }
  set v(v: string) {
    const hex = wholeBytes(v);
    this._v = hex === '0x' ? '0x00' : hex;
  }
  get r(): string {
    return this._r;
  }
  set r(r: string) {
    this._r = wholeBytes(r);
  }
  get s(): string {
    return this._s;
  }
  set s(s: string) {
    this._s = wholeBytes(s);
  }

  get V(): string {
    return this.v;
  }
  set V(v: string) {
    this.v = v;
  }
  get R(): string {
    return this.r;
  }
  set R(r: string) {
    this.r = r;
  }
  get S(): string {
    return this.s;
  }
  set S(s: string) {
    this.s = s;
  }

  /** Whether this is the signature of a transaction that is not yet signed. */
  isEmpty(): boolean {
    return isEmptyParts([this.v, this.r, this.s]);
  }

  /** `[v, r, s]`, as they go into RLP. */
  encode(): string[] {
    return [makeEven(trimLeadingZero(this.v)), this.r, this.s];
  }

  /** The three parts one after another, each with its `0x`. */
  toString(): string {
    return this.v + this.r + this.s;
  }

  /** Whether another signature is written with the same digits. */
  isEqual(other: GivenSignature): boolean {
    return this.toString() === new SignatureData(other).toString();
  }
}

/** A signature in any form as `[v, r, s]`. What is neither text nor an object gives `undefined`. */
export function resolveSignature(signature: GivenSignature): string[] {
  if (typeof signature === 'string') return splitHex(signature);
  if (Array.isArray(signature)) return [signature[0], signature[1], signature[2]];
  if (!isRecord(signature)) return undefined as never;
  const { V, R, S, v, r, s } = signature;
  const parts = [V || v, R || r, S || s];
  if (parts.every(Boolean)) return parts as string[];
  throw invalidSignature('a signature needs its v, r and s');
}

/** Like `resolveSignature`, but all three parts must be text. */
export function partsOf(signature: unknown): [v: string, r: string, s: string] {
  const parts = resolveSignature(signature as GivenSignature);
  if (parts?.every((part) => typeof part === 'string')) return parts as [string, string, string];
  throw unexpected('a signature whose v, r and s are hex', signature, 'INVALID_SIGNATURE');
}

/** Whether `[v, r, s]` stand for no signature. */
export function isEmptyParts([v, r, s]: readonly string[]): boolean {
  return v === '0x01' && r === '0x' && s === '0x';
}

/** 65 bytes of hex (r, s and v) as a `SignatureData`, with no zero bytes in front of r and s. */
export function decodeSignature(signature: string): SignatureData {
  const parts = splitHex(checkText(signature));
  if (parts[0]?.length === 4) return new SignatureData(parts.map(trimLeadingZero));
  throw unexpected('a signature of 65 bytes', signature, 'INVALID_SIGNATURE');
}

function splitHex(signature: string): string[] {
  const hex = addHexPrefix(signature);
  if (!isHexParameter(hex) || hex.length <= 2 + SCALAR_DIGITS) {
    throw unexpected('a signature as the hex of r, s and v', signature, 'INVALID_SIGNATURE');
  }
  return [`0x${hex.slice(2 + SCALAR_DIGITS)}`, hex.slice(0, 66), `0x${hex.slice(66, 130)}`];
}

function wholeBytes(part: unknown): string {
  return makeEven(addHexPrefix(checkText(part)));
}
