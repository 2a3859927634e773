// EIP-712 requests.
import { type Address, toAddress } from '../../address/address.js';
import type { Hex } from '../../bytes/hex.js';
import { atPath } from '../../errors.js';
import type { PastedTypedData } from '../../intake/typed-data.js';
import { isRecord } from '../../is-record.js';
import { Structs, type StructTypes } from '../../signature/struct-types.js';
import {
  DOMAIN,
  domainStructs,
  inferPrimaryType,
  typedDataSteps,
} from '../../signature/typed-data.js';
import { escapeInvisible, shorten } from '../../text.js';
import { Fields } from '../../transaction/fields.js';
import { callMembers, readSafeCall } from '../../transaction/safe.js';
import { readOperation } from '../../transaction/user-operation.js';
import { PACKED_MEMBERS } from '../../transaction/user-operation-hash.js';
import type { Values } from '../protocols/typed-request.js';
import { type Findings, saying } from './findings.js';
import { addSafeCall, placeOf } from './of-safe.js';
import { addOperation, settleEntryPoint } from './of-user-operation.js';
import { messageStep, type Signed } from './typed-steps.js';
import { TypedValues } from './typed-values.js';

/** The requests whose message is a transaction of some kind, by their type. */
const TRANSACTIONS = /* @__PURE__ */ new Map<string, (findings: Findings, signed: Signed) => void>([
  [`SafeTx(${callMembers('baseGas')},uint256 nonce)`, addSafeTx],
  [`SafeTx(${callMembers('dataGas')},uint256 nonce)`, addSafeTx],
  [`PackedUserOperation(${PACKED_MEMBERS})`, addPackedOperation],
  // Safe's ERC-4337 module, for EntryPoint 0.7 and 0.6.
  [
    safeOp(
      'uint128 verificationGasLimit,uint128 callGasLimit,uint256 preVerificationGas,uint128 maxPriorityFeePerGas,uint128 maxFeePerGas',
    ),
    addSafeOp,
  ],
  [
    safeOp(
      'uint256 callGasLimit,uint256 verificationGasLimit,uint256 preVerificationGas,uint256 maxFeePerGas,uint256 maxPriorityFeePerGas',
    ),
    addSafeOp,
  ],
]);

export function reviewTypedData(findings: Findings, pasted: PastedTypedData): void {
  const { fields: given, account } = pasted;
  const structs = new Structs(given.types);
  const name = structs.checked(given.primaryType ?? inferPrimaryType(structs));
  const domainValues = new TypedValues(domainStructs(structs, given.domain), findings);
  const domain = atPath('domain', () => domainValues.struct(DOMAIN, given.domain, 'domain'));
  const values = new TypedValues(structs, findings);
  const message =
    name === DOMAIN ? {} : atPath('message', () => values.struct(name, given.message, 'message'));
  if (name === DOMAIN && isRecord(given.message))
    values.reportUnsigned(given.message, {}, 'message');
  addHashes(findings, given.types as StructTypes, name, domain, message);

  const isOf = (member: string, type: string): boolean =>
    domainValues.leaves.some((leaf) => leaf.path === `domain.${member}` && leaf.type === type);
  const contract = isOf('verifyingContract', 'address')
    ? (domain.verifyingContract as Address)
    : undefined;
  const chainId = isOf('chainId', 'uint256') ? (domain.chainId as bigint) : undefined;
  findings.onChain(chainId, 'domain.chainId');
  if (chainId === undefined && domain.salt === undefined) {
    const problem = 'the domain names no chain, so the signature may be valid on any';
    findings.warn('ANY_CHAIN', 'caution', 'domain', problem);
  }
  findings.detail(
    'Signer',
    account === undefined ? account : atPath('params[0]', () => toAddress(account)),
  );

  const type = values.hasPlainNames ? structs.encodeType(name) : '';
  const signed = { name, type, contract, message, leaves: values.leaves };
  const addTransaction = TRANSACTIONS.get(type);
  for (const { path, value } of domainValues.leaves) {
    const isShown =
      path === 'domain.chainId'
        ? chainId !== undefined
        : path === 'domain.verifyingContract' && addTransaction && addTransaction !== addSafeOp;
    if (!isShown) findings.detail(labelOf(path), shorten(String(value ?? ''), 200));
  }
  if (addTransaction) addTransaction(findings, signed);
  else if (name === DOMAIN) findings.steps.push(saying('Signs the domain alone', 'domain'));
  else findings.steps.push(messageStep(findings, signed));

  const fields = new Fields(given, 'typed data');
  fields.skip(['types', 'primaryType', 'domain', 'message']);
  findings.reportOthers(fields);
}

function addHashes(
  findings: Findings,
  types: StructTypes,
  primaryType: string,
  domain: Values,
  message: Values,
): void {
  const steps = typedDataSteps({ types, primaryType, domain, message });
  findings.hashes = {
    domain: steps.domain.structHash,
    ...(steps.message && { message: steps.message.structHash }),
    signingHash: steps.hash,
  };
  const empty = typedDataSteps(
    { types, primaryType, domain, message },
    { missingDomainType: 'empty' },
  );
  if (empty.hash === steps.hash) return;
  findings.hashes.metaMaskDomain = empty.domain.structHash;
  findings.hashes.metaMaskSigningHash = empty.hash;
  const problem = `the types have no ${DOMAIN}, so wallets differ: MetaMask hashes an empty ${DOMAIN}(), while viem and ethers infer it from the domain`;
  findings.warn('WALLETS_DIFFER', 'caution', 'types', problem);
}

function addSafeTx(findings: Findings, { contract, message }: Signed): void {
  const fields = new Fields(message, 'a message');
  const paths: [string, string] = ['domain.verifyingContract', 'message.nonce'];
  const { safe } = placeOf(findings, contract, message.nonce as bigint, paths);
  addSafeCall(
    findings,
    atPath('message', () => readSafeCall(fields)),
    safe,
    'message',
  );
  findings.hashes.safeTx = findings.hashes.signingHash as Hex;
}

function addPackedOperation(findings: Findings, { contract, message }: Signed): void {
  const entryPoint = settleEntryPoint(findings, contract, 'domain.verifyingContract');
  addOperation(findings, readOperation(new Fields(message, 'a message')), entryPoint, 'message');
  findings.hashes.userOp = findings.hashes.signingHash as Hex;
}

function addSafeOp(findings: Findings, { message }: Signed): void {
  const { words, expected } = findings;
  const { validAfter, validUntil } = message as Record<string, bigint>;
  const sender = findings.agreed('Safe', message.safe as Address, expected.safe, 'message.safe');
  const entryPoint = settleEntryPoint(
    findings,
    message.entryPoint as Address,
    'message.entryPoint',
  );
  const operation = readOperation(new Fields({ ...message, sender }, 'a message'));
  addOperation(findings, operation, entryPoint, 'message');
  const from = validAfter ? `from ${words.time(validAfter)}, ` : '';
  findings.detail('Valid', from + (validUntil ? words.until(validUntil) : 'with no deadline'));
}

function safeOp(gas: string): string {
  return `SafeOp(address safe,uint256 nonce,bytes initCode,bytes callData,${gas},bytes paymasterAndData,uint48 validAfter,uint48 validUntil,address entryPoint)`;
}

function labelOf(path: string): string {
  const name = path.slice('domain.'.length);
  return name === 'verifyingContract' ? 'Contract' : `Domain ${escapeInvisible(shorten(name, 40))}`;
}
