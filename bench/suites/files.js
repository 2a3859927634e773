// `solwire logs` on mainnet logs as JSON lines, each run in a process of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { corpusLines, corpusPath, hasCorpus } from '../corpus.js';
import { formatTime, median, printTable } from '../harness.js';

const CLI = fileURLToPath(new URL('../../dist/cli/main.cjs', import.meta.url));
const LOGS = 1_000_000;
const ROUNDS = 5;
const TARGET = 2;

const ONLY_PARSING = `
  import { createReadStream } from 'node:fs';
  import { createInterface } from 'node:readline';
  const input = createReadStream(process.argv[1]);
  for await (const line of createInterface({ input, crlfDelay: Infinity })) JSON.parse(line);`;

const REPORT_MEMORY = `data:text/javascript,
  import { writeSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

/** Runs Node, and gives its time in nanoseconds, its peak memory in MB and its standard error. */
async function measure(args, read = drain) {
  const start = performance.now();
  const child = spawn(process.execPath, ['--import', REPORT_MEMORY, ...args], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const [[status], , stderr, peak] = await Promise.all([
    once(child, 'close'),
    read(child.stdout),
    text(child.stderr),
    text(child.stdio[3]),
  ]);
  if (status !== 0) throw new Error(stderr);
  return { time: 1e6 * (performance.now() - start), memory: Math.round(peak / 1024), stderr };
}

async function decode(files, options, read) {
  const command = [CLI, 'logs', ...files, '--abi', corpusPath('abis'), '--json', ...options];
  const run = await measure(['--max-old-space-size=200', ...command], read);
  const { decoded, unknown } = JSON.parse(run.stderr);
  if (decoded + unknown !== LOGS * files.length) throw new Error(`Logs are lost: ${run.stderr}`);
  return run;
}

const drain = (output) => once(output.resume(), 'end');

/** Takes 64 kB each millisecond at most, which is far less than the decoder gives. */
async function readSlowly(output) {
  for await (const chunk of output) await sleep(chunk.length / 65536);
}

function writeInput(path) {
  const lines = corpusLines('mainnet/logs.jsonl.gz');
  for (let left = LOGS; left > 0; left -= lines.length) {
    // Flushed, so that no timed run pays for writing the input to the disk.
    appendFileSync(path, `${lines.slice(0, left).join('\n')}\n`, { flush: true });
  }
}

async function compareSpeed(input, out) {
  const rows = [
    [
      '`readline` and `JSON.parse`',
      () => measure(['--input-type=module', '-e', ONLY_PARSING, input]),
    ],
    ['`solwire logs`', () => decode([input], ['--out', out]), TARGET],
    ['`--threads 1`', () => decode([input], ['--out', out, '--threads', '1'])],
    ['`--format csv`', () => decode([input], ['--out', out, '--format', 'csv'])],
  ].map(([name, run, target]) => ({ name, run, target, samples: [] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { run, samples } of rows) {
      samples.push((await run()).time);
      rmSync(out, { recursive: true, force: true });
    }
  }
  printTable(
    ['A million logs, file to file', 'Time', 'Against parsing alone', 'Target'],
    rows.map(({ name, samples, target }) => {
      const ratio = median(samples) / median(rows[0].samples);
      const verdict = target ? `at most ${target}${ratio > target ? ' (missed)' : ''}` : '';
      return [name, formatTime(median(samples)), `**${ratio.toFixed(2)}**`, verdict];
    }),
  );
}

async function compareMemory(input) {
  printTable(
    ['Under `--max-old-space-size=200`', 'Peak resident memory'],
    [
      ['A million logs', await decode([input], [])],
      ['A million logs, to a slow reader', await decode([input], [], readSlowly)],
      ['Ten million logs', await decode(Array(10).fill(input), [])],
    ].map(([name, { memory }]) => [name, `${memory} MB`]),
  );
}

export default async function files() {
  if (!hasCorpus()) return;
  const folder = mkdtempSync(join(tmpdir(), 'solwire-bench-'));
  try {
    const input = join(folder, 'logs.jsonl');
    writeInput(input);
    await compareSpeed(input, join(folder, 'out'));
    await compareMemory(input);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
