import assert from 'node:assert';
import { int, uint } from 'solwire/math';
import { holds } from '../holds.js';

const int24 = int(24);
holds(int24.max, 8388607n);
holds(int24.div(-7, 2), -3n);
await assert.rejects(async () => int24.add(int24.max, 1), { code: 'PANIC' });
holds(int24.unchecked.add(int24.max, 1), -8388608n);
holds(uint(8).cast(-1), 255n);
await assert.rejects(async () => uint(8).safeCast(-1), { code: 'OUT_OF_RANGE' });

import { addmod, mulDiv, mulmod, sqrt } from 'solwire/math';

holds(mulDiv(2n ** 255n, 6n, 2n ** 254n), 12n);
holds(mulDiv(10n, 1n, 3n, 'ceil'), 4n);
holds(sqrt(10n ** 60n - 1n), 10n ** 30n - 1n);
holds(addmod(2n ** 256n - 1n, 2n, 10n), 7n);
await assert.rejects(async () => mulmod(1n, 1n, 0n), { code: 'PANIC' });

import { decode, encode } from 'solwire';
import { fixedPoint, namedInteger, type ValueOf } from 'solwire/math';

const USDC = fixedPoint({ name: 'USDC', decimals: 6 });
const DAI = fixedPoint({ name: 'DAI', decimals: 18 });
const Rate = fixedPoint({ decimals: 18 });

const price: ValueOf<typeof USDC> = USDC.parse('19.99');
const fee = USDC.mulDiv(price, Rate.parse('0.0033333'), Rate.one, 'ceil');
holds(USDC.format(fee), '0.066633');
holds(DAI.from(USDC, price), 19990000000000000000n);

const [raw] = decode('uint256', encode('uint256', [price]));
holds(USDC.format(USDC.wrap(raw)), '19.99');

const Q64x96 = fixedPoint({ fractionBits: 96, bits: 160 });
holds(Q64x96.sqrt(Q64x96.parse('2.25')), 3n << 95n);
await assert.rejects(async () => Q64x96.parse('0.1'), { code: 'TOO_MANY_DECIMALS' });

const Tick = namedInteger({ name: 'Tick', bits: 24, signed: true });
await assert.rejects(async () => Tick.sub(Tick.min, Tick.one), { code: 'PANIC' });
