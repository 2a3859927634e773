import { isRecord } from '../../is-record.js';
import { setOwn } from '../shared/result.js';
import type { Bytes, HexString } from './types.js';

/** The options of a web3 contract. */
export interface ContractInitOptions {
  readonly from?: HexString;
  readonly gas?: HexString;
  readonly gasLimit?: HexString;
  readonly gasPrice?: HexString;
  readonly input?: Bytes;
  readonly data?: Bytes;
  readonly dataInputFill?: 'data' | 'input' | 'both';
  readonly syncWithContext?: boolean;
}

const CONTRACT_OPTION =
  /^(?:address|data|dataInputFill|from|gas|gasLimit|gasPrice|input|jsonInterface|syncWithContext)$/;

/** Whether a value is null or undefined. */
export function isNullish(item: unknown): item is undefined | null {
  return item === undefined || item === null;
}

/** Whether a value is an object with any of a contract's options. */
export function isContractInitOptions(options: unknown): options is ContractInitOptions {
  return isRecord(options) && Object.keys(options).some((key) => CONTRACT_OPTION.test(key));
}

/** Whether an object is all in its properties, unlike an array, a date or a map. */
export function isMergeable(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** A new object with the sources merged over the destination. Null and undefined are skipped. */
export function mergeDeep(
  destination: Record<string, unknown>,
  ...sources: Record<string, unknown>[]
): Record<string, unknown> {
  if (!isMergeable(destination)) return destination;
  const merged = { ...destination };
  for (const [key, value] of sources.flatMap((source) => Object.entries(source ?? {}))) {
    if (isNullish(value)) continue;
    // An inherited `constructor` or `__proto__` is not ours to merge into.
    const present = (Object.hasOwn(merged, key) && merged[key]) || {};
    setOwn(merged, key, isMergeable(value) ? mergeDeep(present as never, value) : copyOf(value));
  }
  return merged;
}

function copyOf(value: unknown): unknown {
  const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && 'slice' in value);
  return isList ? (value as unknown[]).slice() : value;
}
