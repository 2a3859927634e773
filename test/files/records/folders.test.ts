import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readLogs } from '../../../src/files/index.js';
import { Random } from '../../fuzz/random.js';
import { CLI, scratch, solwire } from '../../support/cli.js';
import { writeParquet } from '../../support/duckdb.js';
import { LAYOUTS } from './datasets.js';
import { asLines, collect, jsonLines, log, word } from './samples.js';

const logs = (from, count = 1) => asLines(Array.from({ length: count }, (_, n) => log(from + n)));

const TREE = {
  'in/date=1/part.jsonl': logs(1),
  'in/date=2/part.jsonl.gz': gzipSync(logs(2)),
  'in/date=2/rest.json': logs(3),
  'in/_SUCCESS': '',
  'in/date=1/.part.jsonl.crc': 'crc',
  'in/README.md': '# Logs',
};

/** The content of each file under a folder, but for those that are hidden. */
function contentsOf(folder) {
  const paths = existsSync(folder) ? readdirSync(folder, { recursive: true }).sort() : [];
  const files = paths.filter(
    (path) => !path.startsWith('.') && statSync(join(folder, path)).isFile(),
  );
  return Object.fromEntries(
    files.map((path) => [path, readFileSync(join(folder, path), 'latin1')]),
  );
}

const drafts = (folder) =>
  readdirSync(folder, { recursive: true }).filter((path) => path.includes('.partial'));

const EACH = ['--each', '--out', 'out', '--json'];

function each(cwd, ...args) {
  const { status, stderr } = solwire(['logs', ...args, ...EACH], { cwd });
  const { files, decoded } = JSON.parse(stderr);
  return { status, decoded, ...files };
}

describe('as input', () => {
  test.each([
    [['in'], [1, 2, 3]],
    [['in/*/part.*'], [1, 2]],
    [['in/**/*.{json,gz}'], [2, 3]],
    [
      ['in/date=2', 'in/*'],
      [2, 3, 1],
    ],
  ])('%j gives its files in order, each once', async (inputs, indices) => {
    const cwd = scratch(TREE);
    const records = await collect(readLogs(inputs.map((input) => join(cwd, input))));
    expect(records.map(({ logIndex }) => logIndex)).toEqual(indices);
  });

  test.each([
    ['in/*.csv', /no file matches/],
    ['empty', /no files of data/],
  ])('%s is an error, and no empty result', (input, message) => {
    const cwd = scratch({ ...TREE, 'empty/_SUCCESS': '' });
    expect(solwire(['logs', input], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
  });
});

describe('--each', () => {
  test('mirrors the tree, and a bad file fails alone', async () => {
    const cwd = scratch({ ...TREE, 'in/date=3/torn.parquet': 'PAR1 and no more' });
    await writeParquet(join(cwd, 'in/date=3/part.snappy.parquet'), LAYOUTS.cryo(2));
    expect(each(cwd, 'in')).toMatchObject({
      status: 1,
      decoded: 5,
      written: 4,
      failed: [{ source: 'in/date=3/torn.parquet', code: 'INVALID_FILE' }],
    });
    const indices = Object.entries(contentsOf(join(cwd, 'out'))).map(([path, text]) => [
      path,
      ...jsonLines(text).map(({ logIndex }) => logIndex),
    ]);
    expect(indices).toEqual([
      ['date=1/part.jsonl', 1],
      ['date=2/part.jsonl', 2],
      ['date=2/rest.jsonl', 3],
      ['date=3/part.jsonl', 0, 1],
    ]);
    const { stderr } = solwire(['logs', 'in', '--each', '--out', 'out'], { cwd });
    expect(stderr).toMatch(/0 files written, 4 up to date, 1 failed\n.*torn.*truncated/);
  });

  test('does again only what is missing, or whose input, ABIs or options changed', () => {
    const cwd = scratch({ ...TREE, abi: 'event A()' });
    const written = (...args) => each(cwd, 'in', '--abi', 'abi', ...args).written;
    expect([written(), written(), written('--threads', '1')]).toEqual([3, 0, 0]);
    rmSync(join(cwd, 'out/date=2/rest.jsonl'));
    writeFileSync(join(cwd, 'out/date=2/part.jsonl'), 'cut');
    expect(written()).toBe(2);
    writeFileSync(join(cwd, 'in/date=1/part.jsonl'), logs(9));
    expect(written()).toBe(1);
    expect(contentsOf(join(cwd, 'out'))['date=1/part.jsonl']).toContain('"logIndex":9');
    writeFileSync(join(cwd, 'abi'), 'event A(uint8)');
    expect([written(), written('--checksum'), written('--keep', 'x')]).toEqual([3, 3, 3]);
  });

  test('leaves no output of an earlier format or content beside the new one', () => {
    const cwd = scratch({ 'in/a.jsonl': `${logs(1)}${asLines([log(2, { topics: [word(1)] })])}` });
    const names = () => Object.keys(contentsOf(join(cwd, 'out')));
    each(cwd, 'in');
    each(cwd, 'in', '--format', 'parquet');
    expect(names()).toEqual(['a/Transfer.parquet', 'a/undecoded-logs.parquet']);
    writeFileSync(join(cwd, 'in/a.jsonl'), logs(1));
    each(cwd, 'in', '--format', 'csv');
    expect(names()).toEqual(['a/Transfer.csv']);
  });

  test('tells of an output whose input is gone, and keeps it', () => {
    const cwd = scratch(TREE);
    each(cwd, 'in');
    rmSync(join(cwd, 'in/date=1'), { recursive: true });
    expect(each(cwd, 'in')).toMatchObject({ status: 0, orphans: ['out/date=1/part.jsonl'] });
    expect(existsSync(join(cwd, 'out/date=1/part.jsonl'))).toBe(true);
  });

  test('never gives two inputs one output', () => {
    const cwd = scratch({ 'a/x.json': logs(1), 'a/x.jsonl': logs(2), 'b/x.json': logs(3) });
    each(cwd, 'a');
    expect(Object.keys(contentsOf(join(cwd, 'out')))).toEqual(['x.json.jsonl', 'x.jsonl.jsonl']);
    rmSync(join(cwd, 'out'), { recursive: true });
    each(cwd, 'a/x.json');
    expect(each(cwd, 'b').failed[0].message).toMatch(/is the output of/);
    expect(contentsOf(join(cwd, 'out'))['x.jsonl']).toContain('"logIndex":1');
  });
});

describe.each(['jsonl', 'parquet'])('--each to %s', (format) => {
  const FILES = 12;

  /** A dataset, and what an undisturbed run makes of it. */
  function prepare() {
    const torn = (i) => `${logs(1000 * i, 300)}{"torn\n`;
    const files = Array.from({ length: FILES }, (_, i) => [`in/date=${i % 3}/${i}.jsonl`, torn(i)]);
    const cwd = scratch(Object.fromEntries(files));
    expect(each(cwd, 'in', '--format', format).decoded).toBe(300 * FILES);
    const whole = contentsOf(join(cwd, 'out'));
    rmSync(join(cwd, 'out'), { recursive: true });
    return { cwd, out: join(cwd, 'out'), whole };
  }

  function start(cwd, input) {
    const args = [CLI, 'logs', input, '--format', format, '--threads', '2', ...EACH];
    const child = spawn(process.execPath, args, { cwd, stdio: 'ignore' });
    return { child, exited: once(child, 'exit') };
  }

  /** Each output that can be seen is complete, with all its tables. */
  function expectOnlyWhole(out, whole) {
    const found = contentsOf(out);
    const outputOf = (path) => path.split('/', 2).join('/');
    const begun = new Set(Object.keys(found).map(outputOf));
    const due = Object.entries(whole).filter(([path]) => begun.has(outputOf(path)));
    expect(found).toEqual(Object.fromEntries(due));
    return begun.size;
  }

  function expectMended({ cwd, out, whole }) {
    const summary = each(cwd, 'in', '--format', format);
    expect(summary).toMatchObject({ status: 0, decoded: 300 * FILES });
    expect(contentsOf(out)).toEqual(whole);
    expect(drafts(out)).toEqual([]);
    return summary;
  }

  test('loses, doubles and tears nothing when it is killed at random moments', async () => {
    const { cwd, out, whole } = prepare();
    const random = new Random(7);
    const entries = () =>
      existsSync(join(out, '.solwire')) ? readdirSync(join(out, '.solwire')) : [];
    let kills = 0;
    for (let round = 0; round < 8 && expectOnlyWhole(out, whole) < FILES; round++) {
      const before = entries().length;
      const { child, exited } = start(cwd, 'in');
      // The moment is counted from a sign of work, so that it suits a slow machine and a fast one.
      while (entries().length <= before && child.exitCode === null) await sleep(1);
      await sleep(random.below(25));
      child.kill('SIGKILL');
      if ((await exited)[1] === 'SIGKILL') kills++;
    }
    expect(kills).toBeGreaterThan(0);
    const done = expectOnlyWhole(out, whole);
    // A run may have died between an output and its receipt.
    expect(expectMended({ cwd, out, whole }).upToDate).toBeGreaterThanOrEqual(done - kills);
  });

  test('lets several processes fill one folder, even where their inputs overlap', async () => {
    const dataset = prepare();
    const runs = ['in/date=0', 'in/date=1/*', 'in/date=2', 'in/date=2'].map((input) =>
      start(dataset.cwd, input),
    );
    for (const { exited } of runs) expect(await exited).toEqual([0, null]);
    expect(expectMended(dataset).upToDate).toBe(FILES);
  });

  // A small file system of the test's own, which Linux lets any user mount in a namespace.
  const mounted = (size, script, ...args) => [
    '-rm',
    'sh',
    '-c',
    `mount -t tmpfs -o size=${size} none disk && ${script}`,
    'sh',
    ...args,
  ];
  const canMount = () =>
    spawnSync('unshare', mounted(4096, 'true'), { cwd: scratch({ 'disk/x': '' }) }).status === 0;

  test('survives a full disk', ({ skip }) => {
    if (!canMount()) skip('this system cannot mount a small disk');
    const { cwd, out, whole } = prepare();
    const pages = Object.values(whole).reduce(
      (sum, text) => sum + Math.ceil(text.length / 4096),
      0,
    );
    const run = `"$@" --out disk/out 2>>summaries`;
    const script = `{ ${run}; cp -a disk/out when-full; mount -o remount,size=64m disk; ${run}; cp -a disk/out out; }`;
    const command = [process.execPath, CLI, 'logs', 'in', '--each', '--json', '--format', format];
    spawnSync('mkdir', ['disk'], { cwd });
    spawnSync('unshare', mounted(2048 * (pages + FILES), script, ...command), { cwd });

    const [full, again] = jsonLines(readFileSync(join(cwd, 'summaries'), 'utf8')).map(
      ({ files }) => files,
    );
    expect(full.written).toBeGreaterThan(0);
    expect(full.failed.length).toBeGreaterThan(0);
    for (const { message } of full.failed)
      expect(message).toMatch(/disk\/out\/date=.*(full|space)/);
    expect(expectOnlyWhole(join(cwd, 'when-full'), whole)).toBeGreaterThanOrEqual(full.written);
    expect(drafts(join(cwd, 'when-full'))).toEqual([]);
    expect(again).toMatchObject({
      upToDate: full.written,
      written: full.failed.length,
      failed: [],
    });
    expect(contentsOf(out)).toEqual(whole);
  });
});
