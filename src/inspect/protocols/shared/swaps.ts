// The words that all of Uniswap's routers share.
import { formatDecimal } from '../../../math/decimal.js';
import type { Arg } from '../arg.js';
import type { Encoded, Layout } from '../protocol.js';
import { isUnlimited, type Wording } from '../wording.js';

/** The Universal Router and v4 write the chain's coin as this token. */
export const COIN = '0x0000000000000000000000000000000000000000';
/** As an amount, this stands for all that the contract holds. */
const CONTRACT_BALANCE = /* @__PURE__ */ BigInt(`0x8${'0'.repeat(63)}`);

/** A swap, with its tokens from the one that is paid to the one that is bought. */
export interface Swap {
  readonly route: readonly string[];
  readonly isExactIn: boolean;
  /** The exact amount; or words that come before a token, such as `all the router's`. */
  readonly exact: bigint | string;
  /** The least to get, or the most to pay; or such words. */
  readonly limit: bigint | string;
  /** More facts, each a clause. */
  readonly clauses: readonly (string | false)[];
}

export function saySwap(swap: Swap, words: Wording): string | undefined {
  const { route, isExactIn, exact, limit, clauses } = swap;
  const [paid, bought] = [route[0], route.at(-1)];
  if (paid === undefined || bought === undefined || route.length < 2) return undefined;
  const trade = isExactIn
    ? `${amountOf(exact, paid, words)} for ${atLeast(limit, bought, words)}`
    : `${atMost(limit, paid, words)} for ${amountOf(exact, bought, words)}`;
  const between = route.slice(1, -1).map((token) => currency(token, words));
  const via = between.length > 0 && `by way of ${between.join(' and ')}`;
  return [`Swaps ${trade}`, via, ...clauses].filter(Boolean).join(', ');
}

export function currency(token: string, words: Wording): string {
  return token === COIN ? words.coin : words.token(token);
}

export function amountOf(amount: bigint | string, token: string, words: Wording): string {
  if (typeof amount === 'string') return `${amount} ${currency(token, words)}`;
  return token === COIN ? words.ether(amount) : words.amount(amount, token);
}

export function atLeast(amount: bigint | string, token: string, words: Wording): string {
  if (amount === 0n) return `${currency(token, words)} with no minimum`;
  return `at least ${amountOf(amount, token, words)}`;
}

export function atMost(amount: bigint | string, token: string, words: Wording): string {
  if (typeof amount === 'bigint' && isUnlimited(amount)) {
    return `${currency(token, words)} with no maximum`;
  }
  return `at most ${amountOf(amount, token, words)}`;
}

/** An amount that may stand for the router's whole balance. */
export function orBalance(amount: bigint): bigint | string {
  return amount === CONTRACT_BALANCE ? "all the router's" : amount;
}

/** The clause for the least that a sweep must find. */
export function minimum(amount: bigint, token: string, words: Wording): string {
  return amount === 0n ? 'with no minimum' : `at least ${amountOf(amount, token, words)}`;
}

/** A recipient, in the routers where addresses 1 and 2 are flags. */
export function recipientOf(address: Arg): string {
  const flag = address.int();
  return flag === 1n ? 'the caller' : flag === 2n ? 'the router' : address.text();
}

/** `0.25%`, from a share of ten to the power `places`. */
export function percent(share: bigint, places: number): string {
  return `${formatDecimal(share, places - 2)}%`;
}

const PATH: Layout = { form: 'cycle', types: 'address token, uint24 fee' };

/** A route through v3: tokens, with the fee of a pool between each two. */
export function pathIn(data: Arg): Encoded {
  return { kind: 'encoded', data, layouts: [PATH], isDetail: true };
}

/** The tokens of such a route, which is written backwards for an exact output. */
export function routeOf(path: Arg, isExactIn: boolean): string[] {
  if (path.size() % 23 !== 20) return [];
  const hops =
    path
      .text()
      .slice(2)
      .match(/.{40}(?:.{6})?/g) ?? [];
  const tokens = hops.map((hop) => `0x${hop.slice(0, 40)}`);
  return isExactIn ? tokens : tokens.reverse();
}
