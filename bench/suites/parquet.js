// `solwire logs` from Parquet to Parquet tables, beside three decoders in Rust.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { topic } from '../../dist/index.js';
import { pythonWith } from '../../scripts/python-env.js';
import { corpusLines, corpusPath, hasCorpus } from '../corpus.js';
import { formatTime, printTable } from '../harness.js';
import { sql, writeLogs } from '../parquet-inputs.js';
import {
  decodeRecords,
  inTemporaryFolder,
  medianTimes,
  parseLines,
  runProgram,
  writeLines,
} from '../processes.js';

const LOGS = 1_000_000;
const ROUNDS = 3;
const RIVALS = fileURLToPath(new URL('../rivals/parquet.py', import.meta.url));
const IS_TRANSFER = `topics[1] = '${topic('Transfer(address,address,uint256)')}' AND len(topics) = 3`;

class Bench {
  constructor(folder) {
    this.folder = folder;
    this.out = join(folder, 'out');
    this.python = pythonWith('bench', 'bench/rivals/requirements.txt');
    // glaciers writes beside the folder of its input.
    mkdirSync(join(folder, 'in'));
  }

  async input(name, count, layout, filter) {
    const path = join(this.folder, 'in', `${name}.parquet`);
    await writeLogs(path, count, layout, filter);
    const [{ rows }] = await sql(`SELECT count(*)::INTEGER AS rows FROM '${path}'`);
    return { path, rows };
  }

  ours = ({ path, rows }, options = [], copies = 1) => {
    const args = ['--format', 'parquet', '--out', this.out, ...options];
    return decodeRecords(['logs', ...Array(copies).fill(path), ...args], copies * rows);
  };

  theirs = (job, { path }, ...check) =>
    runProgram(this.python, [RIVALS, job, path, this.folder, ...check]);

  /** Throws unless a rival has the same ERC-20 transfers as the last run of ours. */
  async checkAgreement(rival, input) {
    const check = join(this.folder, 'check.csv');
    await this.theirs(rival, input, check);
    const theirs = `FROM read_csv('${check}', header = false, all_varchar = true, delim = ',')`;
    const ours = `SELECT blockNumber::VARCHAR, logIndex::VARCHAR, "from", "to", value
      FROM '${this.out}/Transfer.parquet'`;
    const [row] = await sql(
      `(${ours} EXCEPT ALL ${theirs}) UNION ALL (${theirs} EXCEPT ALL ${ours})`,
    );
    if (row) throw new Error(`${rival} and solwire differ on ${JSON.stringify(row)}`);
  }

  /** Prints each run's time over the first one's. */
  async compare(header, runs) {
    const times = await medianTimes(Object.values(runs), this.out, ROUNDS);
    const row = (name, i) => [
      name,
      formatTime(times[i]),
      `**${(times[i] / times[0]).toFixed(2)}**`,
    ];
    printTable(header, Object.keys(runs).map(row));
  }
}

async function allEvents(bench) {
  const lines = join(bench.folder, 'logs.jsonl');
  writeLines(lines, corpusLines('mainnet/logs.jsonl.gz'), LOGS);
  const [binary, hex] = [
    await bench.input('logs', LOGS, 'binary'),
    await bench.input('hex', LOGS, 'hex'),
  ];
  await bench.theirs('abis', { path: corpusPath('abis') });
  await bench.ours(binary);
  await bench.checkAgreement('glaciers', binary);
  await bench.compare(['A million logs, Parquet to Parquet', 'Time', 'Against parsing alone'], {
    '`readline` and `JSON.parse`, on JSON lines': () => parseLines(lines),
    'Binary columns': () => bench.ours(binary),
    'Binary columns, `--threads 1`': () => bench.ours(binary, ['--threads', '1']),
    'Hex columns': () => bench.ours(hex),
    'glaciers, on binary columns': () => bench.theirs('glaciers', binary),
  });
  const peak = async (copies) => `${(await bench.ours(binary, [], copies)).memory} MB`;
  printTable(
    ['Under `--max-old-space-size=200`', 'Peak resident memory'],
    [
      ['A million logs', await peak(1)],
      ['Ten million logs', await peak(10)],
    ],
  );
}

/** The other two take one event at a time, and evm-log-father only hex. */
async function oneEvent(bench) {
  const binary = await bench.input('transfers', 2.2 * LOGS, 'binary', IS_TRANSFER);
  const hex = await bench.input('hex-transfers', 2.2 * LOGS, 'hex', IS_TRANSFER);
  const options = ['--event', 'Transfer'];
  await bench.ours(binary, options);
  await bench.checkAgreement('cherry-core', binary);
  await bench.checkAgreement('evm-log-father', hex);
  await bench.compare(
    [`${binary.rows.toLocaleString('en')} ERC-20 transfers`, 'Time', 'Against ours'],
    {
      'solwire, on binary columns': () => bench.ours(binary, options),
      'solwire, on hex columns': () => bench.ours(hex, options),
      'cherry-core, on binary columns': () => bench.theirs('cherry-core', binary),
      'evm-log-father, on hex columns, writing nothing': () => bench.theirs('evm-log-father', hex),
    },
  );
}

export default async function parquet() {
  if (!hasCorpus()) return;
  await inTemporaryFolder(async (folder) => {
    const bench = new Bench(folder);
    await allEvents(bench);
    await oneEvent(bench);
  });
}
