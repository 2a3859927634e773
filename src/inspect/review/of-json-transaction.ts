// A transaction as a node, an explorer, a library or a request to a wallet has it.
import { type Hex, hexOf } from '../../bytes/hex.js';
import { toBigInt } from '../../bytes/integer.js';
import type { PastedTransaction } from '../../intake/transaction.js';
import { isRecord } from '../../is-record.js';
import { show } from '../../text.js';
import { Fields } from '../../transaction/fields.js';
import { parseTransaction, serialize, signingPayload } from '../../transaction/parse.js';
import { signedShape, type TransactionType, unsignedShape } from '../../transaction/shapes.js';
import { readAuthorizations, withFlatSignature } from './delegation.js';
import { type Findings, toHash } from './findings.js';
import { listed } from './labels.js';
import { addHashes, addTransaction } from './of-transaction.js';

/** viem's names for the types. */
const TYPE_WORDS: readonly unknown[] = ['legacy', 'eip2930', 'eip1559', 'eip4844', 'eip7702'];

/** What is added to a transaction once it is mined, and what is read by the recogniser. */
const KNOWN_BESIDES = `input data typeHex blockHash blockNumber blockTimestamp transactionIndex index
  confirmations creates timeStamp timestamp isError txreceipt_status contractAddress gasUsed
  cumulativeGasUsed effectiveGasPrice methodId functionName _type`;

type Values = ReturnType<typeof readValues>;

export function reviewJsonTransaction(findings: Findings, pasted: PastedTransaction): void {
  const given = withFlatSignature(pasted.fields) as Record<string, unknown>;
  const fields = new Fields(withPlainValues(given), 'a transaction');
  fields.skip(KNOWN_BESIDES.split(/\s+/));
  const values = readValues(fields);
  const { v, r } = values;
  // A wallet takes a request without `to` as a deployment, but an excerpt may merely lack it.
  const to = values.to ?? ('to' in given || values.from ? null : undefined);
  const list = fields.get('authorizationList', (each) => each);
  const authorizations = readAuthorizations(findings, list ?? [], (i) => `authorizationList[${i}]`);
  const type = typeOf(findings, fields, values, authorizations.delegations.length > 0);
  const isSignedLegacy = type === 0 && v !== undefined && Boolean(r);
  // ethers writes 0 where there is no chain.
  findings.onChain(isSignedLegacy && v >= 35n ? (v - 35n) / 2n : values.chainId || undefined);

  // ethers' `toJSON` leaves the list out, though no such transaction is without one.
  const lacksList = type === 4 && authorizations.delegations.length === 0;
  if (lacksList) {
    const message =
      'a transaction of this type hands accounts to code, but the list of them is missing';
    findings.unread('authorizationList', message);
  }
  const authorizationList = lacksList ? undefined : authorizations.signed;
  const whole = { ...values, to, data: pasted.data, authorizationList };
  const raw = type === undefined ? undefined : rawOf(findings, type, whole, isSignedLegacy);
  if (raw) addHashes(findings, parseTransaction(raw));
  findings.checkHash('hash', fields.get('hash', toHash), findings.hashes.hash);
  const { signer } = findings;
  if (signer && values.from && signer !== values.from) {
    const message = `the stated sender is ${values.from}, but the signature of these contents is by ${signer}`;
    findings.warn('HASH_MISMATCH', 'danger', 'from', message);
  }
  const known = { ...whole, type, from: signer ?? values.from };
  const path = fields.has('input') ? 'input' : 'data';
  addTransaction(findings, { ...known, authorizationList: authorizations.delegations }, path);
  findings.reportOthers(fields);
}

/** Blanks are absent, `0x` is zero as a value, and ethers 5 wraps its numbers. */
export function withPlainValues(given: Record<string, unknown>): Record<string, unknown> {
  const plain = (name: string, value: unknown): unknown => {
    if (value === '' || (value === '0x' && (name === 'to' || name === 'value'))) return undefined;
    return (isRecord(value) && (value.hex ?? value._hex)) || value;
  };
  return Object.fromEntries(Object.entries(given).map(([name, each]) => [name, plain(name, each)]));
}

function readValues(fields: Fields) {
  const asList = (name: string): unknown[] | undefined =>
    fields.get(name, (value) => [value].flat());
  return {
    from: fields.address('from'),
    to: fields.address('to'),
    chainId: fields.integer('chainId'),
    nonce: fields.integer('nonce', 64),
    value: fields.integer('value') ?? 0n,
    gas: fields.integer(['gas', 'gasLimit'], 64),
    gasPrice: fields.integer('gasPrice'),
    maxFeePerGas: fields.integer('maxFeePerGas'),
    maxPriorityFeePerGas: fields.integer('maxPriorityFeePerGas'),
    maxFeePerBlobGas: fields.integer('maxFeePerBlobGas'),
    accessList: asList('accessList') ?? [],
    blobVersionedHashes: asList('blobVersionedHashes'),
    v: fields.integer('v'),
    yParity: fields.integer('yParity', 8),
    r: fields.integer('r'),
    s: fields.integer('s'),
  };
}

/** The stated type, or else the one that the fields call for. */
function typeOf(
  findings: Findings,
  fields: Fields,
  values: Values,
  delegates: boolean,
): TransactionType | undefined {
  const stated = fields.get('type', (type) =>
    typeof type === 'string' && /^[a-z]/i.test(type) ? type : Number(toBigInt(type)),
  );
  if (stated !== undefined) {
    const type = typeof stated === 'string' ? TYPE_WORDS.indexOf(stated) : stated;
    if (type in TYPE_WORDS) return type as TransactionType;
    findings.unread('type', `the type ${show(stated)} is not known, and may do more than this`);
    findings.aboutHashes = 'The hashes of this type are not known.';
    return undefined;
  }
  if (delegates) return 4;
  if (values.blobVersionedHashes?.length) return 3;
  if (values.maxFeePerGas !== undefined) return 2;
  if (values.gasPrice !== undefined) return fields.has('accessList') ? 1 : 0;
  findings.aboutHashes = 'The signing hash depends on the fees, which it does not state.';
  return undefined;
}

/** The raw transaction, if all that it holds is known. */
function rawOf(
  findings: Findings,
  type: TransactionType,
  values: Pick<Values, 'v' | 'yParity' | 'r' | 's'> & Record<string, unknown>,
  isSignedLegacy: boolean,
): Hex | undefined {
  const { chainId } = findings;
  const lacking = Object.keys(unsignedShape(type).fields).filter(
    (name) => name !== 'chainId' && values[name] === undefined,
  );
  if (lacking.length > 0) {
    findings.aboutHashes = `The signing hash depends on ${listed(lacking)}, which it does not state in full.`;
    return undefined;
  }
  if (!isSignedLegacy && !findings.has({ chainId })) return undefined;
  if (!values.r) return hexOf(signingPayload(type, values, chainId as bigint));
  const { v, yParity = v !== undefined && v >= 27n ? (v + 1n) % 2n : v } = values;
  // ethers gives a legacy `v` of 27 or 28 beside the chain, or only the parity.
  const hasChain =
    type === 0 && Boolean(values.chainId) && yParity !== undefined && (v ?? 0n) < 35n;
  const legacyV = hasChain ? 35n + 2n * (values.chainId as bigint) + yParity : v;
  return hexOf(serialize(type, { ...values, chainId, yParity, v: legacyV }, signedShape(type)));
}
