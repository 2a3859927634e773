import { SolwireError } from '../../../errors.js';
import { Cursor } from './cursor.js';
import { MAGIC } from './format.js';
import { claimed, damaged, LARGEST_FOOTER, unsupported } from './refusals.js';
import { type Column, columnsOf, leavesOf } from './schema.js';
import { listIn, readStruct, structIn } from './thrift.js';

/** The footer's length and the magic that end a file. */
const TAIL = 8;
/** Each takes memory until the file is closed, whatever it holds. */
const MOST_CHUNKS = 2 ** 20;

/** A file that can be read at any position. */
export interface Seekable {
  readonly size: number;
  read(at: number, size: number): Uint8Array;
}

/** The pages of one leaf in one row group. */
export interface Chunk {
  readonly start: number;
  readonly end: number;
  readonly codec: number;
  /** How many values it has, counting nulls and empty lists. */
  readonly slots: number;
}

export interface RowGroup {
  readonly rows: number;
  readonly chunks: readonly Chunk[];
}

export interface Footer {
  readonly columns: readonly Column[];
  readonly rowGroups: readonly RowGroup[];
  readonly writer: string;
}

/** Reads the schema, and where the pages lie. All of those are then known to be within the file. */
export function readFooter(file: Seekable): Footer {
  const tail = file.size < MAGIC.length + TAIL ? undefined : file.read(file.size - TAIL, TAIL);
  const magic = tail && textOf(tail.subarray(4));
  if (magic === 'PARE') throw unsupported('encryption');
  if (!tail || magic !== MAGIC) {
    const problem = 'the Parquet file is truncated, or still being written: it has no footer';
    throw new SolwireError('INVALID_FILE', problem);
  }
  const size = new Cursor(tail).fixed(4);
  const end = file.size - TAIL - size;
  if (end < MAGIC.length) throw damaged(`its footer claims ${size} bytes, more than the file has`);
  claimed(size, 'bytes in its footer', LARGEST_FOOTER);

  const rowGroups: RowGroup[] = [];
  let [rows, chunks] = [0, 0];
  function take(element: unknown): void {
    const group = rowGroupOf(element, end);
    rowGroups.push(group);
    rows += group.rows;
    chunks = claimed(chunks + (group.chunks.length || 1), 'column chunks', MOST_CHUNKS);
  }
  const footer = readStruct(new Cursor(file.read(end, size)), { field: 4, take });
  if (footer[8] !== undefined) throw unsupported('encryption');
  const columns = columnsOf(listIn(footer[2]));
  const leaves = leavesOf(columns);
  if (rows !== footer[3]) throw damaged('its row groups do not add up to its number of rows');
  for (const group of rowGroups) {
    const fits = ({ slots }: Chunk, i: number): boolean =>
      leaves[i]?.repetition ? slots >= group.rows : slots === group.rows;
    if (group.chunks.length !== leaves.length || !group.chunks.every(fits)) {
      throw damaged('a row group does not have a value in each column for each row');
    }
  }
  return { columns, rowGroups, writer: footer[6] instanceof Uint8Array ? textOf(footer[6]) : '' };
}

function rowGroupOf(element: unknown, limit: number): RowGroup {
  const group = structIn(element);
  const rows = claimed(group[3], 'rows');
  const chunks = listIn(group[1]).map((column): Chunk => {
    const { 1: path, 3: metadata, 8: encryption } = structIn(column);
    if (encryption !== undefined) throw unsupported('encryption');
    if (path instanceof Uint8Array && path.length > 0) throw unsupported('columns in other files');
    const { 4: codec, 5: slots, 7: size, 9: data, 11: dictionary } = structIn(metadata);
    // Some writers give 0 for a page that is not there.
    const starts = [dictionary ?? 0, data].map((at) => claimed(at, 'bytes')).filter(Boolean);
    const start = Math.min(...starts, limit);
    const end = start + claimed(size, 'bytes');
    if (end > limit && rows > 0) throw damaged('a column lies beyond the end of its data');
    return { start, end, codec: claimed(codec, 'a codec'), slots: claimed(slots, 'values') };
  });
  return { rows, chunks };
}

function textOf(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString();
}
