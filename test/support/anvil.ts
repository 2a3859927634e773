// A real node on loopback.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { foundryBinary } from './foundry.js';

async function listeningUrl(child) {
  for await (const line of createInterface({ input: child.stdout })) {
    const address = /^Listening on (127\.0\.0\.1:\d+)/.exec(line)?.[1];
    if (address) return `http://${address}`;
  }
  throw new Error('anvil ended before it listened');
}

/** Starts anvil on a free port. Its accounts are funded and unlocked. Call `stop` when done. */
export async function startAnvil(args = []) {
  const child = spawn(foundryBinary('anvil'), ['--host', '127.0.0.1', '--port', '0', ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  await once(child, 'spawn');
  const exited = once(child, 'exit');
  const url = await listeningUrl(child);
  // It logs every request, and would block on a full pipe.
  child.stdout.resume();

  /** The text of the reply to a request or a batch, as the node sent it. */
  async function post(body) {
    const headers = { 'content-type': 'application/json' };
    return (await fetch(url, { method: 'POST', headers, body: JSON.stringify(body) })).text();
  }

  /** The result of a method. An error reply is thrown. */
  async function rpc(method, params = []) {
    const { result, error } = JSON.parse(await post({ jsonrpc: '2.0', id: 1, method, params }));
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  const accounts = await rpc('eth_accounts');

  /** Sends a transaction, from the first account unless it says otherwise, and gives its receipt. */
  async function send(transaction) {
    return rpc('eth_sendTransactionSync', [{ from: accounts[0], ...transaction }]);
  }

  async function stop() {
    child.kill();
    await exited;
  }

  return { url, accounts, post, rpc, send, stop };
}
