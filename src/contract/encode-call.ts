import { bytesOfSize } from '../bytes/convert.js';
import type { Binary, Hex } from '../bytes/hex.js';
import { cachedWriter, valueList } from '../codec/codec.js';
import { DEFAULT_SETTINGS } from '../codec/options.js';
import { unexpected } from '../errors.js';
import { type AbiSource, readItem } from '../schema/abi.js';
import { cacheByAbi } from '../schema/abi-cache.js';
import type { InputValues } from '../schema/infer.js';
import type { Item } from '../schema/item.js';
import { DEFAULT_DEPTH } from '../schema/limits.js';
import type { Types } from '../schema/types.js';
import { SELECTOR_SIZE } from './calls.js';
import { CompiledItem, encodeAfter } from './compiled-item.js';
import type { ItemArguments } from './infer.js';

/** Solidity's `abi.encodeWithSelector`. */
export function encodeWithSelector<const T extends Types>(
  selector: Binary,
  types: T,
  values: NoInfer<InputValues<T>>,
): Hex {
  const prefix = bytesOfSize(selector, SELECTOR_SIZE, 'a selector');
  return encodeAfter(prefix, cachedWriter(types, DEFAULT_DEPTH), valueList(values));
}

/**
 * Solidity's `abi.encodeWithSignature`, except that the signature is made canonical before it is
 * hashed, so `uint` or a space cannot spoil the selector.
 */
export function encodeWithSignature<const Signature extends string>(
  signature: Signature,
  values: NoInfer<ItemArguments<Signature>>,
): Hex {
  return encodeCall(signature, values);
}

/** Solidity's `abi.encodeCall`: the calldata for one function, given as a signature or in JSON. */
export function encodeCall<const Source extends AbiSource>(
  signatureOrItem: Source,
  args: NoInfer<ItemArguments<Source>>,
): Hex {
  const compiled = cachedItem(signatureOrItem);
  const { kind, name } = compiled.item;
  if (kind === 'event') throw unexpected('a function, not an event', name, 'INVALID_ABI');
  return compiled.encodeInputs(compiled.selector, args);
}

const cachedItem = /* @__PURE__ */ cacheByAbi(
  (source: AbiSource) => [readItem(source)],
  ([item]) => new CompiledItem(item as Item, DEFAULT_SETTINGS),
);
