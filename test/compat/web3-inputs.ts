// Inputs for the differential tests of the web3 drop-ins.
import BN from 'bn.js';
import fc from 'fast-check';
import { getAddress } from 'viem';
import { samples } from './differential.js';

export const ADDRESS = `0x${'ab'.repeat(20)}`;
const CHECKSUMMED = getAddress(ADDRESS);

export const word = (value) => BigInt.asUintN(256, BigInt(value)).toString(16).padStart(64, '0');
export const words = (...values) => `0x${values.map(word).join('')}`;

export const hex = (minLength, maxLength = minLength) =>
  fc.uint8Array({ minLength, maxLength }).map((bytes) => `0x${Buffer.from(bytes).toString('hex')}`);
export const address = hex(20).chain((lower) => fc.constantFrom(lower, getAddress(lower)));
export const text = fc.string({ unit: 'grapheme', maxLength: 40 });

/** An integer in any of the spellings that web3 takes. */
export const spelled = (integers) =>
  integers.chain((n) =>
    fc.constantFrom(
      n,
      String(n),
      `${n < 0n ? '-' : ''}0x${(n < 0n ? -n : n).toString(16)}`,
      Number.isSafeInteger(Number(n)) ? Number(n) : n,
    ),
  );

const split = (list) => list.split(' ');

export const AWKWARD = [
  ...[undefined, null, true, false, {}, { a: 1 }, [], [1, 2], ['1'], [256], new BN(7)],
  ...[
    0,
    1,
    -1,
    12,
    1.5,
    127,
    128,
    200,
    -128,
    -129,
    255,
    256,
    1e-7,
    NaN,
    2 ** 53,
    1e20,
    1e21,
    -1e21,
  ],
  ...[0n, 1n, 5n, -5n, 2n ** 53n, 2n ** 255n, -(2n ** 255n), 2n ** 256n],
  ...[2n ** 256n - 1n, String(2n ** 256n - 1n), String(2n ** 256n), `0x${'f'.repeat(64)}`],
  ...['', ' ', ' 1', 'a\0', '\0a', '\ufeffa', '\ud800', 'hello world'],
  ...split('0 1 00 12 -12 +1 1.5 .5 -.5 1. 1.2.3 1e3 0b11 - ab -ab abc true false é €'),
  ...split('0x 0x0 0x00 0x1 0x12 0X12 0xAB 0x123 0x00ab 0x80 0xzz 0x1.8 0xefbbbf61 -0x -0x1 -0x12'),
  ...[ADDRESS, CHECKSUMMED, CHECKSUMMED.replace('A', 'a'), ADDRESS.toUpperCase()],
  ...[ADDRESS.slice(2), CHECKSUMMED.slice(2), '1'.repeat(40), words(10), word(10)],
  ...[
    Uint8Array.of(),
    Uint8Array.of(1, 2),
    Uint8Array.of(12),
    new Uint8Array(20),
    Buffer.from('a'),
  ],
];

export const ORDINARY = samples(
  fc.oneof(
    spelled(fc.bigInt(-(2n ** 255n), 2n ** 256n - 1n)),
    spelled(fc.bigInt(-70000n, 70000n)),
    hex(0, 40),
    address,
    text,
    fc.string({ unit: fc.constantFrom(...'0019afxX-.'), maxLength: 6 }),
    fc.uint8Array(),
  ),
  150,
);

export const VALUES = [...AWKWARD, ...ORDINARY];

const bits = fc.integer({ min: 1, max: 32 }).map((size) => 8n * BigInt(size));

/** An elementary type, with an arbitrary for its values. */
export const elementary = fc.oneof(
  bits.map((n) => ({ type: `uint${n}`, values: spelled(fc.bigInt(0n, 2n ** n - 1n)) })),
  bits.map((n) => ({
    type: `int${n}`,
    values: spelled(fc.bigInt(-(2n ** (n - 1n)), 2n ** (n - 1n) - 1n)),
  })),
  bits.map((n) => ({ type: `bytes${n / 8n}`, values: hex(1, Number(n / 8n)) })),
  fc.constantFrom(
    { type: 'address', values: address },
    { type: 'bool', values: fc.boolean() },
    { type: 'bytes', values: hex(0, 70) },
    { type: 'string', values: text },
  ),
);

const arrayOf = ({ values, ...element }, length) => ({
  ...element,
  type: `${element.type}[${length ?? ''}]`,
  values: fc.array(values, { minLength: length ?? 0, maxLength: length ?? 3 }),
});

const tupleOf = (members, named) => {
  const components = members.map(({ values, ...member }, i) => ({
    ...member,
    name: named ? `m${i}` : '',
  }));
  const list = fc.tuple(...members.map((member) => member.values));
  const object = list.map((values) => Object.fromEntries(values.map((v, i) => [`m${i}`, v])));
  return { type: 'tuple', components, list, values: named ? fc.oneof(list, object) : list };
};

const members = (depth) => fc.array(anyType(depth), { minLength: 1, maxLength: 4 });

function anyType(depth) {
  if (depth === 0) return elementary;
  const length = fc.constantFrom(undefined, 1, 2);
  return fc.oneof(
    elementary,
    fc.tuple(anyType(depth - 1), length).map((args) => arrayOf(...args)),
    fc.tuple(members(depth - 1), fc.boolean()).map((args) => {
      const { list, ...tuple } = tupleOf(...args);
      return tuple;
    }),
  );
}

/** Pairs of JSON parameters and values for them. */
export const PARAMETER_LISTS = samples(
  fc.tuple(members(3), fc.boolean()).chain((args) => {
    const { components, list } = tupleOf(...args);
    return fc.tuple(fc.constant(components), list);
  }),
  150,
);

export const hasLoneSurrogate = (value) => typeof value === 'string' && /\p{Cs}/u.test(value);
