import { expect, onTestFinished, test } from 'vitest';
import { RpcClient } from '../../src/cli/rpc.js';
import { KEY, mockNode } from '../storage/mock-node.js';
import { rejection } from '../support/failure.js';
import { ALICE } from '../support/words.js';

const send = (status, body, headers) => (_, response) =>
  void response.writeHead(status, headers).end(body);
const echo = ({ request }) => ({
  error: { code: -32001, message: `bad key ${KEY} at ${request.headers.host}${request.url}` },
});
test.each([
  ['an error that quotes the URL', echo, /bad key .*code -32001/],
  [
    'a key where a message is cut',
    () => ({ error: { message: 'x'.repeat(212) + KEY + 'x'.repeat(99) } }),
    /refused/,
  ],
  ['an HTTP error', send(401, `<p>no such key: ${KEY}</p>`), /HTTP status 401/],
  ['a redirect', send(307, '', { location: '/elsewhere' }), /redirected/],
  ['a page', send(200, '<html>'), /without a result/],
  ['a flood', send(200, ' '.repeat(9 << 20)), /reply is over/],
  ['a wrong ID', () => ({ id: 99, result: '0x1' }), /another request/],
  ['no word', ({ id }) => ({ result: id === 1 ? '0x1' : null }), /null in place of a word/],
  ['silence', () => undefined, /timed out/, 0.2],
  ['half a reply', (_, response) => void response.write('{'), /timed out/, 0.2],
  ['a hang-up', (_, response) => void response.destroy(), /cannot reach/],
])('reports %s without the URL', async (_, answer, expected, seconds = 30) => {
  const { url, host, calls } = await mockNode(answer);
  const node = new RpcClient(url, seconds);
  onTestFinished(() => node.close());
  const { code, message, cause } = await rejection(
    node.pinBlock('latest').then((block) => node.getStorageAt(ALICE, '0x0', block)),
  );
  expect([code, message, cause]).toEqual([
    'RPC_FAILED',
    expect.stringMatching(expected),
    undefined,
  ]);
  expect(message).not.toContain(KEY.slice(0, 5));
  expect(message).not.toContain(host);
  expect(calls.length).toBeLessThan(3);
});
