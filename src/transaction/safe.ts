import type { Address } from '../address/address.js';
import type { Binary, Hex } from '../bytes/hex.js';
import type { Integer } from '../bytes/integer.js';
import { SolwireError, unexpected } from '../errors.js';
import { onlyOptions } from '../options.js';
import { typedDataSteps } from '../signature/typed-data.js';
import { Fields, required, ZERO_ADDRESS } from './fields.js';
import { membersFrom } from './struct-members.js';

/** What a Safe's owners sign. A field that is left out, or `null`, is zero or empty. */
export interface SafeTransaction {
  readonly to: string;
  readonly nonce: Integer;
  readonly value?: Integer | null | undefined;
  readonly data?: Binary | null | undefined;
  /** 0 for a call, and 1 for a delegatecall. */
  readonly operation?: Integer | null | undefined;
  readonly safeTxGas?: Integer | null | undefined;
  readonly baseGas?: Integer | null | undefined;
  /** What `baseGas` was called before Safe 1.0.0. */
  readonly dataGas?: Integer | null | undefined;
  readonly gasPrice?: Integer | null | undefined;
  readonly gasToken?: string | null | undefined;
  readonly refundReceiver?: string | null | undefined;
}

/** Which Safe a transaction is for. */
export interface SafeOptions {
  /** The Safe's own address. */
  readonly safe: string;
  /** Safes before 1.3.0 do not need it. */
  readonly chainId?: Integer | undefined;
  /** What its `VERSION()` gives, such as `1.1.1`. The default suits 1.3.0 to 1.5.0. */
  readonly version?: string | undefined;
}

/** The hashes that a hardware wallet shows, and the one by which Safe knows the transaction. */
export interface SafeHashes {
  domain: Hex;
  message: Hex;
  safeTx: Hex;
}

/** What a Safe is to run. */
export interface InnerCall {
  readonly to: Address;
  readonly value: bigint;
  readonly data: Hex;
  readonly operation: number;
}

/** A Safe transaction, checked and with its defaults, but for its nonce. */
export interface SafeCall extends InnerCall {
  readonly safeTxGas: bigint;
  readonly baseGas: bigint;
  readonly gasPrice: bigint;
  readonly gasToken: Address;
  readonly refundReceiver: Address;
}

/**
 * The EIP-712 hashes of a Safe transaction. `safeTx` is what the Safe's `getTransactionHash` gives.
 *
 * @example
 * const safe = `0x${'c3'.repeat(20)}`;
 * safeHashes({ to: safe, nonce: 5 }, { safe, chainId: 1 }).domain.slice(0, 10); // => '0x6fc85e08'
 */
export function safeHashes(transaction: SafeTransaction, options: SafeOptions): SafeHashes {
  const { safe, chainId, version } = onlyOptions(options, 'safe', 'chainId', 'version');
  const { signsChain, gasName } = safeVersion(version);
  const place = new Fields({ safe, chainId }, 'options');
  const [verifyingContract, chain] = [place.address('safe'), place.integer('chainId')];
  const domain = {
    ...(signsChain && { chainId: required('chainId', chain) }),
    verifyingContract: required('safe', verifyingContract),
  };

  const fields = new Fields(transaction, 'a Safe transaction');
  const call = readSafeCall(fields);
  const nonce = required('nonce', fields.integer('nonce'));
  fields.refuseMisspelt();
  const SafeTx = membersFrom(`${callMembers(gasName)},uint256 nonce`);
  const message = { ...call, [gasName]: call.baseGas, nonce };
  const steps = typedDataSteps({ domain, types: { SafeTx }, message });
  return {
    domain: steps.domain.structHash,
    message: steps.message?.structHash as Hex,
    safeTx: steps.hash,
  };
}

export function readInnerCall(fields: Fields): InnerCall {
  const operation = Number(fields.integer('operation', 8) ?? 0n);
  if (operation > 1) {
    const problem = `${operation} is neither 0 (a call) nor 1 (a delegatecall)`;
    throw new SolwireError('OUT_OF_RANGE', problem, { path: 'operation' });
  }
  return {
    to: required('to', fields.address('to')),
    value: fields.integer('value') ?? 0n,
    data: fields.bytes('data') ?? '0x',
    operation,
  };
}

export function readSafeCall(fields: Fields): SafeCall {
  return {
    ...readInnerCall(fields),
    safeTxGas: fields.integer('safeTxGas') ?? 0n,
    baseGas: fields.integer(['baseGas', 'dataGas']) ?? 0n,
    gasPrice: fields.integer('gasPrice') ?? 0n,
    gasToken: fields.address('gasToken') ?? ZERO_ADDRESS,
    refundReceiver: fields.address('refundReceiver') ?? ZERO_ADDRESS,
  };
}

/** What a version changes in the hashes. One that is not known may hash otherwise, so it is refused. */
export function safeVersion(version: unknown = '1.3.0'): { signsChain: boolean; gasName: string } {
  const pattern = /^v?(0\.1|1\.[0-5])(?:\.\d{1,2})?(?:\+L2)?$/i;
  const series = typeof version === 'string' ? pattern.exec(version)?.[1] : undefined;
  if (series === undefined) {
    throw unexpected('a Safe version from 0.1.0 to 1.5.0', version, 'INVALID_OPTION');
  }
  return { signsChain: series >= '1.3', gasName: series === '0.1' ? 'dataGas' : 'baseGas' };
}

/** The members of `SafeTx` before its nonce, which are also the first arguments of `execTransaction`. */
export function callMembers(gasName: string): string {
  return `address to,uint256 value,bytes data,uint8 operation,uint256 safeTxGas,uint256 ${gasName},uint256 gasPrice,address gasToken,address refundReceiver`;
}
