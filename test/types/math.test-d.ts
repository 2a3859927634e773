import { expectTypeOf } from 'vitest';
import { encode } from '../../src/index.js';
import { fixedPoint, int, mulDiv, namedInteger, type ValueOf } from '../../src/math/index.js';

const USDC = fixedPoint({ name: 'USDC', decimals: 6 });
const USDT = fixedPoint({ name: 'USDT', decimals: 6 });
const Six = fixedPoint({ decimals: 6 });
const Wad = fixedPoint({ decimals: 18 });
const Tick = namedInteger({ name: 'Tick', bits: 24, signed: true });
const usdc = USDC.parse('1');
const wad = Wad.parse('1');

expectTypeOf(USDC.add(usdc, usdc)).toEqualTypeOf<ValueOf<typeof USDC>>();
expectTypeOf(USDC.from(Wad, wad)).toEqualTypeOf<ValueOf<typeof USDC>>();
expectTypeOf(USDC.mulDiv(usdc, wad, Wad.one)).toEqualTypeOf<ValueOf<typeof USDC>>();
expectTypeOf(USDC.unwrap(usdc)).toEqualTypeOf<bigint>();
USDC.mulDiv(usdc, 997n, 1000n);
encode('uint256, int24', [usdc, Tick.wrap(-1)]);
encode(USDC.type, [usdc]);
mulDiv(usdc, wad, int().max);
// Two declarations of one type agree, however their defaults are spelt.
fixedPoint({ decimals: 18, bits: 256, signed: false, rounding: 'ceil' }).add(wad, wad);

// @ts-expect-error: 6 and 18 decimals
Wad.add(wad, Six.one);
// @ts-expect-error: two names at one scale
USDC.add(usdc, USDT.one);
// @ts-expect-error: a named type and a bare one
Six.lt(Six.one, usdc);
// @ts-expect-error: a raw integer
USDC.add(usdc, 1n);
// @ts-expect-error: an operator's result has lost its type
USDC.format(usdc + usdc);
// @ts-expect-error: signed and unsigned
fixedPoint({ decimals: 18, signed: true }).abs(wad);
// @ts-expect-error: two widths
fixedPoint({ decimals: 18, bits: 128 }).abs(wad);
// @ts-expect-error: binary and decimal places
fixedPoint({ fractionBits: 18 }).abs(wad);
// @ts-expect-error: decimals that are known only at run time are not any decimals
fixedPoint({ decimals: Number('6') }).abs(wad);
// @ts-expect-error: two named integers
Tick.add(Tick.one, namedInteger({ name: 'Spacing', bits: 24, signed: true }).one);
// @ts-expect-error: the value is not of the type that it is converted from
Wad.from(USDT, usdc);
// @ts-expect-error: a ratio of two types
USDC.mulDiv(usdc, wad, USDC.one);
// @ts-expect-error: two scales at once
fixedPoint({ decimals: 18, fractionBits: 96 });
