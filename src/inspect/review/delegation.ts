// EIP-7702: an account takes on a contract's code.
import type { Address } from '../../address/address.js';
import { atPath, unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { type AuthorizationFields, withSigners } from '../../transaction/authorization.js';
import { Fields, required, ZERO_ADDRESS } from '../../transaction/fields.js';
import { type Findings, saying } from './findings.js';

export interface Delegation {
  readonly address: Address;
  readonly chainId?: bigint | undefined;
  /** `null` if the signature is invalid, and undefined if there is none yet. */
  readonly signer?: Address | null | undefined;
}

export function addDelegation(findings: Findings, delegation: Delegation, path: string): void {
  const { address, chainId, signer } = delegation;
  const account = signer ?? 'the account that signs it';
  const code = `the code at ${address}`;
  const isElsewhere = chainId !== undefined && chainId !== findings.chainId;
  const where = chainId === 0n ? ' on every chain' : isElsewhere ? ` on chain ${chainId}` : '';
  const say = (
    sentence: string,
    severity: 'danger' | 'caution' | 'note',
    message: string,
  ): void => {
    findings.steps.push(saying(sentence, path));
    findings.warn('DELEGATION', severity, path, message);
  };
  if (signer === null) {
    const message = 'the signature of this authorization is invalid, so nodes skip it';
    say(`Tries to delegate an account to ${code}`, 'caution', message);
  } else if (address === ZERO_ADDRESS) {
    const message = `${account} stops running any contract's code${where}`;
    say(`Clears the delegation of ${account}${where}`, 'note', message);
  } else {
    const reach = chainId === 0n ? '; the authorization is valid on every chain' : where;
    const message = `${code} gets full control of ${account}, until that delegates again${reach}`;
    say(`Delegates ${account} to ${code}${where}`, 'danger', message);
  }
}

/** Reads authorizations as nodes, viem and ethers write them. `signed` is undefined unless all are. */
export function readAuthorizations(
  findings: Findings,
  list: unknown,
  pathOf: (index: number) => string,
): { delegations: Delegation[]; signed: AuthorizationFields[] | undefined } {
  if (!Array.isArray(list)) throw unexpected('an array of authorizations', list);
  const read = Array.from(list, (each, i) => {
    const fields = new Fields(withFlatSignature(each), 'an authorization');
    const values = atPath(pathOf(i), () => readAuthorization(fields));
    findings.reportOthers(fields, pathOf(i));
    return values;
  });
  const signed = read.filter((each): each is AuthorizationFields =>
    Object.values(each).every((value) => value !== undefined),
  );
  const signers = new Map(
    withSigners(signed).map(({ signer }, i) => [signed[i] as object, signer]),
  );
  return {
    delegations: read.map((each) => ({ ...each, signer: signers.get(each) })),
    signed: signed.length === read.length ? signed : undefined,
  };
}

/** ethers keeps `r`, `s` and `v` in an object of their own, under one of two names. */
export function withFlatSignature(given: unknown): unknown {
  if (!isRecord(given)) return given;
  const { [given.sig ? 'sig' : 'signature']: signature, ...rest } = given;
  if (!isRecord(signature)) return given;
  const { r, s, v, networkV, yParity } = signature;
  return { r, s, v: networkV ?? v, yParity, ...rest };
}

function readAuthorization(
  fields: Fields,
): Delegation & Record<'chainId' | 'nonce' | 'yParity' | 'r' | 's', bigint | undefined> {
  const v = fields.integer('v', 8);
  return {
    chainId: fields.integer('chainId'),
    address: required('address', fields.address(['address', 'contractAddress'])),
    nonce: fields.integer('nonce', 64),
    yParity: fields.integer('yParity', 8) ?? (v === 27n || v === 28n ? v - 27n : v),
    r: fields.integer('r'),
    s: fields.integer('s'),
  };
}
