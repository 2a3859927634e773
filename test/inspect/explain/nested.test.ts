import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  encodeWithSignature as call,
  concat,
  encode,
  encodePacked,
  padRight,
} from '../../../src/index.js';
import { explain } from '../../../src/inspect/index.js';
import { damaged, sample } from '../../support/arbitrary.js';
import { checked } from '../../support/explanation.js';
import { failure } from '../../support/failure.js';

const [TOKEN, SPENDER] = ['11', '22'].map((byte) => `0x${byte.repeat(20)}`);
const APPROVE = 'approve(address,uint256)';
const approval = call(APPROVE, [SPENDER, 2n ** 256n - 1n]);
const safeBatch = readFileSync('examples/safe-batch.hex', 'utf8').trim();

const multicall = (...calls) => call('multicall(bytes[])', [calls]);
const plan = (commands, inputs) => call('execute(bytes,bytes[])', [commands, inputs]);
const entry = (operation, data, length = data.length / 2 - 1) =>
  encodePacked('uint8, address, uint256, uint256, bytes', [operation, TOKEN, 0, length, data]);
const words = (list) => encode(`uint256[${list.length}]`, [list]);

const callsIn = ({ nodes }) =>
  nodes
    .slice(1)
    .flatMap(({ path, signature }) =>
      signature ? `${path} ${signature.split('(')[0]}`.trim() : [],
    );
const warned = ({ warnings }) => warnings.map(({ code, path }) => `${code} ${path}`);

describe('Safe', () => {
  test('a batch within a transaction', () => {
    const explanation = checked(safeBatch);
    expect(callsIn(explanation)).toEqual([
      'data multiSend',
      'data.transactions packed',
      'data.transactions[0].data approve',
      'data.transactions[1].data exactInputSingle',
    ]);
    expect(warned(explanation)).toEqual([
      'DELEGATECALL operation',
      'UNLIMITED_APPROVAL data.transactions[0].data.value',
    ]);
    const { start, end } = explanation.warnings[1];
    expect(safeBatch.slice(2 + 2 * start, 2 + 2 * end)).toBe('f'.repeat(64));
  });

  test('a batch that is cut short shows the calls before the cut', () => {
    const explanation = checked(safeBatch.slice(0, 2 + 2 * 600));
    expect(explanation.error).toMatchObject({ code: 'DATA_TOO_SHORT', path: 'data', offset: 324 });
    expect(warned(explanation)).toContain('UNLIMITED_APPROVAL data.transactions[0].data.value');
  });

  test('a delegatecall in the list, and bytes after it', () => {
    const list = concat([entry(0, '0x'), entry(1, '0x1234'), '0xbeef']);
    expect(warned(checked(call('multiSend(bytes)', [list])))).toEqual([
      'DELEGATECALL transactions[1].operation',
      'TRAILING_BYTES transactions',
    ]);
  });

  test('a length that overruns hides nothing', () => {
    const explanation = checked(call('multiSend(bytes)', [entry(1, approval, 69)]));
    expect(explanation.error).toBeUndefined();
    expect(warned(explanation).toSorted()).toEqual([
      'DELEGATECALL transactions[0].operation',
      'NOT_DECODED transactions',
      'UNLIMITED_APPROVAL transactions[0].data.value',
    ]);
  });
});

describe('accounts', () => {
  test('handleOps, with its initCode', () => {
    const ZERO = words([0]);
    const execute = call('execute(address,uint256,bytes)', [TOKEN, 0, approval]);
    const initCode = concat([TOKEN, call('make(uint256)', [1])]);
    const operation = [SPENDER, 0, initCode, execute, ZERO, 0, ZERO, '0x', '0x'];
    const data = call(
      'handleOps((address,uint256,bytes,bytes,bytes32,uint256,bytes32,bytes,bytes)[],address)',
      [[operation], SPENDER],
    );
    expect(callsIn(checked(data, { abi: 'function make(uint256 salt)' }))).toEqual([
      'ops[0].initCode packed',
      'ops[0].initCode.data make',
      'ops[0].callData execute',
      'ops[0].callData.data approve',
    ]);
  });

  test.each([
    ['0x00', encodePacked('address, uint256, bytes', [TOKEN, 0, approval]), []],
    ['0x01', encode('(address,uint256,bytes)[]', [[[TOKEN, 0, approval]]]), []],
    ['0x01', encode('(address,uint256,bytes)[], bytes', [[[TOKEN, 0, approval]], '0x01']), []],
    ['0xff', concat([TOKEN, approval]), ['DELEGATECALL']],
  ])('an ERC-7579 execution of mode %s', (mode, execution, codes) => {
    const { warnings } = checked(call('execute(bytes32,bytes)', [padRight(mode), execution]));
    expect(warnings.map(({ code }) => code)).toEqual([...codes, 'UNLIMITED_APPROVAL']);
  });
});

describe('Universal Router', () => {
  const permit = encode('((address,uint160,uint48,uint48),address,uint256), bytes', [
    [[TOKEN, 2n ** 160n - 1n, 1, 0], SPENDER, 1],
    '0x1b',
  ]);

  test('commands, a sub-plan and v4 actions', () => {
    const actions = encode('bytes, bytes[]', ['0x0c', [encode('address, uint256', [TOKEN, 5])]]);
    const subPlan = encode('bytes, bytes[]', ['0x0a', [permit]]);
    const explanation = checked(plan('0x10a112', [actions, subPlan, approval]));
    expect(callsIn(explanation).filter((line) => !line.includes('packed'))).toEqual([
      'inputs[0] V4_SWAP',
      'inputs[0].params[0] SETTLE_ALL',
      'inputs[1] EXECUTE_SUB_PLAN',
      'inputs[1].inputs[0] PERMIT2_PERMIT',
      'inputs[2] approve',
    ]);
    expect(explanation.nodes.slice(2, 5).map(({ note }) => note)).toEqual([
      'V4_SWAP',
      'EXECUTE_SUB_PLAN, may revert',
      'V3_POSITION_MANAGER_CALL',
    ]);
    expect(warned(explanation)).toEqual([
      'UNLIMITED_APPROVAL inputs[1].inputs[0].permit.details.amount',
      'UNLIMITED_APPROVAL inputs[2].value',
    ]);
  });

  test('a v3 path is tokens and fees', () => {
    const path = encodePacked('address, uint24, address', [TOKEN, 500, SPENDER]);
    const swap = encode('address, uint256, uint256, bytes, bool', [SPENDER, 1, 1, path, true]);
    const direct = call('exactInput((bytes,address,uint256,uint256))', [[path, SPENDER, 1, 1]]);
    for (const { nodes } of [checked(plan('0x00', [swap])), checked(direct)]) {
      const { children } = nodes.find(({ name }) => name === 'path');
      expect(children.map((child) => nodes[child].value)).toEqual([TOKEN, 500, SPENDER]);
    }
  });

  test('the input tells the versions of a command apart', () => {
    const purchase = encode('uint256, bytes', [10n ** 18n, '0x1234']);
    expect(callsIn(checked(plan('0x10', [purchase])))).toContain('inputs[0] SEAPORT');
  });

  test('what it cannot read, it says', () => {
    expect(warned(checked(plan('0x3f', [permit])))).toEqual(['NOT_DECODED inputs[0]']);
    expect(warned(checked(plan('0x0b0b', [words([1, 2])])))).toEqual(['NOT_DECODED commands']);
    expect(warned(checked(plan('0x4a', [permit])))).toEqual([
      'AMBIGUOUS_SELECTOR inputs[0]',
      'UNLIMITED_APPROVAL inputs[0].permit.details.amount',
    ]);
  });
});

describe('any bytes', () => {
  test('stay content if nothing in them looks like a call', () => {
    const random = `0x${'5a'.repeat(36)}`;
    const values = ['0x12345678', words([0, 0]), `0x${'00'.repeat(65)}`, random, '0x'];
    const explanation = checked(call('keep(bytes[])', [values]), { abi: 'keep(bytes[])' });
    expect([callsIn(explanation), explanation.warnings]).toEqual([[], []]);
  });

  test('an unknown call is guessed, and what is below it is read', () => {
    const unknown = call('run(address,bytes)', [TOKEN, approval]);
    const explanation = checked(multicall(call('relay(uint256,bytes[])', [7, [unknown]])));
    expect(explanation.nodes.flatMap(({ source }) => source ?? [])).toEqual([
      'built-in',
      'guess',
      'guess',
      'built-in',
    ]);
    expect(warned(explanation)).toEqual([
      'GUESSED data[0]',
      'GUESSED data[0][1][0]',
      'UNLIMITED_APPROVAL data[0][1][0][1].value',
    ]);
  });

  test('values with no selector are guessed if they may hold a call', () => {
    const data = call('unlock(bytes)', [encode('address, bytes', [TOKEN, approval])]);
    expect(warned(checked(data))).toEqual(['GUESSED data', 'UNLIMITED_APPROVAL data[1].value']);
  });

  test('four signatures have the size of a call, and are none', () => {
    const signatures = concat(Array(4).fill(concat([words([5, 0]), '0x01'])));
    const exec =
      'execTransaction(address,uint256,bytes,uint8,uint256,uint256,uint256,address,address,bytes)';
    const data = call(exec, [
      TOKEN,
      1,
      '0x',
      0,
      0,
      0,
      0,
      TOKEN,
      TOKEN,
      `0x11${signatures.slice(4)}`,
    ]);
    expect(warned(checked(data, { abi: exec }))).toEqual([]);
  });

  test('faults within a call are warnings, not failures', () => {
    const dirty = approval.replace('b300', 'b3ff');
    const explanation = checked(multicall(dirty, `${approval}01`, approval.slice(0, -2)), {
      mode: 'strict',
    });
    expect(explanation.error).toBeUndefined();
    expect(warned(explanation)).toEqual([
      'DIRTY_PADDING data[0].spender',
      'UNLIMITED_APPROVAL data[0].value',
      'UNLIMITED_APPROVAL data[1].value',
      'TRAILING_BYTES data[1]',
      'NOT_DECODED data[2]',
    ]);
  });

  test('are read to the stated depth, and past it there is a warning', () => {
    const wrapped = (levels) => (levels === 0 ? approval : multicall(wrapped(levels - 1)));
    const codes = (levels, options) =>
      checked(wrapped(levels), options).warnings.map(({ code }) => code);
    expect(codes(8)).toEqual(['UNLIMITED_APPROVAL']);
    expect(codes(9)).toEqual(['NOT_DECODED']);
    expect(codes(1, { depth: 0 })).toEqual(['NOT_DECODED']);
    expect(codes(32, { depth: 32 })).toEqual(['UNLIMITED_APPROVAL']);
  });

  test('damage never breaks the cover', () => {
    const inner = encode('bytes, bytes[]', ['0x0b', [words([1, 2])]]);
    for (const whole of [safeBatch, multicall(plan('0x2110', [inner, inner]), safeBatch)]) {
      for (const body of sample(damaged(`0x${whole.slice(10)}`), 400, 3)) {
        checked(whole.slice(0, 10) + body.slice(2));
      }
    }
  });
});

describe('hostile data is bounded', () => {
  /** A `bytes[]` whose offsets all point at one value. */
  const aliased = (count, data) =>
    concat([
      words([32, count, ...Array(count).fill(32 * count)]),
      `0x${encode('bytes', [data]).slice(66)}`,
    ]);
  const aliasedCall = (count, data) => concat(['0xac9650d8', aliased(count, data)]);

  test('thousands of values in the same bytes', () => {
    const { spans, warnings } = checked(aliasedCall(2000, approval));
    expect(spans.length).toBeLessThan(2010);
    expect(spans.at(-2).sharedWith).toHaveLength(8);
    const approvals = warnings.filter(({ code }) => code === 'UNLIMITED_APPROVAL');
    expect(approvals).toHaveLength(50);
    expect(approvals.at(-1).message).toContain('1950 more');
  });

  test('calls that multiply at each level', () => {
    let data = approval;
    for (let level = 0; level < 8; level++) data = aliasedCall(30, data);
    const { nodes, warnings, error } = checked(data);
    expect(error).toBeUndefined();
    expect(nodes.length).toBeLessThan(40_000);
    expect(warnings.some(({ message }) => message.includes('too much nested data'))).toBe(true);
  });

  test('guessing stops, and says so, while known calls are still read', () => {
    const offsets = concat([
      '0x12345678',
      words(Array.from({ length: 60 }, (_, i) => 32 * (i + 1))),
    ]);
    const { nodes, warnings } = checked(multicall(...Array(1500).fill(offsets), approval));
    const guesses = nodes.filter(({ source }) => source === 'guess').length;
    expect(guesses).toBeGreaterThan(10);
    expect(guesses).toBeLessThan(1500);
    expect(warnings.some(({ message }) => message.includes('too many unknown calls'))).toBe(true);
    expect(warnings.at(-1).code).toBe('UNLIMITED_APPROVAL');
  });

  test('output past the limit, huge lengths and too many values', () => {
    const codeOf = (data, types) => checked(data, { types }).error.code;
    expect(codeOf(aliased(1000, new Uint8Array(32_000)), 'bytes[]')).toBe('LIMIT_EXCEEDED');
    expect(codeOf(words([32, 2n ** 255n]), 'uint8[]')).toBe('DATA_TOO_SHORT');
    expect(codeOf(words([32, 2 ** 31]), 'uint8[0][]')).toBe('LIMIT_EXCEEDED');
    const deep = explain(new Uint8Array(32 * 5000), { types: `bool${'[1]'.repeat(60)}[5000]` });
    expect(deep.error.code).toBe('LIMIT_EXCEEDED');
    expect(failure(() => explain(new Uint8Array(5 << 20))).code).toBe('LIMIT_EXCEEDED');
  });
});
