import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

/** What the URL of a mock node holds, and no message may. */
export const KEY = 'k3y0f7heN0de';

/** A node on loopback. `answer` gives the fields of a reply, or writes the response itself. */
export async function mockNode(answer) {
  const calls = [];
  const server = createServer(async (request, response) => {
    const call = { ...JSON.parse(Buffer.concat(await request.toArray())), request };
    calls.push(call);
    const reply = answer(call, response);
    if (reply) response.end(JSON.stringify({ jsonrpc: '2.0', id: call.id, ...reply }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const host = `127.0.0.1:${server.address().port}`;
  return { host, url: `http://user:pass${KEY}@${host}/v3/${KEY}?token=${KEY}`, calls };
}
