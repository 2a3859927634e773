import { beforeAll, describe, expect, test } from 'vitest';
import {
  contract,
  encodeCall,
  encodeWithSelector,
  encodeWithSignature,
  keccak256,
  selector,
  textToHex,
  topic,
} from '../../src/index.js';
import { deployCode } from '../../src/solidity/evm.js';
import { failure } from '../support/failure.js';
import { compileContracts } from '../support/judge.js';
import { ALICE, BOB, words } from '../support/words.js';

describe('a compiled contract', () => {
  let bytecode;
  let creation;
  let judge;
  let known;
  const call = (name, args) => judge.call(known.encodeCall(name, args));

  beforeAll(async () => {
    const { Judge } = await compileContracts(`contract Judge {
      error Short(uint need, string why);
      string public label;
      constructor(string memory label_, uint8) { label = label_; }
      function tip(uint8) external pure returns (uint8) { return 8; }
      function tip(uint256) external pure returns (uint16) { return 256; }
      function tip(string calldata s, bool b) external pure returns (string memory, bool) { return (s, b); }
      function calldatas() external view returns (bytes memory, bytes memory, bytes memory) {
        return (
          abi.encodeCall(this.fail, (2)),
          abi.encodeWithSignature("tip(string,bool)", "hi", true),
          abi.encodeWithSelector(0x01020304, int8(-1))
        );
      }
      function fail(uint how) external pure returns (uint) {
        if (how == 1) revert("no");
        if (how == 2) revert Short(5, "low");
        if (how == 3) revert();
        return 1 / how;
      }
    }`);
    bytecode = `0x${Judge.evm.bytecode.object}`;
    known = contract(Judge);
    creation = known.encodeDeploy(bytecode, ['made', 7]);
    judge = await deployCode(creation);
  });

  test('is deployed with its arguments', async () => {
    expect(known.decodeResult('label', (await call('label')).data)).toEqual(['made']);
    expect(known.decodeDeploy(creation, bytecode)).toEqual({
      name: 'constructor',
      signature: 'constructor(string,uint8)',
      args: ['made', 7],
    });
    expect(failure(() => known.decodeDeploy(creation, '0x6081')).offset).toBe(1);
    expect(failure(() => known.encodeDeploy('0x60__$ab$__', ['', 1])).message).toMatch(/link/);
    expect(contract([]).encodeDeploy(bytecode)).toBe(bytecode);
  });

  test('is called through the overload that the values fit', async () => {
    expect((await call('tip', [300])).data).toBe(words(256));
    expect((await call('tip(uint8)', [1])).data).toBe(words(8));
    expect((await call('function tip(uint n)', [1])).data).toBe(words(256));
    const { data } = await call('tip', { s: 'hi', b: true });
    expect(known.decodeResult('tip(string,bool)', data)).toEqual(['hi', true]);
    expect(known.encodeResult('tip(string,bool)', ['hi', true])).toBe(data);
    expect(failure(() => known.encodeCall('tip', [1])).code).toBe('AMBIGUOUS');
    expect(failure(() => known.decodeResult('tip', words(8))).code).toBe('AMBIGUOUS');
    expect(failure(() => known.encodeCall('tip', [true])).message).toMatch(/fit none of tip/);
    expect(failure(() => known.encodeCall('Tip', [])).message).toMatch(/it has tip\(/);
    expect(failure(() => known.encodeCall('toString', [])).code).toBe('UNKNOWN_NAME');
  });

  test("makes the calldata that Solidity's abi functions make", async () => {
    expect(known.decodeResult('calldatas', (await call('calldatas')).data)).toEqual([
      encodeCall('function fail(uint how)', { how: 2 }),
      encodeWithSignature('tip(string, bool)', ['hi', true]),
      encodeWithSelector('0x01020304', 'int8', [-1]),
    ]);
    expect(failure(() => encodeWithSelector('0x01', '', [])).code).toBe('WRONG_LENGTH');
  });

  test.each([
    [0, { name: 'Panic', args: [0x12n], reason: 'division or modulo by zero (panic 0x12)' }],
    [1, { name: 'Error', args: ['no'], reason: 'no' }],
    [2, { name: 'Short', signature: 'Short(uint256,string)', args: { need: 5n, why: 'low' } }],
    [3, { name: '', args: [] }],
  ])('reverts in way %i', async (how, expected) => {
    const { data } = await call('fail', [how]);
    expect(known.decodeError(data)).toMatchObject(expected);
    if (expected.name) expect(known.encodeError(expected.name, expected.args)).toBe(data);
  });
});

describe('calldata', () => {
  const abi = ['function give(address to, bool all)'];
  const data = selector(abi[0]) + words(BigInt(ALICE), 1).slice(2);

  test('may have trailing bytes, except in strict mode', () => {
    expect(contract(abi).decodeCall(`${data}ff`).args).toEqual({ to: ALICE, all: true });
    expect(failure(() => contract(abi, { mode: 'strict' }).decodeCall(`${data}ff`)).offset).toBe(
      68,
    );
  });

  test.each([
    ['0x', 'DATA_TOO_SHORT', 0],
    ['0xdeadbeef', 'UNKNOWN_SELECTOR', 0],
    [data.slice(0, -2), 'DATA_TOO_SHORT', 36],
    [`${data.slice(0, -1)}2`, 'DIRTY_BITS', 36],
    [`${data.slice(0, -1)}x`, 'INVALID_HEX', 67],
  ])('%s is refused', (bad, code, offset) => {
    expect(failure(() => contract(abi).decodeCall(bad))).toMatchObject({ code, offset });
    expect(contract(abi).tryDecodeCall(bad)).toBeUndefined();
  });

  test('signatures that share a selector are told apart by the data, or not at all', () => {
    const clashing = contract(['burn(uint256)', 'collate_propagate_storage(bytes16)']);
    const burn = (amount) => clashing.encodeCall('burn', [amount]);
    expect(clashing.decodeCall(burn(1)).name).toBe('burn');
    expect(failure(() => clashing.decodeCall(burn(0))).code).toBe('AMBIGUOUS');
    expect(clashing.decodeCall(burn(0), 'burn').args).toEqual([0n]);
  });

  test('a function merged with different outputs decodes as the one that fits', () => {
    const merged = contract([
      'approve(address,uint256)',
      'approve(address,uint256) returns (bool)',
    ]);
    expect(merged.decodeResult('approve', words(1))).toEqual([true]);
    expect(failure(() => merged.decodeResult('approve(address,uint)(bool)', '0x')).code).toBe(
      'DATA_TOO_SHORT',
    );
    expect(merged.decodeResult('approve', '0x')).toEqual([]);
    expect(failure(() => contract('f()(bool)').decodeResult('f', '0x')).message).toMatch(/no code/);
    expect(merged.decodeCall(merged.encodeCall('approve', [ALICE, 1])).name).toBe('approve');
  });
});

describe('logs', () => {
  const events = contract([
    'event Transfer(address indexed from, address indexed to, uint256 value)',
    'event Transfer(address indexed from, address indexed to, uint256 indexed id)',
    'event Tagged(string indexed tag, uint8[] indexed ids, bool)',
    'event Quiet(uint8 indexed level) anonymous',
  ]);
  const [alice, bob] = [words(BigInt(ALICE)), words(BigInt(BOB))];
  const transfer = topic('Transfer(address,address,uint256)');
  const tagged = topic('Tagged(string,uint8[],bool)');

  test('ERC-20 and ERC-721 transfers are told apart by their topics', () => {
    const fungible = { topics: [transfer, alice, bob], data: words(9) };
    const unique = { topics: [transfer, alice, bob, words(9)], data: '0x' };
    expect([fungible, unique].map(events.decodeLog).map(({ args }) => args)).toEqual([
      { from: ALICE, to: BOB, value: 9n },
      { from: ALICE, to: BOB, id: 9n },
    ]);
    expect(
      events.decodeLog({ ...unique, topics: unique.topics.map((hex) => hex.toUpperCase()) }).args
        .to,
    ).toBe(BOB);
    expect(events.encodeLog('Transfer', { from: ALICE, to: BOB, id: 9 })).toEqual(unique);
    expect(
      events.encodeLog('Transfer(address indexed,address indexed,uint)', [ALICE, BOB, 9]),
    ).toEqual(fungible);
    expect(failure(() => events.encodeLog('Transfer', [ALICE, BOB, 9])).code).toBe('AMBIGUOUS');
  });

  test.each([
    [{ topics: [transfer, alice], data: '0x' }, 'WRONG_TOPIC_COUNT', 'topics'],
    [{ topics: [words(1)], data: '0x' }, 'UNKNOWN_SELECTOR', 'topics[0]'],
    [
      { topics: [`${transfer.slice(0, -1)}0`, alice, bob], data: words(1) },
      'UNKNOWN_SELECTOR',
      'topics[0]',
    ],
    [{ topics: ['0x12'], data: '0x' }, 'WRONG_LENGTH', 'topics[0]'],
    [{ topics: [], data: '0x' }, 'UNKNOWN_SELECTOR', 'topics[0]'],
    [{ topics: [null], data: '0x' }, 'INVALID_HEX', 'topics[0]'],
    [{ topics: [transfer, alice, BOB], data: words(1) }, 'WRONG_LENGTH', 'to'],
    [{ topics: [transfer, words(-1), bob], data: words(1) }, 'DIRTY_BITS', 'from'],
    [{ topics: [tagged, bob, bob], data: words(2) }, 'DIRTY_BITS', '[2]'],
    [{ topics: [transfer, alice, bob] }, 'INVALID_HEX', undefined],
    [null, 'INVALID_VALUE', undefined],
  ])('bad log %# is refused', (log, code, path) => {
    const error = failure(() => events.decodeLog(log));
    expect([error.code, error.path]).toEqual([code, path]);
    expect(events.tryDecodeLog(log)).toBeUndefined();
  });

  test('a name selects an anonymous event, and excuses no wrong topic', () => {
    expect(events.decodeLog({ topics: [words(1)], data: '0x' }, 'Quiet').args).toEqual({
      level: 1,
    });
    expect(
      failure(() => events.decodeLog({ topics: [tagged, alice, bob], data: words(1) }, 'Transfer'))
        .code,
    ).toBe('UNKNOWN_SELECTOR');
  });

  test('any name is an own property of the arguments', () => {
    const odd = contract('event Odd(uint8 indexed __proto__, bool length)');
    const { args } = odd.decodeLog(odd.encodeLog('Odd', [1, true]));
    expect(Object.entries(args)).toEqual([
      ['__proto__', 1],
      ['length', true],
    ]);
  });

  test('filters take wildcards and alternatives', () => {
    expect(events.topics('Transfer')).toEqual([transfer]);
    expect(events.topics('Transfer', { to: BOB })).toEqual([transfer, null, bob]);
    expect(events.topics('Transfer', [[ALICE, BOB], null])).toEqual([transfer, [alice, bob]]);
    expect(events.topics('Tagged', ['0x01', [1, 2]])).toEqual([
      tagged,
      keccak256(textToHex('0x01')),
      keccak256(words(1, 2)),
    ]);
    expect(events.topics('Tagged', { ids: [[1], []] })).toEqual([
      tagged,
      null,
      [keccak256(words(1)), keccak256('0x')],
    ]);
  });

  test.each([
    [{ tags: 'a' }, 'UNKNOWN_NAME'],
    [['a', [], true], 'WRONG_LENGTH'],
    [{ tag: [] }, 'INVALID_VALUE'],
    [{ ids: [256] }, 'OUT_OF_RANGE'],
  ])('filter %j is refused', (filter, code) => {
    expect(failure(() => events.topics('Tagged', filter)).code).toBe(code);
  });
});
