import { type Binary, isBytes, sizeOf } from '../bytes/hex.js';
import { toJson } from '../bytes/to-json.js';
import { openInput } from '../codec/input.js';
import { SolwireError } from '../errors.js';
import { isRecord } from '../is-record.js';
import { describePanic } from '../math/panic.js';
import { readAbi } from '../schema/abi.js';
import type { Item } from '../schema/item.js';
import { WORD } from '../schema/model.js';
import { escapeInvisible, shorten, show } from '../text.js';
import { decodeSelected, refuseSelector, SELECTOR_SIZE } from './calls.js';
import { type Catalog, listSignatures } from './catalog.js';
import { revertDataOf } from './caught.js';
import type { Decoded } from './compiled-item.js';
import { orUndefined } from './overloads.js';

/** Revert data after decoding. Empty data has an empty name and signature. */
export interface DecodedError<
  Name extends string = string,
  Args = unknown,
  Signature extends string = string,
> extends Decoded<Name, Args, Signature> {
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

/** Whether data has the size of a call or a revert. An encoding of values is whole words. */
export function hasSelectorSize(data: Binary): boolean {
  return sizeOf(data) % WORD === SELECTOR_SIZE;
}

/** Refuses a known revert in place of a result, where it would decode as some huge number. */
export function refuseRevert(errors: Catalog, data: Binary): void {
  if (!hasSelectorSize(data)) return;
  const input = openInput(data, errors.settings);
  const known = errors.withSelector(input.view.getInt32(input.start));
  if (known.length === 0) return;
  const decoded = orUndefined(() => decodeRevert(errors, data));
  const what = decoded ? describeRevert(decoded) : listSignatures(known);
  throw new SolwireError('REVERTED', `the data is a revert, not a result: ${what}`, {
    cause: decoded,
  });
}

/** A revert in one short line that is safe to print. */
export function describeRevert({ signature, args, reason }: DecodedError): string {
  const hasValues = Object.keys(args as object).length > 0;
  const values = hasValues ? escapeInvisible(shorten(toJson(args), 200)) : '';
  return `${shorten(signature)} ${reason === undefined ? values : show(reason)}`.trim();
}

/** Adds the reason to an `Error` or a `Panic`. */
export function withReason(error: Decoded): DecodedError {
  const { signature, args } = error;
  if (signature === 'Error(string)') return { ...error, reason: (args as [string])[0] };
  if (signature === 'Panic(uint256)')
    return { ...error, reason: describePanic((args as [bigint])[0]) };
  return error;
}
