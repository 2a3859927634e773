// Times whole programs, each run in a process of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { corpusPath } from './corpus.js';
import { median } from './harness.js';

export const CLI = fileURLToPath(new URL('../dist/cli/main.cjs', import.meta.url));
const ROUNDS = 5;

const ONLY_PARSING = `
  import { createReadStream } from 'node:fs';
  import { createInterface } from 'node:readline';
  const input = createReadStream(process.argv[1]);
  for await (const line of createInterface({ input, crlfDelay: Infinity })) JSON.parse(line);`;

const REPORT_MEMORY = `data:text/javascript,
  import { writeSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

const drain = (output) => once(output.resume(), 'end');

/**
 * Runs a program, whose standard output goes to `read`. Gives its time in nanoseconds, what `read`
 * gave, its standard error, and the peak memory in MB that it wrote in kB to descriptor 3.
 */
export async function runProgram(program, args, read = drain) {
  const start = performance.now();
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe', 'pipe'] });
  const [[status], stdout, stderr, peak] = await Promise.all([
    once(child, 'close'),
    read(child.stdout),
    text(child.stderr),
    text(child.stdio[3]),
  ]);
  if (status !== 0) throw new Error(stderr);
  const time = 1e6 * (performance.now() - start);
  return { time, memory: Math.round(peak / 1024), stdout, stderr };
}

const runNode = (args, read) =>
  runProgram(process.execPath, ['--import', REPORT_MEMORY, ...args], read);

/** The baseline for files: `readline` and `JSON.parse`, and nothing else. */
export const parseLines = (path) => runNode(['--input-type=module', '-e', ONLY_PARSING, path]);

/** Runs `solwire` with the corpus's ABIs and 200 MB of heap, and checks that it met every record. */
export async function decodeRecords(args, records, read) {
  const command = [CLI, ...args, '--abi', corpusPath('abis'), '--json'];
  const run = await runNode(['--max-old-space-size=200', ...command], read);
  const summary = JSON.parse(run.stderr);
  const outcomes = ['decoded', 'unknown', 'failed', 'transfers', 'creations', 'otherFrames'];
  const met = outcomes.reduce((sum, outcome) => sum + summary[outcome], 0);
  if (met !== records) throw new Error(`Records are lost: ${run.stderr}`);
  return { ...run, summary };
}

/** Writes `count` lines, going round the given ones. */
export function writeLines(path, lines, count) {
  for (let left = count; left > 0; left -= lines.length) {
    // Flushed, so that no timed run pays for writing the input to the disk.
    appendFileSync(path, `${lines.slice(0, left).join('\n')}\n`, { flush: true });
  }
}

/** The median times of some runs, which take turns. What each leaves at `out` is removed. */
export async function medianTimes(runs, out, rounds = ROUNDS) {
  const samples = runs.map(() => []);
  const timeOf = async (run) => {
    const { time } = await run();
    rmSync(out, { recursive: true, force: true });
    return time;
  };
  for (let round = 0; round < rounds; round++) {
    for (const [i, run] of runs.entries()) {
      // The first run writes nothing, and meanwhile a virtual machine gives up its free memory.
      // An untimed run gets that back, so that the second does not pay for all.
      if (i === 1) await timeOf(run);
      samples[i].push(await timeOf(run));
    }
  }
  return samples.map(median);
}

export async function inTemporaryFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'solwire-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
