// DuckDB reads what solwire writes.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeAbiParameters, parseAbiItem, toEventSelector } from 'viem';
import { describe, expect, test } from 'vitest';
import { writeLogs } from '../../../src/files/index.js';
import { scratch, solwire } from '../../support/cli.js';
import { sql, typesIn, writeParquet } from '../../support/duckdb.js';
import { LAYOUTS } from './datasets.js';
import {
  ANN,
  asLines,
  BOB,
  decodedLog,
  log,
  logsIn,
  TOKEN,
  TRANSFER_CALL,
  word,
} from './samples.js';

const ARGUMENTS = [
  ['uint8 small', 255, 'BIGINT', '255'],
  ['int64 least', -(2n ** 63n), 'BIGINT', `${-(2n ** 63n)}`],
  ['int24 tick', -887272, 'BIGINT', '-887272'],
  ['uint64 most', 2n ** 64n - 1n, 'UBIGINT', `${2n ** 64n - 1n}`],
  ['uint72 wide', 1n, 'VARCHAR', '1'],
  ['int256 debt', -(2n ** 255n), 'VARCHAR', `${-(2n ** 255n)}`],
  ['uint256 allowance', 2n ** 256n - 1n, 'VARCHAR', `${2n ** 256n - 1n}`],
  ['bool flag', true, 'BOOLEAN', true],
  ['address who', ANN, 'VARCHAR', ANN],
  ['bytes2 code', '0xabcd', 'VARCHAR', '0xabcd'],
  ['bytes nothing', '0x', 'VARCHAR', '0x'],
  ['string note', '=é😀\n', 'VARCHAR', '=é😀\n'],
  ['(uint8 a, uint256[] b) pair', { a: 1, b: [2n] }, 'VARCHAR', '{"a":1,"b":["2"]}'],
];
const EVERY = `event Every(${ARGUMENTS.map(([declaration]) => declaration)})`;
const every = log(0, {
  topics: [toEventSelector(EVERY)],
  data: encodeAbiParameters(
    parseAbiItem(EVERY).inputs,
    ARGUMENTS.map(([, value]) => value),
  ),
});
const byName = (at) =>
  Object.fromEntries(ARGUMENTS.map((each) => [each[0].split(' ').at(-1), each[at]]));

test('columns have types, which the data does not change, and exact values', async () => {
  const bare = { topics: every.topics, data: every.data };
  const cwd = scratch({ full: asLines([every]), bare: asLines([bare]) });
  for (const name of ['full', 'bare']) {
    await writeLogs(join(cwd, name), join(cwd, `${name}-out`), { abi: EVERY, format: 'parquet' });
    const path = join(cwd, `${name}-out/Every.parquet`);
    expect(Object.entries(await typesIn(path))).toEqual(
      Object.entries({
        blockNumber: 'BIGINT',
        blockHash: 'VARCHAR',
        transactionHash: 'VARCHAR',
        transactionIndex: 'BIGINT',
        logIndex: 'BIGINT',
        address: 'VARCHAR',
        removed: 'BOOLEAN',
        ...byName(2),
      }),
    );
    const place = name === 'full' ? ['31', TOKEN] : [null, null];
    expect(await sql(`FROM '${path}'`)).toMatchObject([
      { blockNumber: place[0], address: place[1], removed: false, ...byName(3) },
    ]);
  }
});

const call = { from: ANN, to: TOKEN, input: TRANSFER_CALL, value: `${2n ** 200n}`, tag: 7 };
const calls = [call, { ...call, input: '0x', status: 0 }, { ...call, to: null }, { input: '0x12' }];
const frame = { ...call, type: 'CALL', output: word(1) };

test.each([
  ['logs', [log(1), log(2, { topics: [word(1)], tag: 'x' }), log(3, { data: '0x' }), 'torn']],
  ['calls', calls],
  ['traces', [{ ...frame, error: 'out of gas', calls: [frame, { ...frame, type: 'CREATE' }] }]],
])('the tables of %s are those of CSV', async (kind, records) => {
  const cwd = scratch({ in: asLines(records) });
  for (const format of ['csv', 'parquet']) {
    const args = [kind, 'in', '--format', format, '--out', format, '--keep', 'tag'];
    expect(solwire(args, { cwd }).status).toBe(0);
  }
  const names = readdirSync(join(cwd, 'csv')).map((file) => file.replace('.csv', ''));
  expect(names.length).toBeGreaterThan(1);
  expect(readdirSync(join(cwd, 'parquet'))).toEqual(names.map((name) => `${name}.parquet`));
  for (const name of names) {
    const ours = `SELECT nullif(COLUMNS(*)::VARCHAR, '') FROM '${cwd}/parquet/${name}.parquet'`;
    const text = `FROM read_csv('${cwd}/csv/${name}.csv', all_varchar = true, header = true)`;
    expect(await sql(ours)).toEqual(await sql(text));
  }
});

test('a large table keeps its order over threads and row groups, with true statistics', async () => {
  const [cwd, count] = [scratch(), 260_000];
  await writeParquet(join(cwd, 'in'), LAYOUTS.cryo(count));
  const args = ['logs', 'in', '--format', 'parquet', '--out', 'out', '--threads', '3'];
  expect(solwire(args, { cwd }).stderr).toBe(`${count} decoded, 0 unknown, 0 failed\n`);
  const path = join(cwd, 'out/Transfer.parquet');
  const sound = `logIndex = file_row_number AND value = logIndex::VARCHAR AND "to" = '${BOB}'`;
  const all = `read_parquet('${path}', file_row_number = true)`;
  expect(await sql(`SELECT count(*)::INT AS n FROM ${all} WHERE ${sound}`)).toEqual([{ n: count }]);
  const groups = await sql(`SELECT stats_min_value::INT AS least, stats_max_value::INT AS most,
    num_values::INT AS size FROM parquet_metadata('${path}') WHERE path_in_schema = 'logIndex'`);
  expect(groups.length).toBeGreaterThan(1);
  let least = 0;
  for (const group of groups) {
    expect(group).toMatchObject({ least, most: least + group.size - 1 });
    least += group.size;
  }
});

test("a run removes its earlier tables, and nobody else's", async () => {
  const cwd = scratch({ first: asLines([log(1), 'torn']), second: asLines([log(2)]) });
  const run = (name) => writeLogs(join(cwd, name), join(cwd, 'out'), { format: 'parquet' });
  await run('first');
  await writeParquet(join(cwd, 'out/Approval.parquet'), 'SELECT 1');
  await run('second');
  expect(readdirSync(join(cwd, 'out'))).toEqual(['Approval.parquet', 'Transfer.parquet']);
  expect(await sql(`SELECT value FROM '${cwd}/out/Transfer.parquet'`)).toEqual([{ value: '2' }]);
});

describe('zstd', () => {
  async function packed(count) {
    const path = join(scratch(), 'in.zst');
    const source = join(
      scratch({ in: asLines(Array.from({ length: count }, (_, n) => log(n))) }),
      'in',
    );
    await sql(`COPY (SELECT trim(content, chr(10)) FROM read_text('${source}')) TO '${path}'
      (FORMAT csv, HEADER false, QUOTE '', ESCAPE '', COMPRESSION zstd)`);
    return readFileSync(path);
  }

  test('is read, frame after frame', async () => {
    const bytes = await packed(3000);
    const expected = Array.from({ length: 6000 }, (_, n) => decodedLog(n % 3000));
    // Frames that are to be skipped, and hold nothing.
    const empty = Buffer.from('502a4d1800000000'.repeat(500), 'hex');
    expect(await logsIn(Buffer.concat([bytes, empty, bytes]), {}, 1000)).toEqual(expected);
  });

  test('that is cut short, or followed by other bytes, fails the run', async () => {
    const bytes = await packed(3000);
    const cuts = [5, 40, bytes.length >> 1, bytes.length - 1].map((end) => bytes.subarray(0, end));
    for (const input of [...cuts, Buffer.concat([bytes, Buffer.from('{"more":"text"}')])]) {
      await expect(logsIn(input)).rejects.toMatchObject({ code: 'INVALID_FILE' });
    }
  });

  test('is written for a name that ends in .zst', async () => {
    const cwd = scratch({ in: asLines([log(1), log(2)]) });
    expect(solwire(['logs', 'in', '--out', 'x.jsonl.zst'], { cwd }).status).toBe(0);
    const lines = `read_json('${cwd}/x.jsonl.zst', compression = 'zstd')`;
    expect(await sql(`SELECT args.value FROM ${lines}`)).toEqual([{ value: '1' }, { value: '2' }]);
  });
});

test.each([
  ['x.parquet', 'jsonl', /would hold JSON lines/],
  ['x.PARQUET.gz', 'jsonl', /would hold JSON lines/],
  ['x.parquet', 'parquet', /name a folder/],
  ['x.zst', 'csv', /name a folder/],
  ['x.jsonl.bz2', 'jsonl', /\.gz or \.zst/],
  ['x.xz', 'jsonl', /\.gz or \.zst/],
])('--out %s is refused for %s', (out, format, message) => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'in'), asLines([log(1)]));
  const { status, stderr } = solwire(['logs', 'in', '--out', out, '--format', format], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(existsSync(join(cwd, out))).toBe(false);
});
