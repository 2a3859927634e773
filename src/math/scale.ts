import { SolwireError } from '../errors.js';
import { show } from '../text.js';
import { formatDecimal, parseDecimal } from './decimal.js';
import { divideRounded, type Rounding, toRounding } from './rounding.js';
import { parseUnits } from './units.js';

/** Where a fixed-point number has its point, and so how it is read and written. */
export interface Scale {
  /** The raw integer that stands for 1. */
  readonly one: bigint;
  parse(text: string, rounding: Rounding | undefined): bigint;
  format(raw: bigint): string;
}

export function decimalScale(decimals: number): Scale {
  return {
    one: 10n ** BigInt(decimals),
    parse: (text, rounding) => parseUnits(text, decimals, rounding),
    format: (raw) => formatDecimal(raw, decimals),
  };
}

export function binaryScale(fractionBits: number): Scale {
  const one = 1n << BigInt(fractionBits);
  // 1/2ⁿ is 5ⁿ/10ⁿ, so every binary fraction has a decimal that ends.
  const fives = 5n ** BigInt(fractionBits);
  return {
    one,
    parse(text, rounding) {
      const { digits, places } = parseDecimal(text);
      const [scaled, divisor] = [digits * one, 10n ** BigInt(places)];
      if (rounding !== undefined) return divideRounded(scaled, divisor, toRounding(rounding));
      if (scaled % divisor === 0n) return scaled / divisor;
      const problem = `${show(text)} is not exact in ${fractionBits} binary places; give a rounding`;
      throw new SolwireError('TOO_MANY_DECIMALS', problem);
    },
    format: (raw) => formatDecimal(raw * fives, fractionBits),
  };
}
