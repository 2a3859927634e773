// `solwire logs`, `calls` and `traces` on mainnet records as JSON lines.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { corpusLines, hasCorpus } from '../corpus.js';
import { formatTime, printTable } from '../harness.js';
import { traceLines } from '../parquet-inputs.js';
import {
  decodeRecords,
  inTemporaryFolder,
  medianTimes,
  parseLines,
  writeLines,
} from '../processes.js';

const LOGS = 1_000_000;

const OPTIONS = [
  ['JSON lines', []],
  ['JSON lines, `--threads 1`', ['--threads', '1']],
  ['CSV tables', ['--format', 'csv']],
  ['CSV tables, `--threads 1`', ['--format', 'csv', '--threads', '1']],
];

async function compareSpeed(command, input, count, out) {
  const decoders = OPTIONS.map(
    ([, options]) =>
      () =>
        decodeRecords([command, input, '--out', out, ...options], count),
  );
  const times = await medianTimes([() => parseLines(input), ...decoders], out);
  const names = ['`readline` and `JSON.parse`', ...OPTIONS.map(([name]) => name)];
  printTable(
    [`${count.toLocaleString('en')} ${command}, file to file`, 'Time', 'Against parsing alone'],
    times.map((time, i) => [names[i], formatTime(time), `**${(time / times[0]).toFixed(2)}**`]),
  );
}

/** Takes 64 kB each millisecond at most, which is far less than the decoder gives. */
async function readSlowly(output) {
  for await (const chunk of output) await sleep(chunk.length / 65536);
}

async function compareMemory(input) {
  const decode = (copies, read) =>
    decodeRecords(['logs', ...Array(copies).fill(input)], copies * LOGS, read);
  printTable(
    ['Under `--max-old-space-size=200`', 'Peak resident memory'],
    [
      ['A million logs', await decode(1)],
      ['A million logs, to a slow reader', await decode(1, readSlowly)],
      ['Ten million logs', await decode(10)],
    ].map(([name, { memory }]) => [name, `${memory} MB`]),
  );
}

export default async function files() {
  if (!hasCorpus()) return;
  const sets = [
    ['logs', corpusLines('mainnet/logs.jsonl.gz'), LOGS],
    ['calls', corpusLines('mainnet/transactions.jsonl.gz'), 250_000],
    ['traces', await traceLines(), 500_000],
  ];
  await inTemporaryFolder(async (folder) => {
    const [input, out] = [join(folder, 'records.jsonl'), join(folder, 'out')];
    for (const [command, lines, count] of sets) {
      writeLines(input, lines, count);
      await compareSpeed(command, input, count, out);
      if (command === 'logs') await compareMemory(input);
      rmSync(input);
    }
  });
}
