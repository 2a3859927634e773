import { isHexStrict } from '../web3-utils/bytes.js';
import { padLeft, padRight } from '../web3-utils/padding.js';

/** Whether a value is `0x` hex with an odd number of digits. */
export function isOddHexstring(param: unknown): boolean {
  return isHexStrict(param as string) && (param as string).replace('-', '').length % 2 === 1;
}

/** Puts a zero in front of an odd number of hex digits. */
export function formatOddHexstrings(param: string): string {
  return isOddHexstring(param) ? param.replace(/0x/i, '0x0') : param;
}

/** Pads text for an integer or bytes type, or a `T[]` of one. A bigint becomes decimal text. */
export function formatParam(type: string, param: unknown): unknown {
  if (typeof param === 'bigint') return String(param);
  const [, element, family, size, brackets] = /^((bytes|u?int)(\d*))(\[\])?$/.exec(type) ?? [];
  if (element === undefined) return param;
  if (brackets) return (param as unknown[]).map((item) => formatParam(element, item));
  if (typeof param !== 'string') return param;
  return family === 'bytes'
    ? formatBytes(param, Number(size))
    : formatInteger(param, Number(size) || 256);
}

function formatBytes(text: string, size: number): string {
  const digits = text.length - (text.startsWith('0x') ? 2 : 0);
  return formatOddHexstrings(digits < 2 * size ? padRight(text, 2 * size) : text);
}

/** As in web3, text with more characters than the type has bytes gets one for each bit. */
function formatInteger(text: string, bits: number): string {
  const isNegativeDecimal = /^-\d+$/.test(text);
  return text.length > bits / 8 && !isNegativeDecimal ? padLeft(text, bits) : text;
}
