import { isHexStrict } from './bytes.js';
import { invalid } from './errors.js';
import { checkedInteger, numberToHex, toNumber } from './numbers.js';
import type { Numbers } from './types.js';

/** Pads text in front. Hex, and a number as hex, is padded after its `0x`, which does not count. */
export function padLeft(value: Numbers, characterAmount: number, sign = '0'): string {
  if (typeof value === 'string' && !isHexStrict(value)) {
    return value.padStart(characterAmount, sign);
  }
  const hex = typeof value === 'string' ? value : numberToHex(checkedInteger(value));
  const minus = hex.startsWith('-') ? '-' : '';
  return `${minus}0x${hex.slice(minus.length + 2).padStart(characterAmount, sign)}`;
}

/** Pads text behind. In hex, and a number as hex, the `0x` does not count. */
export function padRight(value: Numbers, characterAmount: number, sign = '0'): string {
  if (typeof value === 'string' && !isHexStrict(value)) return value.padEnd(characterAmount, sign);
  checkedInteger(value);
  const hex = typeof value === 'string' ? value : numberToHex(value);
  return hex.padEnd(characterAmount + (hex.startsWith('-') ? 3 : 2), sign);
}

/** An integer as hex in two's complement, `nibbleWidth` digits wide. */
export function toTwosComplement(value: Numbers, nibbleWidth = 64): string {
  const integer = checkedInteger(value);
  if (integer >= 0n) return padLeft(integer, nibbleWidth);
  const bits = 4 * nibbleWidth;
  if (BigInt.asIntN(bits, integer) !== integer) throw tooWide(integer, nibbleWidth);
  return padLeft(numberToHex(BigInt.asUintN(bits, integer)), nibbleWidth);
}

/** Reads two's complement that is `nibbleWidth` hex digits wide. */
export function fromTwosComplement(value: Numbers, nibbleWidth = 64): number | bigint {
  const integer = checkedInteger(value);
  if (integer < 0n) return toNumber(value);
  const bits = 4 * nibbleWidth;
  if (BigInt.asUintN(bits, integer) !== integer) throw tooWide(integer, nibbleWidth);
  return toNumber(BigInt.asIntN(bits, integer));
}

function tooWide(integer: bigint, nibbleWidth: number): Error {
  return invalid(`a value that fits ${nibbleWidth} hex digits`, integer, 'NibbleWidthError');
}
