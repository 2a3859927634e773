// A yearly rate that rises gently up to 80% utilization, then steeply. The twin of InterestRate.sol.
import { fixedPoint } from 'solwire/math';

const { add, sub, mul, div, eq, lte, one, zero, parse, format } = fixedPoint({ decimals: 18 });

const BASE = parse('0.01');
const KINK = parse('0.8');
const GENTLE_RISE = parse('0.04');
const STEEP_RISE = parse('0.75');

export function borrowRate(borrowed, cash) {
  if (eq(borrowed, zero)) return BASE;
  const utilization = div(borrowed, add(borrowed, cash));
  if (lte(utilization, KINK)) return add(BASE, mul(GENTLE_RISE, div(utilization, KINK)));
  const excess = div(sub(utilization, KINK), sub(one, KINK));
  return add(add(BASE, GENTLE_RISE), mul(STEEP_RISE, excess));
}

console.log(`900 lent of 1000 costs ${format(borrowRate(parse('900'), parse('100')))} a year`);
