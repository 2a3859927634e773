// An airdrop list as a spreadsheet saves it, in; the leaves of its tree, out.
import { runWriter } from '../../codec/output.js';
import { listWriter } from '../../codec/writer.js';
import { orUndefined } from '../../contract/overloads.js';
import { SolwireError } from '../../errors.js';
import type { TupleType } from '../../schema/model.js';
import { show } from '../../text.js';
import { inFile } from '../io/io-failure.js';
import { type Row, skip } from '../io/table.js';
import { readTextFile } from '../io/text-file.js';
import { amountReader, type Decimals, decimalsByField } from './amounts.js';
import { readCell } from './cells.js';
import { cellPicker } from './columns.js';
import { type AirdropTable, findEntries } from './entries.js';

type Scales = readonly (number | undefined)[];

export interface AirdropList {
  /** The values of each entry, checked against their types. */
  readonly values: readonly unknown[][];
  /** The row of the file that each entry is in. */
  readonly rowNumbers: readonly number[];
  /** The rows that were taken for titles, or for a header in unknown words. */
  readonly skipped: readonly Row[];
}

/** Reads a list from a file, after its first `skippedRows`. */
export async function readAirdropList(
  path: string,
  list: TupleType,
  skippedRows: number | undefined,
  decimals: readonly Decimals[] = [],
): Promise<AirdropList> {
  if (skippedRows === undefined && list.fields.every(({ type }) => type.kind === 'string')) {
    const problem =
      'a header cannot be told from a row of strings; pass --skip 1 if there is one, or --skip 0';
    throw new SolwireError('INVALID_OPTION', problem);
  }
  const scales = decimalsByField(list, decimals);
  // Unless text goes into the leaves, the code page of a title makes no difference.
  const text = await readTextFile(path, { lossy: !list.text.includes('string') });
  try {
    return parseAirdropList(text, list, skippedRows, scales);
  } catch (error) {
    throw inFile(path, error);
  }
}

/** Like `readAirdropList`, for the text of the file and the decimals of each field. */
export function parseAirdropList(
  text: string,
  list: TupleType,
  skippedRows = 0,
  scales: Scales = [],
): AirdropList {
  const table = findEntries(blankLines(text, skippedRows), list);
  const read = entryReader(list, table, scales);
  const { suspect, rows, skipped } = table;
  if (suspect) {
    const mend = suspect.mayBeTitle ? `. If it is a title, pass --skip ${suspect.line}` : '';
    inRow(suspect, mend, () => {
      read(suspect.cells);
      throw new SolwireError('INVALID_FILE', `${show(suspect.cells.join())} is not a whole row`);
    });
  }
  return {
    values: rows.map((row) => inRow(row, '', () => read(row.cells))),
    rowNumbers: rows.map(({ line }) => line),
    skipped,
  };
}

function entryReader(
  list: TupleType,
  table: AirdropTable,
  scales: Scales,
): (cells: readonly string[]) => unknown[] {
  const pick = cellPicker(list, table);
  const write = listWriter(list);
  const cellAt = ({ cells }: Row, i: number): string => orUndefined(() => pick(cells))?.[i] ?? '';
  const columns = list.fields.map(({ type }, i) => ({
    type,
    readAmount: amountReader(() => table.rows.map((row) => cellAt(row, i)), scales[i]),
  }));
  return (cells) => {
    const picked = pick(cells);
    const values = columns.map(({ type, readAmount }, i) =>
      readCell(type, picked[i] as string, readAmount),
    );
    // Encoding checks the values here, where their row is known.
    return runWriter(write, values, () => values);
  };
}

function inRow<Result>({ line }: Row, mend: string, read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    if (!(cause instanceof SolwireError)) throw cause;
    throw new SolwireError(cause.code, `row ${line}: ${cause.problem}${mend}`, { cause });
  }
}

/** Empties the first lines, so that the rest keep their numbers. */
function blankLines(text: string, count: number): string {
  let [at, blanked] = [0, 0];
  for (; blanked < count && at < text.length; blanked++) at = skip(/[^\r\n]*\r?\n?/y, text, at);
  return '\n'.repeat(blanked) + text.slice(at);
}
