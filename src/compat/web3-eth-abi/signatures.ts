import { canonicalSignature } from '../shared/signatures.js';
import type {
  AbiErrorFragment,
  AbiEventFragment,
  AbiFunctionFragment,
  AbiItem,
} from '../web3-utils/abi-types.js';
import { invalid } from '../web3-utils/errors.js';
import { sha3Raw } from '../web3-utils/hash.js';
import { withAbiErrors } from './errors.js';
import { isOfType, jsonInterfaceMethodToString } from './fragments.js';

function hashSignature(source: string | AbiItem, type: string): string {
  if (typeof source !== 'string' && !isOfType(source, type)) {
    throw invalid(`a signature, or an ABI entry of type "${type}"`, source, 'AbiError');
  }
  const text = typeof source === 'string' ? source : jsonInterfaceMethodToString(source);
  return sha3Raw(text.includes('(') ? withAbiErrors(() => canonicalSignature(text)) : text);
}

/**
 * A function's four-byte selector.
 *
 * @example
 * encodeFunctionSignature('transfer(address, uint)'); // => '0xa9059cbb'
 */
export function encodeFunctionSignature(functionName: string | AbiFunctionFragment): string {
  return hashSignature(functionName, 'function').slice(0, 10);
}

/** An event's first topic. */
export function encodeEventSignature(functionName: string | AbiEventFragment): string {
  return hashSignature(functionName, 'event');
}

/** The whole hash of an error's signature. Its first four bytes are the selector. */
export function encodeErrorSignature(functionName: string | AbiErrorFragment): string {
  return hashSignature(functionName, 'error');
}
