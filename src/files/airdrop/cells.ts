// The cells of an airdrop list. A spreadsheet changes numbers without saying so, and so an amount
// is taken only in a form that it cannot have come to by rounding or by a local convention.
import { valueFromText } from '../../codec/from-text.js';
import { SolwireError } from '../../errors.js';
import type { AbiType } from '../../schema/model.js';
import { show } from '../../text.js';

/** How many digits of a number a spreadsheet keeps. */
export const SPREADSHEET_DIGITS = 15;

/** A number in any local style, with or without a currency or an exponent. */
export const NUMBER = /^[-+−(]?\p{Sc}? ?[.,]?\d[\d.,'’_\s]*(?:e[+-]?\d+)?[\p{Sc}%)]?$/iu;

/** A cell without the invisible marks that come with pasting, or the `'` or `="…"` that mark text. */
export function bareCell(cell: string): string {
  return cell
    .replace(/\p{Cf}/gu, '')
    .replace(/^="(.*)"$|^'/, '$1')
    .trim();
}

/** The value in a cell. The codec checks it later. */
export function readCell(
  type: AbiType,
  cell: string,
  readAmount: (text: string) => string,
): unknown {
  if (type.kind === 'string') return cell;
  const holdsText = type.text.includes('string');
  const text = holdsText ? cell : bareCell(cell);
  if (text === '') throw new SolwireError('INVALID_VALUE', `the cell for ${type.text} is empty`);
  if (!holdsText && /\de\+\d/i.test(text)) throw rounded(text);
  if (type.kind === 'integer') return readAmount(text);
  if (type.kind === 'array' || type.kind === 'tuple') return valueFromText(type, text);
  return type.kind === 'bool' && /^(?:true|false)$/i.test(text) ? /^t/i.test(text) : text;
}

export function rounded(text: string): SolwireError {
  return new SolwireError(
    'INVALID_VALUE',
    `${show(text)} may have been rounded by a spreadsheet; format the column as text, and fill it again from the source`,
  );
}
