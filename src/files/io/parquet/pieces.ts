// How some rows of a column travel from the thread that made them to the one that writes the file.
// Many rows go as a finished page, so that the threads share the packing. A few go as they are, to
// be joined with others, since small pages pack badly.
import type { ByteSink } from '../byte-sink.js';
import type { Zstd } from '../zstd.js';
import type { ColumnBuffer, PackedPage } from './column-buffer.js';

const SMALLEST_PAGE = 32 << 10;

/** A piece starts with six doubles. Its unpacked size is 0 if it is no page. */
const [SIZE, ROWS, NULLS, UNPACKED_SIZE, LEAST, MOST, HEAD] = [0, 8, 16, 24, 32, 40, 48];

/** Moves the rows of a column into a sink. */
export function writePiece(sink: ByteSink, column: ColumnBuffer, zstd: Zstd): void {
  const page = column.used >= SMALLEST_PAGE ? column.pack(zstd) : undefined;
  const { nulls } = column;
  const size = page ? page.bytes.length : column.used;
  const at = sink.reserve(HEAD + size + 4 * nulls.length);
  const { view } = sink;
  view.setFloat64(at + SIZE, size, true);
  view.setFloat64(at + ROWS, (page ?? column).rows, true);
  view.setFloat64(at + NULLS, page ? page.nulls : nulls.length, true);
  view.setFloat64(at + UNPACKED_SIZE, page?.unpackedSize ?? 0, true);
  view.setFloat64(at + LEAST, page?.least ?? 0, true);
  view.setFloat64(at + MOST, page?.most ?? 0, true);
  sink.used += HEAD;
  if (page) sink.append(page.bytes);
  else sink.copy(column.view, 0, size);
  for (const row of nulls) {
    view.setInt32(sink.used, row, true);
    sink.used += 4;
  }
  column.clear();
}

/** Reads the piece at a position. Unless it is a page, its rows are added to `open`. */
export function readPiece(
  view: DataView,
  at: number,
  open: ColumnBuffer,
): { page?: PackedPage; size: number; end: number } {
  const field = (offset: number): number => view.getFloat64(at + offset, true);
  const rows = field(ROWS);
  const nulls = field(NULLS);
  const unpackedSize = field(UNPACKED_SIZE);
  const end = at + HEAD + field(SIZE);
  if (unpackedSize > 0) {
    const facts = { rows, nulls, unpackedSize, least: field(LEAST), most: field(MOST) };
    const copy = new Uint8Array(view.buffer, view.byteOffset + at + HEAD, field(SIZE)).slice();
    return { page: { bytes: copy, ...facts }, size: unpackedSize, end };
  }
  open.copy(view, at + HEAD, end);
  for (let i = 0; i < nulls; i++) open.nulls.push(open.rows + view.getInt32(end + 4 * i, true));
  open.rows += rows;
  return { size: field(SIZE) + 8 * nulls, end: end + 4 * nulls };
}
