// DuckDB writes the files, from queries that spell out what is in them.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readCalls, readLogs, readTraces } from '../../../src/files/index.js';
import { ByteSink } from '../../../src/files/io/byte-sink.js';
import { writeStruct } from '../../../src/files/io/parquet/thrift.js';
import { scratch, solwire } from '../../support/cli.js';
import { writeParquet } from '../../support/duckdb.js';
import { rejection } from '../../support/failure.js';
import { blob, LAYOUTS, SECONDS } from './datasets.js';
import { ANN, BOB, collect, decodedLog, logsIn, TOKEN, TRANSFER_CALL, word } from './samples.js';

const fileOf = (query, options) => writeParquet(join(scratch(), 'in.parquet'), query, options);
const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));

describe.each(Object.keys(LAYOUTS))('logs in the layout of %s', (layout) => {
  const time = layout === 'cryo' ? {} : { blockTimestamp: SECONDS };
  const expected = times(2500, (n) => ({ ...decodedLog(n), ...time }));

  test.each([
    'COMPRESSION uncompressed',
    'COMPRESSION snappy',
    'COMPRESSION gzip',
    'COMPRESSION zstd, ROW_GROUP_SIZE 1000',
    'COMPRESSION lz4_raw',
    'COMPRESSION brotli',
    'PARQUET_VERSION v2',
    'DICTIONARY_SIZE_LIMIT 0',
  ])('%s', async (options) => {
    const records = await collect(readLogs(await fileOf(LAYOUTS[layout](2500), options)));
    expect(records).toEqual(expected);
  });
});

test('Parquet is known by its content: in a stream, packed, or under any name', async () => {
  const bytes = readFileSync(await fileOf(LAYOUTS.cryo(3)));
  const expected = times(3, decodedLog);
  expect(await logsIn(bytes, {}, 7)).toEqual(expected);
  expect(await logsIn(gzipSync(bytes))).toEqual(expected);
  expect(await collect(readLogs(join(scratch({ '000': bytes }), '000')))).toEqual(expected);
  expect(solwire(['logs'], { input: bytes }).stderr).toBe('3 decoded, 0 unknown, 0 failed\n');
  expect(await collect(readLogs(await fileOf(LAYOUTS.aws(0))))).toEqual([]);
});

test('a bad row fails alone, under its number', async () => {
  const query = `SELECT * REPLACE (
    CASE log_index WHEN 1 THEN ${blob('0x1234')} ELSE address END AS address,
    CASE log_index WHEN 2 THEN NULL ELSE topic1 END AS topic1,
    CASE log_index WHEN 3 THEN NULL ELSE data END AS data) FROM (${LAYOUTS.cryo(5)})`;
  const { stderr } = solwire(['logs', await fileOf(query), '--json']);
  const { decoded, failures } = JSON.parse(stderr);
  expect(decoded).toBe(2);
  expect(failures.map(({ line, message }) => `${line} ${message.split(':')[0]}`)).toEqual([
    '2 address',
    '3 topics',
    '4 data',
  ]);
});

test.each([
  [`'${2n ** 256n - 1n}'`, 2n ** 256n - 1n],
  [blob(word(2n ** 255n + 1n)), 2n ** 255n + 1n],
  [`${10n ** 38n - 1n}::DECIMAL(38, 0)`, 10n ** 38n - 1n],
  [`${10n ** 28n + 1n}::DECIMAL(38, 9)`, 10n ** 28n + 1n],
  [`${10n ** 18n - 1n}::DECIMAL(18, 0)`, 10n ** 18n - 1n],
  [`${2n ** 64n - 1n}::UBIGINT`, 2n ** 64n - 1n],
  [`${2n ** 63n - 1n}::BIGINT`, 2n ** 63n - 1n],
  ['4294967295::UINTEGER', 2n ** 32n - 1n],
  ['1000::DOUBLE', 1000n],
  ['1e18::DOUBLE', null],
  ['16777217::FLOAT', null],
])('a value of %s is never rounded', async (value, expected) => {
  const file = await fileOf(`SELECT '${BOB}' AS "to", '0x' AS input, ${value} AS value`);
  const warnings = [];
  const [call] = await collect(readCalls(file, { onWarning: ({ code }) => warnings.push(code) }));
  expect([call.error, call.value]).toEqual([undefined, expected]);
  expect(warnings).toEqual(expected === null ? ['ROUNDED_VALUE'] : []);
});

test('a kept column of any type comes through whole', async () => {
  const columns = [
    [`-12.50::DECIMAL(30, 4)`, '-12.5'],
    [`(-9223372036854775807)::BIGINT`, '-9223372036854775807'],
    [`-5::TINYINT`, -5],
    [`0.1::DOUBLE`, 0.1],
    [`DATE '1969-12-31'`, '1969-12-31'],
    [`TIMESTAMP_NS '2024-01-02 03:04:05.123456789'`, '2024-01-02T03:04:05.123456789Z'],
    [`TIME '03:04:05.5'`, '03:04:05.5'],
    [`'00112233-4455-6677-8899-aabbccddeeff'::UUID`, '00112233-4455-6677-8899-aabbccddeeff'],
    [`'é😀'`, 'é😀'],
    [`NULL::BOOLEAN`, null],
    [`[[1, NULL], [], NULL, [2]]`, [[1, null], [], null, [2]]],
    [`{a: [{b: true}, NULL], c: ${blob('0x00ff')}}`, { a: [{ b: true }, null], c: '0x00ff' }],
    [`MAP {'k': 1}`, [{ key: 'k', value: 1 }]],
  ];
  const query = `SELECT *, ${columns.map(([cell], i) => `${cell} AS c${i}`)} FROM (${LAYOUTS.cryo(2)})`;
  const kept = Object.fromEntries(columns.map(([, value], i) => [`c${i}`, value]));
  expect(await collect(readLogs(await fileOf(query), { keep: 'all' }))).toEqual(
    times(2, (n) => ({ ...decodedLog(n), chain_id: 1, ...kept })),
  );
});

test("frames are read from cryo's columns and from BigQuery's structs", async () => {
  const rows = `FROM (VALUES ([]::INT[], 'Reverted'), ([0], NULL)) AS _(path, error)`;
  const flat = `SELECT ${blob(ANN)} AS action_from, ${blob(TOKEN)} AS action_to, '5' AS action_value,
    ${blob(TRANSFER_CALL)} AS action_input, 'call' AS action_call_type, 'call' AS action_type,
    array_to_string(path, '_') AS trace_address, ${blob(word(1))} AS result_output, error ${rows}`;
  const nested = `SELECT 'call' AS trace_type, path AS trace_address, {from_address: '${ANN}',
    to_address: '${TOKEN}', call_type: 'call', input: '${TRANSFER_CALL}', value_lossless: '5'} AS action,
    {output: '${word(1)}'} AS result, error ${rows}`;
  for (const query of [flat, nested]) {
    const frame = { from: ANN, to: TOKEN, value: 5n, name: 'transfer', success: false };
    expect(await collect(readTraces(await fileOf(query)))).toMatchObject([
      { ...frame, traceAddress: [] },
      { ...frame, traceAddress: [0], result: [true] },
    ]);
  }
});

describe('a file is refused', () => {
  function framed(body, footer, size = footer.length) {
    const length = Buffer.alloc(4);
    length.writeUInt32LE(size);
    return Buffer.concat([Buffer.from('PAR1'), body, footer, length, Buffer.from('PAR1')]);
  }

  function thrift(fields) {
    const sink = new ByteSink();
    writeStruct(sink, fields);
    return sink.written();
  }

  /** A file of one row, whose two columns share a page that makes some claims. */
  function claiming({ unpacked = 4, values = 1, rows = 1n, codec = 0 }) {
    const header = thrift({ 1: 0, 2: unpacked, 3: 4, 5: { 1: values, 2: 0, 3: 3, 4: 3 } });
    const page = Buffer.concat([header, Buffer.alloc(4)]);
    const chunk = { 3: { 4: codec, 5: rows, 7: BigInt(page.length), 9: 4n } };
    const leaves = ['topics', 'data'].map((name) => ({ 1: 6, 3: 0, 4: name }));
    const schema = [{ 4: 'schema', 5: 2 }, ...leaves];
    return framed(page, thrift({ 2: schema, 3: rows, 4: [{ 1: [chunk, chunk], 3: rows }] }));
  }

  test('if it is cut short anywhere', async () => {
    const bytes = readFileSync(await fileOf(LAYOUTS.cryo(3)));
    for (let size = 4; size < bytes.length; size += 97) {
      const error = await rejection(logsIn(bytes.subarray(0, size)));
      expect([error.code, error.message]).toEqual([
        'INVALID_FILE',
        expect.stringMatching(/truncated/),
      ]);
    }
  });

  test.each([
    [readCalls, LAYOUTS.cryo(1), /has the columns of logs; decode it as "logs"/],
    [readLogs, `SELECT '0x' AS input`, /has the columns of calls/],
    [readCalls, `SELECT '0x' AS input, '0' AS trace_address`, /has the columns of traces/],
    [
      readLogs,
      'SELECT 1 AS block_number',
      /no columns for "topics" and "data", only "block_number"/,
    ],
  ])('if it is of the wrong kind (%#)', async (read, query, message) => {
    expect((await rejection(collect(read(await fileOf(query))))).message).toMatch(message);
  });

  test.each([
    ['a page of 2 GB', claiming({ unpacked: 2 ** 31 - 1 }), 'LIMIT_EXCEEDED', /bytes in a page/],
    ['a billion values', claiming({ values: 1e9 }), 'LIMIT_EXCEEDED', /values in a page/],
    ['rows that it lacks', claiming({ rows: 10n ** 15n }), 'INVALID_FILE', /damaged/],
    ['LZO', claiming({ codec: 3 }), 'INVALID_FILE', /uses LZO/],
    ['zstd for what is none', claiming({ codec: 6 }), 'INVALID_FILE', /not ZSTD/],
    [
      'a footer of 4 GB',
      framed(Buffer.alloc(9), Buffer.alloc(9), 2 ** 32 - 1),
      'INVALID_FILE',
      /footer/,
    ],
    ['encryption', Buffer.from(`PARE${'\0'.repeat(20)}PARE`), 'INVALID_FILE', /encryption/],
  ])('if it claims %s', async (_, bytes, code, message) => {
    expect(await logsIn(claiming({}))).toHaveLength(1);
    const error = await rejection(logsIn(bytes));
    expect([error.code, error.message]).toEqual([code, expect.stringMatching(message)]);
  });

  test('if its footer is past the limit', async () => {
    const path = join(scratch(), 'in.parquet');
    writeFileSync(path, framed(Buffer.alloc(0), Buffer.alloc(2 ** 26 + 1)));
    expect((await rejection(collect(readLogs(path)))).code).toBe('LIMIT_EXCEEDED');
  });
});
