// Amounts as people and spreadsheets write them. A point or a comma may part thousands or decimals,
// so a cell is read only if it, or else the rest of its column, shows which.
import { SolwireError } from '../../errors.js';
import { scaleExactly } from '../../math/decimal.js';
import type { TupleType } from '../../schema/model.js';
import { show } from '../../text.js';
import { bareCell, NUMBER, rounded } from './cells.js';
import { isUsualHeading, plainName } from './entries.js';

/** How many decimals the amounts of a column have. Without a name, it is the one column of amounts. */
export interface Decimals {
  readonly name?: string | undefined;
  readonly count: number;
}

type Point = '.' | ',';

const POINTS: readonly Point[] = ['.', ','];
/** Groups of three, or India's of two and then three, all parted by the same mark. */
const GROUPED =
  /^[1-9]\d{0,2}([.,'’_ \u00a0\u2009\u202f])(?:\d{3}\1)*\d{3}$|^[1-9]\d?,(?:\d\d,)+\d{3}$/;

/** The decimals of each field, or undefined where it is in the smallest unit. */
export function decimalsByField(
  { fields }: TupleType,
  given: readonly Decimals[],
): (number | undefined)[] {
  const integers = fields.filter(({ type }) => type.kind === 'integer');
  const usual = integers.filter(({ type, name }) => isUsualHeading(type, plainName(name)));
  const counts = new Map<unknown, number>();
  for (const { name, count } of given) {
    const unnamed = integers.length === 1 ? integers : usual;
    const [field, other] = name ? integers.filter((each) => each.name === name) : unnamed;
    if (!field || other || counts.has(field)) {
      // To scale an index or a date as well would give a root that no claim matches.
      const problem =
        "--decimals must mean one column of integers, once; name it, as in --types 'uint256 id, address to, uint256 share' --decimals share=18";
      throw new SolwireError('INVALID_OPTION', problem);
    }
    counts.set(field, count);
  }
  return fields.map((field) => counts.get(field));
}

/** A reader for the cells of one column, which gives digits or hex in the token's smallest unit. */
export function amountReader(
  column: () => readonly string[],
  decimals: number | undefined,
): (text: string) => string {
  let points: readonly Point[] | undefined;
  return (text) => {
    if (decimals === undefined && /^-?(?:\d+|0x[\da-f]+)$/i.test(text)) return text;
    if (NUMBER.test(text) && /e/i.test(text)) throw rounded(text);
    let readings = readingsOf(text, POINTS);
    if (readings.length > 1) {
      points ??= pointsThatFit(column());
      if (points.length === 1) readings = readingsOf(text, points);
    }
    const [plain] = readings;
    if (plain === undefined || readings.length > 1) throw unreadable(text, readings, decimals);
    if (decimals !== undefined) return String(scaleExactly(plain, decimals));
    // Even `5.00` speaks of whole tokens, which the smallest unit would all but wipe out.
    if (plain.includes('.')) throw unreadable(text, readings, decimals);
    return plain;
  };
}

/** The distinct plain numerals that some text is, with each of the marks as its decimal point. */
function readingsOf(text: string, points: readonly Point[]): string[] {
  const sign = text.startsWith('-') ? '-' : '';
  const readings = points.flatMap((point) => {
    const [whole = '', fraction, more] = text.slice(sign.length).split(point);
    const isWhole = /^\d+$/.test(whole) || GROUPED.test(whole) || (whole === '' && fraction);
    if (!isWhole || more !== undefined || !/^\d+$/.test(fraction ?? '0')) return [];
    return `${sign}${whole.replace(/\D/g, '')}${fraction === undefined ? '' : `.${fraction}`}`;
  });
  return [...new Set(readings)];
}

/** The decimal points under which every numeral in a column can be read. */
function pointsThatFit(cells: readonly string[]): Point[] {
  const numerals = cells.map(bareCell).filter((text) => readingsOf(text, POINTS).length > 0);
  return POINTS.filter((point) => numerals.every((text) => readingsOf(text, [point]).length > 0));
}

function unreadable(text: string, readings: readonly string[], decimals?: number): SolwireError {
  const isScaled = decimals !== undefined;
  const [problem, mend] =
    readings.length > 1
      ? [
          'is ambiguous, since its mark may part thousands or decimals',
          isScaled
            ? 'for thousands leave it out, and for decimals add a fourth'
            : 'write digits alone',
        ]
      : isScaled
        ? ['is not a decimal amount', 'write it as 1234.5, with no unit']
        : [
            'is not a plain whole number',
            "write it in the token's smallest unit, or give --decimals",
          ];
  return new SolwireError('INVALID_VALUE', `${show(text)} ${problem}; ${mend}`);
}
