// Records written out by hand, from ERC-20's signatures.
import { readCalls, readLogs } from '../../../src/files/index.js';

export const TRANSFER = '0xddf252ad1be2c89b69c2b068fc378daa952ba7f163c4a11628f55a4df523b3ef';
export const [TOKEN, ANN, BOB] = ['c0', 'a1', 'b2'].map((byte) => `0x${byte.repeat(20)}`);

export const word = (value) => `0x${BigInt(value).toString(16).padStart(64, '0')}`;

/** A transfer of `n` tokens, which is also its index, as a node gives it. */
export const log = (n, changes = {}) => ({
  address: TOKEN,
  topics: [TRANSFER, word(ANN), word(BOB)],
  data: word(n),
  blockNumber: '0x1f',
  transactionHash: word(0xabc),
  transactionIndex: '0x0',
  blockHash: word(0xdef),
  logIndex: `0x${n.toString(16)}`,
  removed: false,
  ...changes,
});

/** What `log(n)` decodes to. */
export const decodedLog = (n) => ({
  blockNumber: 31,
  blockHash: word(0xdef),
  transactionHash: word(0xabc),
  transactionIndex: 0,
  logIndex: n,
  address: TOKEN,
  removed: false,
  name: 'Transfer',
  signature: 'Transfer(address,address,uint256)',
  args: { from: ANN, to: BOB, value: BigInt(n) },
});

export const TRANSFER_CALL = `0xa9059cbb${word(BOB).slice(2)}${word(9).slice(2)}`;

export const asLines = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join('');

export const jsonLines = (text) =>
  text
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));

export async function* inChunks(content, size = Number.POSITIVE_INFINITY) {
  const bytes = Buffer.from(content);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

export async function collect(records) {
  const all = [];
  for await (const record of records) all.push(record);
  return all;
}

export const logsIn = (content, options, size) =>
  collect(readLogs(inChunks(content, size), options));

export const callsIn = (content, options) => collect(readCalls(inChunks(content), options));
