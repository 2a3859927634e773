import { type Address, toAddress } from '../../address/address.js';
import { type Integer, toIntegerOf } from '../../bytes/integer.js';
import { atPath, SolwireError, unexpected } from '../../errors.js';
import type { AbiSource } from '../../schema/abi.js';
import { safeVersion as checkSafeVersion } from '../../transaction/safe.js';
import {
  chosenVersion,
  ENTRY_POINTS,
  type EntryPointVersion,
  versionAt,
} from '../../transaction/user-operation-hash.js';
import type { Token } from '../protocols/wording.js';
import { readTokens } from './token-list.js';

/** What the signer knows beside the input. Where the input says otherwise, that is a danger. */
export interface ReviewOptions {
  /** Signatures to try before the built-in ones. */
  readonly abi?: AbiSource | undefined;
  readonly chainId?: Integer | undefined;
  /** The address of the Safe that is to make the calls. */
  readonly safe?: string | undefined;
  /** That Safe's nonce. */
  readonly nonce?: Integer | undefined;
  /** That Safe's version, such as `1.4.1`. */
  readonly safeVersion?: string | undefined;
  /** An EntryPoint's well-known address or its version, or any other as `0x…@0.7`. */
  readonly entryPoint?: string | undefined;
  /** A standard token list, as an object or as JSON, or just its `tokens`. */
  readonly tokens?: { readonly tokens: readonly Token[] } | readonly Token[] | string | undefined;
}

/** The options that say what the signer expects. */
export const EXPECTED_KEYS = [
  'chainId',
  'safe',
  'nonce',
  'safeVersion',
  'entryPoint',
  'tokens',
] as const;

export interface EntryPoint {
  readonly address: Address;
  readonly version: EntryPointVersion | undefined;
}

/** The options but for the ABI, checked. */
export interface Expectations {
  readonly chainId: bigint | undefined;
  readonly safe: Address | undefined;
  readonly nonce: bigint | undefined;
  readonly safeVersion: string | undefined;
  readonly entryPoint: EntryPoint | undefined;
  readonly tokens: readonly Token[] | undefined;
}

/** A failure has the option's name at the start of its path. */
export function expectationsOf(options: Omit<ReviewOptions, 'abi'>): Expectations {
  const { chainId, safe, nonce, safeVersion, entryPoint, tokens } = options;
  const integer = (value: unknown): bigint => toIntegerOf(value, 256, false, 'uint256');
  return {
    chainId: option('chainId', chainId, integer),
    safe: option('safe', safe, toAddress),
    nonce: option('nonce', nonce, integer),
    safeVersion: option('safeVersion', safeVersion, (text) => checkSafeVersion(text) && `${text}`),
    entryPoint: option('entryPoint', entryPoint, readEntryPoint),
    tokens: option('tokens', tokens, readTokens),
  };
}

function readEntryPoint(text: unknown): EntryPoint {
  const pattern = /^(?:v?(0\.[678])(?:\.0)?|(0x\w*)(?:@(.*))?)$/;
  const [, alone, written, stated] = (typeof text === 'string' && pattern.exec(text)) || [];
  const version = alone as EntryPointVersion | undefined;
  if (version) return { address: ENTRY_POINTS[version], version };
  if (!written) throw unexpected('an address, or 0.6, 0.7 or 0.8, or both as 0x…@0.7', text);
  const address = toAddress(written);
  return { address, version: stated ? chosenVersion(address, stated) : versionAt(address) };
}

function option<Value>(
  name: string,
  value: unknown,
  read: (value: unknown) => Value,
): Value | undefined {
  try {
    return value === undefined ? undefined : atPath(name, () => read(value));
  } catch (error) {
    if (!(error instanceof SolwireError)) throw error;
    throw new SolwireError('INVALID_OPTION', error.problem, { path: error.path });
  }
}
