// explain and the codec must accept the same data, give the same values and fail in the same place.
import assert from 'node:assert';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { contract, decode, decodePacked, encode, encodePacked } from '../../../src/index.js';
import { explain } from '../../../src/inspect/index.js';
import { damaged, parameter, sample, typedValues, valueTypeName } from '../../support/arbitrary.js';
import { asPlainArrays, checkExplanation, valuesIn } from '../../support/explanation.js';

const MODES = ['solidity', 'strict', 'lenient'];

function outcome(action) {
  try {
    return { values: asPlainArrays(action()) };
  } catch ({ code, path = '', offset }) {
    return { code, path, offset };
  }
}

/** Gives the code of the failure that both agree on, or `ok`. `shift` moves the codec's offset. */
function agree(data, options, decodeIt, shift = (offset) => offset) {
  const explanation = explain(data, options);
  checkExplanation(explanation);
  const { code, path, offset } = explanation.error ?? {};
  const expected = outcome(decodeIt);
  if (expected.code) expected.offset = shift(expected.offset);
  const actual = code ? { code, path, offset } : { values: valuesIn(explanation) };
  assert.deepStrictEqual(actual, expected, JSON.stringify({ data, options, actual, expected }));
  return code ?? 'ok';
}

const twiceDamaged = (hex) =>
  damaged(hex).chain((once) => (once.length < 66 ? fc.constant(once) : damaged(once)));
const variantsOf = (hex, seed) => [
  hex,
  ...sample(damaged(hex), 8, seed),
  ...sample(twiceDamaged(hex), 3, seed),
];
const cases = sample(typedValues(), 250, 7);

test('valid data is all values, offsets, lengths, content and padding', () => {
  for (const { types, values } of cases) {
    const explanation = explain(encode(types, values), { types, builtIn: false });
    const { spans, warnings, nodes } = explanation;
    expect(valuesIn(explanation)).toEqual(asPlainArrays(values));
    expect(warnings.filter(({ code }) => code !== 'INVISIBLE_TEXT')).toEqual([]);
    expect(spans.filter(({ role }) => role === 'gap' || role === 'trailing')).toEqual([]);
    for (const { role, target, node } of spans) {
      if (role === 'offset') assert.equal(target, nodes[node].start);
    }
    assert.deepStrictEqual(JSON.parse(JSON.stringify(explanation)), explanation);
  }
});

describe.each(MODES)('in mode %s', (mode) => {
  test('bare values', () => {
    const seen = new Set();
    cases.forEach(({ types, values }, seed) => {
      for (const data of variantsOf(encode(types, values), seed)) {
        seen.add(agree(data, { types, mode }, () => decode(types, data, { mode })));
      }
    });
    const expected = {
      solidity: ['DIRTY_BITS'],
      strict: ['DIRTY_BITS', 'NON_CANONICAL', 'INVALID_UTF8'],
      lenient: [],
    }[mode];
    expect(seen).toEqual(new Set(['ok', 'BAD_OFFSET', 'DATA_TOO_SHORT', ...expected]));
  });

  test('calls, reverts and results', () => {
    cases.slice(0, 40).forEach(({ types, values }, seed) => {
      const abi = [
        { type: 'function', name: 'f', inputs: types, outputs: types },
        { type: 'error', name: 'E', inputs: types },
      ];
      const known = contract(abi, { mode });
      const heads = [known.encodeCall('f', values), known.encodeError('E', values)];
      for (const body of variantsOf(encode(types, values), seed)) {
        const [call, revert] = heads.map((head) => head.slice(0, 10) + body.slice(2));
        agree(call, { abi, mode }, () => known.decodeCall(call).args);
        agree(revert, { abi, mode }, () => known.decodeError(revert).args);
        agree(body, { abi, mode, result: 'f' }, () => known.decodeResult('f', body));
      }
    });
  });

  test('logs', () => {
    sample(fc.tuple(typedValues(parameter(2)), fc.nat(15)), 60, 8).forEach(
      ([{ types, values }, bits], seed) => {
        const inputs = types.map((type, i) => ({ ...type, indexed: Boolean(bits & (1 << i)) }));
        const abi = [{ type: 'event', name: 'E', inputs, anonymous: bits > 7 }];
        const known = contract(abi, { mode });
        const { topics, data } = known.encodeLog('E', values);
        const check = (log, shift) =>
          agree(log, { abi, mode, event: 'E' }, () => known.decodeLog(log, 'E').args, shift);
        for (const body of data === '0x' ? [data] : variantsOf(data, seed)) {
          check({ topics, data: body }, (offset) => offset + 32 * topics.length);
        }
        if (!inputs.some(({ indexed }) => indexed)) return;
        const dirty = topics.with(-1, `0x7f${topics.at(-1).slice(4, -2)}7f`);
        check({ topics: dirty, data }, (offset) => offset + 32 * (topics.length - 1));
      },
    );
  });

  test('packed data', () => {
    const packable = fc
      .oneof(
        valueTypeName,
        fc.constantFrom('bytes', 'string'),
        fc.tuple(valueTypeName, fc.constantFrom('[]', '[2]', '[2][]')).map((each) => each.join('')),
      )
      .map((type) => ({ type }));
    sample(typedValues(packable), 200, 9).forEach(({ types, values }) => {
      const hex = encodePacked(types, values);
      const flipped = hex.replace(/^0x../, '0x81');
      for (const data of [hex, flipped, `${hex}ff`, `0x${hex.slice(4)}`]) {
        // Types that cannot be told apart have no byte at fault.
        const shift = (offset) => offset ?? 0;
        agree(
          data,
          { types, mode, packed: true },
          () => decodePacked(types, data, { mode }),
          shift,
        );
      }
    });
  });

  test('types that solc lacks, a bytes32 for a string, and the output limit', () => {
    const word = (value) => value.toString(16).padStart(64, '0');
    const limits = { outputBytes: 200 };
    for (const [types, digits] of [
      ['fixed16x2', word(250)],
      ['uint8[0], bool', word(1)],
      ['string[0], bool', word(64) + word(1)],
      ['uint8[0][]', word(32) + word(3)],
      ['uint8[0][]', word(32) + word(2 ** 40)],
      ['string name', '4d4b52'.padEnd(64, '0')],
      ['string', word(0)],
      ['bytes[]', [32, 3, 96, 96, 96, 32, 7].map(word).join('')],
      ['uint256[4000000000]', word(1)],
      ['', word(1)],
    ]) {
      const data = `0x${digits}`;
      agree(data, { types, mode, limits }, () => decode(types, data, { mode, limits }));
    }
  });
});

test('there is a warning about the layout just where strict mode refuses', () => {
  const LAYOUT = /NON_CANONICAL|_BYTES|DIRTY_PADDING|INVALID_UTF8/;
  cases.forEach(({ types, values }, seed) => {
    for (const data of variantsOf(encode(types, values), seed + 1000)) {
      const { error, warnings } = explain(data, { types, mode: 'lenient', builtIn: false });
      if (error) continue;
      const isRefused = 'code' in outcome(() => decode(types, data, { mode: 'strict' }));
      assert.equal(
        warnings.some(({ code }) => LAYOUT.test(code)),
        isRefused,
        JSON.stringify({ types, data }),
      );
    }
  });
});
