// The module on a real cluster. What it gives must equal what the command gives on one machine.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { pythonWith } from '../../scripts/python-env.js';
import { blob, LAYOUTS } from '../files/records/datasets.js';
import { ANN, BOB, jsonLines, TOKEN, TRANSFER_CALL, word } from '../files/records/samples.js';
import { CLI, solwire } from '../support/cli.js';
import { sql, typesIn, writeParquet } from '../support/duckdb.js';
import { executorOf, startCluster } from './cluster.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'solwire-spark-'));
const at = (path) => join(folder, path);

let python;
let cluster;
let driver;

beforeAll(async () => {
  python = pythonWith('spark', 'test/spark/requirements.txt');
  cluster = await startCluster(python, folder);
  // Only the driver can import the module, and relative paths mean nothing on an executor.
  const start = `import runpy, sys; sys.path.append(sys.argv[2]); runpy.run_path(sys.argv[3])`;
  const child = spawn(python, ['-c', start, cluster.url, here('../../spark'), here('driver.py')], {
    cwd: folder,
    env: cluster.env,
  });
  driver = { child, exited: once(child, 'exit'), log: '' };
  driver.answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  child.stderr.on('data', (text) => {
    driver.log += text;
  });
});

afterAll(async () => {
  driver?.child.stdin.end();
  await cluster?.stop();
  await driver?.exited;
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});

/** Gives the message with which a job fails, if it does. */
async function submit(job) {
  driver.child.stdin.write(`${JSON.stringify({ command: [process.execPath, CLI], ...job })}\n`);
  const { done, value } = await driver.answers.next();
  if (done) throw new Error(`the driver ended:\n${driver.log}`);
  return JSON.parse(value).error;
}

/** Records as text, in one order and without nulls, which is all that a table and lines differ in. */
const comparable = (records) =>
  records
    .map((record) => Object.entries(record).filter(([, value]) => value !== null))
    .map((fields) => JSON.stringify(fields.sort(([a], [b]) => (a < b ? -1 : 1))))
    .sort();

async function expectAsOnOneMachine(out, args, count) {
  const rows = await sql(`SELECT to_json(row) AS row FROM '${at(out)}/*.parquet' AS row`);
  const onSpark = rows.map(({ row }) => {
    const record = JSON.parse(row);
    for (const key of ['args', 'result', 'revert']) record[key] &&= JSON.parse(record[key]);
    return JSON.parse(JSON.stringify(record));
  });
  const { status, stdout, stderr } = solwire(args, { cwd: folder });
  expect(status, stderr).toBe(0);
  expect(onSpark).toHaveLength(count);
  expect(comparable(onSpark)).toEqual(comparable(jsonLines(stdout)));
  return onSpark;
}

test('the module passes its linter and its type checker', () => {
  const run = (...args) =>
    execFileSync(python, ['-m', ...args], { cwd: here('../../spark'), stdio: 'inherit' });
  const files = ['.', here('driver.py')];
  const benchmark = ['spark-job.py', 'rivals/parquet.py'].map((file) =>
    here(`../../bench/${file}`),
  );
  run('ruff', 'check', '--no-cache', '--config=pyproject.toml', ...files, ...benchmark);
  run('ruff', 'format', '--no-cache', '--config=pyproject.toml', '--diff', ...files, ...benchmark);
  run('mypy', `--cache-dir=${here('../../.venv/spark/mypy')}`, ...files);
});

test('a partitioned dataset comes out whole, though an executor is killed', async () => {
  const count = 60_000;
  const query = `SELECT * REPLACE (
      CASE log_index % 7 WHEN 3 THEN ${blob(word(7))} ELSE topic0 END AS topic0,
      CASE log_index % 11 WHEN 5 THEN ''::BLOB WHEN 6 THEN ${blob(word(2n ** 256n - 1n))} ELSE data END AS data),
    log_index % 6 AS day FROM (${LAYOUTS.cryo(count)})`;
  await writeParquet(at('logs'), query, 'PARTITION_BY (day)');
  mkdirSync(at('abis'));
  const abi = 'event Transfer(address indexed payer, address indexed payee, uint256 wad)';
  writeFileSync(at(`abis/${TOKEN}.json`), JSON.stringify([abi]));

  const command = [process.execPath, here('stalling.js'), at('runs'), CLI];
  const job = submit({
    input: 'logs',
    out: 'logs-out',
    abi: ['abis'],
    keep: ['chain_id'],
    command,
  });
  while (!existsSync(at('runs.stalled'))) {
    expect(await Promise.race([job, sleep(50, 'running')])).toBe('running');
  }
  const runs = () => readFileSync(at('runs'), 'utf8').trim().split('\n').map(Number);
  process.kill(executorOf(runs()[2], cluster.workers), 'SIGKILL');
  expect(await job).toBeUndefined();
  expect(driver.log).toMatch(/Lost executor/);
  expect(runs().length).toBeGreaterThan(6);

  const args = ['logs', 'logs', '--abi', 'abis', '--keep', 'chain_id'];
  const records = await expectAsOnOneMachine('logs-out', args, count);
  expect(records.find(({ logIndex }) => logIndex === 6).args).toEqual({
    payer: ANN,
    payee: BOB,
    wad: String(2n ** 256n - 1n),
  });
});

test('transactions keep their status, their time and every digit, and kept columns their types', async () => {
  const query = `SELECT '${word(1)}' AS hash, n AS transaction_index, '${ANN}' AS from_address,
      CASE WHEN n <> 2 THEN '${TOKEN}' END AS to_address, n % 2 AS receipt_status,
      (n * 1000000000000000000000001::HUGEINT)::DECIMAL(38, 9) AS value,
      CASE n WHEN 3 THEN '0x' ELSE '${TRANSFER_CALL}' END AS input,
      TIMESTAMPTZ '2023-11-14 22:13:20.000001Z' AS block_timestamp, 'é' || chr(10) AS name,
      ${blob('0x00ff')} AS "odd.name"
    FROM range(4) AS _(n)`;
  await writeParquet(at('calls.parquet'), query);
  const job = { input: 'calls.parquet', kind: 'calls' };
  expect(await submit({ ...job, out: 'calls-out' })).toBeUndefined();
  const records = await expectAsOnOneMachine('calls-out', ['calls', 'calls.parquet'], 4);
  expect(records.map(({ kind, success, value }) => [kind, success, value])).toEqual([
    ['call', false, '0'],
    ['call', true, '1000000000000000000000001'],
    ['creation', false, '2000000000000000000000002'],
    ['transfer', true, '3000000000000000000000003'],
  ]);

  const keep = ['value', 'block_timestamp', 'name', 'odd.name'];
  expect(await submit({ ...job, out: 'kept', keep })).toBeUndefined();
  const kept = at('kept/*.parquet');
  expect(await typesIn(kept)).toMatchObject({ kept_value: 'DECIMAL(38,9)', 'odd.name': 'BLOB' });
  expect(
    await sql(`SELECT kept_value, epoch_us(block_timestamp), kept_name, "odd.name" FROM '${kept}'
      EXCEPT SELECT value, epoch_us(block_timestamp), name, "odd.name" FROM (${query})`),
  ).toEqual([]);
});

test('a frame fails with its parent, wherever in the dataset that lies', async () => {
  const query = `SELECT 7 AS block_number, '0x' || sha256(n::VARCHAR) AS transaction_hash,
      path AS trace_address, 'call' AS action_type, 'call' AS action_call_type,
      '${ANN}' AS action_from, '${TOKEN}' AS action_to, '0' AS action_value,
      '${TRANSFER_CALL}' AS action_input, '${word(1)}' AS result_output,
      CASE WHEN path = '2' AND n % 2 = 0 THEN 'Reverted' END AS error
    FROM range(20) AS _(n), unnest(['', '2', '2_0', '10', '10_0']) AS __(path)`;
  await writeParquet(at('frames.parquet'), `${query} ORDER BY n, replace(path, '10', '9')`);
  await writeParquet(
    at('frames'),
    `FROM (${query}) SELECT *, len(trace_address) AS part`,
    'PARTITION_BY (part)',
  );
  expect(await submit({ input: 'frames', out: 'frames-out', kind: 'traces' })).toBeUndefined();
  const records = await expectAsOnOneMachine('frames-out', ['traces', 'frames.parquet'], 100);
  expect(records.filter(({ success }) => !success)).toHaveLength(20);
});

test('a job fails with what solwire says, and so it does on a warning unless that is tolerated', async () => {
  const query = `SELECT '${TOKEN}' AS "to", 1.5e18::DOUBLE AS value, '0x' AS input`;
  await writeParquet(at('floats.parquet'), query);
  const job = { input: 'floats.parquet', kind: 'calls' };
  expect(await submit({ ...job, out: 'a1', options: ['--function', 'nope'] })).toMatch(/"nope"/);
  expect(await submit({ ...job, out: 'a2' })).toMatch(/may have lost digits/);
  expect(await submit({ ...job, out: 'a3', tolerate: ['ROUNDED_VALUE'] })).toBeUndefined();
  await expectAsOnOneMachine('a3', ['calls', 'floats.parquet'], 1);
});
