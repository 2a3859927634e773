// Parquet and zstd, as DuckDB writes them, with some bytes changed.
import assert from 'node:assert';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LAYOUTS } from '../../files/records/datasets.js';
import { logsIn } from '../../files/records/samples.js';
import { sql } from '../../support/duckdb.js';
import { refusal } from '../outcome.js';

const ROWS = 12;
const OTHERS = `[{a: log_index, b: ['x', NULL]}] AS nested, log_index::DECIMAL(30, 2) AS amount,
  log_index % 3 = 0 AS flag, log_index / 7 AS share, 'text ' || log_index AS note`;

const samples = new Map();

async function sampleOf(layout, options) {
  const key = `${layout} ${options}`;
  if (samples.has(key)) return samples.get(key);
  const folder = mkdtempSync(join(tmpdir(), 'solwire-'));
  try {
    const path = join(folder, 'sample');
    await sql(
      `COPY (SELECT *, ${OTHERS} FROM (${LAYOUTS[layout](ROWS)})) TO '${path}' (${options})`,
    );
    return samples.set(key, readFileSync(path)).get(key);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Each fault is a place from 0 to 1, how many bytes go there, and those that come. */
function faultsOf(random) {
  return random.list(0, 3, () => {
    const bytes = random.pick([[0], [0xff], [random.below(256)], [0xff, 0xff, 0xff, 0xff, 0x07]]);
    const size = random.oneIn(12) ? random.below(9) : bytes.length;
    return [random.below(2 ** 20) / 2 ** 20, size, bytes];
  });
}

function damaged(sample, faults) {
  return faults.reduce((bytes, [place, size, others]) => {
    const at = Math.floor(place * bytes.length);
    return Buffer.concat([bytes.subarray(0, at), Buffer.from(others), bytes.subarray(at + size)]);
  }, sample);
}

async function recordsOf({ layout, options, faults }) {
  const bytes = damaged(await sampleOf(layout, options), faults);
  const read = logsIn(bytes, { keep: 'all', builtIn: false });
  const { value, error } = await read.then((value) => ({ value }), refusal);
  if (faults.length === 0) assert.equal(value?.length, ROWS, error);
  return value;
}

export const parquetFiles = {
  make(random) {
    const codec = random.pick([
      'uncompressed',
      'uncompressed',
      'snappy',
      'lz4_raw',
      'zstd',
      'gzip',
    ]);
    // DuckDB fails to write the other layout in the second version.
    const [layout, version] = random.pick([
      ['cryo', 1],
      ['cryo', 2],
      ['aws', 1],
    ]);
    const options = `FORMAT parquet, COMPRESSION ${codec}, PARQUET_VERSION v${version}`;
    return { layout, options, faults: faultsOf(random) };
  },
  /** A file that is still Parquet is refused, or has all its rows. */
  async check(input) {
    const records = await recordsOf(input);
    if (records && input.faults.every(([place]) => place > 0.01))
      assert.equal(records.length, ROWS);
    return records !== undefined;
  },
};

export const zstdFiles = {
  make: (random) => ({
    layout: 'aws',
    options: 'FORMAT json, COMPRESSION zstd',
    faults: faultsOf(random),
  }),
  check: async (input) => (await recordsOf(input)) !== undefined,
};
