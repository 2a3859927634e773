import { isRecord } from '../../is-record.js';
import { flattenTypes as flatten } from '../shared/parameters.js';
import type {
  AbiConstructorFragment,
  AbiErrorFragment,
  AbiEventFragment,
  AbiFunctionFragment,
  AbiItem,
  AbiParameter,
} from '../web3-utils/abi-types.js';
import { withAbiErrors } from './errors.js';

/** Whether a value is an ABI entry of one of some types. */
export function isOfType(item: unknown, ...types: string[]): boolean {
  return isRecord(item) && types.includes(item.type as string);
}

/** Whether a value is a function, event, error or constructor of a JSON ABI. */
export function isAbiFragment(item: unknown): item is AbiItem {
  return isOfType(item, 'function', 'event', 'error', 'constructor');
}

/** Whether a value is an error of a JSON ABI. */
export function isAbiErrorFragment(item: unknown): item is AbiErrorFragment {
  return isOfType(item, 'error');
}

/** Whether a value is an event of a JSON ABI. */
export function isAbiEventFragment(item: unknown): item is AbiEventFragment {
  return isOfType(item, 'event');
}

/** Whether a value is a function of a JSON ABI. */
export function isAbiFunctionFragment(item: unknown): item is AbiFunctionFragment {
  return isOfType(item, 'function');
}

/** Whether a value is the constructor of a JSON ABI. */
export function isAbiConstructorFragment(item: unknown): item is AbiConstructorFragment {
  return isOfType(item, 'constructor');
}

/** JSON parameters as type strings. With `includeTuple`, a tuple is `tuple(…)` and not `(…)`. */
export function flattenTypes(includeTuple: boolean, puts: readonly AbiParameter[]): string[] {
  return withAbiErrors(() => flatten(includeTuple, puts));
}

/** An ABI entry as `name(types)`, with the types as the entry spells them. */
export function jsonInterfaceMethodToString(json: AbiItem): string {
  const isNamed = isOfType(json, 'function', 'event', 'error');
  const name = (isNamed && (json as AbiErrorFragment).name) || '';
  if (name.includes('(')) return name;
  return `${name}(${flattenTypes(false, json.inputs ?? []).join(',')})`;
}
