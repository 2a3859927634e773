import { open, stat } from 'node:fs/promises';
import { isBytes } from '../../../bytes/hex.js';
import { unexpected } from '../../../errors.js';
import { inFile, ioFailure } from '../../io/io-failure.js';
import { CHUNK_SIZE, slicesOf } from '../../io/text-stream.js';
import type { Batch } from './batch.js';
import { batchesOf, type WantedHeader } from './batches.js';

/** A path, `-` for standard input, or a stream of a file's bytes or text. */
export type Source = string | AsyncIterable<Uint8Array | string>;

/** The files of one run, read one after another. */
export class Sources {
  /** How many bytes are read so far, before any unpacking. */
  bytesRead = 0;
  /** How many there are in all, unless one of the sources is a pipe or a stream. */
  readonly totalBytes: number | undefined;
  private readonly list: readonly Source[];

  private constructor(list: readonly Source[], totalBytes: number | undefined) {
    this.list = list;
    this.totalBytes = totalBytes;
  }

  /** Checks that all the files exist, so that a mistyped name does not fail after hours. */
  static async open(sources: Source | readonly Source[]): Promise<Sources> {
    const list: readonly Source[] = Array.isArray(sources) ? sources : [sources];
    let total = 0;
    for (const source of list) total += await sizeOf(source);
    return new Sources(list, Number.isNaN(total) ? undefined : total);
  }

  async *batches(wanted: WantedHeader): AsyncGenerator<{ name: string; batch: Batch }> {
    for (const source of this.list) {
      const name = nameOf(source);
      try {
        for await (const batch of batchesOf(slicesOf(this.bytesOf(source)), wanted)) {
          yield { name, batch };
        }
      } catch (error) {
        throw ioFailure('read', name, inFile(name, error));
      }
    }
  }

  private async *bytesOf(source: Source): AsyncGenerator<Uint8Array> {
    for await (const chunk of streamOf(source)) {
      const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
      if (!isBytes(bytes)) throw unexpected('a stream of bytes or text', chunk);
      for (let at = 0; at < bytes.length; at += CHUNK_SIZE) {
        const part = bytes.subarray(at, at + CHUNK_SIZE);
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

/** Reads into one buffer again and again, which is several times faster than a stream. */
async function* chunksOfFile(path: string): AsyncGenerator<Uint8Array> {
  const file = await open(path);
  try {
    const buffer = Buffer.allocUnsafeSlow(CHUNK_SIZE);
    for (;;) {
      const { bytesRead } = await file.read(buffer, 0, CHUNK_SIZE, null);
      if (bytesRead === 0) return;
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
