import { readAbiFile, readCalls, readLogs } from 'solwire/files';
import { holds } from '../holds.js';

const abi = await readAbiFile('files/tips.abi');

const tips = [];
for await (const log of readLogs('files/logs.jsonl', { abi, events: ['Tipped'] })) {
  if (!log.error) tips.push((log.args as { amount: bigint }).amount);
}
holds(tips, [2500000000000000000n]);

const kinds = [];
for await (const call of readCalls('files/transactions.csv', { abi })) kinds.push(call.kind);
holds(kinds, ['call', 'transfer']);
