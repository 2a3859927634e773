// Nodes, wallets and libraries each wrap revert data in errors of their own, often one in another.

import { type Hex, hexOf, isBytes } from '../bytes/hex.js';
import { jsonIn } from '../bytes/json.js';
import { SolwireError } from '../errors.js';
import { isRecord } from '../is-record.js';
import { show, withoutUrls } from '../text.js';

/** Where an error keeps its data or another error. Its `transaction` and `payload` hold calldata. */
const INNER_KEYS = 'raw data error cause originalError innerError info body'.split(' ');
/** Ganache's keys, which mean revert data only inside `data`. */
const DATA_KEYS = ['result', 'return'];
const MOST_WRAPPERS = 64;

const WHOLE = /^(?:revert(?:ed)?:? )?(0x[\da-f]*)$/i;
/** As cast, ethers and Hardhat quote it. A key in quotes may be a transaction's, so none is taken. */
const QUOTED = /(?:\bReverted |[ (]data(?:=|: )"|\(return data: )(0x[\da-f]*)\b/i;
/** The node's own error, as JSON in ethers 5's message. */
const IN_REPLY = /"error\\?":\{[^{}]{0,1000}?"data\\?":\\?"(0x[\da-f]*)/i;
/** ethers 5 makes up empty data for any call that fails, even for want of a network. */
const MADE_UP = /missing revert data/;

/** The revert data in an error. It throws if there is none, as after a failure of the network. */
export function revertDataOf(caught: object): Hex {
  const found: Hex[] = [];
  const messages: string[] = [];
  const queue: [key: string, value: unknown][] = [['', caught]];
  const seen = new Set<unknown>();
  for (const [key, value] of queue) {
    if (isBytes(value)) {
      found.push(hexOf(value));
    } else if (typeof value === 'string') {
      const hex = WHOLE.exec(value)?.[1];
      if (hex) found.push(hex as Hex);
      else if (value.startsWith('{')) queue.push([key, jsonIn(value)]);
      else messages.push(value);
    } else if (isRecord(value) && !seen.has(value) && seen.size < MOST_WRAPPERS) {
      seen.add(value);
      const message = [value.message, value.details].find((text) => typeof text === 'string');
      if (message !== undefined) messages.push(message);
      const isMadeUp = [message, value.reason].some(
        (text) => typeof text === 'string' && MADE_UP.test(text),
      );
      for (const inner of keysIn(value, key)) {
        if (!(isMadeUp && value[inner] === '0x')) queue.push([inner, value[inner]]);
      }
    }
  }
  const data = firstFilled(found) ?? firstFilled(messages.map(revertDataInText)) ?? found[0];
  if (data) return data;
  // This is all that geth says of `revert()`.
  if (messages.some((message) => /^execution reverted$/i.test(message))) return '0x';
  const said = messages.length > 0 ? `; it says ${show(withoutUrls(messages.at(-1) ?? ''))}` : '';
  throw new SolwireError('INVALID_VALUE', `the error holds no revert data${said}`);
}

/** The revert data that a message quotes, if any. */
export function revertDataInText(message: string): Hex | undefined {
  if (!/revert/i.test(message)) return undefined;
  const match = IN_REPLY.exec(message) ?? (MADE_UP.test(message) ? null : QUOTED.exec(message));
  return match?.[1] as Hex | undefined;
}

function keysIn(error: Record<string, unknown>, ownKey: string): string[] {
  // Ganache 6 files each failure under the hash of its transaction.
  const isHash = (key: string): boolean => /^0x[\da-f]{64}$/.test(key);
  if (ownKey !== 'data' && !isHash(ownKey)) return INNER_KEYS;
  return [...INNER_KEYS, ...DATA_KEYS, ...Object.keys(error).filter(isHash).slice(0, 1)];
}

function firstFilled(found: readonly (Hex | undefined)[]): Hex | undefined {
  return found.find((hex) => hex !== undefined && hex.length > 2);
}
