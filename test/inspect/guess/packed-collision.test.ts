import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { contract, decodePacked, encodePacked } from '../../../src/index.js';
import { findPackedCollision } from '../../../src/inspect/guess/packed-collision.js';
import { sample, valueFor, valueTypeName } from '../../support/arbitrary.js';
import { solwire } from '../../support/cli.js';
import { failure } from '../../support/failure.js';
import { deploy } from '../../support/judge.js';

function expectCollision(types) {
  const [first, second] = findPackedCollision(types);
  expect(first, String(types)).not.toEqual(second);
  expect(encodePacked(types, first), String(types)).toBe(encodePacked(types, second));
}

test.each([
  ['string,string', ['a', 'bc'], ['ab', 'c']],
  ['bytes,bytes', ['0x01', '0x0203'], ['0x0102', '0x03']],
  ['uint8[],uint8[]', [[1], [2, 3]], [[1, 2], [3]]],
  ['uint8,string,string', [1, 'a', 'bc'], [1, 'ab', 'c']],
  ['string,bytes1,string', ['a', '0x62', 'cd'], ['ab', '0x63', 'd']],
  ['string,bool,string,string', ['', true, 'a', 'bc'], ['', true, 'ab', 'c']],
  ['uint8[0][]', [[]], [[[]]]],
])('the example for %s is readable', (types, first, second) => {
  expect(findPackedCollision(types)).toEqual([first, second]);
});

test('solc packs both lists alike', async () => {
  const lists = [
    'string,address,string',
    'string,bool,string',
    'bool[],string',
    'string,bool[2],bytes',
    'int8[],uint16,bytes3[]',
    'address[2][],bool,bool[3][]',
  ];
  const functions = lists.map((types, f) => {
    const list = types.split(',');
    const declared = list.map(
      (type, i) => `${type} ${/\]|string|bytes$/.test(type) ? 'memory' : ''} p${i}`,
    );
    return `function f${f}(${declared}) external pure returns (bytes memory) { return abi.encodePacked(${list.map((_, i) => `p${i}`)}); }`;
  });
  const judge = await deploy(`contract Judge { ${functions.join('\n')} }`);
  const packer = contract(judge.abi);
  for (const [f, types] of lists.entries()) {
    const packed = [];
    for (const values of findPackedCollision(types)) {
      const result = await judge.call(packer.encodeCall(`f${f}`, values));
      packed.push(packer.decodeResult(`f${f}`, result.data)[0]);
    }
    expect(packed[0].length, types).toBeGreaterThan(2);
    expect(packed[0], types).toBe(packed[1]);
  }
});

describe('on random types', () => {
  const fixed = fc
    .tuple(valueTypeName, fc.constantFrom('', '', '', '[1]', '[3]', '[2][2]'))
    .map((parts) => parts.join(''));
  const varying = fc.oneof(
    fc.constantFrom('bytes', 'string'),
    fixed.map((type) => `${type}[]`),
  );
  const some = fc.array(fc.oneof(fixed, varying), { maxLength: 2 });
  const someFixed = fc.array(fixed, { maxLength: 2 });

  test('two fields that vary in size always collide', () => {
    const decimals = fc.constantFrom([], ['fixed16x2'], ['ufixed8x1[]'], ['uint8[0]']);
    for (const parts of sample(fc.tuple(some, varying, some, decimals, varying, some), 1000, 1)) {
      expectCollision(parts.flat());
    }
  });

  test('one never does, as unpacking gives the values back', () => {
    for (const parts of sample(fc.tuple(someFixed, fc.oneof(fixed, varying), someFixed), 300, 2)) {
      const types = parts.flat();
      const [values] = sample(fc.tuple(...types.map((type) => valueFor({ type }))), 1, 3);
      expect(findPackedCollision(types)).toBeUndefined();
      expect(decodePacked(types, encodePacked(types, values))).toEqual(values);
    }
  });
});

test.each([
  'bool[0][2][],uint8',
  'uint256[101][],uint256[103][]',
  'bool[99991][],bool[99989][],bool[2][],bool[3][]',
])('%s collides', expectCollision);

test.each(['', 'uint8[0],string', 'uint256[4000000000],bytes'])('%j does not', (types) => {
  expect(findPackedCollision(types)).toBeUndefined();
});

test.each([
  ['string[],string', 'NOT_PACKABLE'],
  ['(uint8,bool)', 'NOT_PACKABLE'],
  ['strnig', 'INVALID_TYPE'],
  [null, 'INVALID_TYPE'],
  ['bool[99991][],bool[99989][]', 'LIMIT_EXCEEDED'],
  ['string,string,uint8[0][4000000000]', 'LIMIT_EXCEEDED'],
])('%j is refused', (types, code) => {
  expect(failure(() => findPackedCollision(types)).code).toBe(code);
});

describe('the command line', () => {
  test.each(['encode', 'hash'])('%s --packed warns on standard error', (command) => {
    const { status, stdout, stderr } = solwire([command, '--packed', 'string,string', 'x', 'y']);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^0x[\da-f]+\n$/);
    expect(stderr).toMatch(/^warning: \("a","bc"\) and \("ab","c"\) pack to the same bytes/);
  });

  test('it warns without an example where that is too large', () => {
    const run = solwire(['encode', '--packed', 'bool[99991][],bool[99989][]', '[]', '[]']);
    expect(run).toMatchObject({ status: 0, stdout: '0x\n' });
    expect(run.stderr).toMatch(/^warning: different values pack to the same bytes/);
  });

  test('it is quiet where there is no collision', () => {
    expect(solwire(['encode', '--packed', 'string,uint8', 'x', '1']).stderr).toBe('');
    expect(solwire(['encode', 'string,string', 'x', 'y']).stderr).toBe('');
  });
});
