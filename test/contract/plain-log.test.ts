import fc from 'fast-check';
import { expect, test } from 'vitest';
import { settingsOf } from '../../src/codec/options.js';
import { orUndefined } from '../../src/contract/overloads.js';
import { plainLogReader } from '../../src/contract/plain-log.js';
import { logReader } from '../../src/contract/read-log.js';
import { contract } from '../../src/index.js';
import { readItem } from '../../src/schema/abi.js';
import { damaged, parameter, sample, valueFor } from '../support/arbitrary.js';

const events = fc
  .record({
    types: fc.array(parameter(2), { maxLength: 5 }),
    indexed: fc.uniqueArray(fc.nat(4), { maxLength: 3 }),
    anonymous: fc.boolean(),
    prefix: fc.constantFrom('a', 'a', undefined),
  })
  .map(({ types, indexed, anonymous, prefix }) => ({
    type: 'event',
    name: 'E',
    anonymous,
    inputs: types.map((type, i) => ({
      ...type,
      name: prefix ? prefix + i : '',
      indexed: indexed.includes(i),
    })),
  }));

const misspelt = (hex) =>
  fc.oneof(
    hex.length > 2 ? damaged(hex) : fc.constant('0x00'),
    fc.constantFrom(hex.toUpperCase(), hex.slice(2), `00${hex.slice(2)}`, `${hex}0`, null),
    fc.constantFrom(`${hex.slice(0, -1)}g`, `${hex.slice(0, -1)}é`, hex.slice(0, -1)),
  );

const cases = events.chain((event) =>
  fc.tuple(...event.inputs.map(valueFor)).chain((values) => {
    const log = contract([event]).encodeLog('E', values);
    const sometimes = (hex) => fc.oneof(fc.constant(hex), fc.constant(hex), misspelt(hex));
    const topics = fc.tuple(...log.topics.map(sometimes));
    return fc.record({
      event: fc.constant(event),
      log: fc.constant(log),
      others: fc.array(fc.record({ topics, data: sometimes(log.data) }), { minLength: 4 }),
      options: fc.constantFrom({}, { checksum: true }, { limits: { outputBytes: 200 } }),
    });
  }),
);

test('the fast reader gives what the general one does, and nothing where that one refuses', () => {
  const counts = { read: 0, refused: 0 };
  for (const { event, log, others, options } of sample(cases, 400, 17)) {
    const [item, settings] = [readItem(event), settingsOf(options)];
    const [fast, general] = [plainLogReader(item, settings), logReader(item, settings)];
    for (const each of [log, ...others]) {
      const [quick, expected] = [fast(each), orUndefined(() => general(each))];
      expect([quick, Object.keys(quick ?? {})]).toEqual([expected, Object.keys(expected ?? {})]);
      counts[expected ? 'read' : 'refused']++;
    }
  }
  expect(Math.min(counts.read, counts.refused)).toBeGreaterThan(500);
});

test('a short topic is not made whole by a long one', () => {
  const pair = contract(['event Pair(uint256 indexed a, uint256 indexed b)']);
  const [topic, a, b] = pair.encodeLog('Pair', [1, 2]).topics;
  expect(pair.tryDecodeLog({ topics: [topic, a.slice(0, -2), `${b}00`], data: '0x' })).toBe(
    undefined,
  );
});
