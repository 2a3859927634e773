// A JSON-RPC client for reading storage. A node's URL often holds a key, so no error here has the
// URL in it, or a cause that might.

import { unescape as decoded } from 'node:querystring';
import type { Address } from '../address/address.js';
import type { Hex } from '../bytes/hex.js';
import { jsonIn } from '../bytes/json.js';
import { SolwireError } from '../errors.js';
import { isRecord } from '../is-record.js';
import { dig } from '../storage/layout/json.js';
import { escapeInvisible, shorten, show, withoutUrls } from '../text.js';
import { usageError } from './usage.js';

/** Room for a block's header and the hashes of its transactions. */
const MAX_REPLY_BYTES = 8 << 20;

const BLOCK_TAGS = ['safe', 'finalized', 'earliest'];

/** A block that cannot change its meaning between requests: a number, or an EIP-1898 hash. */
export type Block = Hex | { blockHash: Hex };

export class RpcClient {
  readonly #url: URL;
  readonly #headers: Record<string, string> = { 'content-type': 'application/json' };
  /** The parts of the URL, longest first, which a node may quote in its errors. */
  readonly #secrets: string[];
  readonly #underWay = new Set<AbortController>();
  #lastId = 0;

  constructor(
    url: string,
    private readonly timeoutSeconds: number,
  ) {
    if (!URL.canParse(url) || !/^https?:$/.test(new URL(url).protocol)) {
      throw usageError('--rpc takes a URL that starts with http or https');
    }
    this.#url = new URL(url);
    const { username, password, host, hostname, pathname, search, hash } = this.#url;
    // fetch refuses a URL with credentials in it.
    const login = Buffer.from(`${decoded(username)}:${decoded(password)}`).toString('base64');
    if (username || password) this.#headers.authorization = `Basic ${login}`;
    this.#url.username = this.#url.password = '';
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
        ? await this.#call('eth_blockNumber', [])
        : dig(await this.#call('eth_getBlockByNumber', [block, false]), 'number');
    if (typeof number === 'string' && /^0x[\da-f]{1,16}$/i.test(number)) return number as Hex;
    throw failed(`the node gave ${this.#quote(number)} as the number of the ${block} block`);
  }

  async getStorageAt(address: Address, slot: Hex, block: Block): Promise<Hex> {
    const word = await this.#call('eth_getStorageAt', [address, slot, block]);
    if (typeof word === 'string' && /^0x[\da-f]{0,64}$/i.test(word)) return word as Hex;
    throw failed(`the node gave ${this.#quote(word)} in place of a word`);
  }

  /** Whether the node says that an address has no code. A node that will not say gives false. */
  lacksCode(address: Address, block: Block): Promise<boolean> {
    return this.#call('eth_getCode', [address, block]).then(
      (code) => code === '0x',
      () => false,
    );
  }

  /** Gives up the requests that are still under way. */
  close(): void {
    for (const request of this.#underWay) request.abort();
  }

  async #call(method: string, params: unknown[]): Promise<unknown> {
    const id = ++this.#lastId;
    const { status, text } = await this.#post(
      JSON.stringify({ jsonrpc: '2.0', id, method, params }),
    );
    const reply = jsonIn(text);
    const error = dig(reply, 'error') ?? undefined;
    const http = status === 200 ? '' : ` with HTTP status ${status}`;
    if (error !== undefined) {
      const code = dig(error, 'code');
      const detail = this.#quote(dig(error, 'message') ?? error);
      throw failed(
        `the node refused ${method}${http}: ${detail}${Number.isInteger(code) ? ` (code ${code})` : ''}`,
      );
    }
    if (status >= 300 && status < 400)
      throw failed(`the node redirected${http}; give the final URL`);
    if (http || !isRecord(reply) || !('result' in reply)) {
      throw failed(
        `the node answered ${method}${http || ' without a result'}: ${this.#quote(text)}`,
      );
    }
    if (reply.id !== id) throw failed(`the node answered ${method} with the ID of another request`);
    return reply.result;
  }

  async #post(body: string): Promise<{ status: number; text: string }> {
    const request = new AbortController();
    const timer = setTimeout(() => request.abort(), 1000 * this.timeoutSeconds);
    this.#underWay.add(request);
    try {
      const response = await fetch(this.#url, {
        method: 'POST',
        headers: this.#headers,
        body,
        // A redirect could lead to a host that the user never named.
        redirect: 'manual',
        signal: request.signal,
      });
      return { status: response.status, text: await textOf(response) };
    } catch (error) {
      if (error instanceof SolwireError) throw error;
      if (request.signal.aborted) {
        throw failed(
          `timed out: the node did not answer in ${this.timeoutSeconds} s; see --timeout`,
        );
      }
      const reason = dig(error, 'cause', 'code') ?? dig(error, 'cause', 'message');
      throw failed(`cannot reach the node: ${this.#quote(reason ?? 'the request failed')}`);
    } finally {
      clearTimeout(timer);
      this.#underWay.delete(request);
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

async function textOf({ body }: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > MAX_REPLY_BYTES) throw failed(`the node's reply is over ${MAX_REPLY_BYTES} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

function failed(problem: string): SolwireError {
  return new SolwireError('RPC_FAILED', problem);
}
