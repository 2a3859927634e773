// What contracts really return and emit, where that is not what their ABI promises.
import { encodeErrorResult, parseAbi, stringToHex, toEventSelector } from 'viem';
import { expect, test } from 'vitest';
import { contract, decode } from '../../src/index.js';
import { failure } from '../support/failure.js';
import { ALICE, BOB, words } from '../support/words.js';

const ABI = [
  'function balanceOf(address) returns (uint256)',
  'event Transfer(address indexed from, address indexed to, uint256 value)',
  'error Short(uint256 need)',
];
const token = contract(ABI);
const errors = parseAbi(['error Error(string)', 'error Panic(uint256)', ABI[2]]);

test.each([
  ['Error', ['paused'], 'Error(string) "paused"'],
  ['Panic', [0x11n], 'overflow'],
  ['Short', [8n], 'Short(uint256) {"need":"8"}'],
])('%s is refused as a result, in every mode', (errorName, args, text) => {
  const data = encodeErrorResult({ abi: errors, errorName, args });
  for (const mode of ['solidity', 'strict', 'lenient']) {
    const error = failure(() => contract(ABI, { mode }).decodeResult('balanceOf', data));
    expect(error).toMatchObject({ code: 'REVERTED', cause: { name: errorName } });
    expect(error.message).toContain(text);
  }
});

test('a whole word that starts like an error is a result', () => {
  const word = `0x08c379a0${'00'.repeat(28)}`;
  expect(token.decodeResult('balanceOf', word)).toEqual([BigInt(word)]);
});

test('lenient mode reads a bytes32 name with zeros after it, and nothing else after it', () => {
  const name = stringToHex('MKR', { size: 4096 });
  expect(decode('string', name, { mode: 'lenient' })).toEqual(['MKR']);
  expect(failure(() => decode('string', name)).message).toMatch(/reads "MKR"/);
  expect(failure(() => decode('string', `${name}01`, { mode: 'lenient' })).code).toBe('BAD_OFFSET');
});

test('lenient mode reads a log with nothing indexed', () => {
  const topics = [toEventSelector('Transfer(address,address,uint256)')];
  const log = { topics, data: words(BigInt(ALICE), BigInt(BOB), 7) };
  const lenient = contract(ABI, { mode: 'lenient' });
  for (const name of [undefined, 'Transfer']) {
    expect(lenient.decodeLog(log, name).args).toEqual({ from: ALICE, to: BOB, value: 7n });
  }
  expect(failure(() => token.decodeLog(log)).code).toBe('WRONG_TOPIC_COUNT');
  // With some indexed, nothing shows which.
  const partly = { ...log, topics: [...topics, words(1)] };
  expect(failure(() => lenient.decodeLog(partly)).code).toBe('WRONG_TOPIC_COUNT');
});
