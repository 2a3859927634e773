import type { Hex } from '../bytes/hex.js';
import { utf8Bytes } from '../bytes/utf8.js';
import { SolwireError } from '../errors.js';
import { keccakHex } from '../hash/keccak.js';
import { type AbiSource, readItem } from './abi.js';
import { cacheByAbi } from './abi-cache.js';
import type { Item } from './item.js';

/**
 * The four bytes that select a function or an error. The signature is made canonical first.
 *
 * @example
 * selector('function transfer(address to, uint amount)'); // => '0xa9059cbb'
 */
export function selector(signatureOrItem: AbiSource): Hex {
  return cachedTopic(signatureOrItem).slice(0, 10) as Hex;
}

/** The hash of an event's canonical signature, which is the first topic of its logs. */
export function topic(signatureOrItem: AbiSource): Hex {
  return cachedTopic(signatureOrItem);
}

const cachedTopic = /* @__PURE__ */ cacheByAbi(
  (source: AbiSource) => [readItem(source)],
  ([item]) => topicOf(item as Item),
);

/** An item's selector. */
export function selectorOf(item: Item): Hex {
  return topicOf(item).slice(0, 10) as Hex;
}

/** The hash of an item's signature. */
export function topicOf({ kind, signature }: Item): Hex {
  if (kind === 'function' || kind === 'event' || kind === 'error') {
    return keccakHex(utf8Bytes(signature));
  }
  throw new SolwireError(
    'INVALID_ABI',
    `a ${kind} has no selector; for a function of that name, write "function ${kind}(…)"`,
  );
}
