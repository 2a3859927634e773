// A user operation (ERC-4337) in any of its forms, brought into one.
import { type Address, toAddress } from '../address/address.js';
import { bytesOfSize, concat, hexToInteger, integerToHex, padRight } from '../bytes/convert.js';
import type { Binary, Hex } from '../bytes/hex.js';
import type { Integer } from '../bytes/integer.js';
import { SolwireError } from '../errors.js';
import { Fields, required } from './fields.js';

type Optional<Value> = Value | null | undefined;

/** A user operation as a bundler takes it, or packed as an EntryPoint does. */
export interface UserOperation {
  readonly sender: string;
  readonly nonce: Integer;
  readonly callData: Binary;
  readonly preVerificationGas: Integer;
  readonly callGasLimit?: Optional<Integer>;
  readonly verificationGasLimit?: Optional<Integer>;
  /** The two limits above, packed. */
  readonly accountGasLimits?: Optional<Binary>;
  readonly maxFeePerGas?: Optional<Integer>;
  readonly maxPriorityFeePerGas?: Optional<Integer>;
  /** The two fees above, packed. */
  readonly gasFees?: Optional<Binary>;
  /** An address, or `0x7702` for an account that delegates by EIP-7702. */
  readonly factory?: Optional<string>;
  readonly factoryData?: Optional<Binary>;
  /** The factory and its data, packed. */
  readonly initCode?: Optional<Binary>;
  readonly paymaster?: Optional<string>;
  readonly paymasterVerificationGasLimit?: Optional<Integer>;
  readonly paymasterPostOpGasLimit?: Optional<Integer>;
  readonly paymasterData?: Optional<Binary>;
  /** The paymaster's four fields, packed. */
  readonly paymasterAndData?: Optional<Binary>;
  /** With the factory `0x7702`: the code that the sender delegates to. viem calls it `authorization`. */
  readonly eip7702Auth?: Optional<{ readonly address: string }>;
  readonly authorization?: Optional<{ readonly address: string }>;
  /** It is no part of the hash. */
  readonly signature?: Optional<Binary>;
}

/** A user operation with the fields of EntryPoint 0.6, from which those of the others follow. */
export interface Operation {
  readonly sender: Address;
  readonly nonce: bigint;
  readonly initCode: Hex;
  readonly callData: Hex;
  readonly callGasLimit: bigint;
  readonly verificationGasLimit: bigint;
  readonly preVerificationGas: bigint;
  readonly maxFeePerGas: bigint;
  readonly maxPriorityFeePerGas: bigint;
  readonly paymasterAndData: Hex;
  /** The address of its EIP-7702 authorization. */
  readonly delegate: Address | undefined;
  /** A field that it has, and that EntryPoint 0.6 does not know. */
  readonly laterField: string | undefined;
}

/** What stands for the factory in the `initCode` of an account that delegates by EIP-7702. */
export const DELEGATION_MARKER = '0x7702000000000000000000000000000000000000';

export const AUTHORIZATION_NAMES = ['eip7702Auth', 'authorization'];

const LATER_FIELDS = ['accountGasLimits', 'gasFees', 'paymaster'];

export function readOperation(fields: Fields): Operation {
  const limits = pairOf(fields, 'accountGasLimits', 'verificationGasLimit', 'callGasLimit');
  const fees = pairOf(fields, 'gasFees', 'maxPriorityFeePerGas', 'maxFeePerGas');
  return {
    sender: required('sender', fields.address('sender')),
    nonce: required('nonce', fields.integer('nonce')),
    initCode: packedOr(fields, 'initCode', initCodeOf(fields)),
    callData: required('callData', fields.bytes('callData')),
    verificationGasLimit: limits[0],
    callGasLimit: limits[1],
    preVerificationGas: required('preVerificationGas', fields.integer('preVerificationGas')),
    maxPriorityFeePerGas: fees[0],
    maxFeePerGas: fees[1],
    paymasterAndData: packedOr(fields, 'paymasterAndData', paymasterAndDataOf(fields)),
    delegate: fields.get(AUTHORIZATION_NAMES, (value) =>
      required('address', new Fields(value, 'an authorization').address('address')),
    ),
    laterField: LATER_FIELDS.find((name) => fields.has(name)),
  };
}

/** Whether an `initCode` starts with the marker, where bytes past its end count as zeros. */
export function isDelegating(initCode: Hex): boolean {
  return initCode.slice(0, DELEGATION_MARKER.length).padEnd(42, '0') === DELEGATION_MARKER;
}

/** Two numbers that come apart, or as the halves of one word. */
function pairOf(fields: Fields, packed: string, high: string, low: string): [bigint, bigint] {
  const word = fields.get(packed, (value) => hexToInteger(bytesOfSize(value, 32, 'it')));
  const half = (name: string, shift: bigint): bigint => {
    const apart = fields.integer(name);
    if (word === undefined) return required(name, apart);
    const inWord = BigInt.asUintN(128, word >> shift);
    if (apart === undefined || apart === inWord) return inWord;
    throw differs(packed);
  };
  return [half(high, 128n), half(low, 0n)];
}

function initCodeOf(fields: Fields): Hex | undefined {
  const factory = fields.get('factory', (value) =>
    value === '0x7702' ? padRight(value, 20) : addressOrNone(value),
  );
  return joined('factory', factory, 'factoryData', fields.bytes('factoryData'));
}

function paymasterAndDataOf(fields: Fields): Hex | undefined {
  const paymaster = fields.get('paymaster', addressOrNone);
  const limits = ['paymasterVerificationGasLimit', 'paymasterPostOpGasLimit'].map((name) =>
    integerToHex(fields.integer(name, 128) ?? 0n, { size: 16 }),
  );
  const head = paymaster && concat([paymaster, ...limits]);
  return joined('paymaster', head, 'paymasterData', fields.bytes('paymasterData'));
}

/** Some SDKs write `0x` where there is no factory or paymaster. */
function addressOrNone(value: unknown): Address | undefined {
  return value === '0x' ? undefined : toAddress(value);
}

function joined(
  name: string,
  head: Hex | undefined,
  dataName: string,
  data: Hex = '0x',
): Hex | undefined {
  if (head !== undefined) return concat([head, data]);
  if (data === '0x') return undefined;
  throw new SolwireError('INVALID_VALUE', `there is no ${name} for it`, { path: dataName });
}

function packedOr(fields: Fields, name: string, fromParts: Hex | undefined): Hex {
  const packed = fields.bytes(name);
  if (packed !== undefined && fromParts !== undefined && packed !== fromParts) throw differs(name);
  return packed ?? fromParts ?? '0x';
}

function differs(path: string): SolwireError {
  const problem = 'it differs from the fields that it packs; give it or them';
  return new SolwireError('AMBIGUOUS', problem, { path });
}
