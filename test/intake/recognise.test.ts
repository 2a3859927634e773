import { expect, test } from 'vitest';
import { recognise } from '../../src/intake/recognise.js';
import { failure } from '../support/failure.js';

const word = (n) => n.toString(16).padStart(64, '0');
const TO = `0x${'a1'.repeat(20)}`;
const CALL = `0xa9059cbb${word(1)}${word(2)}`;
const PANIC = `0x4e487b71${word(17)}`;
const LOG = { topics: [`0x${word(7)}`, `0x${word(8)}`], data: `0x${word(9)}` };
const reply = (result) => ({ jsonrpc: '2.0', id: 1, result });
const view = (...lines) =>
  ['Function: transfer(address to, uint256 amount) ***', '', 'MethodID: 0xa9059cbb', ...lines].join(
    '\r\n',
  );

test.each([
  ['bare hex', ` ${CALL.slice(2)}\n`, 'bytes', [{ data: CALL }]],
  ['a fenced block', `\`\`\`json\n${JSON.stringify(LOG)}\n\`\`\`\n`, 'log', [{ data: LOG }]],
  ['JSON under a comment', `// exported\n${JSON.stringify(LOG)}`, 'log', [{ data: LOG }]],
  ['quoted hex', `"${CALL}"`, 'bytes', [{ data: CALL }]],
  ["eth_call's reply", reply(CALL), 'bytes', [{ data: CALL }]],
  ["encode's own JSON", { data: CALL }, 'bytes', [{ data: CALL }]],
  ['a transaction', reply({ to: TO, input: CALL }), 'transaction', [{ data: CALL }]],
  [
    'a request',
    { method: 'eth_call', params: [{ to: TO, data: CALL }, 'latest'] },
    'transaction',
    [{ data: CALL }],
  ],
  ['a deployment', { to: null, input: CALL }, 'transaction', [{ data: CALL, role: 'creation' }]],
  ['a plain transfer', { to: TO, value: '0x1' }, 'transaction', []],
  ['JSON in a string', JSON.stringify(JSON.stringify(LOG)), 'log', [{ data: LOG }]],
  ['padded topics', { ...LOG, topics: [...LOG.topics, null, null] }, 'log', [{ data: LOG }]],
  [
    'topics in columns',
    { topic0: LOG.topics[0], topic1: LOG.topics[1], topic2: '', data: LOG.data },
    'log',
    [{ data: LOG }],
  ],
  [
    'a subscription',
    { method: 'eth_subscription', params: { subscription: '0x1', result: LOG } },
    'log',
    [{ data: LOG }],
  ],
  ['a receipt', reply({ to: TO, logs: [LOG] }), 'receipt', [{ data: LOG, path: 'logs[0]' }]],
  [
    "Etherscan's logs",
    { status: '1', message: 'OK', result: [LOG] },
    'list',
    [{ data: LOG, path: '[0]' }],
  ],
  [
    "Blockscout's logs",
    { items: [{ ...LOG, topics: [...LOG.topics, null, null] }], next_page_params: null },
    'list',
    [{ data: LOG, path: '[0]' }],
  ],
  ['a batch', [reply({ logs: [LOG] })], 'list', [{ data: LOG, path: '[0].logs[0]' }]],
  [
    'an error',
    { id: 1, error: { code: 3, data: PANIC } },
    'revert',
    [{ data: PANIC, role: 'revert' }],
  ],
  ['a message', `Reverted ${PANIC}`, 'revert', [{ data: PANIC, role: 'revert' }]],
])('recognises %s', (_, input, kind, parts) => {
  for (const form of [input, typeof input === 'string' ? input : JSON.stringify(input, null, 1)]) {
    const pasted = recognise(form);
    expect([pasted.kind, pasted.parts]).toEqual([kind, parts]);
  }
});

test("reads Etherscan's view, and trusts its signature only if the selector agrees", () => {
  const text = view(`[0]:  ${word(1)}`, `[1]:  ${word(2)}`);
  for (const form of [text, text.replaceAll('\r\n', ' ')]) {
    const [{ data, items }] = recognise(form).parts;
    expect([data, items[0].signature]).toEqual([CALL, 'transfer(address,uint256)']);
  }
  expect(recognise(text.replace('transfer', 'claim')).parts).toEqual([{ data: CALL, items: [] }]);
});

test.each([
  [view(`[0]: ${word(1)}`, `[2]: ${word(2)}`), 'word [1] is missing'],
  [view(`[0]: ${word(1).slice(2)}`, `[1]: ${word(2)}`), 'word [0] is not 64 hex digits'],
  [{ ...LOG, topics: [LOG.topics[0], null, LOG.topics[1]] }, 'topics[1]: expected 0x hex'],
  [{ to: TO, input: CALL, data: PANIC }, 'both "input" and "data"'],
  [`\`\`\`${CALL.slice(0, 10)}\n${CALL.slice(10)}\n\`\`\``, 'not a hex digit'],
  [reply(null), 'result is null'],
  [
    { id: 1, error: { code: -32005, message: 'rate limit' } },
    'no revert data; it says "rate limit"',
  ],
  [{ status: '0', message: 'NOTOK', result: 'Invalid API Key' }, 'Invalid API Key'],
  [{ colour: 'red' }, 'an object with the keys "colour"'],
  ['['.repeat(50) + ']'.repeat(50), 'nests more than'],
])('refuses what has no one meaning: %#', (input, message) => {
  expect(failure(() => recognise(input)).message).toContain(message);
});

test('says what changes the meaning', () => {
  expect(recognise({ status: '0x0', logs: [] }).notes[0]).toBe('the transaction reverted');
  expect(recognise([{ ...LOG, removed: true }]).notes[0]).toMatch(/^\[0\]: .* removed this log/);
});
