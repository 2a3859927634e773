import type { Address } from '../address/address.js';
import { concat, integerToHex } from '../bytes/convert.js';
import type { Hex } from '../bytes/hex.js';
import { type Integer, toIntegerOf } from '../bytes/integer.js';
import { atPath, SolwireError } from '../errors.js';
import { keccak256 } from '../hash/keccak.js';
import { oneOf, onlyOptions } from '../options.js';
import { hashTypedData } from '../signature/typed-data.js';
import { Fields, required } from './fields.js';
import { membersFrom } from './struct-members.js';
import {
  DELEGATION_MARKER,
  isDelegating,
  type Operation,
  readOperation,
  type UserOperation,
} from './user-operation.js';

/** The versions of ERC-4337's EntryPoint whose hash is known. */
export type EntryPointVersion = '0.6' | '0.7' | '0.8';

/** Where a user operation is to run. */
export interface UserOperationOptions {
  /** The EntryPoint's address. */
  readonly entryPoint: string;
  readonly chainId: Integer;
  /** Needed unless the address is the well-known one of a version. */
  readonly version?: EntryPointVersion | undefined;
}

/** Where each version is deployed, on every chain. */
export const ENTRY_POINTS: Readonly<Record<EntryPointVersion, Address>> = {
  '0.6': '0x5ff137d4b0fdcd49dca30c7cf57e578a026d2789',
  '0.7': '0x0000000071727de22e5e9d8baf0edac6f37da032',
  '0.8': '0x4337084d9e255ff0702461cf8895ce9e3b5ff108',
};

/** What EntryPoint 0.8 hashes as a `PackedUserOperation`. */
export const PACKED_MEMBERS =
  'address sender,uint256 nonce,bytes initCode,bytes callData,bytes32 accountGasLimits,uint256 preVerificationGas,bytes32 gasFees,bytes paymasterAndData';

/** What an EntryPoint's `getUserOpHash` gives, which is what the account's owner signs. */
export function userOperationHash(operation: UserOperation, options: UserOperationOptions): Hex {
  const { entryPoint, chainId, version } = onlyOptions(options, 'entryPoint', 'chainId', 'version');
  const place = new Fields({ entryPoint, chainId }, 'options');
  const address = required('entryPoint', place.address('entryPoint'));
  const chain = required('chainId', place.integer('chainId'));
  const fields = new Fields(operation, 'a user operation');
  const read = readOperation(fields);
  fields.refuseMisspelt();
  return operationHash(read, address, chain, chosenVersion(address, version));
}

/** The version that is deployed at a well-known address. */
export function versionAt(entryPoint: Address): EntryPointVersion | undefined {
  const versions = Object.keys(ENTRY_POINTS) as EntryPointVersion[];
  return versions.find((version) => ENTRY_POINTS[version] === entryPoint);
}

export function operationHash(
  operation: Operation,
  entryPoint: Address,
  chainId: bigint,
  version: EntryPointVersion,
): Hex {
  if (version === '0.8') {
    return hashTypedData({
      domain: { name: 'ERC4337', version: '1', chainId, verifyingContract: entryPoint },
      types: { PackedUserOperation: membersFrom(PACKED_MEMBERS) },
      message: { ...operation, ...packedGas(operation), initCode: hashedInitCode(operation) },
    });
  }
  const { sender, nonce, initCode, callData, paymasterAndData } = operation;
  const inner = hashOfWords([
    sender,
    nonce,
    keccak256(initCode),
    keccak256(callData),
    ...gasWords(operation, version),
    keccak256(paymasterAndData),
  ]);
  return hashOfWords([inner, entryPoint, chainId]);
}

/** The version that is given, which must be the one at a well-known address. */
export function chosenVersion(entryPoint: Address, given: unknown): EntryPointVersion {
  const known = versionAt(entryPoint);
  if (given === undefined && known === undefined) {
    const problem = `${entryPoint} is no well-known EntryPoint, so give its version: 0.6, 0.7 or 0.8`;
    throw new SolwireError('INVALID_OPTION', problem);
  }
  const version = oneOf('version', given ?? known, ['0.6', '0.7', '0.8']);
  if (known === undefined || known === version) return version;
  throw new SolwireError('INVALID_OPTION', `${entryPoint} is EntryPoint ${known}, not ${version}`);
}

function gasWords(operation: Operation, version: '0.6' | '0.7'): (Hex | bigint)[] {
  const { callGasLimit, verificationGasLimit, preVerificationGas, laterField } = operation;
  if (version === '0.7') {
    const { accountGasLimits, gasFees } = packedGas(operation);
    return [accountGasLimits, preVerificationGas, gasFees];
  }
  if (laterField !== undefined) {
    const problem = 'EntryPoint 0.6 has no such field, so this is for a later one';
    throw new SolwireError('INVALID_VALUE', problem, { path: laterField });
  }
  const { maxFeePerGas, maxPriorityFeePerGas } = operation;
  return [
    callGasLimit,
    verificationGasLimit,
    preVerificationGas,
    maxFeePerGas,
    maxPriorityFeePerGas,
  ];
}

function packedGas(operation: Operation): { accountGasLimits: Hex; gasFees: Hex } {
  const half = (name: keyof Operation): bigint =>
    atPath(name, () => toIntegerOf(operation[name], 128, false, 'uint128'));
  return {
    accountGasLimits: integerToHex((half('verificationGasLimit') << 128n) | half('callGasLimit')),
    gasFees: integerToHex((half('maxPriorityFeePerGas') << 128n) | half('maxFeePerGas')),
  };
}

/** EntryPoint 0.8 puts the sender's delegate, which it reads from the chain, in the marker's place. */
function hashedInitCode({ initCode, delegate }: Operation): Hex {
  if (!isDelegating(initCode)) return initCode;
  if (delegate) return concat([delegate, `0x${initCode.slice(DELEGATION_MARKER.length)}`]);
  const problem = 'the hash covers the code that the sender delegates to, so give its address here';
  throw new SolwireError('INVALID_VALUE', problem, { path: 'eip7702Auth' });
}

function hashOfWords(values: readonly (Hex | bigint)[]): Hex {
  return keccak256(concat(values.map((value) => integerToHex(value))));
}
