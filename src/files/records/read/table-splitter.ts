import { countLineBreaks } from '../../io/file-text.js';
import { isBlank, rowReader } from '../../io/table.js';
import { type Batch, checkRecordSize, type Header, type Splitter } from './batch.js';

/** Cuts the text of a table into rows, from its header on. */
export class TableSplitter implements Splitter {
  line: number;
  readonly header: Header;
  private readonly readRow: ReturnType<typeof rowReader>;

  constructor(header: Header, line: number) {
    this.header = header;
    this.line = line;
    this.readRow = rowReader(header.delimiter);
  }

  split(text: string, last: boolean, batch: Batch): string {
    const { header } = this;
    let at = 0;
    while (at < text.length) {
      const { cells, next, torn, open } = this.readRow(text, at);
      if (open && !last) break;
      checkRecordSize(next - at, this.line);
      const row = text.slice(at, text[next - 1] === '\n' ? next - 1 : next);
      // Files that were joined end to end repeat their header.
      const isHeader = header.cells.every((name, i) => name === (cells[i] ?? ''));
      if (torn || !(isHeader || isBlank(cells) || row.startsWith('```'))) {
        batch.texts.push(row);
        batch.lines.push(this.line);
      }
      this.line += row.includes('\n') ? 1 + countLineBreaks(row, 0, row.length) : 1;
      at = next;
    }
    return text.slice(at);
  }
}
