// ABIs that are tied to addresses by their files. Two contracts index different parameters of `Paid`.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readAbiFile, readAbisByAddress } from '../../../src/files/index.js';
import { scratch, solwire } from '../../support/cli.js';
import { asLines, jsonLines, logsIn, word } from './samples.js';

const json = JSON.stringify;
const FIXTURES = join(process.cwd(), 'test/fixtures/exports');
const MAP = JSON.parse(readFileSync(join(FIXTURES, 'abi-map.json'), 'utf8'));
const [A, B, OTHER] = [...Object.keys(MAP), `0x${'c'.repeat(40)}`];
const PAID = JSON.parse(readFileSync(join(FIXTURES, 'logs-paid.jsonl'), 'utf8'));
const LOGS = asLines([A, B, OTHER].map((address) => ({ ...PAID, address })));
const [BY_ID, BY_AMOUNT] = [
  { id: '500', amount: '1' },
  { id: '1', amount: '500' },
];
const DEPLOYMENTS = [A, B].map((address) => ({ abi: MAP[address], note: '"]}\\', address }));

function decode(abi, files = {}) {
  const { stdout, stderr, status } = solwire(['logs', '--abi', abi], {
    input: LOGS,
    cwd: scratch(files),
  });
  return { lines: jsonLines(stdout), stderr, status };
}

test.each([
  [join(FIXTURES, 'by-address')],
  [join(FIXTURES, 'deployments')],
  [join(FIXTURES, 'abi-map.json')],
  ['list', { list: json(DEPLOYMENTS) }],
  ['export', { export: json({ chainId: '1', contracts: { ...DEPLOYMENTS } }) }],
  ['utf16', { utf16: Buffer.from(`\ufeff${json(MAP, null, 2)}`, 'utf16le') }],
  [
    'strings',
    { strings: json({ [A]: json(MAP[A]), [B.toUpperCase()]: { abi: MAP[B] }, [OTHER]: null }) },
  ],
  [
    'd',
    {
      'd/1.json': json(DEPLOYMENTS[0]),
      'd/2.json': json({ [A]: { balance: 5 } }),
      'd/3.json': json({ [B]: MAP[B] }),
    },
  ],
])('%s ties each ABI, and all still serve other addresses', (abi, files = {}) => {
  const { lines, stderr } = decode(abi, files);
  expect(lines.map(({ args, alsoFits }) => [args, alsoFits])).toEqual([
    [BY_ID, undefined],
    [BY_AMOUNT, undefined],
    [BY_ID, ['event Paid(uint256 id, uint256 indexed amount)']],
  ]);
  expect(stderr).toMatch(/^3 decoded.*\nwarning: .*line 3: the log is ambiguous[^\n]*\n$/);
});

test('events that give the same values are not ambiguous', async () => {
  const [log] = await logsIn(json({ ...PAID, data: word(500) }), { abi: Object.values(MAP) });
  expect([log.args, log.alsoFits]).toEqual([{ id: 500n, amount: 500n }, undefined]);
});

test('a map that is cut short is refused, and a member that is no ABI is named', () => {
  expect(decode('m', { m: json(MAP).slice(0, -20) })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('cut short'),
  });
  expect(decode('m', { m: json({ ...MAP, [OTHER]: 'not verified' }) }).stderr).toContain(
    `other than an ABI for ${OTHER}`,
  );
});

test('a map larger than one read shares its equal ABIs', async () => {
  const addresses = Array.from({ length: 20_000 }, (_, i) => `0x${word(i).slice(-40)}`);
  const map = Object.fromEntries(addresses.map((address, i) => [address, MAP[i % 3 ? A : B]]));
  const path = join(scratch({ m: json(map, null, 1) }), 'm');
  const abiByAddress = await readAbisByAddress(path);
  expect([Object.keys(abiByAddress), new Set(Object.values(abiByAddress)).size]).toEqual([
    addresses,
    2,
  ]);
  expect(await readAbiFile(path)).toHaveLength(2);
  const logs = asLines(addresses.slice(-3).map((address) => ({ ...PAID, address })));
  expect((await logsIn(logs, { abiByAddress })).map(({ args }) => args.id)).toEqual([
    500n,
    1n,
    500n,
  ]);
});

test('tables keep the names that the ABIs had without their addresses', () => {
  const cwd = scratch({
    abi: json(Object.values(MAP).flat()),
    'd/a.json': json(MAP[A]),
    'd/b.json': json(DEPLOYMENTS[1]),
  });
  solwire(['logs', '--abi', 'd', '--format', 'csv', '--out', 't'], { cwd, input: LOGS });
  expect(readdirSync(join(cwd, 't')).sort()).toEqual([
    expect.stringMatching(/^Paid-\w{8}\.csv$/),
    'Paid.csv',
  ]);
  expect(readFileSync(join(cwd, 't/Paid.csv'), 'utf8')).toContain(A);
});
