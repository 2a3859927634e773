import { utf8Bytes } from '../../bytes/utf8.js';
import { isRecord, unexpected } from '../../errors.js';
import { keccakHex } from '../../hash/keccak.js';
import { readItem } from '../../schema/abi.js';
import { flattenTypes } from '../shared/parameters.js';
import type { AbiItem } from './abi-types.js';

/** The hash of an event's canonical signature. */
export function encodeEventSignature(event: AbiItem | string): string {
  const written = typeof event === 'string' ? event : jsonInterfaceMethodToString(event);
  return keccakHex(utf8Bytes(isCanonical(written) ? written : readItem(written).signature));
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

/** Such text is hashed unparsed, since a library's signature may name types that only it knows. */
function isCanonical(signature: string): boolean {
  return (
    /^[\w$]+\([\w$.,()[\]]*\)$/.test(signature.replaceAll(' storage', '')) &&
    !/[(,](?:u?int|u?fixed|byte|tuple)[[,()]/.test(signature)
  );
}
