import type { AbiErrorFragment } from '../web3-utils/abi-types.js';
import { jsonInterfaceMethodToString } from './fragments.js';
import { decodeParameters } from './parameters.js';
import { encodeErrorSignature } from './signatures.js';

/** The part of web3's `Eip838ExecutionError` that is used here. */
interface ExecutionError {
  readonly data?: string;
  setDecodedProperties(name: string, signature?: string, args?: Record<string, unknown>): void;
}

const BUILT_IN: readonly AbiErrorFragment[] = [
  { type: 'error', name: 'Error', inputs: [{ name: 'message', type: 'string' }] },
  { type: 'error', name: 'Panic', inputs: [{ name: 'code', type: 'uint256' }] },
];

/** Decodes an error's revert data, and tells the error as much as could be read. */
export function decodeContractErrorData(
  errorsAbi: AbiErrorFragment[],
  error: ExecutionError,
): void {
  const data = error?.data;
  if (typeof data !== 'string') return;
  const selects = (item: AbiErrorFragment): boolean =>
    data.startsWith(encodeErrorSignature(item).slice(0, 10));
  const item = attempt(() => [...errorsAbi, ...BUILT_IN].find(selects));
  if (!item?.inputs) return;
  const { name, inputs } = item;
  const args = attempt(() => decodeParameters(inputs, data.slice(10)));
  error.setDecodedProperties(name, jsonInterfaceMethodToString(item), args);
}

/** A failure to decode must not hide the error that the caller is handling. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
