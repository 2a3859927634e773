import { describe, expect, test } from 'vitest';
import { contract, encode, encodeWithSignature, keccak256 } from '../../../src/index.js';
import { explain } from '../../../src/inspect/index.js';
import { checked } from '../../support/explanation.js';
import { failure } from '../../support/failure.js';

const ALICE = `0x${'11'.repeat(20)}`;
const words = (...list) =>
  `0x${list.map((word) => (typeof word === 'string' ? word.padEnd(64, '0') : word.toString(16).padStart(64, '0'))).join('')}`;

const layout = ({ spans }) =>
  spans.map(({ start, role, path }) => `${start} ${role} ${path}`.trim());
const warned = ({ warnings }) => warnings.map(({ code, start, end }) => `${code} ${start}-${end}`);

describe('layout', () => {
  test('of the example in the ABI specification', () => {
    const body = words(0x60, 1, 0xa0, 4, '64617665', 3, 1, 2, 3);
    const abi = 'function sam(bytes name, bool flag, uint256[] list)';
    const explanation = checked(`0xa5643bf2${body.slice(2)}`, { abi });
    expect(explanation).toMatchObject({ kind: 'call', source: 'abi', warnings: [] });
    expect(explanation.spans).toMatchObject([
      { start: 0, role: 'selector', value: '0xa5643bf2' },
      { start: 4, role: 'offset', path: 'name', type: 'bytes', value: 96, target: 100 },
      { start: 36, role: 'value', path: 'flag', type: 'bool', value: true },
      { start: 68, role: 'offset', path: 'list', value: 160, target: 164 },
      { start: 100, role: 'length', path: 'name', value: 4 },
      { start: 132, role: 'content', path: 'name', value: '0x64617665' },
      { start: 136, role: 'padding', path: 'name' },
      { start: 164, role: 'length', path: 'list', type: 'uint256[]', value: 3 },
      { start: 196, role: 'value', path: 'list[0]', type: 'uint256', value: '1' },
      { start: 228, role: 'value', path: 'list[1]', value: '2' },
      { start: 260, role: 'value', path: 'list[2]', value: '3', end: 292 },
    ]);
    expect(explanation.nodes[3]).toMatchObject({ start: 164, end: 292, children: [4, 5, 6] });
  });

  test('shows the names of structs, enums and value types', () => {
    const abi = `enum Side { Buy, Sell } type Price is uint128;
      struct Order { Side side; Price price; } function place(Order[] orders)`;
    const { nodes } = checked(contract(abi).encodeCall('place', [[[1, 5]]]), { abi });
    expect(nodes.slice(1).map(({ type, internalType }) => [type, internalType])).toEqual([
      ['tuple[]', 'struct Order[]'],
      ['tuple', 'struct Order'],
      ['uint8', 'enum Side'],
      ['uint128', 'Price'],
    ]);
  });

  test('shared, hidden and trailing bytes', () => {
    const explanation = checked(words(96, 96, 0xbad, 2, '6869', 7), { types: 'string a, bytes b' });
    expect(layout(explanation).slice(2)).toEqual([
      '64 gap',
      '96 length a',
      '128 content a',
      '130 padding a',
      '160 trailing',
    ]);
    expect(explanation.spans[4].sharedWith).toEqual([2]);
    expect(explanation.nodes[2]).toMatchObject({ value: '0x6869', spans: [1, 3, 4] });
    expect(warned(explanation)).toEqual([
      'NON_CANONICAL 0-32',
      'HIDDEN_BYTES 64-96',
      'SHARED_BYTES 96-130',
      'TRAILING_BYTES 160-192',
    ]);
  });

  test('a value inside another cuts it into pieces', () => {
    const { spans } = checked(words(64, 128, 96, 'aa', 0, 'bb'), { types: 'bytes a, bytes b' });
    expect(spans.slice(3)).toMatchObject([
      { start: 96, role: 'content', path: 'a', value: words('aa') },
      { start: 128, role: 'length', path: 'b', sharedWith: [1] },
      { start: 160, role: 'content', path: 'a', value: words('bb') },
    ]);
  });

  test('a log is its topics and then its data', () => {
    const abi = 'event Named(string indexed name, uint8 size, address indexed owner)';
    const log = contract(abi).encodeLog('Named', ['hi', 7, ALICE]);
    const explanation = checked(log, { abi });
    expect(explanation).toMatchObject({ kind: 'log', topicCount: 3 });
    expect(layout(explanation)).toEqual([
      '0 selector',
      '32 value name',
      '64 value owner',
      '96 value size',
    ]);
    expect(explanation.nodes.slice(1).map(({ value }) => value)).toEqual([
      keccak256('0x6869'),
      7,
      ALICE,
    ]);
  });

  test('packed data', () => {
    const explanation = checked('0xfffe686901', {
      types: 'int16 a, string b, bool c',
      packed: true,
    });
    expect(layout(explanation)).toEqual(['0 value a', '2 content b', '4 value c']);
  });

  test('a panic is put into words, and a result needs only its signature', () => {
    const panic = checked(`0x4e487b71${words(0x12).slice(2)}`, { builtIn: false });
    expect(panic.kind).toBe('revert');
    expect(panic.nodes[1].note).toContain('division or modulo by zero');
    const result = checked(words(18), { result: 'places() returns (uint8 count)' });
    expect(result.spans).toMatchObject([{ path: 'count', value: 18 }]);
    expect(checked(words(18), { result: 'decimals' }).source).toBe('built-in');
  });
});

describe('broken data', () => {
  test('reads on past a bad offset and a dirty word', () => {
    const explanation = checked(words(999, 0x1ff, 5), { types: 'bytes a, uint8 b, uint8 c' });
    expect(explanation.error).toMatchObject({ code: 'BAD_OFFSET', path: 'a', offset: 0, node: 1 });
    expect(explanation.nodes.slice(1).map(({ value }) => value)).toEqual([undefined, 255, 5]);
    expect(explanation.spans.map(({ error }) => Boolean(error))).toEqual([true, true, false]);
  });

  test('keeps what comes before the cut', () => {
    const list = checked(words(32, 3, 7, 8).slice(0, -2), { types: 'uint8[] a' });
    expect(list.error).toMatchObject({ code: 'DATA_TOO_SHORT', offset: 32 });
    expect(list.nodes[2]).toMatchObject({ path: 'a[0]', value: 7 });
    expect(list.spans.at(-1)).toMatchObject({ path: 'a[1]', error: expect.any(String) });
    const text = checked(`${words(32, 5)}6869`, { types: 'string' });
    expect(text.spans.at(-1)).toMatchObject({ role: 'content', value: 'hi' });
  });
});

describe('without an ABI', () => {
  const transfer = encodeWithSignature('transfer(address,uint256)', [ALICE, 5]);

  test('the built-in signatures are used, and named as the source', () => {
    expect(checked(transfer)).toMatchObject({
      signature: 'transfer(address,uint256)',
      source: 'built-in',
    });
    expect(checked(transfer, { builtIn: false }).source).toBe('guess');
  });

  test('an unknown call is guessed at, and the calls within it are still found', () => {
    const data = encodeWithSignature('obscure(string,bytes[])', ['hello', [transfer]]);
    const explanation = checked(data);
    expect(explanation).toMatchObject({
      kind: 'call',
      source: 'guess',
      signature: `${data.slice(0, 10)}(string,bytes[])`,
    });
    expect(explanation.nodes[3]).toMatchObject({ path: '[1][0]', source: 'built-in' });
    expect(warned(explanation)).toEqual(['GUESSED 0-4']);
  });

  test('bare values are not taken for the function with selector zero', () => {
    expect(checked(encode('uint256, bool', [7, true]))).toMatchObject({
      kind: 'values',
      source: 'guess',
    });
  });

  test.each(['0x', '0x12', '0x12345678', '0x1234567890', `0x00000000${'ff'.repeat(33)}`])(
    '%s is covered and is no failure',
    (data) => {
      expect(checked(data, { mode: 'strict' }).error).toBeUndefined();
      expect(checked({ topics: [], data }).error).toBeUndefined();
    },
  );

  test('an unknown log keeps its topics apart', () => {
    const explanation = checked({ topics: [words('aa'), words(1)], data: '0x' });
    expect(layout(explanation)).toEqual(['0 selector', '32 value topics[1]']);
    expect(warned(explanation)).toEqual(['GUESSED 0-32']);
  });
});

test.each([
  [null, undefined, 'INVALID_HEX'],
  ['0x1', undefined, 'INVALID_HEX'],
  [[], undefined, 'INVALID_HEX'],
  [{}, undefined, 'INVALID_VALUE'],
  [{ topics: ['0x01'], data: '0x' }, undefined, 'WRONG_LENGTH'],
  [{ topics: Array(5).fill(words(1)), data: '0x' }, undefined, 'WRONG_TOPIC_COUNT'],
  [{ topics: [], data: '0x' }, { event: 'Nope' }, 'UNKNOWN_NAME'],
  [{ topics: [], data: '0x' }, { types: 'bool' }, 'INVALID_OPTION'],
  ['0x', null, 'INVALID_OPTION'],
  ['0x', { abi: 5 }, 'INVALID_ABI'],
  ['0x', { types: 'uint7' }, 'INVALID_TYPE'],
  ['0x', { types: '(bool,bool)[]', packed: true }, 'NOT_PACKABLE'],
  ['0x', { packed: true }, 'INVALID_OPTION'],
  ['0x', { event: 'E' }, 'INVALID_OPTION'],
  ['0x', { result: 5 }, 'INVALID_OPTION'],
  ['0x', { result: 'nope' }, 'UNKNOWN_NAME'],
  ['0x', { depth: 33 }, 'INVALID_OPTION'],
  ['0x', { builtIn: 'no' }, 'INVALID_OPTION'],
])("the caller's mistakes throw: %j with %j", (data, options, code) => {
  expect(failure(() => explain(data, options)).code).toBe(code);
});
