import { basename } from 'node:path';
import { SolwireError } from '../../../../errors.js';
import { withFile } from '../../../io/complete-file.js';
import { ParquetWriter, WRITER } from '../../../io/parquet/file-writer.js';
import { readFooter } from '../../../io/parquet/footer.js';
import { seekableOf } from '../../../io/parquet/seekable.js';
import { loadZstd } from '../../../io/zstd.js';
import type { TableFormat } from '../table-folder.js';
import type { OutputTable, Tables } from '../tables.js';
import { typeOf } from './cells.js';

/** Before packing, so a row group of a common table has some 100,000 rows. */
const MOST_WAITING = 64 << 20;

export function fileOf({ name }: OutputTable): string {
  return `${name}.parquet`;
}

export async function parquetFormat(tables: Tables): Promise<TableFormat> {
  const zstd = await loadZstd();
  return {
    mostWaiting: MOST_WAITING,
    open(file) {
      const { columns } = tables.inFile(file, '.parquet') as OutputTable;
      return new ParquetWriter(
        columns.map((column) => ({ name: column.name, type: typeOf(column) })),
        zstd,
      );
    },
    isOwn: async (path) =>
      tables.inFile(basename(path), '.parquet') !== undefined && (await writerOf(path)) === WRITER,
  };
}

async function writerOf(path: string): Promise<string | undefined> {
  try {
    return await withFile(path, 'r', async (file) => readFooter(await seekableOf(file)).writer);
  } catch (error) {
    if (error instanceof SolwireError) return undefined;
    throw error;
  }
}
