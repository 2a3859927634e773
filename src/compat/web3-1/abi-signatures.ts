import { utf8Bytes } from '../../bytes/utf8.js';
import { unexpected } from '../../errors.js';
import { keccakHex } from '../../hash/keccak.js';
import { isRecord } from '../../is-record.js';
import { flattenTypes } from '../shared/parameters.js';
import { canonicalSignature } from '../shared/signatures.js';
import type { AbiItem } from './abi-types.js';

/** The hash of an event's canonical signature. */
export function encodeEventSignature(event: AbiItem | string): string {
  const written = typeof event === 'string' ? event : jsonInterfaceMethodToString(event);
  if (!/^[\w$]+\([\w$.,()[\]]*\)$|\s/.test(written)) {
    throw unexpected('a signature such as transfer(address,uint256)', written, 'INVALID_ABI');
  }
  return keccakHex(utf8Bytes(canonicalSignature(written)));
}

/** The selector of a function's canonical signature. */
export function encodeFunctionSignature(item: AbiItem | string): string {
  return encodeEventSignature(item).slice(0, 10);
}

/** An ABI entry as `name(type,…)`. A name that holds a signature already comes back as it is. */
export function jsonInterfaceMethodToString(item: AbiItem): string {
  if (!isRecord(item) || typeof item.name !== 'string') {
    throw unexpected('an ABI entry with a name', item, 'INVALID_ABI');
  }
  if (item.name.includes('(')) return item.name;
  return `${item.name}(${flattenTypes(false, item.inputs as []).join(',')})`;
}
