import { open, stat } from 'node:fs/promises';
import { isBytes } from '../../../bytes/hex.js';
import { unexpected } from '../../../errors.js';
import { fileTreeOf, realPathOf } from '../../io/file-tree.js';
import { inFile, ioFailure } from '../../io/io-failure.js';
import { isParquet } from '../../io/parquet/format.js';
import { CHUNK_SIZE } from '../../io/text-stream.js';
import { unpacked } from '../../io/unpack.js';
import type { Batch } from './batch.js';
import { batchesOf } from './batches.js';
import { BLOCK_SIZE } from './blocks.js';
import type { Wanted } from './parquet.js';

/** Waking the thread that reads costs as much as copying a few hundred kB. */
const READ_SIZE = 4 << 20;

/** The path of a file or a folder, a glob, `-` for standard input, or a stream of a file's bytes or text. */
export type Source = string | AsyncIterable<Uint8Array | string>;

/** The files of one run, read one after another. */
export class Sources {
  /** How many bytes are read so far, before any unpacking. */
  bytesRead = 0;
  /** How many there are in all, unless one of the sources is a pipe or a stream. */
  readonly totalBytes: number | undefined;
  /** With the files of each folder and glob in its place. */
  readonly list: readonly Source[];
  /** The real paths of the files that were found that way. */
  readonly found: ReadonlySet<string>;

  private constructor(list: readonly Source[], found: Set<string>, totalBytes: number | undefined) {
    this.found = found;
    this.list = list;
    this.totalBytes = totalBytes;
  }

  /** Checks that all the files exist, so that a mistyped name does not fail after hours. */
  static async open(sources: Source | readonly Source[]): Promise<Sources> {
    const list: Source[] = [];
    const found = new Set<string>();
    let total = 0;
    const add = async (source: Source) => {
      total += await sizeOf(source);
      list.push(source);
    };
    for (const source of Array.isArray(sources) ? sources : [sources]) {
      const tree = typeof source === 'string' && source !== '-' && (await fileTreeOf(source));
      if (!tree) await add(source);
      for (const file of tree ? tree.files : []) {
        // Folders and globs may overlap.
        const real = await realPathOf(file);
        if (!found.has(real)) await add(file);
        found.add(real);
      }
    }
    return new Sources(list, found, Number.isNaN(total) ? undefined : total);
  }

  async *batches(wanted: Wanted): AsyncGenerator<{ name: string; batch: Batch }> {
    for (const source of this.list) {
      const name = nameOf(source);
      try {
        for await (const batch of this.batchesIn(source, wanted)) yield { name, batch };
      } catch (error) {
        throw ioFailure('read', name, inFile(name, error));
      }
    }
  }

  private async *batchesIn(source: Source, wanted: Wanted): AsyncGenerator<Batch> {
    const before = this.bytesRead;
    const bytes = this.bytesOf(source);
    const content = await unpacked(bytes);
    if (!isParquet(content.start)) return yield* batchesOf(content, wanted);
    const { parquetBatches } = await import('./parquet.js');
    const size = await sizeOf(source);
    if (content.wasPacked || Number.isNaN(size))
      return yield* parquetBatches(content.chunks, wanted);
    await bytes.return(undefined);
    for await (const batch of parquetBatches(source as string, wanted)) {
      this.bytesRead = before + Math.round(size * (batch.columns?.progress ?? 1));
      yield batch;
    }
    this.bytesRead = before + size;
  }

  private async *bytesOf(source: Source): AsyncGenerator<Uint8Array> {
    for await (const chunk of streamOf(source)) {
      const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
      if (!isBytes(bytes)) throw unexpected('a stream of bytes or text', chunk);
      for (let at = 0; at < bytes.length; at += BLOCK_SIZE) {
        const part = bytes.subarray(at, at + BLOCK_SIZE);
        this.bytesRead += part.length;
        yield part;
      }
    }
  }
}

function streamOf(source: Source): AsyncIterable<unknown> {
  if (typeof source !== 'string') return source;
  return source === '-' ? process.stdin : chunksOfFile(source);
}

/** Reads into one buffer while the other is decoded, which is several times faster than a stream. */
async function* chunksOfFile(path: string): AsyncGenerator<Uint8Array> {
  const file = await open(path);
  try {
    // A read from a silent pipe could not be called off.
    const stats = await file.stat();
    const readsAhead = stats.isFile() && stats.size > READ_SIZE;
    const size = readsAhead ? READ_SIZE : CHUNK_SIZE;
    const buffers = [0, 1].map(() => Buffer.allocUnsafeSlow(size));
    const read = () => file.read(buffers.reverse()[0] as Buffer, 0, size, null);
    for (let next: ReturnType<typeof read> | undefined; ; ) {
      const { buffer, bytesRead } = await (next ?? read());
      if (bytesRead === 0) return;
      next = readsAhead ? read() : undefined;
      // Its failure is thrown where it is awaited.
      next?.catch(() => {});
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

function nameOf(source: Source): string {
  if (typeof source !== 'string') return 'the stream';
  return source === '-' ? 'standard input' : source;
}

/** NaN if the size cannot be known beforehand. */
async function sizeOf(source: Source): Promise<number> {
  if (typeof source !== 'string') {
    if (typeof source?.[Symbol.asyncIterator] === 'function') return Number.NaN;
    throw unexpected('a path, a stream or an array of them', source);
  }
  if (source === '-') return Number.NaN;
  try {
    const stats = await stat(source);
    return stats.isFile() ? stats.size : Number.NaN;
  } catch (cause) {
    throw ioFailure('read', source, cause);
  }
}
