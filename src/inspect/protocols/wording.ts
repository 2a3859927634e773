// How amounts, tokens and times are put into words. A number is never shown without its unit.
import { formatDecimal } from '../../math/decimal.js';
import { escapeInvisible, shorten } from '../../text.js';

/** An entry of a standard token list. */
export interface Token {
  readonly chainId: number;
  readonly address: string;
  readonly symbol: string;
  readonly decimals: number;
}

/** What is known beside the input. The caller has checked the tokens. */
export interface WordingContext {
  readonly chainId?: bigint | undefined;
  readonly tokens?: readonly Token[] | undefined;
}

/** Chains whose coin is ether: Ethereum, its test networks, the large rollups and local nodes. */
const ETHER_CHAINS = [
  1, 10, 130, 324, 480, 1101, 1337, 8453, 17000, 31337, 42161, 42170, 57073, 59144, 81457, 84532,
  421614, 534352, 560048, 7777777, 11155111, 11155420,
];
const OTHER_COINS: Readonly<Record<number, string>> = {
  56: 'BNB',
  100: 'xDAI',
  137: 'POL',
  42220: 'CELO',
  43114: 'AVAX',
};
const UNITS = [
  ['day', 86_400n],
  ['hour', 3_600n],
  ['minute', 60n],
] as const;
const COIN_DECIMALS = 18;
/** The end of the year 9999. */
const LAST_SECOND = 253_402_300_799n;

/** Whether an allowance is as good as endless. Some tokens keep theirs in as few as 96 bits. */
export function isUnlimited(amount: bigint): boolean {
  return amount >= 2n ** 128n || isLargest(amount);
}

/** Whether a number is the largest of a type of 96 bits or more. */
export function isLargest(amount: bigint): boolean {
  return amount >= 2n ** 96n - 1n && (amount & (amount + 1n)) === 0n;
}

/** The phrases that sentences share. A token is its address, or undefined if that is not known. */
export class Wording {
  private readonly chainId: bigint | undefined;
  private readonly tokens: readonly Token[];
  private byAddress?: Map<string, Token[]>;

  constructor({ chainId, tokens = [] }: WordingContext = {}) {
    this.chainId = chainId;
    this.tokens = tokens;
  }

  /** `ETH`, or the coin of another chain. */
  get coin(): string {
    const id = Number(this.chainId ?? 1);
    if (ETHER_CHAINS.includes(id)) return 'ETH';
    return OTHER_COINS[id] ?? `coins of chain ${this.chainId}`;
  }

  /** `1.5 ETH`. */
  ether(wei: bigint): string {
    return `${grouped(wei, COIN_DECIMALS)} ${this.coin}`;
  }

  /** The list's entry for a token. Without a chain, all the entries with its address must agree. */
  listed(token: string | undefined): Token | undefined {
    const entries = this.index().get(token?.toLowerCase() ?? '') ?? [];
    const [first] = entries;
    const agree = entries.every(
      ({ symbol, decimals }) => symbol === first?.symbol && decimals === first.decimals,
    );
    return agree ? first : undefined;
  }

  /** `USDC`, or `token 0xa0b8…` in full. */
  token(token: string | undefined): string {
    const entry = this.listed(token);
    if (!entry) return token === undefined ? 'the token that is called' : `token ${token}`;
    const symbol = escapeInvisible(shorten(entry.symbol, 40));
    return this.chainId === undefined ? `${symbol} (if on chain ${entry.chainId})` : symbol;
  }

  /** `1,000.5 USDC`, or `1000500000 raw units of token 0xa0b8…`. */
  amount(amount: bigint, token: string | undefined): string {
    const entry = this.listed(token);
    if (entry) return `${grouped(amount, entry.decimals)} ${this.token(token)}`;
    return `${amount} raw unit${amount === 1n ? '' : 's'} of ${this.token(token)}`;
  }

  /** `any amount of USDC`, or `up to 5 USDC`. */
  allowance(amount: bigint, token: string | undefined): string {
    if (isUnlimited(amount)) return `any amount of ${this.token(token)}`;
    return `up to ${this.amount(amount, token)}`;
  }

  /** `2023-11-14 22:13:20 UTC`. */
  time(seconds: bigint): string {
    if (seconds < 0n || seconds > LAST_SECOND) return `Unix time ${seconds}`;
    return `${new Date(Number(seconds) * 1000).toISOString().slice(0, 19).replace('T', ' ')} UTC`;
  }

  /** `until 2023-11-14 22:13:20 UTC`, or `with no deadline` for a time that will never come. */
  until(seconds: bigint): string {
    return seconds > LAST_SECOND ? 'with no deadline' : `until ${this.time(seconds)}`;
  }

  /** `2 days`, in the largest unit that is exact. */
  duration(seconds: bigint): string {
    const [unit, size] = UNITS.find(([, each]) => seconds > 0n && seconds % each === 0n) ?? [
      'second',
      1n,
    ];
    return `${seconds / size} ${unit}${seconds === size ? '' : 's'}`;
  }

  private index(): Map<string, Token[]> {
    if (this.byAddress) return this.byAddress;
    this.byAddress = new Map();
    for (const token of this.tokens) {
      if (this.chainId !== undefined && token.chainId !== Number(this.chainId)) continue;
      const key = token.address.toLowerCase();
      if (!this.byAddress.get(key)?.push(token)) this.byAddress.set(key, [token]);
    }
    return this.byAddress;
  }
}

/** An exact decimal, with commas between the thousands. */
function grouped(value: bigint, decimals: number): string {
  return formatDecimal(value, decimals).replace(/\d+/, (whole) =>
    whole.replace(/\B(?=(?:\d{3})+$)/g, ','),
  );
}
