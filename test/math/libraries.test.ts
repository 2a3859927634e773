import { beforeAll, describe, expect, test } from 'vitest';
import { addmod, fixedPoint, mulDiv, mulmod, sqrt, uint } from '../../src/math/index.js';
import { failure } from '../support/failure.js';
import { deploy } from '../support/judge.js';
import { caller, edgePairs, expectTwins, samples } from './on-chain.js';

const WORD = uint();
const ROUNDING = { floor: 0, ceil: 1 };
let call: ReturnType<typeof caller>;

beforeAll(async () => {
  const source = `
    import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
    import {UD60x18} from "@prb/math/src/UD60x18.sol";
    import {SD59x18} from "@prb/math/src/SD59x18.sol";
    contract Judge {
      function mulDiv(uint a, uint b, uint d, Math.Rounding way) external pure returns (uint) {
        return Math.mulDiv(a, b, d, way);
      }
      function sqrt(uint a, Math.Rounding way) external pure returns (uint) { return Math.sqrt(a, way); }
      function addMod(uint a, uint b, uint m) external pure returns (uint) { return addmod(a, b, m); }
      function mulMod(uint a, uint b, uint m) external pure returns (uint) { return mulmod(a, b, m); }
      ${['UD60x18', 'SD59x18']
        .map(
          (T) => `
        function mul${T}(${T} a, ${T} b) external pure returns (${T}) { return a * b; }
        function div${T}(${T} a, ${T} b) external pure returns (${T}) { return a / b; }
        function sqrt${T}(${T} a) external pure returns (${T}) { return a.sqrt(); }`,
        )
        .join('')}
    }`;
  call = caller(await deploy(source));
});

const triples = [
  ...edgePairs(WORD).flatMap((pair) => [0n, 1n, WORD.max].map((last) => [...pair, last])),
  // The quotient is the largest uint256 with a remainder, so only rounding up overflows.
  [WORD.max - 1n, WORD.max - 1n, WORD.max - 2n],
  ...samples([WORD, WORD, WORD], 200),
];

describe.each(['floor', 'ceil'])("OpenZeppelin's Math, rounding to the %s", (way) => {
  test('mulDiv', async () => {
    const there = (args) => call('mulDiv', [...args, ROUNDING[way]]);
    const outcomes = await expectTwins(there, (a, b, d) => mulDiv(a, b, d, way), triples);
    expect(outcomes).toEqual(expect.arrayContaining(['panic 17', 'panic 18']));
  });

  test('sqrt', () => {
    const aroundSquares = samples([uint(128)], 40).flatMap(([root]) =>
      [root * root, root * root + 1n, root * (root + 2n)].map((square) => [square]),
    );
    const rows = [[WORD.max], ...aroundSquares, ...samples([WORD], 80)];
    return expectTwins(
      ([a]) => call('sqrt', [a, ROUNDING[way]]),
      (a) => sqrt(a, way),
      rows,
    );
  });
});

test('addmod and mulmod agree with solc', async () => {
  await expectTwins((args) => call('addMod', args), addmod, triples);
  await expectTwins((args) => call('mulMod', args), mulmod, triples);
});

test('the nearest root is within a half', () => {
  const squares = [0, 1, 2, 3, 6, 7, 12, 13];
  expect(squares.map((a) => Number(sqrt(a, 'nearest')))).toEqual([0, 1, 1, 2, 2, 3, 3, 4]);
});

describe.each([
  ['UD60x18', fixedPoint({ decimals: 18 })],
  ['SD59x18', fixedPoint({ decimals: 18, signed: true })],
])("PRBMath's %s", (name, T) => {
  const pairs = [
    ...edgePairs(T, T.one, -T.one, 2n * T.one, T.one / 2n, T.min / 2n),
    ...samples([T, T], 200),
  ];

  test.each(['mul', 'div'])('%s', async (operation) => {
    // PRBMath has errors of its own for overflow, and takes some divisions by zero for that.
    const there = async ([a, b]) => {
      const outcome = await call(operation + name, [a, b]);
      if (!/^PRBMath_/.test(outcome)) return outcome;
      return operation === 'div' && b === 0n && /Overflow/.test(outcome) ? 'panic 18' : 'panic 17';
    };
    expect(await expectTwins(there, T[operation], pairs)).toContain('panic 17');
  });

  test('sqrt', () => {
    const rows = samples([{ min: 0n, max: T.max / T.one }], 60);
    return expectTwins((args) => call(`sqrt${name}`, args), T.sqrt, rows);
  });
});

test.each([
  [() => mulDiv(-1n, 1n, 1n), 'OUT_OF_RANGE'],
  [() => mulDiv(1n, 1n, 1n, 'up'), 'INVALID_OPTION'],
  [() => mulDiv(1n, 1n), 'INVALID_VALUE'],
  [() => sqrt(-1n), 'OUT_OF_RANGE'],
  [() => sqrt(2n ** 256n), 'OUT_OF_RANGE'],
  [() => addmod(1n, 1n, -1n), 'OUT_OF_RANGE'],
  [() => mulmod(null, 1n, 1n), 'INVALID_VALUE'],
])('%s is refused', (action, code) => {
  expect(failure(action).code).toBe(code);
});
