// Solidity works out literals as exact fractions.

/** In lowest terms, with a positive denominator. */
export type Rational = readonly [numerator: bigint, denominator: bigint];

/** solc's own bound on the size of a literal's value. */
const MOST_BITS = 4096;

const UNITS: Readonly<Record<string, number>> = {
  wei: 1,
  gwei: 1e9,
  szabo: 1e12,
  finney: 1e15,
  ether: 1e18,
  seconds: 1,
  minutes: 60,
  hours: 3600,
  days: 86_400,
  weeks: 604_800,
  years: 31_536_000,
};

/** What a unit such as `days` multiplies by. */
export function unitValue(word: string): Rational | undefined {
  return Object.hasOwn(UNITS, word) ? [BigInt(UNITS[word] as number), 1n] : undefined;
}

/** The value of a literal such as `0xff`, `1_000` or `2.5e-1`, or undefined if it has none. */
export function literalValue(written: string): Rational | undefined {
  if (written.length > MOST_BITS) return undefined;
  const text = written.replaceAll('_', '');
  if (/^0x[\da-fA-F]+$/.test(text)) return fraction(BigInt(text), 1n);
  const [, whole = '', decimals = '', exponent = '0'] =
    /^(0|[1-9]\d*)?(?:\.(\d+))?(?:[eE](-?\d+))?$/.exec(text) ?? [];
  if (whole + decimals === '') return undefined;
  const scale = operate('**', [10n, 1n], [BigInt(exponent) - BigInt(decimals.length), 1n]);
  return scale && operate('*', [BigInt(whole + decimals), 1n], scale);
}

/** The result of a binary operator, or undefined where solc has none. */
export function operate(
  operator: string,
  [a, b]: Rational,
  [c, d]: Rational,
): Rational | undefined {
  if (operator === '+') return fraction(a * d + c * b, b * d);
  if (operator === '-') return fraction(a * d - c * b, b * d);
  if (operator === '*') return fraction(a * c, b * d);
  if (operator === '/') return fraction(a * d, b * c);
  if (operator === '%') return c === 0n ? undefined : fraction((a * d) % (c * b), b * d);
  if (d !== 1n) return undefined;
  if (operator === '**') {
    const times = c < 0n ? -c : c;
    if (BigInt(Math.max(bitsOf(a), bitsOf(b)) - 1) * times > MOST_BITS) return undefined;
    return c < 0n ? fraction(b ** times, a ** times) : fraction(a ** times, b ** times);
  }
  if (b !== 1n) return undefined;
  if (operator === '&') return [a & c, 1n];
  if (operator === '|') return [a | c, 1n];
  if (operator === '^') return [a ^ c, 1n];
  if (c < 0n || (operator === '<<' && c > MOST_BITS)) return undefined;
  return fraction(operator === '<<' ? a << c : a >> c, 1n);
}

function fraction(numerator: bigint, denominator: bigint): Rational | undefined {
  if (denominator === 0n) return undefined;
  let [divisor, rest] = [denominator, numerator % denominator];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  if (divisor < 0n !== denominator < 0n) divisor = -divisor;
  const value = [numerator / divisor, denominator / divisor] as const;
  return value.every((part) => bitsOf(part) <= MOST_BITS) ? value : undefined;
}

function bitsOf(value: bigint): number {
  return (value < 0n ? -value : value).toString(2).length;
}
