import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { proxyFor } from '../../src/cli/http.js';
import { RpcClient } from '../../src/cli/rpc.js';
import { KEY, mockNode } from '../storage/mock-node.js';
import { failure, rejection } from '../support/failure.js';

afterEach(() => vi.unstubAllEnvs());

function clientThrough(variable, proxy, url) {
  for (const name of ['no_proxy', 'NO_PROXY']) vi.stubEnv(name, '');
  vi.stubEnv(variable, `http://ann:s%40cret@${proxy}`);
  const node = new RpcClient(url, 30);
  onTestFinished(() => node.close());
  return node;
}

const LOGIN = `Basic ${btoa('ann:s@cret')}`;

test('a plain request goes to the proxy, with the whole URL', async () => {
  const node = await mockNode(() => ({ result: '0x1' }));
  const proxy = await mockNode(() => ({ result: '0x2' }));
  expect(await clientThrough('http_proxy', proxy.host, node.url).pinBlock('latest')).toBe('0x2');
  const { url, headers } = proxy.calls[0].request;
  expect(url).toBe(`http://${node.host}/v3/${KEY}?token=${KEY}`);
  expect(headers).toMatchObject({ host: node.host, 'proxy-authorization': LOGIN });
});

test.each([200, 407])('a secure one asks for a tunnel, and gets status %i', async (status) => {
  const { url, host } = await mockNode(() => undefined);
  const seen = [];
  const proxy = createServer().on('connect', (request, socket) => {
    seen.push(request.url, request.headers['proxy-authorization'], request.headers.authorization);
    socket.on('error', () => {}).write(`HTTP/1.1 ${status} Status\r\n\r\n`);
    socket.once('data', ([first]) => socket.destroy(void seen.push(first)));
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void proxy.close());
  const at = `127.0.0.1:${proxy.address().port}`;
  const node = clientThrough('https_proxy', at, url.replace('http', 'https'));
  const { message } = await rejection(node.pinBlock('latest'));
  // 0x16 starts a TLS handshake, so the proxy sees nothing of the node's key.
  expect(seen).toEqual([host, LOGIN, undefined, ...(status === 200 ? [0x16] : [])]);
  expect(message).toContain('through the proxy in https_proxy');
  expect(message.includes('407')).toBe(status === 407);
});

test.each([
  ['https://a.test', { HTTPS_PROXY: 'p:1', HTTP_PROXY: 'q:1' }, 'HTTPS_PROXY'],
  ['http://a.test', { HTTPS_PROXY: 'p:1' }, undefined],
  ['http://a.test', { http_proxy: 'p:1', HTTP_PROXY: 'q:1', all_proxy: 'r:1' }, 'http_proxy'],
  ['http://a.test', { http_proxy: '', ALL_PROXY: 'r:1' }, 'ALL_PROXY'],
])('%s with %j takes %s', (url, env, variable) => {
  expect(proxyFor(new URL(url), env)?.[0]).toBe(variable);
});

test.each([
  ['rpc.a.test', '*', true],
  ['rpc.a.test', 'b.test, A.test', true],
  ['rpc.a.test', '.a.test', true],
  ['rpc.aa.test', 'a.test', false],
  ['a.test', 'a.test:80', true],
  ['a.test:8545', 'a.test:80', false],
  ['127.0.0.1', '127.0.0.0/8', true],
  ['127.0.0.1', '0.1, 127.0.0.0/99', false],
  ['[::1]:8545', '::1', true],
])('%s is in NO_PROXY=%s: %s', (host, NO_PROXY, isExcepted) => {
  const proxy = proxyFor(new URL(`http://${host}`), { ALL_PROXY: 'p:1', NO_PROXY });
  expect(proxy === undefined).toBe(isExcepted);
});

test('a SOCKS proxy is refused, and not passed by', () => {
  const { message } = failure(() =>
    proxyFor(new URL('http://a.test'), { ALL_PROXY: 'socks5://p' }),
  );
  expect(message).toMatch(/^ALL_PROXY must be an http or https URL/);
});
