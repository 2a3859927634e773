import { describe, expect, onTestFinished, test } from 'vitest';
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

/** A client of a node that first gives some answers, and then the number 7. */
async function clientAfter(answers, retries) {
  const times = [];
  const { url } = await mockNode((...args) => {
    const answer = answers[times.push(Date.now()) - 1];
    return answer ? answer(...args) : { result: '0x7' };
  });
  const node = new RpcClient(url, 30, retries);
  onTestFinished(() => node.close());
  return { node, times };
}

describe('a request is repeated', () => {
  test.each([
    ['a 429', send(429, '')],
    ['a 503', send(503, '<html>')],
    ['a rate limit under status 200', () => ({ error: { code: -32005, message: 'slow down' } })],
    ['a hang-up', (_, response) => void response.destroy()],
    ['half a reply', (_, response) => void response.write('{', () => response.destroy())],
  ])('after %s', async (_, answer) => {
    const { node, times } = await clientAfter([answer], 1);
    expect([await node.pinBlock('latest'), times.length]).toEqual(['0x7', 2]);
  });

  test('no sooner than Retry-After asks', async () => {
    const { node, times } = await clientAfter([send(429, '', { 'retry-after': '1' })], 1);
    await node.pinBlock('latest');
    expect(times[1] - times[0]).toBeGreaterThanOrEqual(1000);
  });

  const tomorrow = new Date(Date.now() + 86_400_000).toUTCString();
  test.each([
    ['only so often', send(500, '', { 'retry-after': '0' }), 3, /gave up after 3 attempts/],
    ['not after a long pause', send(429, '', { 'retry-after': tomorrow }), 1, /pause of 86\d+ s/],
    ['not after a 403', send(403, ''), 1, /status 403/],
    ['not after a refusal', () => ({ error: { code: -32000, message: 'pruned' } }), 1, /pruned/],
  ])('%s', async (_, answer, count, message) => {
    const { node, times } = await clientAfter(Array(9).fill(answer), 2);
    expect((await rejection(node.pinBlock('latest'))).message).toMatch(message);
    expect(times).toHaveLength(count);
  });
});

test("Ganache's 0x is a zero word", async () => {
  const { node } = await clientAfter([() => ({ result: '0x' })], 0);
  expect(await node.getStorageAt(ALICE, '0x0', '0x1')).toBe(`0x${'0'.repeat(64)}`);
});
