// Real Parquet. DuckDB reads it too, and viem decodes what DuckDB read.
import { join } from 'node:path';
import { decodeEventLog, parseAbiItem } from 'viem';
import { expect, test } from 'vitest';
import { readCalls, readLogs, readTraces, writeLogs } from '../../src/files/index.js';
import { collect } from '../files/records/samples.js';
import { scratch } from '../support/cli.js';
import { corpusAbis, corpusPath } from '../support/corpus.js';
import { sql } from '../support/duckdb.js';

const [LOGS, TRACES, BLOCKS] = ['glaciers-logs', 'glaciers-traces', 'cryo-blocks'].map((name) =>
  corpusPath(`data/parquet/${name}.parquet`),
);
const abi = corpusAbis().flat();

/** The file as JSON lines, with hex for bytes. */
async function asJson(path) {
  const columns = (await sql(`DESCRIBE FROM '${path}'`)).map(({ column_name, column_type }) =>
    column_type === 'BLOB'
      ? `'0x' || lower(hex("${column_name}")) AS "${column_name}"`
      : `"${column_name}"`,
  );
  const copy = join(scratch(), 'copy.jsonl');
  await sql(`COPY (SELECT ${columns} FROM '${path}') TO '${copy}'`);
  return copy;
}

test.each([
  [LOGS, readLogs, 17_096],
  [TRACES, readTraces, 9034],
])('%s gives the records that its JSON gives', async (path, read, count) => {
  const records = await collect(read(path, { abi }));
  expect(records).toHaveLength(count);
  expect(records.filter(({ raw }) => raw)).toEqual([]);
  expect(records).toEqual(await collect(read(await asJson(path), { abi })));
});

test('every real approval comes out of our Parquet as viem decodes it', async () => {
  const event = parseAbiItem(
    'event Approval(address indexed owner, address indexed spender, uint256 value)',
  );
  const out = join(scratch(), 'out');
  await writeLogs(LOGS, out, { abi: [event], format: 'parquet' });
  const rows =
    await sql(`SELECT [topic0, topic1, topic2] AS topics, data FROM '${await asJson(LOGS)}'
    WHERE topic0 LIKE '0x8c5be1e5%' AND topic2 IS NOT NULL AND topic3 IS NULL`);
  const expected = rows.map((row) => decodeEventLog({ abi: [event], ...row }).args);
  expect(expected.filter(({ value }) => value >= 10n ** 76n).length).toBeGreaterThan(100);
  expect(await sql(`SELECT owner, spender, value FROM '${out}/Approval.parquet'`)).toEqual(
    expected.map(({ owner, spender, value }) => ({
      owner: owner.toLowerCase(),
      spender: spender.toLowerCase(),
      value: String(value),
    })),
  );
});

test.each([
  [BLOCKS, readLogs, /no columns for/],
  [BLOCKS, readCalls, /no columns for/],
  [TRACES, readCalls, /decode it as "traces"/],
  [LOGS, readTraces, /decode it as "logs"/],
])('%s is refused as another kind', async (path, read, message) => {
  await expect(collect(read(path))).rejects.toThrow(message);
});
