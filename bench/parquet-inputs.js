// Mainnet records to and from Parquet, by DuckDB.
import { DuckDBInstance } from '@duckdb/node-api';
import { corpusLines, corpusPath } from './corpus.js';

const LOGS = 'mainnet/logs.jsonl.gz';

export async function sql(statement) {
  const database = await DuckDBInstance.create(':memory:', {
    autoinstall_known_extensions: 'false',
  });
  try {
    return (await (await database.connect()).runAndReadAll(statement)).getRowObjectsJson();
  } finally {
    database.closeSync();
  }
}

const binary = (hex) => `unhex(${hex}[3:])`;

/** cryo's binary columns, and AWS's hex with its list of topics. */
export const LAYOUTS = {
  binary: `${['block_hash', 'transaction_hash', 'address', 'data'].map((name) => `${binary(name)} AS ${name}`)},
    ${[0, 1, 2, 3].map((i) => `${binary(`topics[${i + 1}]`)} AS topic${i}`)}`,
  hex: 'block_hash, transaction_hash, address, data, topics',
};

/**
 * Goes round the corpus. Each lap has its own blocks and hashes, and a row group is shorter than a
 * lap, so that the repetition does not pack better than real logs do.
 */
export function writeLogs(path, count, layout, filter = 'true') {
  const lap = corpusLines(LOGS).length;
  const logs = `SELECT row_number() OVER () - 1 AS place, * FROM read_json('${corpusPath(LOGS)}')`;
  const laps = `SELECT lap * ${lap} + place AS n, address, topics, data,
      blockNumber::UBIGINT + 1000 * lap::UBIGINT AS block_number,
      transactionIndex::UINTEGER AS transaction_index, logIndex::UINTEGER AS log_index,
      '0x' || sha256(blockHash || lap) AS block_hash,
      '0x' || sha256(transactionHash || lap) AS transaction_hash
    FROM range(${Math.ceil(count / lap)}) AS _(lap), (${logs})`;
  return sql(`COPY (SELECT block_number, transaction_index, log_index, ${LAYOUTS[layout]}
    FROM (${laps}) WHERE n < ${count} AND ${filter} ORDER BY n)
    TO '${path}' (FORMAT parquet, COMPRESSION zstd, ROW_GROUP_SIZE 8192)`);
}

/** The corpus's traces as JSON lines, with the fields that ethereum-etl gives them. */
export async function traceLines() {
  const hex = (name) => `'0x' || lower(hex(${name}))`;
  const frames = await sql(`SELECT block_number::INTEGER AS block_number,
      ${hex('transaction_hash')} AS transaction_hash, transaction_index::INTEGER AS transaction_index,
      ${hex('action_from')} AS from_address, ${hex('action_to')} AS to_address, action_value AS value,
      ${hex('action_input')} AS input, ${hex('result_output')} AS output,
      trace_type, call_type, trace_address, error, status::INTEGER AS status
    FROM '${corpusPath('parquet/glaciers-traces.parquet')}'`);
  return frames.map((frame) => JSON.stringify(frame));
}
