import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { encodeAbiParameters, getAddress, toEventSelector } from 'viem';
import { describe, expect, test, vi } from 'vitest';
import { writeLogs } from '../../../dist/files.js';
import { CLI, scratch, solwire } from '../../support/cli.js';
import { ANN, asLines, BOB, inChunks, jsonLines, log, TOKEN, TRANSFER, word } from './samples.js';

const UNKNOWN = log(1, { topics: [word(1)] });
const MIXED = `${asLines([log(0), UNKNOWN])}{"address\n`;
/** Past the size at which threads start. */
const LARGE = asLines(Array.from({ length: 18_000 }, (_, n) => log(n)));

const read = (...path) => readFileSync(join(...path), 'utf8');
const rowsOf = (...path) => parse(read(...path), { columns: true });

describe('JSON lines', () => {
  test('have these fields, in this order', () => {
    const { status, stdout, stderr } = solwire(['logs', '-'], { input: MIXED });
    const place = `{"blockNumber":31,"blockHash":"${word(0xdef)}","transactionHash":"${word(0xabc)}","transactionIndex":0`;
    expect(status).toBe(0);
    expect(stdout.split('\n')).toEqual([
      `${place},"logIndex":0,"address":"${TOKEN}","removed":false,"name":"Transfer","signature":"Transfer(address,address,uint256)","args":{"from":"${ANN}","to":"${BOB}","value":"0"}}`,
      `${place},"logIndex":1,"address":"${TOKEN}","removed":false,"error":{"code":"UNKNOWN_SELECTOR","message":"no ABI has an event with this first topic"},"topics":["${word(1)}"],"data":"${word(1)}"}`,
      '{"blockNumber":null,"blockHash":null,"transactionHash":null,"transactionIndex":null,"logIndex":null,"address":null,"removed":false,"error":{"code":"INVALID_FILE","message":"the record is torn, or is not valid JSON"},"raw":"{\\"address"}',
      '',
    ]);
    expect(stderr).toMatch(new RegExp(`^1 decoded, 1 unknown, 1 failed.*${word(1)}.*line 3`, 's'));
  });

  test('each name their own transaction', () => {
    const hashes = [word(1), word(2)];
    const input = asLines(hashes.map((transactionHash) => log(0, { transactionHash })));
    expect(
      jsonLines(solwire(['logs'], { input }).stdout).map((line) => line.transactionHash),
    ).toEqual(hashes);
  });

  test('report a negative position', () => {
    const { stdout } = solwire(['logs'], { input: asLines([log(0, { blockNumber: -1 })]) });
    expect(jsonLines(stdout)).toMatchObject([{ error: { code: 'OUT_OF_RANGE' } }]);
  });

  test('that were not decoded can be fed in again', () => {
    const args = ['logs', '--no-built-in'];
    const again = solwire(['logs'], { input: solwire(args, { input: asLines([log(0)]) }).stdout });
    expect(jsonLines(again.stdout)).toMatchObject([{ blockNumber: 31, name: 'Transfer' }]);
  });

  test('a tied ABI, checksums and a summary for scripts', () => {
    const abi = `${TOKEN}=Transfer(address indexed __proto__, address indexed b, uint256 c)`;
    const args = ['logs', '--abi', abi, '--checksum', '--strict', '--json'];
    const { status, stdout, stderr } = solwire(args, { input: MIXED });
    expect(stdout).toContain(`"address":"${getAddress(TOKEN)}"`);
    expect(stdout).toContain(`{"__proto__":"${getAddress(ANN)}"`);
    expect([status, JSON.parse(stderr)]).toMatchObject([1, { decoded: 1, unknown: 1, failed: 1 }]);
  });

  test.each([
    [['--strict'], MIXED, 1],
    [['--strict'], asLines([log(0)]), 0],
    [['--format', 'csv'], '', 2],
    [['--threads', '0'], '', 2],
    [['--event', 'Nothing'], '', 2],
    [['--abi', '0x12=f()'], '', 2],
    [['no-such-file'], '', 1],
  ])('%j exits as it should', (args, input, status) => {
    expect(solwire(['logs', ...args], { input }).status).toBe(status);
  });
});

describe('large input', () => {
  test('keeps its order on threads, from a file and from a pipe', async () => {
    const cwd = scratch({
      in: LARGE,
      'spy.cjs': "process.on('worker', () => console.error('spied'))",
    });
    const alone = solwire(['logs', 'in', '--threads', '1'], { cwd }).stdout;
    expect(jsonLines(alone).every(({ args }, n) => args.value === `${n}`)).toBe(true);
    expect(jsonLines(alone)).toHaveLength(18_000);
    const env = { NODE_OPTIONS: '--require ./spy.cjs' };
    const piped = solwire(['logs', '--threads', '2'], { input: LARGE, cwd, env });
    expect([piped.stdout === alone, piped.stderr]).toEqual([true, expect.stringMatching(/^spied/)]);

    const started = vi.fn();
    process.on('worker', started);
    await writeLogs(inChunks(MIXED), join(cwd, 'small'), { threads: 3 });
    expect(started).toHaveBeenCalledTimes(0);
    await writeLogs(join(cwd, 'in'), join(cwd, 'out.gz'), { threads: 3 });
    process.off('worker', started);
    expect(started).toHaveBeenCalledTimes(2);
    expect(gunzipSync(readFileSync(join(cwd, 'out.gz'))).toString() === alone).toBe(true);
  });

  test('an array need not fit in memory', () => {
    const member = gzipSync(LARGE.replaceAll('\n', ','));
    const parts = [gzipSync('{"result":['), ...Array(7).fill(member), gzipSync(']}')];
    const { stderr } = solwire(['logs', '--address', ANN, '--threads', '1'], {
      input: Buffer.concat(parts),
      env: { NODE_OPTIONS: '--max-old-space-size=40' },
    });
    expect(stderr).toBe('0 decoded, 0 unknown, 0 failed, 126000 filtered out\n');
  });

  test('head ends it quietly', () => {
    const script = `set -o pipefail; "${process.execPath}" "${CLI}" logs in | head -1`;
    const options = { cwd: scratch({ in: LARGE }), encoding: 'utf8' };
    const { status, stdout, stderr } = spawnSync('bash', ['-c', script], options);
    expect([status, stderr, jsonLines(stdout).length]).toEqual([0, '', 1]);
  });
});

test('a record goes out while the input is still open', async () => {
  const child = spawn(process.execPath, [CLI, 'logs']);
  child.stdin.write(asLines([log(4)]));
  const [line] = await once(child.stdout, 'data');
  child.stdin.end();
  await once(child, 'exit');
  expect(JSON.parse(line).logIndex).toBe(4);
});

describe.each([
  ['a file', ['--out', 'out'], 'out'],
  ['a folder', ['--format', 'csv', '--out', '.'], 'Transfer.csv'],
])('%s that was there', (_, args, name) => {
  const expectUnspoilt = (cwd) => {
    expect(readdirSync(cwd)).toEqual([name]);
    expect(read(cwd, name)).toBe('earlier');
  };

  test('outlasts a truncated gzip', () => {
    const cwd = scratch({ [name]: 'earlier' });
    const input = gzipSync(LARGE).subarray(0, 20_000);
    expect(solwire(['logs', ...args], { cwd, input }).status).toBe(1);
    expectUnspoilt(cwd);
  });

  test('outlasts Ctrl-C', async () => {
    const cwd = scratch({ [name]: 'earlier' });
    const child = spawn(process.execPath, [CLI, 'logs', ...args], { cwd });
    child.stdin.write(MIXED);
    await vi.waitUntil(() => readdirSync(cwd).length > 1, 60_000);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
    expectUnspoilt(cwd);
  });
});

test('the input is never the output', () => {
  const cwd = scratch({ in: MIXED });
  expect(solwire(['logs', 'in', '--out', './in'], { cwd }).status).toBe(2);
  expect(read(cwd, 'in')).toBe(MIXED);
});

test.skipIf(!existsSync('/dev/full'))('a full disk is reported', () => {
  const { status, stderr } = solwire(['logs', '--out', '/dev/full'], { input: MIXED });
  expect([status, stderr]).toEqual([1, expect.stringContaining('ENOSPC')]);
});

describe('tables', () => {
  async function tablesOf(logs, abi, folder = join(scratch(), 'a/b')) {
    await writeLogs(inChunks(asLines(logs)), folder, { format: 'csv', abi });
    return folder;
  }
  const event = (name, ...inputs) => ({ type: 'event', name, inputs });
  const emit = (item, ...values) =>
    log(0, { topics: [toEventSelector(item)], data: encodeAbiParameters(item.inputs, values) });

  test('events that share a name get a table each, named whatever the data', async () => {
    const nft = log(2, { topics: [TRANSFER, word(ANN), word(BOB), word(2)], data: '0x' });
    const folder = await tablesOf([nft, log(0), UNKNOWN, log(3)]);
    const [nftTable] = readdirSync(await tablesOf([nft]));
    expect(nftTable).toMatch(/^Transfer-[\da-f]{8}\.csv$/);
    expect(readdirSync(folder).sort()).toEqual([nftTable, 'Transfer.csv', 'undecoded-logs.csv']);
    expect(rowsOf(folder, 'Transfer.csv')).toMatchObject([
      { blockNumber: '31', from: ANN, to: BOB, value: '0' },
      { logIndex: '3', value: '3' },
    ]);
    expect(rowsOf(folder, 'undecoded-logs.csv')).toMatchObject([
      { errorCode: 'UNKNOWN_SELECTOR', topics: word(1), data: word(1), raw: '' },
    ]);
  });

  test('text cannot become a formula, and comes back whole', async () => {
    const said = event('Said', { name: 'text', type: 'string' }, { name: 'n', type: 'int8' });
    const unsafe = ['=1', '+1', '-1', '@A', '\t=1', '\r=1', ' =1', '\0=1', '＝1', "'x"];
    const plain = ['', 'a=1', 'a,"b"\r\nc', 'é😀'];
    const logs = [...unsafe, ...plain].map((text) => emit(said, text, -1));
    const rows = rowsOf(await tablesOf(logs, [said]), 'Said.csv');
    expect(rows.map(({ text }) => text)).toEqual([...unsafe.map((text) => `'${text}`), ...plain]);
    expect(rows[0].n).toBe('-1');
  });

  test('names in an ABI make safe and distinct files and columns', async () => {
    const inputs = ['Address', '', '=cmd', 'a', 'A'].map((name) => ({ name, type: 'bool' }));
    const abi = [event('NUL', ...inputs), event('Go'), event('GO'), event('x'.repeat(300))];
    const logs = abi.map((item) => emit(item, ...item.inputs.map(() => true)));
    const folder = await tablesOf(logs, abi);
    const files = readdirSync(folder).sort();
    expect(files.join(' ')).toMatch(/^GO-\w{8}\.csv Go\.csv NUL-\w{8}\.csv x{100}\.csv$/);
    const columns = Object.keys(rowsOf(folder, files[2])[0]).slice(7);
    expect(columns).toEqual(['arg_Address', 'arg_1', "'=cmd", 'a', 'arg_A']);
    await expect(tablesOf([], [event('../x')])).rejects.toMatchObject({ code: 'INVALID_ABI' });
  });

  test('a second run replaces the tables of the first, and no other file', async () => {
    const folder = scratch({ 'Approval.csv': 'mine', 'notes.txt': 'mine' });
    await tablesOf([log(0), UNKNOWN], [], folder);
    await tablesOf([log(5)], [], folder);
    expect(readdirSync(folder).sort()).toEqual(['Approval.csv', 'Transfer.csv', 'notes.txt']);
    expect(rowsOf(folder, 'Transfer.csv')).toMatchObject([{ value: '5' }]);
  });
});
