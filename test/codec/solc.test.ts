import { describe, expect, test } from 'vitest';
import {
  contract,
  decode,
  decodePacked,
  encode,
  encodePacked,
  hashPacked,
  toBytes,
} from '../../src/index.js';
import { damaged, parameter, sample, splitArray, typedValues } from '../support/arbitrary.js';
import { failure } from '../support/failure.js';
import { tryCompile } from '../support/judge.js';
import { judgeFor, SolidityText, variableNames } from '../support/solidity-text.js';

const SEED = Number(process.env.SOLWIRE_SEED ?? 1);

const isDynamic = ({ type }) => /^(bytes|string)\b|\[\]/.test(type);
const isPackable = (type) =>
  !type.type.startsWith('tuple') && !(splitArray(type) && isDynamic(splitArray(type).element));

test('encode gives the bytes of abi.encode, and decode gives the values back', async () => {
  const cases = sample(typedValues(), 100, SEED);
  const run = await judgeFor(
    cases,
    ({ types, values }, text) =>
      `${text.build(types, values)} return abi.encode(${variableNames(types)});`,
  );
  for (const [i, { types, values }] of cases.entries()) {
    const { data } = await run(i);
    expect(encode(types, values)).toBe(data);
    for (const mode of ['solidity', 'strict', 'lenient'])
      expect(decode(types, data, { mode })).toEqual(values);
    expect(decode(types, toBytes(data))).toEqual(values);
    expect(decode(types, data.toUpperCase())).toEqual(values);
  }
});

describe('packed mode', () => {
  test('gives the bytes and the hash of abi.encodePacked', async () => {
    const cases = sample(typedValues(parameter(2).filter(isPackable)), 100, SEED);
    const run = await judgeFor(
      cases,
      ({ types, values }, text) => `${text.build(types, values)}
        data = abi.encodePacked(${variableNames(types)}); return bytes.concat(keccak256(data), data);`,
    );
    for (const [i, { types, values }] of cases.entries()) {
      const { data } = await run(i);
      const packed = `0x${data.slice(66)}`;
      expect(encodePacked(types, values)).toBe(packed);
      expect(hashPacked(types, values)).toBe(data.slice(0, 66));
      if (types.filter(isDynamic).length <= 1) expect(decodePacked(types, packed)).toEqual(values);
      else expect(failure(() => decodePacked(types, packed)).code).toBe('AMBIGUOUS');
    }
  });

  test('refuses just the types that solc refuses', async () => {
    const cases = sample(
      parameter().chain((type) => typedValues(parameter(0).map(() => type))),
      60,
      SEED,
    );
    const text = new SolidityText();
    const functions = cases.map(
      ({ types }, i) =>
        `function f${i}(${text.variables(types)[0]}) pure { abi.encodePacked(v0); }`,
    );
    const { errors } = await tryCompile([...text.declarations, ...functions].join('\n'));
    const refused = errors.map((error) =>
      Number(/function f(\d+)/.exec(error.formattedMessage)?.[1] ?? -1),
    );
    expect(refused.length).toBeGreaterThan(10);
    cases.forEach(({ types, values }, i) => {
      if (refused.includes(i))
        expect(failure(() => encodePacked(types, values)).code).toBe('NOT_PACKABLE');
      else expect(encodePacked(types, values)).toMatch(/^0x/);
    });
  });
});

test('logs and filters have the topics that solc emits', async () => {
  const cases = sample(typedValues(), 60, SEED);
  const eventOf = ({ types }, i) => ({
    type: 'event',
    name: `E${i}`,
    anonymous: i % 5 === 0,
    inputs: types.map((type, at) => ({ ...type, indexed: (i + at) % 3 !== 0 })),
  });
  const run = await judgeFor(cases, (entry, text, i) => {
    const { inputs, anonymous } = eventOf(entry, i);
    const parameters = inputs.map((input) => text.name(input) + (input.indexed ? ' indexed' : ''));
    text.declarations.push(`event E${i}(${parameters})${anonymous ? ' anonymous' : ''};`);
    return `${text.build(entry.types, entry.values)} emit E${i}(${variableNames(entry.types)});`;
  });
  for (const [i, entry] of cases.entries()) {
    const event = eventOf(entry, i);
    const events = contract([event]);
    const [log] = (await run(i)).logs;
    expect(events.encodeLog(event.name, entry.values)).toEqual(log);
    expect(
      events.topics(
        event.name,
        entry.values.filter((_, at) => event.inputs[at].indexed),
      ),
    ).toEqual(log.topics);

    const topics = log.topics.slice(event.anonymous ? 0 : 1);
    const expected = event.inputs.map(({ indexed, type }, at) => {
      const topic = indexed && topics.shift();
      return topic && /^(bytes|string|tuple)$|\]$/.test(type) ? topic : entry.values[at];
    });
    expect(events.decodeLog(log, event.name).args).toEqual(expected);
  }
});

test('damaged data is accepted or refused just as abi.decode does, with the same values', async () => {
  // abi.decode cannot name a function type, except as a member of a struct.
  const cases = sample(
    typedValues(parameter().filter(({ type }) => !type.startsWith('function'))),
    60,
    SEED + 1,
  );
  const run = await judgeFor(cases, ({ types }, text) => {
    const names = types.map((type) => text.name(type));
    return `(${text.variables(types)}) = abi.decode(data, (${names})); return abi.encode(${variableNames(types)});`;
  });
  const outcomes = { accepted: 0, refused: 0 };
  for (const [i, { types, values }] of cases.entries()) {
    // As bytes, a string with invalid UTF-8 keeps all that solc keeps.
    const asBytes = JSON.parse(JSON.stringify(types).replaceAll('"string', '"bytes'));
    for (const data of sample(damaged(encode(types, values)), 20, SEED + i)) {
      const verdict = await run(i, data);
      outcomes[verdict.failure ? 'refused' : 'accepted']++;
      if (verdict.failure) {
        expect(failure(() => decode(types, data)).offset).toBeTypeOf('number');
        continue;
      }
      expect(decode(types, data)).toEqual(decode(types, verdict.data));
      expect(encode(asBytes, decode(asBytes, data))).toBe(verdict.data);
      const strictly = () => decode(asBytes, data, { mode: 'strict' });
      if (verdict.data === data) strictly();
      else expect(failure(strictly).code).toBe('NON_CANONICAL');
    }
  }
  expect(outcomes.accepted).toBeGreaterThan(300);
  expect(outcomes.refused).toBeGreaterThan(300);
});
