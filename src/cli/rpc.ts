// A JSON-RPC client for reading storage. A node's URL often holds a key, so no error here has the
// URL in it, or a cause that might.

import { unescape as decoded } from 'node:querystring';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Address } from '../address/address.js';
import type { Hex } from '../bytes/hex.js';
import { jsonIn } from '../bytes/json.js';
import { SolwireError } from '../errors.js';
import { isRecord } from '../is-record.js';
import { dig } from '../storage/layout/json.js';
import { slotHex } from '../storage/layout/slots.js';
import { escapeInvisible, plural, shorten, show, withoutUrls } from '../text.js';
import { HttpClient, type HttpReply, loginOf } from './http.js';
import { usageError } from './usage.js';

/** Seconds before the first retry, and twice as many before each further one. */
const FIRST_PAUSE = 0.25;
/** A node that asks for a longer pause is given up on. */
const LONGEST_PAUSE = 60;
/** JSON-RPC codes for "too many requests", which some providers send under HTTP status 200. */
const RATE_LIMITED: readonly unknown[] = [429, -32005];
const DROPPED: readonly unknown[] = ['ECONNRESET', 'EPIPE', 'EAI_AGAIN'];

const BLOCK_TAGS = ['safe', 'finalized', 'earliest'];

/** A block that cannot change its meaning between requests: a number, or an EIP-1898 hash. */
export type Block = Hex | { blockHash: Hex };

/** A failure that a later attempt may not meet. */
class PassingFailure extends Error {
  constructor(
    problem: string,
    readonly pause?: number,
  ) {
    super(problem);
  }
}

export class RpcClient {
  readonly #http: HttpClient;
  /** The parts of the URL, longest first, which a node may quote in its errors. */
  readonly #secrets: string[];
  #isClosed = false;
  readonly #pauses = new Set<AbortController>();
  /** A pause holds back every request, since a rate limit counts them all. */
  #resumeAt = 0;
  #lastId = 0;

  constructor(
    url: string,
    private readonly timeoutSeconds: number,
    private readonly retries = 0,
  ) {
    if (!URL.canParse(url) || !/^https?:$/.test(new URL(url).protocol)) {
      throw usageError('--rpc takes a URL that starts with http or https');
    }
    this.#http = new HttpClient(new URL(url));
    const { username, password, host, hostname, pathname, search, hash } = new URL(url);
    const login = loginOf(new URL(url)) ?? '';
    const pieces = (pathname + search + hash).split(/[/?&=#]/);
    this.#secrets = [
      host,
      hostname,
      ...hostname.split('.', 1),
      username,
      password,
      login,
      ...pieces,
    ]
      .flatMap((secret) => [secret, decoded(secret)])
      .filter((secret) => secret.length > 2)
      .sort((a, b) => b.length - a.length);
  }

  /** Fixes the block that `latest`, `safe`, `finalized`, `earliest`, a number or a hash means. */
  async pinBlock(block: string): Promise<Block> {
    if (/^0x[\da-f]{64}$/i.test(block)) return { blockHash: block as Hex };
    if (/^(?:\d{1,19}|0x[\da-f]{1,16})$/i.test(block)) return `0x${BigInt(block).toString(16)}`;
    if (block !== 'latest' && !BLOCK_TAGS.includes(block)) {
      throw usageError(`--block takes a number, a hash, latest, ${BLOCK_TAGS.join(', ')}`);
    }
    const number =
      block === 'latest'
        ? await this.call('eth_blockNumber', [])
        : dig(await this.call('eth_getBlockByNumber', [block, false]), 'number');
    if (typeof number === 'string' && /^0x[\da-f]{1,16}$/i.test(number)) return number as Hex;
    throw failed(`the node gave ${this.#quote(number)} as the number of the ${block} block`);
  }

  async getStorageAt(address: Address, slot: Hex, block: Block): Promise<Hex> {
    const word = await this.call('eth_getStorageAt', [address, slot, block]);
    // Ganache gives `0x` for a slot that was never written.
    if (word === '0x' || word === '0x0') return slotHex(0n);
    if (typeof word === 'string' && /^0x[\da-f]{0,64}$/i.test(word)) return word as Hex;
    throw failed(`the node gave ${this.#quote(word)} in place of a word`);
  }

  /** Gives up the requests that are still under way. */
  close(): void {
    this.#isClosed = true;
    for (const pause of this.#pauses) pause.abort();
    this.#http.close();
  }

  /** Every method that solwire calls only reads, so it is safe to repeat. */
  async call(method: string, params: unknown[]): Promise<unknown> {
    for (let attempt = 0; ; attempt++) {
      await this.#waitForTurn();
      try {
        return await this.#attempt(method, params);
      } catch (error) {
        if (!(error instanceof PassingFailure)) throw error;
        const pause = error.pause ?? Math.min(FIRST_PAUSE * 2 ** attempt, LONGEST_PAUSE);
        if (pause > LONGEST_PAUSE) {
          throw failed(
            `${error.message}; it asks for a pause of ${Math.ceil(pause)} s, so try later`,
          );
        }
        if (attempt >= this.retries) {
          throw failed(
            `${error.message}; gave up after ${plural(attempt + 1, 'attempt')}, see --retries`,
          );
        }
        this.#resumeAt = Math.max(this.#resumeAt, Date.now() + 1000 * pause);
      }
    }
  }

  async #waitForTurn(): Promise<void> {
    while (!this.#isClosed && Date.now() < this.#resumeAt) {
      const pause = new AbortController();
      this.#pauses.add(pause);
      await sleep(this.#resumeAt - Date.now(), undefined, { signal: pause.signal }).catch(() => {});
      this.#pauses.delete(pause);
    }
    if (this.#isClosed) throw failed('the connection to the node was closed');
  }

  async #attempt(method: string, params: unknown[]): Promise<unknown> {
    const id = ++this.#lastId;
    const { status, text, retryAfter } = await this.#post(
      JSON.stringify({ jsonrpc: '2.0', id, method, params }),
    );
    const reply = jsonIn(text);
    const error = dig(reply, 'error') ?? undefined;
    const code = dig(error, 'code');
    const mayPass = status === 429 || status >= 500 || RATE_LIMITED.includes(code);
    const refusal = (problem: string): Error =>
      mayPass ? new PassingFailure(problem, pauseIn(retryAfter)) : failed(problem);
    const http = status === 200 ? '' : ` with HTTP status ${status}${this.#http.route}`;
    if (error !== undefined) {
      const detail = this.#quote(dig(error, 'message') ?? error);
      throw refusal(
        `the node refused ${method}${http}: ${detail}${Number.isInteger(code) ? ` (code ${code})` : ''}`,
      );
    }
    // A redirect could lead to a host that the user never named.
    if (status >= 300 && status < 400)
      throw failed(`the node redirected${http}; give the final URL`);
    if (http || !isRecord(reply) || !('result' in reply)) {
      throw refusal(
        `the node answered ${method}${http || ' without a result'}: ${this.#quote(text)}`,
      );
    }
    if (reply.id !== id) throw failed(`the node answered ${method} with the ID of another request`);
    return reply.result;
  }

  async #post(body: string): Promise<HttpReply> {
    const signal = AbortSignal.timeout(Math.ceil(1000 * this.timeoutSeconds));
    try {
      return await this.#http.post(body, signal);
    } catch (error) {
      if (error instanceof SolwireError) throw error;
      if (signal.aborted) {
        throw failed(
          `timed out: the node did not answer in ${this.timeoutSeconds} s${this.#http.route}; see --timeout`,
        );
      }
      const reason = dig(error, 'code') ?? dig(error, 'message');
      const problem = `cannot reach the node${this.#http.route}: ${this.#quote(reason ?? 'the request failed')}`;
      throw DROPPED.includes(reason) ? new PassingFailure(problem) : failed(problem);
    }
  }

  /** What the node said, fit to print. Secrets go first, since shortening could cut one in two. */
  #quote(said: unknown): string {
    if (typeof said !== 'string') return show(said);
    return `"${escapeInvisible(shorten(this.#secrets.reduce(hide, withoutUrls(said)), 240))}"`;
  }
}

/** A short piece such as `eth` is hidden only as a whole word, or `method` would not be legible. */
function hide(text: string, secret: string): string {
  if (secret.length >= 6) return text.replaceAll(secret, '***');
  return text.replace(new RegExp(`(?<!\\w)${secret.replace(/\W/g, '\\$&')}(?!\\w)`, 'g'), '***');
}

/** The seconds that a `Retry-After` header asks for, as a number or a date. */
function pauseIn(header = ''): number | undefined {
  const seconds = /^\d+(?:\.\d+)?$/.test(header)
    ? Number(header)
    : (Date.parse(header) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(seconds, 0);
}

function failed(problem: string): SolwireError {
  return new SolwireError('RPC_FAILED', problem);
}
