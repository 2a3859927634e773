// Calldata and transactions.
import type { Address } from '../../address/address.js';
import { createAddress } from '../../address/create.js';
import { type Hex, sizeOf } from '../../bytes/hex.js';
import { isCreation } from '../../intake/creation.js';
import type { Part } from '../../intake/pasted.js';
import { plural } from '../../text.js';
import { parseTransaction } from '../../transaction/parse.js';
import { TYPE_NAMES } from '../../transaction/shapes.js';
import type { Transaction } from '../../transaction/transaction.js';
import { addDelegation, type Delegation } from './delegation.js';
import { type Findings, saying } from './findings.js';
import { hashExecution, isExecution } from './of-safe.js';

type Numbers = 'nonce' | 'gas' | 'gasPrice' | 'maxFeePerGas' | 'maxFeePerBlobGas';

/** As much of a transaction as is known. */
export interface KnownTransaction extends Partial<Record<Numbers, bigint | undefined>> {
  readonly type?: Transaction['type'] | undefined;
  readonly from?: Address | undefined;
  /** `null` if it creates a contract. */
  readonly to?: Address | null | undefined;
  readonly value?: bigint | undefined;
  readonly data: Hex;
  readonly blobVersionedHashes?: readonly unknown[] | undefined;
  readonly authorizationList?: readonly Delegation[] | undefined;
}

const GAS_PER_BLOB = 131_072n;

export function reviewCalldata(findings: Findings, part: Part): void {
  const data = part.data as Hex;
  const { safe } = findings.expected;
  findings.onChain(undefined);
  if (isCreation(part, findings.job.items, [])) addCreation(findings, { data }, '');
  else if (isExecution(data)) {
    findings.addCall({ to: safe, data }, '');
    hashExecution(findings, safe, data);
    return;
  } else findings.addCall({ from: safe, data }, '', part.items);
  findings.aboutHashes =
    'Calldata alone has no hash, and no target or value: give the transaction.';
}

export function reviewRawTransaction(findings: Findings, raw: Hex): void {
  const transaction = parseTransaction(raw);
  findings.onChain(transaction.chainId ?? undefined);
  addHashes(findings, transaction);
  addTransaction(findings, transaction, 'data');
}

/** Takes the hashes and the signer of a whole transaction. */
export function addHashes(findings: Findings, transaction: Transaction): void {
  const { signingHash, hash, from, chainId } = transaction;
  findings.hashes = { signingHash, ...(hash && { hash }) };
  findings.signer = from;
  if (chainId !== null) return;
  const message = 'it names no chain, so anyone can send it again on any other';
  findings.warn('ANY_CHAIN', 'caution', 'chainId', message);
}

/** `path` is that of the calldata. */
export function addTransaction(
  findings: Findings,
  transaction: KnownTransaction,
  path: string,
): void {
  const { type, from, to, value, data, nonce, authorizationList = [] } = transaction;
  findings.detail('Type', type === undefined ? undefined : TYPE_NAMES[type]);
  findings.detail(findings.signer ? 'Signed by' : 'From', from);
  findings.detail('Nonce', nonce);
  addFees(findings, transaction);
  for (const [i, delegation] of authorizationList.entries()) {
    addDelegation(findings, delegation, `authorizationList[${i}]`);
  }
  if (to === null) addCreation(findings, transaction, path);
  else findings.addCall({ from, to, value, data }, path);
  if (to === null || !isExecution(data)) return;
  hashExecution(findings, findings.agreed('Safe', to, findings.expected.safe, 'to'), data);
}

function addFees(findings: Findings, transaction: KnownTransaction): void {
  const { gas, gasPrice, maxFeePerGas = gasPrice, maxFeePerBlobGas = 0n } = transaction;
  const blobs = transaction.blobVersionedHashes?.length ?? 0;
  if (blobs > 0) findings.detail('Blobs', `${blobs}, which contracts cannot read`);
  if (gas === undefined || maxFeePerGas === undefined) return;
  const most = gas * maxFeePerGas + BigInt(blobs) * GAS_PER_BLOB * maxFeePerBlobGas;
  findings.detail('Gas fee', `at most ${findings.words.ether(most)}`);
}

export function addCreation(findings: Findings, creation: KnownTransaction, path: string): void {
  const { from, nonce, value = 0n, data } = creation;
  const isPlaced = from !== undefined && nonce !== undefined;
  const place = isPlaced ? ` at ${createAddress({ deployer: from, nonce })}` : '';
  const payment = value > 0n ? `, sending it ${findings.words.ether(value)}` : '';
  const code = `${plural(sizeOf(data), 'byte')} of code`;
  findings.steps.push({
    ...saying(`Creates a contract${place} from ${code}${payment}`, path),
    ...(value > 0n && { value: String(value) }),
  });
  if (data !== '0x') findings.unread(path, 'the code of the new contract is not read');
}
