import { ByteSink, viewOf } from '../byte-sink.js';
import type { Zstd } from '../zstd.js';
import { ColumnBuffer, type ColumnType, type PackedPage } from './column-buffer.js';
import { CODECS, CONVERTED, ENCODING, LOGICAL, MAGIC, REPETITION, TYPES } from './format.js';
import { readPiece } from './pieces.js';
import { type Fields, writeStruct } from './thrift.js';

/** What the footer gives as the writer. */
export const WRITER = 'solwire';

const PAGE_SIZE = 256 << 10;

const INT64 = TYPES.indexOf('INT64');

/** The fields of a `SchemaElement`: its type, and its older and newer annotation. */
const ELEMENTS: Readonly<Record<ColumnType, Fields>> = {
  text: { 1: TYPES.indexOf('BYTE_ARRAY'), 6: CONVERTED.text, 10: { [LOGICAL.text]: {} } },
  integer: { 1: INT64 },
  unsigned: { 1: INT64, 6: CONVERTED.uint64 },
  boolean: { 1: TYPES.indexOf('BOOLEAN') },
};

export interface TypedColumn {
  readonly name: string;
  readonly type: ColumnType;
}

interface Chunk extends TypedColumn {
  readonly pages: PackedPage[];
  /** The rows that come after those pages. */
  open: ColumnBuffer;
}

/** Makes the bytes of a Parquet file from pieces of a flat table, a row group at a time. */
export class ParquetWriter {
  /** What the rows that are not yet taken come to, unpacked. */
  waiting = 0;
  private readonly chunks: readonly Chunk[];
  private readonly zstd: Zstd;
  private readonly rowGroups: Fields[] = [];
  private size = 0;
  private rows = 0;

  constructor(columns: readonly TypedColumn[], zstd: Zstd) {
    this.chunks = columns.map((column) => ({
      ...column,
      pages: [],
      open: new ColumnBuffer(column.type),
    }));
    this.zstd = zstd;
  }

  /** Adds what `writePiece` wrote, for each column in turn, once or several times. */
  add(pieces: Uint8Array): void {
    const view = viewOf(pieces);
    for (let at = 0; at < pieces.length; ) {
      for (const chunk of this.chunks) {
        const { page, size, end } = readPiece(view, at, chunk.open);
        if (page || chunk.open.used > PAGE_SIZE) this.closePage(chunk);
        if (page) chunk.pages.push(page);
        this.waiting += size;
        at = end;
      }
    }
  }

  /** The next bytes of the file: the rows that wait, as a row group, and at last the footer. */
  take(isLast: boolean): Uint8Array[] {
    const parts: Uint8Array[] = this.size === 0 ? [Buffer.from(MAGIC)] : [];
    this.size ||= MAGIC.length;
    if (this.waiting > 0) {
      let rows = 0;
      const columns = this.chunks.map((chunk) => {
        this.closePage(chunk);
        chunk.open = new ColumnBuffer(chunk.type);
        const pages = chunk.pages.splice(0);
        for (const { bytes } of pages) parts.push(bytes);
        rows = sum(pages, (page) => page.rows);
        return this.describe(chunk, pages);
      });
      this.rowGroups.push({ 1: columns, 2: BigInt(this.waiting), 3: BigInt(rows) });
      this.rows += rows;
      this.waiting = 0;
    }
    return isLast ? [...parts, this.footer()] : parts;
  }

  private closePage({ open, pages }: Chunk): void {
    if (open.rows > 0) pages.push(open.pack(this.zstd));
  }

  /** The `ColumnChunk` for pages that come next in the file. */
  private describe({ name, type }: Chunk, pages: readonly PackedPage[]): Fields {
    const start = BigInt(this.size);
    const size = sum(pages, ({ bytes }) => bytes.length);
    this.size += size;
    const least = pages.reduce((value, page) => Math.min(value, page.least), Infinity);
    const most = pages.reduce((value, page) => Math.max(value, page.most), -Infinity);
    const range = Number.isFinite(least) ? { 5: int64(most), 6: int64(least) } : {};
    const metadata = {
      1: ELEMENTS[type][1],
      2: [ENCODING.plain, ENCODING.runs],
      3: [name],
      4: CODECS.indexOf('ZSTD'),
      5: BigInt(sum(pages, ({ rows }) => rows)),
      6: BigInt(sum(pages, ({ unpackedSize }) => unpackedSize)),
      7: BigInt(size),
      9: start,
      12: { 3: BigInt(sum(pages, ({ nulls }) => nulls)), ...range },
    };
    return { 2: 0n, 3: metadata };
  }

  private footer(): Uint8Array {
    const { chunks } = this;
    const leaves = chunks.map(({ name, type }) => ({
      ...ELEMENTS[type],
      3: REPETITION.optional,
      4: name,
    }));
    const sink = new ByteSink();
    writeStruct(sink, {
      1: 1,
      2: [{ 4: 'schema', 5: leaves.length }, ...leaves],
      3: BigInt(this.rows),
      4: this.rowGroups,
      6: WRITER,
      // Readers trust the least and most values only where the order is stated.
      7: chunks.map(() => ({ 1: {} })),
    });
    const tail = Buffer.from(`size${MAGIC}`);
    tail.writeUInt32LE(sink.used);
    sink.append(tail);
    return sink.written();
  }
}

function sum(pages: readonly PackedPage[], of: (page: PackedPage) => number): number {
  return pages.reduce((total, page) => total + of(page), 0);
}

function int64(value: number): Uint8Array {
  return new Uint8Array(BigInt64Array.of(BigInt(value)).buffer);
}
