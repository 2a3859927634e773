// User operations (ERC-4337).
import type { Address } from '../../address/address.js';
import { type Hex, sizeOf } from '../../bytes/hex.js';
import { plural } from '../../text.js';
import { Fields } from '../../transaction/fields.js';
import {
  AUTHORIZATION_NAMES,
  isDelegating,
  type Operation,
  readOperation,
} from '../../transaction/user-operation.js';
import { operationHash, versionAt } from '../../transaction/user-operation-hash.js';
import { joinPath } from '../explain/draft.js';
import { addDelegation, readAuthorizations } from './delegation.js';
import { type Findings, saying, toHash } from './findings.js';

/** What a bundler's reply adds, and the signature, which is the account's to judge. */
const KNOWN_BESIDES = ['signature', 'blockNumber', 'blockHash', 'transactionHash'];

/** The characters of an address at the start of packed bytes. */
const ADDRESS_END = 42;

export function reviewUserOperation(findings: Findings, given: Record<string, unknown>): void {
  const fields = new Fields(given, 'a user operation');
  fields.skip(KNOWN_BESIDES);
  const operation = readOperation(fields);
  findings.onChain(fields.integer('chainId'));
  const expected = findings.expected.entryPoint;
  const entryPoint = settleEntryPoint(findings, fields.address('entryPoint'), 'entryPoint');
  for (const name of AUTHORIZATION_NAMES.filter((name) => fields.has(name))) {
    const { delegations } = readAuthorizations(findings, [given[name]], () => name);
    for (const delegation of delegations) addDelegation(findings, delegation, name);
  }
  addOperation(findings, operation, entryPoint, '');

  const { chainId } = findings;
  const version =
    entryPoint === expected?.address ? expected?.version : entryPoint && versionAt(entryPoint);
  if (entryPoint && !version) {
    findings.aboutHashes = `The EntryPoint is not a well-known one, so give it with its version: ${entryPoint}@0.7, say.`;
  }
  if (version === '0.8' && isDelegating(operation.initCode) && !operation.delegate) {
    findings.aboutHashes =
      'The hash covers the code that the account delegates to: add its address as eip7702Auth.address.';
  } else if (findings.has({ chainId, entryPoint: version }) && version) {
    findings.hashes.userOp = operationHash(
      operation,
      entryPoint as Address,
      chainId as bigint,
      version,
    );
  }
  findings.checkHash(
    'userOpHash',
    fields.get(['userOpHash', 'hash'], toHash),
    findings.hashes.userOp,
  );
  findings.reportOthers(fields);
}

export function settleEntryPoint(
  findings: Findings,
  stated: Address | undefined,
  path: string,
): Address | undefined {
  const address = findings.agreed(
    'EntryPoint',
    stated,
    findings.expected.entryPoint?.address,
    path,
  );
  const version = address && versionAt(address);
  findings.detail('EntryPoint', address && `${address}${version ? ` (${version})` : ''}`);
  return address;
}

/** `path` is that of the object that has the operation's fields. */
export function addOperation(
  findings: Findings,
  operation: Operation,
  entryPoint: Address | undefined,
  path: string,
): void {
  const { sender, nonce, initCode, callData, paymasterAndData } = operation;
  findings.detail('Account', sender);
  findings.detail('Nonce', nonce);
  findings.detail('Gas fee', feeOf(findings, operation));
  addSetUp(findings, sender, initCode, joinPath(path, 'initCode'));
  const callPath = joinPath(path, 'callData');
  if (callData === '0x') findings.steps.push(saying('Has the account make no call', callPath));
  else findings.addCall({ from: entryPoint, to: sender, data: callData }, callPath);
  if (paymasterAndData !== '0x' && paymasterAndData.length < ADDRESS_END) {
    findings.unread(joinPath(path, 'paymasterAndData'), 'it is too short to name a paymaster');
  }
}

function feeOf({ words }: Findings, operation: Operation): string {
  const { callGasLimit, verificationGasLimit, preVerificationGas, paymasterAndData } = operation;
  if (paymasterAndData.length >= ADDRESS_END) {
    const paymaster = paymasterAndData.slice(0, ADDRESS_END);
    return `paid by the paymaster ${paymaster}, which may charge the account in tokens`;
  }
  const gas = callGasLimit + verificationGasLimit + preVerificationGas;
  return `at most ${words.ether(gas * operation.maxFeePerGas)}`;
}

/** What `initCode` does first: it has a factory create the account, or sets up a delegating one. */
function addSetUp(findings: Findings, sender: Address, initCode: Hex, path: string): void {
  if (initCode === '0x') return;
  const data: Hex = `0x${initCode.slice(ADDRESS_END)}`;
  if (isDelegating(initCode)) {
    if (data === '0x') return;
    findings.steps.push(
      saying('Sets up the account', path, findings.stepsOf({ to: sender, data }, path)),
    );
  } else if (initCode.length < ADDRESS_END) {
    findings.unread(path, `${plural(sizeOf(initCode), 'byte')} cannot name a factory`);
  } else {
    const to = initCode.slice(0, ADDRESS_END);
    const sentence = `Creates the account through the factory ${to}`;
    findings.steps.push(saying(sentence, path, findings.stepsOf({ to, data }, path)));
  }
}
