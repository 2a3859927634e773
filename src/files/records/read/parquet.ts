import { randomUUID } from 'node:crypto';
import { type FileHandle, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { SolwireError } from '../../../errors.js';
import { shorten, show } from '../../../text.js';
import { ioFailure } from '../../io/io-failure.js';
import { readFooter } from '../../io/parquet/footer.js';
import { readColumns } from '../../io/parquet/read-columns.js';
import type { Column } from '../../io/parquet/schema.js';
import { seekableOf } from '../../io/parquet/seekable.js';
import type { Chunks } from '../../io/text-stream.js';
import { type Batch, emptyBatch, LONGEST_RECORD } from './batch.js';
import type { WantedHeader } from './batches.js';
import { fieldNamed, fieldsOfRow, type Kind, kindOf } from './fields.js';

/** A batch is large enough for its common tables to fill a page each. */
const SIZES = { run: 4 << 20, row: LONGEST_RECORD };

/** What a run asks of its input. */
export interface Wanted extends WantedHeader {
  readonly kind: Kind;
  readonly keeps: (column: string) => boolean;
}

/** The rows of the Parquet at a path, or in a stream. Only the columns that matter are read. */
export async function* parquetBatches(
  source: string | Chunks,
  wanted: Wanted,
): AsyncGenerator<Batch> {
  const handle = await (typeof source === 'string' ? open(source) : spooled(source));
  try {
    const file = await seekableOf(handle);
    const footer = readFooter(file);
    checkKind(footer.columns, wanted);
    const chosen = footer.columns.filter(
      (column) => fieldNamed(column.name) || wanted.keeps(column.name) || partsOf(column),
    );
    for await (const columns of readColumns(file, footer, chosen, SIZES)) {
      yield { ...emptyBatch(), columns };
      // The reading never waits, and would keep threads' answers and signals from arriving.
      await setImmediate();
    }
  } finally {
    await handle.close();
  }
}

/** Parity's frames, as BigQuery has them, keep most of their fields in two structs. */
function partsOf(column: Column): readonly Column[] | undefined {
  return 'members' in column && /^(?:action|result)$/.test(column.name)
    ? column.members
    : undefined;
}

function checkKind(columns: readonly Column[], wanted: Wanted): void {
  const names = columns.flatMap((column) => partsOf(column) ?? column).map(({ name }) => name);
  const fields = fieldsOfRow(names.map(fieldNamed), names);
  const kind = kindOf(fields);
  // Where frames have only a `type`, it is their rows that tell them from transactions.
  const mayBeFrames = kind === 'calls' && wanted.kind === 'traces' && fields.type !== undefined;
  if ((kind === wanted.kind || mayBeFrames) && wanted.test(names)) return;
  const problem =
    kind && kind !== wanted.kind && (kind !== 'calls' || fields.input !== undefined)
      ? `the Parquet file has the columns of ${kind}; decode it as "${kind}"`
      : `the Parquet file has no columns for ${wanted.description}, only ${shorten(names.map(show).join(', '), 400)}`;
  throw new SolwireError('INVALID_FILE', problem);
}

/** Parquet is read from its end, so a stream goes into a file first. With no name, none is left. */
async function spooled(chunks: Chunks): Promise<FileHandle> {
  const path = join(tmpdir(), `solwire-${randomUUID()}.partial`);
  const fail = (cause: unknown): never => {
    throw ioFailure('write', path, cause);
  };
  let handle: FileHandle | undefined;
  try {
    // Within the loop, a failure closes the stream.
    for await (const chunk of chunks) {
      if (!handle) {
        handle = await open(path, 'wx+', 0o600).catch(fail);
        await rm(path);
      }
      await handle.appendFile(chunk).catch(fail);
    }
    return handle as FileHandle;
  } catch (error) {
    await handle?.close();
    throw error;
  }
}
