import { isHex, isHexStrict } from './bytes.js';
import { invalid } from './errors.js';
import type { HexString, Numbers } from './types.js';

/** Past this, `toNumber` gives a bigint even for a number. */
const LARGEST_KEPT_NUMBER = 1e20;

/** What `BigInt` makes of a value, `-0x…` too, or undefined if it makes nothing. */
function parseInteger(value: unknown): bigint | undefined {
  try {
    const isNegativeHex = typeof value === 'string' && /^-0x/i.test(value);
    return isNegativeHex ? -BigInt(value.slice(1)) : BigInt(value as string);
  } catch {
    return undefined;
  }
}

/** The integer that a bigint, a numeral or a whole number below 2^53 stands for, or undefined. */
export function exactInteger(value: unknown): bigint | undefined {
  if (typeof value === 'number') return value < 2 ** 53 ? parseInteger(value) : undefined;
  return typeof value === 'bigint' || typeof value === 'string' ? parseInteger(value) : undefined;
}

/** Like `exactInteger`, but it refuses all that is neither an `int256` nor a `uint256`. */
export function checkedInteger(value: unknown): bigint {
  const integer = exactInteger(value);
  if (integer !== undefined && integer >= -(2n ** 255n) && integer < 2n ** 256n) return integer;
  throw invalid('an integer of at most 256 bits', value);
}

/** A whole number, or decimal or hex text, as a bigint. */
export function toBigInt(value: unknown): bigint {
  if (typeof value === 'bigint') return value;
  const integer = isHex(value as Numbers) ? parseInteger(value) : undefined;
  if (integer === undefined) throw invalid('an integer', value, 'InvalidNumberError');
  return integer;
}

/** A value as a number, or as a bigint where a number would lose digits. */
export function toNumber(value: Numbers): number | bigint {
  if (typeof value === 'number' && !(value > LARGEST_KEPT_NUMBER)) return value;
  const integer = parseInteger(value);
  if (integer === undefined) throw invalid('an integer', value, 'InvalidNumberError');
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
}

/** Hex as a number, or as a bigint where a number would lose digits. */
export function hexToNumber(value: HexString): number | bigint {
  if (!isHexStrict(value)) throw invalid('0x hex', value);
  return toNumber(value);
}

/** Hex as decimal text. */
export function hexToNumberString(data: HexString): string {
  return String(hexToNumber(data));
}

/** An integer as hex: in whole bytes with `hexstrict`, and otherwise in the fewest digits. */
export function numberToHex(value: Numbers, hexstrict?: boolean): HexString {
  const integer = typeof value === 'bigint' ? value : checkedInteger(value);
  const digits = (integer < 0n ? -integer : integer).toString(16);
  return `${integer < 0n ? '-' : ''}0x${hexstrict && digits.length % 2 ? '0' : ''}${digits}`;
}

const TRUE: readonly unknown[] = [true, 1, 1n, 'true', '1', '0x1'];
const FALSE: readonly unknown[] = [false, 0, 0n, 'false', '0', '0x0'];

/** A boolean, 0 or 1, or the text of one of those, as a boolean. */
export function toBool(value: unknown): boolean {
  if (TRUE.includes(value)) return true;
  if (FALSE.includes(value)) return false;
  throw invalid('true, false, 1 or 0', value, 'InvalidBooleanError');
}
