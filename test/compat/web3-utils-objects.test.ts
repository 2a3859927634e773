import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import * as theirs from 'web3-utils';
import * as ours from '../../src/compat/web3-utils/index.js';
import { combinations, expectSame, samples } from './differential.js';
import { ADDRESS, AWKWARD } from './web3-inputs.js';

const same = (name, lists, differences) =>
  expectSame(ours[name], theirs[name], lists, { differences });

describe('mergeDeep', () => {
  const { object } = fc.letrec((tie) => ({
    object: fc.dictionary(fc.constantFrom('a', 'b', 'c'), tie('value'), { noNullPrototype: true }),
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(0, 1, '', 'x', 5n, null, undefined, [1, { a: 1 }], Uint8Array.of(1)),
      tie('object'),
    ),
  }));

  test('merges as the original does', () => {
    const lists = samples(fc.array(object, { minLength: 1, maxLength: 4 }), 500);
    same(
      'mergeDeep',
      [...lists, [null, {}], [[1], { a: 1 }], [{}, null], [{}, { a: new Date(0) }]],
      {
        dateKept: ({ args, now }) => args[1].a instanceof Date && now.value.a === args[1].a,
      },
    );
  });

  test('changes none of its arguments', () => {
    const [destination, source] = [{ a: { b: 1 } }, { a: { c: [2] } }];
    ours.mergeDeep(destination, source).a.c.push(3);
    expect([destination, source]).toEqual([{ a: { b: 1 } }, { a: { c: [2] } }]);
  });
});

describe('formatting', () => {
  const formats = combinations(
    ['NUMBER_NUMBER', 'NUMBER_HEX', 'NUMBER_STR', 'NUMBER_BIGINT', 'other'],
    ['BYTES_HEX', 'BYTES_UINT8ARRAY'],
  ).map(([number, bytes]) => ({ number, bytes }));
  const [uint, bytes32] = [{ format: 'uint' }, { format: 'bytes32' }];
  const arrayOf = (items) => ({ type: 'array', items });
  const objectOf = (properties) => ({ type: 'object', properties });
  const transaction = objectOf({
    nonce: uint,
    to: { oneOf: [{ format: 'address' }, { type: 'null' }] },
  });
  const block = objectOf({
    number: uint,
    hash: bytes32,
    note: { type: 'string' },
    header: objectOf({ gas: uint }),
    pair: arrayOf([uint, { format: 'bytes' }]),
    grid: arrayOf(arrayOf(uint)),
    uncles: arrayOf(bytes32),
    transactions: { oneOf: [arrayOf(transaction), arrayOf(bytes32)] },
  });
  const cases = [
    [block, { number: '0x10', hash: '0x1', note: 'a', stray: 1, header: { gas: 5, stray: 1 } }],
    [block, { number: null, hash: Uint8Array.of(1), pair: ['1', '0xAB'], uncles: ['0x2', null] }],
    [
      block,
      {
        transactions: [
          { nonce: '1', to: ADDRESS, stray: 1 },
          { nonce: 2n, to: null },
        ],
      },
    ],
    [block, { transactions: ['0x01'], uncles: [], number: ['1'] }],
    [block, { transactions: [] }],
    [block, { grid: [['1', 2]] }],
    [arrayOf(transaction), [{ nonce: '0x1' }]],
    [arrayOf(arrayOf(uint)), [['1']]],
    [uint, '221'],
    [bytes32, Uint8Array.of(1)],
  ];
  const differences = {
    emptyArrayKept: ({ old, now }) =>
      !old.value.transactions && now.value.transactions?.length === 0,
    nestedArrayFormatted: ({ now }) => now.value.grid,
  };

  test('convertScalarValue', () => {
    const types = [
      'uint',
      'int8',
      'bytes',
      'bytes2',
      'bytes32',
      'string',
      'address',
      'bool',
      'uint[]',
    ];
    same('convertScalarValue', combinations(AWKWARD, types, formats));
    same('isDataFormat', combinations([...formats, { number: 1 }]));
  });

  test('format', () => {
    const byAbi = [
      [
        ['uint', 'bytes', 'uint8[]', ['int', 'bool'], 'hex'],
        ['1', '0xAB', ['2'], [3, true], '4'],
      ],
      [[{ name: 'a', type: 'uint' }], ['1']],
      [['foo'], ['1']],
      [{}, '1'],
    ];
    const lists = combinations([...cases, ...byAbi], [undefined, ...formats]);
    const before = structuredClone(cases);
    for (const [[schema, data]] of lists.slice(0, 11 * cases.length)) ours.format(schema, data);
    expect(cases).toEqual(before);
    const onCopy =
      (utils) =>
      ([schema, data], to) =>
        utils.format(schema, structuredClone(data), to);
    expectSame(onCopy(ours), onCopy(theirs), lists, { differences });
  });

  test('convert', () => {
    const choice = objectOf({ a: { oneOf: [uint, transaction] } });
    const inPlace =
      (utils) =>
      ([schema, given, path = [], choices], to) => {
        const data = structuredClone(given);
        const result = utils.convert(data, schema, path, to, choices);
        return result === data ? data : [result, data];
      };
    const onPaths = [
      [block, { gas: '1' }, ['header']],
      [choice, { nonce: '1' }, ['a'], [['a', 1]]],
    ];
    expectSame(inPlace(ours), inPlace(theirs), combinations([...cases, ...onPaths], formats), {
      differences,
    });
  });
});

describe('JSON-RPC', () => {
  const message = fc.record(
    {
      jsonrpc: fc.constantFrom('2.0', '2.0', '2.0', '1.0'),
      id: fc.constantFrom(0, 1, 'a', null, undefined),
      result: fc.constantFrom(0, '0x1', null, undefined),
      error: fc.constantFrom({ code: -32000 }, { code: 3 }, null, undefined),
      method: fc.constantFrom('eth_subscription', null),
      params: fc.constantFrom({}, [], null),
    },
    { requiredKeys: ['jsonrpc'] },
  );
  const messages = [
    ...samples(fc.oneof(message, message, fc.array(message, { maxLength: 2 })), 1500),
    null,
    1,
  ];

  test.each(Object.keys(theirs.jsonRpc).filter((name) => /^(is|validate)/.test(name)))(
    '%s',
    (name) => same(name, combinations(messages)),
  );

  test('error codes', () =>
    same(
      'isResponseRpcError',
      Array.from({ length: 800 }, (_, i) => [{ error: { code: i - 32750 } }]),
    ));

  test('payloads', () => {
    const requests = [
      { method: 'a' },
      { method: 'b', id: 0, jsonrpc: '1.0', params: [1], stray: 1 },
    ];
    const run = (utils) => (start) => {
      utils.setRequestIdStart(start);
      const payloads = [utils.toPayload(requests[1]), ...utils.toBatchPayload(requests)];
      return payloads.map((payload) => ({ ...payload, id: payload.id.length ?? payload.id }));
    };
    expectSame(run(ours), run(theirs), [[0], [41], [undefined]]);
  });
});

describe('over time', () => {
  beforeEach(() => vi.useFakeTimers({ now: 0 }));
  afterEach(() => vi.useRealTimers());

  /** All that a scenario logs, with the times, and how many timers it leaves running. */
  async function trace(scenario, utils) {
    const [events, start] = [[], Date.now()];
    const log = (event) => events.push([Date.now() - start, event]);
    Promise.resolve(scenario(utils, log)).then(log, (error) =>
      log([error.name, error.code, error.message]),
    );
    await vi.advanceTimersByTimeAsync(20_000);
    log(vi.getTimerCount());
    vi.clearAllTimers();
    return events;
  }
  const delay = (ms, value) => new Promise((resolve) => setTimeout(resolve, ms, value));
  const series =
    (log, ...values) =>
    async () => {
      log('called');
      if (values.length === 0) throw new Error('spent');
      return values.shift();
    };
  const parse =
    (autoReconnect, ...chunks) =>
    (utils, log) => {
      const emitter = new utils.EventEmitter().on('error', ({ name, code, message }) =>
        log([name, code, message]),
      );
      const parser = new utils.ChunkResponseParser(emitter, autoReconnect);
      parser.onError(() => log('cleared'));
      return chunks.map((chunk) => parser.parseResponse(chunk));
    };
  const late = new Error('late');

  test.each(
    Object.entries({
      'a result in time': (utils) => utils.waitWithTimeout(delay(5, 1), 10, late),
      'a result too late': (utils) => utils.waitWithTimeout(() => delay(15, 1), 10, late),
      'a quiet timeout': (utils) => utils.waitWithTimeout(delay(15, 1), 10),
      'an error as the result': (utils) => utils.waitWithTimeout(delay(5, late), 10),
      polling: (utils, log) => utils.pollTillDefined(series(log, null, undefined, 0), 10),
      'a failed poll': (utils, log) => utils.pollTillDefined(series(log, null), 10),
      'a stopped poll': (utils, log) =>
        clearInterval(utils.pollTillDefinedAndReturnIntervalId(series(log, null), 10)[1]),
      rejectIfTimeout: (utils) => utils.rejectIfTimeout(10, late)[1],
      rejectIfConditionAtInterval: (utils, log) =>
        utils.rejectIfConditionAtInterval(series(log, undefined, 0, late), 10)[1],
      isPromise: (utils) =>
        [delay(1), new utils.Web3DeferredPromise(), () => {}].map(utils.isPromise),
      'a deferred result': (utils, log) => {
        const promise = new utils.Web3DeferredPromise({
          timeout: 10,
          eagerStart: true,
          timeoutMessage: 'm',
        });
        log([promise.state, String(promise)]);
        delay(5).then(() => promise.resolve(7));
        return promise.finally(() => log(promise.state));
      },
      'a deferred timeout': (utils, log) => {
        const promise = new utils.Web3DeferredPromise({
          timeout: 10,
          eagerStart: false,
          timeoutMessage: 'm',
        });
        delay(50).then(() => promise.startTimer());
        promise.catch(() => log(promise.state));
        return promise;
      },
      events: (utils, log) => {
        const emitter = new utils.EventEmitter().once('a', log);
        log([emitter.getMaxListeners(), emitter.setMaxListeners(1).getMaxListeners()]);
        return [emitter.emit('a', 1), emitter.emit('a', 2), emitter.emit('error', late)];
      },
      'joined and cut chunks': parse(
        false,
        '{"a":1}\n{"b":2}[{"c":"}{\\""}]{"d"',
        ':1}',
        '',
        '5',
        'null',
      ),
      'a chunk that never ends': parse(false, '{"a":'),
      'a chunk that never ends, with reconnection': parse(true, '{"a":'),
      'a chunk that is not JSON': parse(false, 'xx', '{"a":1}'),
    }),
  )('%s', async (_, scenario) => {
    expect(await trace(scenario, ours)).toEqual(await trace(scenario, theirs));
  });

  test('a deferred promise keeps the state that it settled in', async () => {
    const promise = new ours.Web3DeferredPromise();
    promise.resolve(1);
    promise.reject(late);
    expect([await promise, promise.state]).toEqual([1, 'fulfilled']);
  });

  test('the chunk parser loses no message, however the stream is cut', () => {
    const stream = fc.array(fc.array(fc.json({ maxDepth: 2 })).map((parts) => `[${parts}]`));
    const cases = samples(
      fc.tuple(stream, fc.constantFrom('', ' ', '\r\n'), fc.integer({ min: 1, max: 40 })),
      60,
    );
    for (const [texts, joint, size] of [...cases, [['{"a":"|--|"}'], '', 99]]) {
      const parser = new ours.ChunkResponseParser(new ours.EventEmitter(), true);
      const chunks = texts.join(joint).match(new RegExp(`.{1,${size}}`, 'gs')) ?? [];
      expect(chunks.flatMap((chunk) => parser.parseResponse(chunk))).toEqual(
        texts.map((text) => JSON.parse(text)),
      );
    }
  });
});
