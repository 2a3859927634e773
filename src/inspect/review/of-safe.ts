// Safe transactions: as JSON, as typed data, and in the calldata that runs them.
import type { Address } from '../../address/address.js';
import type { Hex } from '../../bytes/hex.js';
import { contract } from '../../contract/contract.js';
import { encodeCall } from '../../contract/encode-call.js';
import { orUndefined } from '../../contract/overloads.js';
import { Fields } from '../../transaction/fields.js';
import {
  callMembers,
  readSafeCall,
  type SafeCall,
  safeHashes,
  safeVersion,
} from '../../transaction/safe.js';
import { type Findings, toHash } from './findings.js';

/** Which Safe a transaction is for, and its place in that Safe's queue. */
export interface SafePlace {
  readonly safe: Address | undefined;
  readonly nonce: bigint | undefined;
}

const EXEC_TRANSACTION = '0x6a761202';

/** What Safe's service records beside what is signed. Its `dataDecoded` is never trusted. */
const SERVICE_FIELDS = `executionDate submissionDate modified blockNumber transactionHash executor
  proposer proposedByDelegate isExecuted isSuccessful ethGasPrice maxFeePerGas maxPriorityFeePerGas
  gasUsed fee origin dataDecoded confirmationsRequired confirmations trusted signatures signature
  sender transfers txType`;

/** One version for each older way of hashing. */
const OLD_VERSIONS = { '1.0.0': 'from 1.0.0 to 1.2.0', '0.1.0': '0.1.0' };

export function reviewSafeTransaction(findings: Findings, given: Record<string, unknown>): void {
  const fields = new Fields(given, 'a Safe transaction');
  fields.skip(SERVICE_FIELDS.split(/\s+/));
  findings.onChain(fields.integer('chainId'));
  const place = placeOf(
    findings,
    fields.address(['safe', 'safeAddress', 'from']),
    fields.integer('nonce'),
  );
  const call = readSafeCall(fields);
  addSafeCall(findings, call, place.safe, '');
  const stated = fields.get(['safeTxHash', 'contractTransactionHash'], toHash);
  if (!hashAsOldSafe(findings, call, place, stated)) hashSafeCall(findings, call, place);
  findings.checkHash('safeTxHash', stated, findings.hashes.safeTx);
  findings.reportOthers(fields);
}

/** Settles the Safe and the nonce, from what the input states and what the signer expects. */
export function placeOf(
  findings: Findings,
  statedSafe: Address | undefined,
  statedNonce: bigint | undefined,
  [safePath, noncePath] = ['safe', 'nonce'],
): SafePlace {
  const { expected } = findings;
  const safe = findings.agreed('Safe', statedSafe, expected.safe, safePath);
  const nonce = findings.agreed('nonce', statedNonce, expected.nonce, noncePath);
  findings.detail('Safe', safe);
  findings.detail('Safe nonce', nonce);
  return { safe, nonce };
}

/** Judges it as the call that will run it, whose arguments have the names of its fields at `path`. */
export function addSafeCall(
  findings: Findings,
  call: SafeCall,
  safe: Address | undefined,
  path: string,
): void {
  const data = encodeCall(executionSignature(), { ...call, signatures: '0x' });
  const steps = findings.stepsOf({ to: safe, data }, path);
  // Without a refund, the outer step would say only that the Safe runs the inner one.
  const inner = call.gasPrice === 0n ? steps.flatMap((step) => step.steps) : [];
  findings.steps.push(...(inner.length > 0 ? inner : steps));
}

function executionSignature(): string {
  return `execTransaction(${callMembers('baseGas')},bytes signatures)`;
}

export function hashSafeCall(findings: Findings, call: SafeCall, { safe, nonce }: SafePlace): void {
  const { chainId } = findings;
  const version = findings.expected.safeVersion;
  if (!findings.has({ ...(safeVersion(version).signsChain && { chainId }), safe, nonce })) return;
  const hashes = safeHashes(
    { ...call, nonce: nonce as bigint },
    { safe: safe as Address, chainId, version },
  );
  findings.hashes = { ...findings.hashes, ...hashes };
  if (version === undefined)
    findings.aboutHashes = 'The Safe hashes are those of version 1.3.0 and later.';
}

/** Whether calldata has a Safe run a transaction. */
export function isExecution(data: Hex): boolean {
  return data.startsWith(EXEC_TRANSACTION);
}

/** Gives the hashes that the owners signed for the transaction that some calldata runs. */
export function hashExecution(findings: Findings, safe: Address | undefined, data: Hex): void {
  const call = orUndefined(() =>
    readSafeCall(new Fields(contract(executionSignature()).decodeCall(data).args, 'arguments')),
  );
  if (call) hashSafeCall(findings, call, placeOf(findings, safe, undefined));
}

/** Safe's service does not say the version, but its hash shows an old one. Says whether it did. */
function hashAsOldSafe(
  findings: Findings,
  call: SafeCall,
  { safe, nonce }: SafePlace,
  stated: Hex | undefined,
): boolean {
  if (!stated || !safe || nonce === undefined || findings.expected.safeVersion) return false;
  return Object.entries(OLD_VERSIONS).some(([version, range]) => {
    const hashes = safeHashes({ ...call, nonce }, { safe, version });
    if (hashes.safeTx !== stated) return false;
    findings.hashes = hashes;
    findings.aboutHashes = `The stated hash shows a Safe of version ${range}, whose hashes name no chain.`;
    return true;
  });
}
