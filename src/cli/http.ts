// POSTs to one URL, through the proxy that the environment names. Node 20's fetch knows no proxies.
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { BlockList, isIP, type Socket } from 'node:net';
import { unescape as decoded } from 'node:querystring';
import type { Duplex } from 'node:stream';
import { SolwireError } from '../errors.js';
import { usageError } from './usage.js';

/** Room for a block's header and the hashes of its transactions, or for a trace's contracts. */
const MAX_REPLY_BYTES = 8 << 20;

export interface HttpReply {
  readonly status: number;
  readonly text: string;
  readonly retryAfter: string | undefined;
}

export class HttpClient {
  /** For messages: how the URL is reached, if not directly. */
  readonly route: string;
  readonly #agent: http.Agent;
  readonly #options: http.RequestOptions;

  constructor(url: URL) {
    const [variable, proxy] = proxyFor(url) ?? [];
    this.route = variable ? ` through the proxy in ${variable} (see NO_PROXY)` : '';
    const isSecure = url.protocol === 'https:';
    // As curl does: a tunnel for HTTPS, and for HTTP a request that names the whole URL.
    const relay = isSecure ? undefined : proxy;
    const { Agent } = transportOf((relay ?? url).protocol);
    this.#agent = proxy && isSecure ? new TunnelAgent(url, proxy) : new Agent({ keepAlive: true });
    this.#options = {
      ...endpointOf(relay ?? url),
      method: 'POST',
      path: (relay ? url.origin : '') + url.pathname + url.search,
      agent: this.#agent,
      headers: {
        host: url.host,
        'content-type': 'application/json',
        // Some gateways turn away a client without a name.
        'user-agent': 'solwire',
        ...authorization('authorization', url),
        ...(relay && authorization('proxy-authorization', relay)),
      },
    };
  }

  async post(body: string, signal: AbortSignal): Promise<HttpReply> {
    const request = transportOf(this.#options.protocol).request({ ...this.#options, signal });
    // A later failure shows in the response too.
    request.on('error', () => {});
    const [response] = (await once(request.end(body), 'response', { signal })) as [
      http.IncomingMessage,
    ];
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of response as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > MAX_REPLY_BYTES) {
        throw new SolwireError('RPC_FAILED', `the node's reply is over ${MAX_REPLY_BYTES} bytes`);
      }
      chunks.push(chunk);
    }
    const { statusCode: status = 0, headers } = response;
    return { status, text: Buffer.concat(chunks).toString(), retryAfter: headers['retry-after'] };
  }

  close(): void {
    this.#agent.destroy();
  }
}

/** Keeps TLS connections to the node alive inside a proxy's CONNECT tunnels. */
class TunnelAgent extends https.Agent {
  readonly #opening = new Set<http.ClientRequest>();

  constructor(
    private readonly url: URL,
    private readonly proxy: URL,
  ) {
    super({ keepAlive: true });
  }

  override createConnection(
    options: https.RequestOptions,
    done?: (error: Error | null, socket: Duplex) => void,
  ): undefined {
    const path = `${this.url.hostname}:${this.url.port || 443}`;
    const headers = { host: path, ...authorization('proxy-authorization', this.proxy) };
    const connect = { ...endpointOf(this.proxy), method: 'CONNECT', path, headers, agent: false };
    const request = transportOf(this.proxy.protocol).request(connect).end();
    this.#opening.add(request);
    once(request, 'connect')
      .finally(() => this.#opening.delete(request))
      .then(([{ statusCode }, socket]) => {
        if (statusCode === 200) return super.createConnection({ ...options, socket } as object);
        (socket as Socket).destroy();
        throw new Error(`the proxy answered with HTTP status ${statusCode}`);
      })
      .then(
        (socket) => done?.(null, socket as Duplex),
        (error) => done?.(error, undefined as never),
      );
  }

  override destroy(): void {
    for (const request of this.#opening) request.destroy();
    super.destroy();
  }
}

/** A URL's user name and password, as basic authentication has them. */
export function loginOf({ username, password }: URL): string | undefined {
  if (!username && !password) return undefined;
  return Buffer.from(`${decoded(username)}:${decoded(password)}`).toString('base64');
}

function authorization(header: string, url: URL): Record<string, string> {
  const login = loginOf(url);
  return login === undefined ? {} : { [header]: `Basic ${login}` };
}

function transportOf(protocol: unknown): typeof http | typeof https {
  return protocol === 'https:' ? https : http;
}

/** The name for TLS is given, or Node would take it from the Host header, which a proxy does not have. */
function endpointOf({ protocol, hostname: host, port }: URL): https.RequestOptions {
  const hostname = unbracketed(host);
  return { protocol, hostname, port, servername: isIP(hostname) ? '' : hostname };
}

function unbracketed(host: string): string {
  return host.replace(/^\[(.*)]$/, '$1');
}

/** The proxy for a URL, after the name of the variable that gives it. */
export function proxyFor(url: URL, env = process.env): [string, URL] | undefined {
  const firstSet = (...names: string[]) =>
    names.flatMap((name) => [name, name.toUpperCase()]).find((name) => env[name]);
  const variable = firstSet(`${url.protocol.slice(0, -1)}_proxy`, 'all_proxy');
  const exceptions = (env[firstSet('no_proxy') ?? ''] ?? '').toLowerCase().match(/[^\s,]+/g) ?? [];
  if (variable === undefined || exceptions.some((entry) => isExcepted(url, entry)))
    return undefined;
  const given = env[variable] as string;
  const text = given.includes('://') ? given : `http://${given}`;
  if (URL.canParse(text) && /^https?:$/.test(new URL(text).protocol))
    return [variable, new URL(text)];
  throw usageError(
    `${variable} must be an http or https URL; mend it, or put the node in NO_PROXY`,
  );
}

/** An entry of NO_PROXY is `*`, a range of addresses, or a host or domain with an optional port. */
function isExcepted(url: URL, entry: string): boolean {
  const host = unbracketed(url.hostname);
  const [, network = '', bits] = /^(.+)\/(\d+)$/.exec(entry) ?? [];
  const family = isIP(network);
  if (family) {
    if (family !== isIP(host) || Number(bits) > (family === 4 ? 32 : 128)) return false;
    const range = new BlockList();
    const kind = family === 4 ? 'ipv4' : 'ipv6';
    range.addSubnet(network, Number(bits), kind);
    return range.check(host, kind);
  }
  const [, name = entry, port] = isIP(entry) ? [] : (/^(.+):(\d+)$/.exec(entry) ?? []);
  if (port && port !== (url.port || (url.protocol === 'https:' ? '443' : '80'))) return false;
  const domain = unbracketed(name.replace(/^\*?\./, ''));
  return entry === '*' || host === domain || (!isIP(host) && host.endsWith(`.${domain}`));
}
