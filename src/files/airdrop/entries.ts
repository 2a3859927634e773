// Where the entries of an airdrop list start. To skip a damaged first entry as a title would give
// a root that leaves someone out, so a row above the table is skipped only if it cannot be one.
import { SolwireError } from '../../errors.js';
import type { AbiType, TupleType } from '../../schema/model.js';
import { shorten } from '../../text.js';
import { isBlank, type Row, readTable, rowReader, type Table } from '../io/table.js';
import { bareCell, NUMBER } from './cells.js';

export interface AirdropTable {
  readonly delimiter: string;
  readonly header: Row | undefined;
  /** The rows above the entries, less a header that is one beyond doubt. */
  readonly skipped: readonly Row[];
  /** The first row above the table that may be a damaged entry, and whether it may be a title. */
  readonly suspect: (Row & { readonly mayBeTitle: boolean }) | undefined;
  readonly rows: readonly Row[];
}

/** What is left of an address after a slip, a cut or a failed formula, or stands in for one. */
const ADDRESS_REMAINS =
  /^\W?0x(?:\S*$|\s*[\da-f]{2})|^ox[\da-f]{4}|[\da-f]{16}|[a-z\d]{32}|^#[a-z/\d]+[!?]$|^#n\/a$|^[\w.-]+\.eth$/i;

/** Words, and then an address that no amount follows, as in `Airdrop of token 0x…`. */
const SENTENCE = /^[^\s\d]+ [^\s\d]+ (?:.* )?\(?0x[\da-f]{40}\D*$/i;

const ADDRESS_HEADING =
  /^(?:eth|evm)?(?:(?:wallet|account|recipient|receiver|holder|owner|user)s?(?:address)?|address(?:es)?)$/;
const AMOUNT_HEADING = /^(?:token)?(?:amount|balance|value|quantity|allocation)s?(?:(?:in)?wei)?$/;

export function findEntries(text: string, list: TupleType): AirdropTable {
  const table =
    readTable(text, (cells) => hasEveryType(list, cells)) ??
    readTable(text, (cells) => hasAddressRemains(list, cells) || hasValue(cells));
  if (!table) throw new SolwireError('INVALID_FILE', `found no rows of ${shorten(list.text)}`);

  const { delimiter, above, rows } = table;
  const wordRows = above.filter(
    ({ cells }) =>
      filled(cells).length >= list.fields.length &&
      !hasValue(cells) &&
      !hasAddressRemains(list, cells),
  );
  const sure = wordRows.findLast(({ cells }) => hasKnownHeading(list, cells));
  const header = sure ?? wordRows.at(-1);
  // Above a header, a number is part of a title such as `Total,1000`.
  const headerLine = (list.fields.length > 1 ? header : sure)?.line ?? 0;
  const isBelowSure = ({ line }: Row): boolean => sure !== undefined && line > sure.line;
  const found =
    linesAbove(text, table).find(
      ({ line, cells }) => hasAddressRemains(list, cells) || (line > headerLine && hasValue(cells)),
    ) ?? above.find(isBelowSure);
  const suspect = found && {
    ...found,
    mayBeTitle: !isBelowSure(found) && !/^0x/i.test(filled(found.cells)[0] ?? ''),
  };
  return { delimiter, header, skipped: above.filter((row) => row !== sure), suspect, rows };
}

/** A name or a heading without its case, spaces and marks. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\d]/gu, '');
}

/** Whether a plain name is what lists commonly call a column of this type. */
export function isUsualHeading({ kind }: AbiType, name: string): boolean {
  if (kind === 'address') return ADDRESS_HEADING.test(name);
  return kind === 'integer' && AMOUNT_HEADING.test(name);
}

function hasKnownHeading({ fields }: TupleType, cells: readonly string[]): boolean {
  return filled(cells)
    .map(plainName)
    .some((heading) =>
      fields.some(
        ({ name, type }) =>
          (name !== '' && heading === plainName(name)) || isUsualHeading(type, heading),
      ),
    );
}

/** Whether a row has a cell of the right look for each type, in any order. */
function hasEveryType({ fields }: TupleType, cells: readonly string[]): boolean {
  const left = cells.map(bareCell);
  const typed = fields.filter(({ type }) => type.kind !== 'string');
  return (
    cells.length >= fields.length &&
    typed.every(({ type }) => {
      const found = left.findIndex((cell) => lookOf(type).test(cell));
      if (found >= 0) left.splice(found, 1);
      return found >= 0;
    })
  );
}

function lookOf({ kind }: AbiType): RegExp {
  if (kind === 'address') return /^0x[\da-f]{40}$/i;
  if (kind === 'integer' || kind === 'decimal') return /^-?(?:[.,]?\d[\d.,'’_\s]*|0x[\da-f]+)$/i;
  if (kind === 'bool') return /^(?:true|false)$/i;
  return kind === 'array' || kind === 'tuple' ? /^[[({]/ : /^0x[\da-f]*$/i;
}

function hasAddressRemains({ fields }: TupleType, cells: readonly string[]): boolean {
  const texts = filled(cells);
  const isSentence = fields.length > 1 && texts.length === 1 && SENTENCE.test(texts[0] as string);
  return !isSentence && texts.some((text) => ADDRESS_REMAINS.test(text));
}

function hasValue(cells: readonly string[]): boolean {
  // A row that was added by hand may have another delimiter than the rest.
  const texts = filled(cells.flatMap((cell) => cell.split(/[\t;|]|,(?! )/)));
  // Beside another cell, `100 USDC` is an amount. Alone, `2025 list` is a title.
  const withoutUnit = (text: string): string =>
    texts.length > 1 ? text.replace(/ ?[a-z]{1,6}$/i, '') : text;
  return texts.some((text) => NUMBER.test(withoutUnit(text)) || /^(?:true|false)$/i.test(text));
}

function filled(cells: readonly string[]): string[] {
  return cells.map(bareCell).filter((cell) => cell !== '');
}

/** Each line on its own, so that a stray quote cannot hide one. */
function linesAbove(text: string, { delimiter, rows }: Table): Row[] {
  const readRow = rowReader(delimiter);
  return text
    .split(/\r\n|\r|\n/, (rows[0] as Row).line - 1)
    .map((line, i) => {
      const row = readRow(line, 0);
      return { line: i + 1, cells: (row.torn ? readRow(line.replaceAll('"', ''), 0) : row).cells };
    })
    .filter(({ cells }) => !isBlank(cells));
}
