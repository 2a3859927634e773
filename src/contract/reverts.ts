import { type Binary, isBytes, sizeOf } from '../bytes/hex.js';
import { isRecord } from '../is-record.js';
import { describePanic } from '../math/panic.js';
import { readAbi } from '../schema/abi.js';
import type { Item } from '../schema/item.js';
import { decodeSelected, refuseSelector } from './calls.js';
import type { Catalog } from './catalog.js';
import { revertDataOf } from './caught.js';
import type { Decoded } from './compiled-item.js';

/** Revert data after decoding. Empty data has an empty name and signature. */
export interface DecodedError<Name extends string = string, Args = unknown>
  extends Decoded<Name, Args> {
  /** The text of an `Error(string)`, the meaning of a `Panic(uint256)`, or that the data is empty. */
  reason?: string;
}

let builtIn: Item[] | undefined;

/** The errors that any contract can raise, though no ABI lists them. */
export function compilerErrors(): readonly Item[] {
  builtIn ??= readAbi('error Error(string); error Panic(uint256)');
  return builtIn;
}

/** Decodes revert data, or an error that holds some, with a catalog that starts with `compilerErrors`. */
export function decodeRevert(errors: Catalog, given: unknown): DecodedError {
  const data = isRecord(given) && !isBytes(given) ? revertDataOf(given) : (given as Binary);
  if (sizeOf(data) === 0)
    return { name: '', signature: '', args: [], reason: 'reverted with no data' };
  return withReason(decodeSelected(errors, data) ?? refuseSelector(errors, data));
}

/** Adds the reason to an `Error` or a `Panic`. */
export function withReason(error: Decoded): DecodedError {
  const { signature, args } = error;
  if (signature === 'Error(string)') return { ...error, reason: (args as [string])[0] };
  if (signature === 'Panic(uint256)')
    return { ...error, reason: describePanic((args as [bigint])[0]) };
  return error;
}
