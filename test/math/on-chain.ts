// Compares calculations here with those of a compiled contract, panics included.
import fc from 'fast-check';
import { expect } from 'vitest';
import { contract } from '../../src/index.js';

/** Seeded rows of integers, one from each `{ min, max }`, of every size and crowded at the edges. */
export function samples(ranges, count) {
  const integerIn = ({ min, max }) => {
    const sized = fc.integer({ min: 0, max: max.toString(2).length }).map((n) => 1n << BigInt(n));
    const near = fc.oneof(sized, fc.constantFrom(0n, 0n, 10n ** 18n, max, -min));
    const magnitude = fc.oneof(
      sized.chain((limit) => fc.noBias(fc.bigInt(0n, limit))),
      fc.tuple(near, fc.bigInt(-2n, 2n)).map(([edge, step]) => edge + step),
    );
    return fc
      .tuple(magnitude, fc.boolean())
      .map(([value, negative]) => (negative && min < 0n ? -value : value))
      .filter((value) => value >= min && value <= max);
  };
  return fc.sample(fc.noBias(fc.tuple(...ranges.map(integerIn))), { seed: 8, numRuns: count });
}

/** Every pair of a type's edge values. */
export function edgePairs({ min, max }, ...more) {
  const edges = [...new Set([min, -1n, 0n, 1n, 2n, max, ...more])].filter((value) => value >= min);
  return edges.flatMap((a) => edges.map((b) => [a, b]));
}

/** What a calculation gives: its value, or how it panics. */
export function outcomeHere(calculate) {
  try {
    return calculate();
  } catch (error) {
    if (error.code !== 'PANIC') throw error;
    return `panic ${error.panicCode}`;
  }
}

/** Calls a deployed contract's function, and gives the same as `outcomeHere` or an error's name. */
export function caller({ abi, call }) {
  const judge = contract(abi);
  return async (name, args) => {
    const { failure, data } = await call(judge.encodeCall(name, args));
    if (failure === undefined) return BigInt(judge.decodeResult(name, data)[0]);
    const error = judge.decodeError(data);
    return error.name === 'Panic' ? `panic ${error.args[0]}` : error.name;
  };
}

/** Expects the same outcome for each row, and gives the outcomes. */
export async function expectTwins(there, here, rows) {
  const outcomes = [];
  for (const args of rows) {
    outcomes.push(await there(args));
    expect(
      outcomeHere(() => here(...args)),
      `${here} of ${args.join(', ')}`,
    ).toBe(outcomes.at(-1));
  }
  expect(outcomes.some((outcome) => typeof outcome === 'bigint')).toBe(true);
  return outcomes;
}
