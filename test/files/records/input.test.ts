import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readLogs } from '../../../src/files/index.js';
import {
  ANN,
  asLines,
  BOB,
  callsIn,
  collect,
  decodedLog,
  log,
  logsIn,
  TOKEN,
  TRANSFER,
  TRANSFER_CALL,
  word,
} from './samples.js';

const json = JSON.stringify;
const ERC20 = 'event Transfer(address indexed from, address indexed to, uint256 value)';
const NUMBERS = [0, 1, 2];
const LOGS = NUMBERS.map((n) => log(n));
const reply = (result) => ({ jsonrpc: '2.0', id: 1, result });
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const upper = (text) => text.replace(/0x[\da-f]+/g, (hex) => hex.toUpperCase());
const outline = (records) => records.map(({ error, logIndex }) => error?.code ?? logIndex);

const PLACE = 'log_index,transaction_hash,transaction_index,block_hash,block_number,address,data';
const table = (topicColumns, topicCells) =>
  [
    `${PLACE},${topicColumns}\n`,
    ...NUMBERS.map(
      (n) => `${[n, word(0xabc), 0, word(0xdef), 31, TOKEN, word(n), topicCells(log(n).topics)]}\n`,
    ),
  ].join('');
const CSV = table('topics', (topics) => `"${topics}"`);
const COLUMNS = table('topic0,topic1,topic2,topic3', (topics) => `${topics},`);

describe('the same logs', () => {
  test.each([
    ['JSON lines', asLines(LOGS)],
    ['lines with a mark, CRLF and blanks', `\ufeff${asLines(LOGS).replaceAll('\n', ' \r\n\r\n')}`],
    ['lines that end in CR', asLines(LOGS).replaceAll('\n', '\r')],
    ['lines in a code fence', `\`\`\`json\n// saved today\n${asLines(LOGS)}\`\`\`\n`],
    ['upper-case hex', upper(asLines(LOGS))],
    ['an array', json(LOGS)],
    ['an indented array', json(LOGS, null, 2)],
    ['indented values', LOGS.map((each) => json(each, null, '\t')).join('\n')],
    ['a reply', json(reply(LOGS), null, 1)],
    ['a reply with its result first', json({ result: LOGS, id: 1, jsonrpc: '2.0' })],
    ['replies on lines', asLines([reply([]), reply([log(0)]), reply(LOGS.slice(1))])],
    ['replies end to end', LOGS.map((each) => json(reply([each]))).join('')],
    ['a batch with a block', json([reply({ transactions: [] }), reply(LOGS), reply([])])],
    ['receipts', json(reply([{ status: '0x0', logs: [] }, { logs: LOGS }]))],
    ['notifications', asLines(LOGS.map((result) => ({ params: { subscription: '0x1', result } })))],
    ['Etherscan', json({ status: '1', message: 'OK', result: LOGS }).replaceAll('"0x0"', '"0x"')],
    ['padded topics', asLines(LOGS.map((each) => ({ ...each, topics: [...each.topics, null] })))],
    [
      'gzip in two members',
      Buffer.concat([[log(0)], LOGS.slice(1)].map((l) => gzipSync(asLines(l)))),
    ],
    ['gzipped UTF-16', gzipSync(utf16(json(LOGS)))],
    ['CSV', CSV],
    ['CSV with topics as JSON', table('topics', (t) => `"${json(t).replaceAll('"', '""')}"`)],
    ['CSV from a data frame', table('topics', (topics) => `"['${topics.join("'\n '")}']"`)],
    ['CSV with topic columns', COLUMNS],
    ['CSV with topic columns from 1', table('topic1,topic2,topic3,topic4', (t) => `${t},NULL`)],
    ['CSV from PostgreSQL', COLUMNS.replaceAll('0x', '\\x')],
    ['CSV with titles', `[Logs] "May\n\n,,,\n${CSV.replaceAll('\n', '\n,,\n')}`],
    ['CSV in a code page', Buffer.from(`Donn\xe9es\n${CSV}`, 'latin1')],
    ['CSV with its header again', CSV.replace('\n1,', `\n${PLACE},topics\n1,`)],
    ['semicolons and spaces', `sep=;\r\n${upper(COLUMNS).replaceAll(',', ' ; ')}`],
    ['tabs in UTF-16BE', utf16(COLUMNS.replaceAll(',', '\t').replaceAll('_', ' ')).swap16()],
  ])('%s', async (_, content) => {
    for (const size of [undefined, 1, 97]) {
      expect(await logsIn(content, {}, size)).toEqual(NUMBERS.map(decodedLog));
    }
  });

  test.each(['', ' \n', '[]', json(reply([])), `${PLACE},topics`])('none in %j', async (text) => {
    expect(await logsIn(text)).toEqual([]);
  });
});

describe('a torn record', () => {
  const whole = json(log(7));
  const tears = Array.from({ length: whole.length - 1 }, (_, i) => whole.slice(0, i + 1));
  const [first, ...others] = LOGS.map((each) => json(each));
  const BAD = 'INVALID_FILE';

  test.each([
    ['on the first line', (torn) => [torn, first, ...others].join('\n'), [BAD, 0, 1, 2]],
    ['on a later line', (torn) => [first, torn, ...others].join('\n'), [0, BAD, 1, 2]],
    ['on two lines', (torn) => [first, torn, torn, ...others].join('\n'), [0, BAD, BAD, 1, 2]],
    ['at the end', (torn) => `${first}\n${torn}`, [0, BAD]],
    ['at the end of an array', (torn) => `[${first},${torn}`, [0, BAD]],
    ['at the end of a reply', (torn) => `{"id":1,"result":[${first},${torn}`, [0, BAD]],
    [
      'within an array',
      (torn) => `[\n${first},\n${torn}\n${others.join(',\n')}\n]`,
      [0, BAD, 1, 2],
    ],
  ])('%s costs that record alone, wherever the tear', async (_, layOut, expected) => {
    for (const torn of tears) {
      const records = await logsIn(layOut(torn), { builtIn: false, abi: ERC20 }, 300);
      expect(outline(records), torn).toEqual(expected);
      expect(records.find(({ error }) => error).raw).toBe(torn);
    }
  });

  test('that has lost its start, as in a partition cut by bytes', async () => {
    expect(outline(await logsIn(`${whole.slice(50)}\n${first}`))).toEqual([BAD, 0]);
  });

  test('on which the next was appended', async () => {
    const text = `${first}\n${whole.slice(0, 90)}${others.join('\n')}`;
    expect(outline(await logsIn(text))).toEqual([0, BAD, 1, 2]);
  });

  test('an array that is cut between records', async () => {
    expect(outline(await logsIn(`[${first},`))).toEqual([0, BAD]);
  });

  test('in a table, even inside quotes', async () => {
    const [header, a, b, c] = CSV.split('\n');
    for (const torn of [b.slice(0, -30), b.slice(0, 80), `${b},extra`]) {
      const records = await logsIn([header, a, torn, c].join('\n'), {}, 50);
      expect(outline(records)).toEqual([0, BAD, 2]);
      expect(records[1].raw).toBe(torn);
    }
  });

  test('junk gives one error a line', async () => {
    const deep = '['.repeat(100_000) + ']'.repeat(100_000);
    const junk = ['null', '42', '"x"', '{}', '[1,2]', '[INFO] done', 'not json', '\0', deep];
    for (const line of junk) {
      const records = await logsIn([first, line, ...others].join('\n'));
      expect(outline(records), line.slice(0, 20)).toEqual([0, BAD, 1, 2]);
    }
  });

  test('damaged text gives the same however it arrives', async () => {
    const texts = [asLines(LOGS), json([reply(LOGS), reply(LOGS)]), json(LOGS, null, 2), CSV];
    const edit = fc.tuple(fc.nat(), fc.nat(40), fc.constantFrom('', ...'{}[]",:\n\\'));
    const result = (text, size) =>
      logsIn(text, { builtIn: false, abi: ERC20 }, size).catch((error) => {
        expect(error.name).toBe('SolwireError');
        return error.code;
      });
    const agrees = async (original, edits, size) => {
      const text = edits.reduce((each, [seed, cut, put]) => {
        const at = seed % each.length;
        return each.slice(0, at) + put + each.slice(at + cut);
      }, original);
      expect(await result(text, size)).toEqual(await result(text));
    };
    const edits = fc.array(edit, { maxLength: 4 });
    const sizes = fc.integer({ min: 5, max: 200 });
    await fc.assert(fc.asyncProperty(fc.constantFrom(...texts), edits, sizes, agrees), {
      seed: 6,
      numRuns: 200,
    });
  });
});

describe('a malformed log keeps its identity and its data', () => {
  test.each([
    [{ data: '0x' }, 'DATA_TOO_SHORT', 'data'],
    [{ topics: [TRANSFER, word(2n ** 160n), word(BOB)] }, 'DIRTY_BITS', 'data'],
    [{ topics: [TRANSFER] }, 'WRONG_TOPIC_COUNT', 'data'],
    [{ topics: [] }, 'UNKNOWN_SELECTOR', 'data'],
    [{ topics: [word(1)], data: '0x"z' }, 'INVALID_HEX', 'raw'],
    [{ topics: ['0x12'] }, 'WRONG_LENGTH', 'raw'],
    [{ topics: [TRANSFER, null, word(BOB)] }, 'INVALID_VALUE', 'raw'],
    [{ topics: undefined }, 'INVALID_FILE', 'raw'],
    [{ data: undefined }, 'INVALID_HEX', 'raw'],
    [{ blockNumber: '1.000' }, 'INVALID_VALUE', 'raw'],
    [{ blockHash: '=1+1' }, 'INVALID_HEX', 'raw'],
    [{ block_number: 32 }, 'AMBIGUOUS', 'raw'],
  ])('%j', async (changes, code, key) => {
    const given = log(5, changes);
    const [record] = await logsIn(json(given));
    expect(record).toMatchObject({ logIndex: 5, address: TOKEN, error: { code } });
    expect(record[key]).toBe(key === 'raw' ? json(given) : given.data);
  });
});

test('a log reads the same after any other, whose layout it may not share', async () => {
  const values = [
    undefined,
    null,
    '',
    '0x',
    '0X1F',
    7,
    1.5,
    true,
    'true',
    ' 0x1',
    'é"',
    [],
    [null],
  ];
  const keys = [...Object.keys(log(0)), 'block_number', 'extra'];
  const changed = keys.flatMap((key) => values.map((value) => json(log(1, { [key]: value }))));
  const topics = [0, 1, 2, 4, 5].map((n) => json(log(1, { topics: Array(n).fill(TRANSFER) })));
  const options = { builtIn: false, abi: ERC20 };
  for (const line of [...changed, ...topics]) {
    const [alone] = await logsIn(line, options);
    expect(await logsIn(`${line}\n${line}`, options), line).toEqual([alone, alone]);
    const afterPlain = await logsIn(asLines([log(0)]) + line, options);
    expect(afterPlain, line).toEqual([decodedLog(0), alone]);
  }
});

describe('transactions', () => {
  const VALUE = 2n ** 70n + 1n;

  test('a bare number keeps every digit', async () => {
    const line = `{"from_address":"${ANN}","to_address":"${TOKEN}","value": ${VALUE},"input":"${TRANSFER_CALL}"}`;
    for (const text of [line, `[${line}]`]) {
      expect(await callsIn(text)).toMatchObject([{ value: VALUE, args: { to: BOB, value: 9n } }]);
    }
  });

  test.each([
    '1234567',
    '1234567.0',
    '"1,234,567"',
    '1.234.567',
    '1\u00a0234\u00a0567',
    '0X12D687',
  ])('a value of %s', async (cell) => {
    expect(await callsIn(`value,input\n${cell},0x`)).toMatchObject([{ value: 1234567n }]);
  });

  test('a row of totals is no creation', async () => {
    expect(await callsIn('hash,to,value,input\nTotal,,5,')).toMatchObject([{ kind: null }]);
  });

  test('a number that a spreadsheet rounded is refused', async () => {
    const [{ value, error }] = await callsIn(`to,value,input\n${BOB},1.18059E+21,0x`);
    expect([value, error.message]).toEqual([null, expect.stringMatching(/^value: .*rounded/)]);
  });

  test.each([
    [`to,input\n${BOB},`, 'transfer'],
    ['to,input\n,0x6080', 'creation'],
    [`from,nonce,input\n${ANN},1,${TRANSFER_CALL}`, 'call'],
    [json({ to: null, input: TRANSFER_CALL }), 'creation'],
    [json({ from_address: ANN, nonce: '1', input: '0x6080' }), 'creation'],
    [json({ to: BOB, data: TRANSFER_CALL }), 'call'],
    [json({ hash: 'GENESIS_a1', from: 'GENESIS', to: BOB, input: '' }), 'transfer'],
  ])('%j is a %s', async (text, kind) => {
    const [record] = await callsIn(text);
    expect([record.kind, record.error]).toEqual([kind, undefined]);
  });
});

describe('the run fails', () => {
  const packed = gzipSync(asLines(LOGS));
  const nodeError = { jsonrpc: '2.0', id: 2, error: { code: -32005, message: 'too many' } };
  const etherscan = (message, result) => json({ status: '0', message, result });

  test.each([
    [json(nodeError), 'RPC_FAILED', /-32005: "too many"/],
    [json([reply(LOGS), nodeError], null, 1), 'RPC_FAILED', /line 5\d: .*too many/],
    [etherscan('NOTOK', 'Invalid API Key'), 'RPC_FAILED', /Invalid API Key/],
    [etherscan('Query Timeout', []), 'RPC_FAILED', /Query Timeout/],
    [packed.subarray(0, -4), 'INVALID_FILE', /truncated/],
    [Buffer.concat([packed, Buffer.from(asLines(LOGS))]), 'INVALID_FILE', /gzip/],
    [Buffer.concat([packed, Buffer.from('\0'), packed]), 'INVALID_FILE', /followed by/],
    ['<html>502</html>', 'INVALID_FILE', /starts with "<html>/],
    [json(reply([{ transactions: [] }])), 'INVALID_FILE', /"calls"/],
  ])('%#', async (content, code, message) => {
    await expect(logsIn(content)).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });

  test('and closes its source, also for a file that is not text', async () => {
    const stream = Readable.from([Buffer.from('PAR1'), Buffer.from('rest')]);
    await expect(collect(readLogs(stream))).rejects.toThrow(/Parquet/);
    expect(stream.destroyed).toBe(true);
  });

  test('but not when Etherscan finds nothing', async () => {
    expect(await logsIn(etherscan('No records found', []))).toEqual([]);
  });

  test.each(['{"data":"', `${PLACE},topics\n`])('on an endless record after %j', async (start) => {
    async function* endless() {
      yield start;
      for (const digits = Buffer.alloc(1 << 20, '0'); ; ) yield digits;
    }
    await expect(collect(readLogs(endless()))).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });

  test.each([
    [null, {}, 'INVALID_VALUE'],
    ['no-such-file', {}, 'IO_FAILED'],
    ['test/*.none', {}, 'IO_FAILED'],
    [[], 1, 'INVALID_OPTION'],
    [[], { events: 'Transfer' }, 'INVALID_OPTION'],
    [[], { events: ['Transfre'] }, 'INVALID_OPTION'],
    [[], { addresses: ['0x1'] }, 'INVALID_OPTION'],
    [[], { abi: null }, 'INVALID_ABI'],
  ])('for %j with %j', async (input, options, code) => {
    await expect(collect(readLogs(input, options))).rejects.toMatchObject({ code });
  });
});

describe('ABIs and filters', () => {
  const named = (a) => `event Transfer(address indexed ${a}, address indexed b, uint256 c)`;
  const nft = log(2, { topics: [...log(2).topics, word(2)], data: '0x' });
  const text = `${asLines([log(0), log(1, { address: ANN }), nft, log(3, { topics: [word(1)] })])}{`;

  test("a tied ABI comes first, then the user's, then the built-in ones", async () => {
    const options = { abi: named('own'), abiByAddress: { [upper(ANN)]: named('tied') } };
    const firstKeys = (records) =>
      records.slice(0, 3).map(({ args }) => Object.keys(args ?? {})[0]);
    expect(firstKeys(await logsIn(text, options))).toEqual(['own', 'tied', 'from']);
    const withoutBuiltIn = await logsIn(text, { ...options, builtIn: false });
    expect(firstKeys(withoutBuiltIn)).toEqual(['own', 'tied', undefined]);
  });

  test.each([
    [{ events: ['Transfer'] }, [0, 1, 2]],
    [{ events: [named('a')] }, [0, 1]],
    [{ events: [word(1)] }, ['UNKNOWN_SELECTOR']],
    [{ events: ['Transfer'], addresses: [TOKEN] }, [0, 2]],
  ])('%j keeps %j, and what is torn', async (options, kept) => {
    expect(outline(await logsIn(text, options))).toEqual([...kept, 'INVALID_FILE']);
  });

  test('functions', async () => {
    const inputs = ['0x', '0x18160ddd', TRANSFER_CALL, '0xa9059cbb'];
    const calls = asLines(inputs.map((input) => ({ to: TOKEN, input })));
    const records = await callsIn(calls, { functions: ['transfer'] });
    expect(records.map(({ name, error }) => name ?? error.code)).toEqual([
      'transfer',
      'DATA_TOO_SHORT',
    ]);
  });
});
