import { parseJson } from '../../bytes/json.js';
import { atPath, unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { show } from '../../text.js';
import type { Token } from '../protocols/wording.js';

/** The tokens of a standard list. Those of chains with other addresses, such as Solana, are left out. */
export function readTokens(given: unknown): Token[] {
  const list = typeof given === 'string' ? parseJson(given, 'INVALID_VALUE') : given;
  const tokens = isRecord(list) ? list.tokens : list;
  if (!Array.isArray(tokens)) throw unexpected('a token list, with an array of "tokens"', tokens);
  return Array.from(tokens, (token, i) => atPath(i, () => readToken(token))).flat();
}

function readToken(token: unknown): Token[] {
  if (!isRecord(token)) throw unexpected('a token', token);
  const { chainId, address, symbol, decimals } = token;
  if (typeof address !== 'string') throw unexpected('the token to have an "address"', address);
  if (!/^0x[\da-f]{40}$/i.test(address)) return [];
  if (typeof symbol !== 'string') throw unexpected('the token to have a "symbol"', symbol);
  return [
    {
      chainId: countOf('chainId', chainId, Number.MAX_SAFE_INTEGER),
      address,
      symbol: symbol.trim() || address,
      decimals: countOf('decimals', decimals, 255),
    },
  ];
}

function countOf(name: string, value: unknown, most: number): number {
  if (Number.isInteger(value) && Number(value) >= 0 && Number(value) <= most) return Number(value);
  throw unexpected(`${show(name)} to be a whole number from 0 to ${most}`, value);
}
