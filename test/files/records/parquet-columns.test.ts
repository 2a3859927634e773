// The fast path for Parquet must give what the ordinary path gives, for any logs, sound or not.
import { join } from 'node:path';
import { encodeAbiParameters, toEventSelector } from 'viem';
import { expect, test, vi } from 'vitest';
import { BatchDecoder } from '../../../src/files/records/decode/batch-decoder.js';
import { takeNoRows } from '../../../src/files/records/decode/columns/take-logs.js';
import { EntryReader } from '../../../src/files/records/decode/entry-reader.js';
import { wantedBy } from '../../../src/files/records/decode/kinds.js';
import { planOf } from '../../../src/files/records/decode/plan.js';
import { Sources } from '../../../src/files/records/read/sources.js';
import { putInteger } from '../../../src/files/records/write/parquet/digits.js';
import { parquetRenderer } from '../../../src/files/records/write/parquet/renderer.js';
import { readAbi } from '../../../src/schema/abi.js';
import { Random } from '../../fuzz/random.js';
import { scratch } from '../../support/cli.js';
import { writeParquet } from '../../support/duckdb.js';
import { ANN, BOB, TOKEN } from './samples.js';

const [CASES, ROWS] = [120, 60];
const digitsOf = (number) => BigInt.asUintN(256, number).toString(16).padStart(64, '0');

function typeOf(random) {
  const bits = 8 * random.pick([1, 4, 7, 8, 9, 32, 1 + random.below(32)]);
  if (random.oneIn(10)) return random.pick(['string', 'bytes', 'uint8[]', 'function']);
  return random.pick(['address', 'bool', `uint${bits}`, `int${bits}`, `bytes${bits / 8}`]);
}

function eventOf(random, name, types = random.list(0, 5, () => typeOf(random))) {
  let topics = 0;
  const inputs = types.map((type, i) => ({
    type,
    name: random.pick([`a${i}`, `a${i}`, '', 'address']),
    indexed: random.oneIn(2) && ++topics < 4,
  }));
  return { type: 'event', name, inputs };
}

function wordOf(random, type) {
  if (random.oneIn(40)) return random.digits(32);
  if (type === 'bool') return digitsOf(BigInt(random.oneIn(20) ? 2 : random.below(2)));
  const [, kind, size] = /^(\D*)(\d*)/.exec(type.replace('function', 'bytes24'));
  if (kind === 'bytes') return random.digits(Number(size)).padEnd(64, '0');
  const bits = Number(size || 160);
  const edge = 1n << BigInt(bits - 1);
  const any = BigInt(`0x${random.digits(1 + random.below(32))}`);
  const number = random.pick([0n, -1n, edge, edge - 1n, any, -any]);
  if (random.oneIn(40)) return digitsOf(2n * edge + number);
  return digitsOf(kind === 'int' ? BigInt.asIntN(bits, number) : BigInt.asUintN(bits, number));
}

function logOf(random, events) {
  const event = random.pick(events);
  const first = random.oneIn(8) ? `0x${random.digits(32)}` : toEventSelector(event);
  const topics = [first.slice(2)];
  const data = event.inputs.filter(({ indexed }) => !indexed);
  for (const { type, indexed } of event.inputs) if (indexed) topics.push(wordOf(random, type));
  const dynamic = { string: 'é"', bytes: '0x0102', 'uint8[]': [1, 2] };
  const types = data.map(({ type }) => ({ type: type in dynamic ? type : 'bytes32' }));
  const values = data.map(({ type }) => dynamic[type] ?? `0x${wordOf(random, type)}`);
  if (random.oneIn(20)) topics.length = random.below(topics.length);
  if (random.oneIn(20)) topics.push(random.digits(32));
  return { topics, data: encodeAbiParameters(types, values).slice(2) };
}

/** SQL for a table of logs, in binary or hex, of which some cells are null or damaged. */
function tableOf(random, events) {
  const [isBinary, isListed] = [random.oneIn(2), random.oneIn(2)];
  const type = isBinary ? 'BLOB' : 'VARCHAR';
  function bytes(digits) {
    if (digits === undefined || random.oneIn(100)) return `NULL::${type}`;
    const others = ['', digits.slice(2), `${digits}00`, digits + digitsOf(1n)];
    const given = random.oneIn(50) ? random.pick(others) : digits;
    if (isBinary) return `unhex('${given}')`;
    const odd = [given, `0X${given}`, `0x${given.toUpperCase()}`, `0x${given.slice(1)}g`, 'null'];
    return `'${random.oneIn(40) ? random.pick(odd) : `0x${given}`}'`;
  }
  const whole = random.pick(['BIGINT', 'VARCHAR', 'DECIMAL(24, 2)', 'DOUBLE']);
  const count = () =>
    `(${random.oneIn(40) ? random.pick(['NULL', -1, 2 ** 31, 2 ** 40, 2 ** 60]) : random.below(99)})::${whole}`;
  const optional = {
    block_number: count,
    block_hash: () => bytes(digitsOf(BigInt(random.below(2)))),
    transaction_hash: () => bytes(random.digits(32)),
    transaction_index: () => `${random.pick([0, 7, 7, 7, 7, 7, 2 ** 32 - 1])}::UINTEGER`,
    [random.pick(['log_index', 'index'])]: count,
    address: () => bytes(random.pick([TOKEN, ANN, BOB]).slice(2)),
    removed: () => random.pick(['true', 'false', 'NULL::BOOLEAN']),
    block_timestamp: () => (random.oneIn(30) ? `'soon'` : `'${1.7e9 + random.below(2)}'`),
    note: () => random.pick([`'é'`, `''`, 'NULL::VARCHAR']),
  };
  const columns = Object.entries(optional).filter(() => !random.oneIn(6));
  const rows = random.list(ROWS, ROWS, () => {
    const { topics, data } = logOf(random, events);
    const own = isListed
      ? `[${topics.map(bytes)}]::${type}[]`
      : [0, 1, 2, 3].map((i) => bytes(topics[i]));
    return `(${[own, bytes(data), ...columns.map(([, cell]) => cell())]})`;
  });
  const topics = isListed ? 'topics' : [0, 1, 2, 3].map((i) => `topic${i}`);
  return `FROM (VALUES ${rows}) AS _(${[topics, 'data', ...columns.map(([name]) => `"${name}"`)]})`;
}

function planFor(random, events) {
  const sometimes = (value) => (random.oneIn(5) ? value : undefined);
  return planOf('logs', {
    abis: [
      { items: readAbi(events.slice(0, 4)) },
      { items: readAbi(events.slice(4)), address: random.oneIn(2) ? TOKEN : undefined },
    ],
    builtIn: false,
    mode: random.pick(['solidity', 'strict', 'lenient']),
    checksum: random.oneIn(3),
    names: sometimes(['A', 'B']),
    addresses: sometimes([TOKEN, ANN]),
    limits: sometimes({ outputBytes: random.pick([0, 40, 1000]) }),
    keep: random.pick([undefined, undefined, ['note', 'blockTimestamp'], ['data'], 'all']),
  });
}

function entriesOf(plan, batch, takeRows) {
  const entries = [];
  const decoder = new BatchDecoder(plan);
  return {
    entries,
    tally: decoder.decode(batch, (each) => entries.push(each), undefined, takeRows),
  };
}

/** The batch goes through twice, since routes and buffers are kept between batches. */
async function tablesOf(plan, batch, usesColumns) {
  const render = await parquetRenderer(plan, usesColumns);
  return [render({ batch }), render({ batch })].map(({ memory, ranges, tally }) => {
    const bytes = Buffer.from(memory);
    const files = ranges.map(({ file, from, end }) => [file, bytes.toString('hex', from, end)]);
    return { files: Object.fromEntries(files), tally };
  });
}

test('entries, tables and counts are the same on both paths', async () => {
  const path = join(scratch(), 'logs.parquet');
  const read = vi.spyOn(EntryReader.prototype, 'read');
  let [declined, decoded] = [0, 0];
  for (let seed = 0; seed < CASES; seed++) {
    const random = new Random(seed);
    const events = [...'ABCD'].map((name) => eventOf(random, name));
    // The same signatures, with other names or other arguments indexed.
    for (const { name, inputs } of events.slice(0, 2)) {
      events.push(
        eventOf(
          random,
          name,
          inputs.map(({ type }) => type),
        ),
      );
    }
    const plan = planFor(random, events);
    await writeParquet(path, tableOf(random, events));
    for await (const { batch } of (await Sources.open(path)).batches(wantedBy(plan))) {
      read.mockClear();
      const fast = entriesOf(plan, batch);
      declined += read.mock.calls.length;
      decoded += fast.tally.counts.decoded;
      expect(fast, `seed ${seed}`).toEqual(entriesOf(plan, batch, takeNoRows));
      const tables = await tablesOf(plan, batch, true);
      expect(tables, `seed ${seed}`).toEqual(await tablesOf(plan, batch, false));
    }
  }
  read.mockRestore();
  // Both paths must have had their share of the rows.
  expect(decoded).toBeGreaterThan(0.3 * CASES * ROWS);
  expect(declined).toBeGreaterThan(0.1 * CASES * ROWS);
  expect(declined).toBeLessThan(0.5 * CASES * ROWS);
});

test('a word has the digits that BigInt gives it', () => {
  const random = new Random(1);
  const edges = [2n, 10n].flatMap((base) => random.list(256, 256, (i) => base ** BigInt(i)));
  const any = random.list(2000, 2000, () => BigInt(`0x${random.digits(1 + random.below(32))}`));
  const out = Buffer.alloc(100);
  const viewOf = (bytes) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (const number of [...edges, ...any].flatMap((each) => [each, each - 1n, -each, 1n - each])) {
    const word = viewOf(Buffer.from(digitsOf(number), 'hex'));
    for (const value of [BigInt.asUintN(256, number), BigInt.asIntN(256, number)]) {
      const end = putInteger(viewOf(out), 0, word, 0, value < 0n);
      if (out.toString('latin1', 0, end) !== String(value)) expect.fail(`${value} became ${out}`);
    }
  }
});
