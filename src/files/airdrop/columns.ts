// Which column of an airdrop list each type takes.

import { SolwireError } from '../../errors.js';
import type { Field, TupleType } from '../../schema/model.js';
import { plural, show } from '../../text.js';
import type { Row } from '../io/table.js';
import { bareCell } from './cells.js';
import { type AirdropTable, isUsualHeading, plainName } from './entries.js';

/** Gives the cell of each type in a row. */
export type CellPicker = (cells: readonly string[]) => string[];

/** Takes columns by the header if that leaves no doubt, and else in their order. */
export function cellPicker({ fields }: TupleType, table: AirdropTable): CellPicker {
  const headings = table.header?.cells.map(plainName) ?? [];
  const named = fields.map((field) => columnNamed(field, headings));
  if (isComplete(named)) return byHeader(named, table);

  const usual = fields.map(({ type }) => headings.findIndex((name) => isUsualHeading(type, name)));
  const chosen = named.map((column, i) => (column < 0 ? (usual[i] as number) : column));
  if (isComplete(chosen) && !hasNumbersOutside(chosen, table.rows)) return byHeader(chosen, table);

  const columns = firstColumns(fields.length, table);
  const moved = fields.find((_, i) => named[i] !== -1 && named[i] !== columns[i]);
  if (moved) {
    const problem = `the header has ${show(moved.name)} in another place than the types do; name every type after its column`;
    throw new SolwireError('AMBIGUOUS', problem);
  }
  const comma = table.delimiter === ',' ? 'look for a comma in an amount such as 1,000, or ' : '';
  const width = (columns.at(-1) as number) + 1;
  return (cells) => {
    if (cells.length < width) throw wrongCount(cells.length, width, '');
    if (widthOf(cells) > width) {
      throw wrongCount(widthOf(cells), width, `; ${comma}name the types after the columns to take`);
    }
    return columns.map((column) => cells[column] as string);
  };
}

function columnNamed({ name }: Field, headings: readonly string[]): number {
  const key = plainName(name);
  const column = key === '' ? -1 : headings.indexOf(key);
  if (column < 0 || headings.lastIndexOf(key) === column) return column;
  throw new SolwireError('AMBIGUOUS', `the header has two columns called ${show(name)}`);
}

function isComplete(columns: readonly number[]): boolean {
  return !columns.includes(-1) && new Set(columns).size === columns.length;
}

/** Whether another column has amounts or addresses, and so could be the one that is meant. */
function hasNumbersOutside(columns: readonly number[], rows: readonly Row[]): boolean {
  return rows.some(({ cells }) =>
    cells.some((cell, column) => !columns.includes(column) && /^\W?\d/.test(bareCell(cell))),
  );
}

function byHeader(
  columns: readonly number[],
  { header, rows, delimiter }: AirdropTable,
): CellPicker {
  const width = widthOf((header as Row).cells);
  // Typed without quotes, 1,000 spills into the next column, which may be one that is not read.
  // Where that column is numbers throughout, only a leading zero gives the spill away.
  const spills = columns
    .filter((column) => delimiter === ',' && !columns.includes(column + 1))
    .map((column) => {
      const isNumeric = rows.every(({ cells }) => /^\d+$/.test(cells[column + 1] ?? ''));
      return { column, pattern: isNumeric ? /^-?\d{1,3},0\d\d$/ : /^-?\d{1,3},\d{3}(?:\.\d+)?$/ };
    });
  return (cells) => {
    for (const { column, pattern } of spills) {
      const pair = `${cells[column]},${cells[column + 1]}`;
      if (pattern.test(pair)) {
        const problem = `${show(pair)} may be one amount or two cells; write an amount in digits alone`;
        throw new SolwireError('INVALID_VALUE', problem);
      }
    }
    if (widthOf(cells) > width) throw wrongCount(widthOf(cells), width, '');
    return columns.map((column) => cells[column] ?? '');
  };
}

/** The first columns, less any that are empty throughout, if enough are left without those. */
function firstColumns(count: number, { header, rows }: AirdropTable): number[] {
  const used = new Set<number>();
  for (const { cells } of header ? [header, ...rows] : rows) {
    for (const [column, cell] of cells.entries()) if (cell !== '') used.add(column);
  }
  if (used.size === count) return [...used].sort((a, b) => a - b);
  return Array.from({ length: count }, (_, column) => column);
}

function widthOf(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

function wrongCount(found: number, expected: number, mend: string): SolwireError {
  return new SolwireError(
    'WRONG_LENGTH',
    `expected ${plural(expected, 'cell')}, got ${found}${mend}`,
  );
}
