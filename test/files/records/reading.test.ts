import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseExactJson } from '../../../src/bytes/exact-json.js';
import { writeCompleteFile } from '../../../src/files/io/complete-file.js';
import { decodeText } from '../../../src/files/io/file-text.js';
import { readTable } from '../../../src/files/io/table.js';
import { loadAbi } from '../../../src/files/load/abi-files.js';
import { scratch } from '../../support/cli.js';
import { failure } from '../../support/failure.js';

const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('text', () => {
  test.each([
    ['UTF-8', Buffer.from('añ😀')],
    ['UTF-8 with a mark', Buffer.from('\ufeffañ😀')],
    ['UTF-16LE', utf16('añ😀')],
    ['UTF-16LE with a mark', utf16('\ufeffañ😀')],
    ['UTF-16BE', utf16('añ😀').swap16()],
    ['UTF-16BE with a mark', utf16('\ufeffañ😀').swap16()],
  ])('%s', (_, bytes) => expect(decodeText(bytes)).toBe('añ😀'));

  test('a code page is refused with its line, unless the reader needs only ASCII', () => {
    const bytes = Buffer.from('a\r\nZo\xeb', 'latin1');
    expect(failure(() => decodeText(bytes)).message).toMatch(/^line 2 is not valid UTF-8/);
    expect(decodeText(bytes, { lossy: true })).toBe('a\r\nZo\ufffd');
  });

  test('a workbook is named as one', () => {
    expect(failure(() => decodeText(Buffer.from('PK\x03\x04'))).message).toMatch(/save it as CSV/);
  });
});

describe('exact JSON', () => {
  test('numbers that a double may round come as their text', () => {
    const text = String.raw`{"a\\":[9007199254740991,-9007199254740993, 0.10,1E21],"b":"\":1.5"}`;
    expect(parseExactJson(text)).toEqual({
      'a\\': [9007199254740991, '-9007199254740993', '0.10', '1E21'],
      b: '":1.5',
    });
    expect(parseExactJson('12345678901234567890')).toBe('12345678901234567890');
  });

  test.each(['{1.5:2}', '[01234567890123456789]', '[1.5', ''])('%j is refused', (text) => {
    expect(failure(() => parseExactJson(text)).code).toBe('INVALID_FILE');
  });
});

describe('tables', () => {
  const isHeader = (cells) => cells.includes('who');

  test.each([',', ';', '\t', '|'])('with %j, titles, blank rows and spaces', (delimiter) => {
    const text = 'A "title\r\n~\r\nwho ~ sum\r\n\r\n "a\nb" ~"1,5"\r~\nc~2';
    expect(readTable(text.replaceAll('~', delimiter), isHeader)).toEqual({
      delimiter,
      above: [{ line: 1, cells: ['A "title'] }],
      rows: [
        { line: 3, cells: ['who', 'sum'] },
        { line: 5, cells: ['a\nb', '1,5'] },
        { line: 8, cells: ['c', '2'] },
      ],
    });
  });

  test('a sep= line gives the delimiter', () => {
    expect(readTable('sep=:\nwho:a,b\n', isHeader).rows).toEqual([
      { line: 2, cells: ['who', 'a,b'] },
    ]);
  });

  test('no header, and a quote left open', () => {
    expect(readTable('a,b\n', isHeader)).toBeUndefined();
    expect(failure(() => readTable('who,n\n"a,1\n"b",2', isHeader)).message).toMatch(/^line 2/);
  });

  test('cells are those that csv-parse reads', () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a,;" \n\r') }).map((text) => `x${text}x`);
    const quote = (text) => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
    const agrees = (rows) => {
      const text = [['who', 'n'], ...rows].map((row) => row.map(quote).join(',')).join('\r\n');
      expect(readTable(text, isHeader).rows.map((row) => row.cells)).toEqual(parse(text));
    };
    fc.assert(fc.property(fc.array(fc.tuple(cell, cell)), agrees), { seed: 6 });
  });
});

describe('a complete file', () => {
  test('replaces the file behind a link, and keeps its mode', async () => {
    const folder = scratch({ real: 'old' });
    chmodSync(join(folder, 'real'), 0o600);
    symlinkSync('real', join(folder, 'link'));
    await writeCompleteFile(join(folder, 'link'), ['ne', Buffer.from('w')]);
    expect(readFileSync(join(folder, 'real'), 'utf8')).toBe('new');
    expect(statSync(join(folder, 'real')).mode & 0o777).toBe(0o600);
    expect(lstatSync(join(folder, 'link')).isSymbolicLink()).toBe(true);
  });

  test('a failure leaves the earlier file and nothing else', async () => {
    const folder = scratch({ out: 'old' });
    function* fillDisk() {
      yield 'half';
      throw Object.assign(new Error(), { code: 'ENOSPC' });
    }
    await expect(writeCompleteFile(join(folder, 'out'), fillDisk())).rejects.toMatchObject({
      code: 'IO_FAILED',
    });
    expect(readdirSync(folder)).toEqual(['out']);
    expect(readFileSync(join(folder, 'out'), 'utf8')).toBe('old');
  });
});

test('an ABI file may be fenced or under a comment, but not empty', async () => {
  const abi = '[{"type":"event","name":"A"}]';
  const folder = scratch({ a: `\`\`\`json\r\n${abi}\r\n\`\`\``, b: `// v2\n${abi}`, c: '\n' });
  for (const name of 'ab') expect(await loadAbi(join(folder, name))).toMatchObject([{ name: 'A' }]);
  await expect(loadAbi(join(folder, 'c'))).rejects.toThrow(/is empty/);
});

describe('a folder of ABIs', () => {
  const abi = (name) => [{ type: 'event', name, inputs: [] }];
  const json = JSON.stringify;

  test('gives every artifact, and passes over other JSON', async () => {
    const folder = scratch({
      'a/A.sol/A.json': json({ abi: abi('A') }),
      'a/A.sol/A.dbg.json': json({ buildInfo: '../x.json' }),
      'a/Empty.json': json({ abi: [] }),
      'b.abi': utf16(`\ufeff${json(abi('B'))}`),
      'build-info/x.json': json({ abi: abi('Skipped') }),
      'c.json': json({ status: '1', result: json(abi('C')) }),
      'd.json': json(['event D()']),
      'e.json': json({ contracts: { 'E.sol': { E: { abi: abi('E') } } } }),
      'addresses.json': json({ contracts: { Token: { address: '0x00' } } }),
      'logs.json': json({ result: [{ type: 'log', topics: [] }] }),
      'package.json': json({ name: 'x', type: 'module' }),
      'tsconfig.json': '{ // a comment\n}',
    });
    expect((await loadAbi(folder)).map(({ name }) => name)).toEqual(['A', 'B', 'C', 'D', 'E']);
  });

  test('a broken artifact is named, and so is a folder without any', async () => {
    await expect(loadAbi(scratch({ 'Torn.json': '{"abi":[{' }))).rejects.toThrow(/Torn\.json/);
    await expect(loadAbi(scratch({ 'x.json': '{}' }))).rejects.toThrow(/found no ABI/);
  });
});
