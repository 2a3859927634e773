import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { SolwireError } from '../../errors.js';
import { SIGNATURE_SIZE } from './file-text.js';
import { CHUNK_SIZE, type Chunks, type Content } from './text-stream.js';
import { unzstd } from './unzstd.js';
import { isZstd } from './zstd.js';

/** What a stream holds: unpacked, if it is gzip or zstd. */
export async function unpacked(source: Chunks): Promise<Content & { wasPacked: boolean }> {
  const content = await peek(source);
  const { start, chunks } = content;
  const unpack = start[0] === 0x1f && start[1] === 0x8b ? gunzip : isZstd(start) && unzstd;
  return { ...(unpack ? await peek(unpack(chunks)) : content), wasPacked: unpack !== false };
}

async function* gunzip(chunks: Chunks): Chunks {
  const unpacker = createGunzip({ chunkSize: CHUNK_SIZE });
  let packedSize = 0;
  async function* counted(): Chunks {
    for await (const chunk of chunks) {
      packedSize += chunk.length;
      yield Buffer.from(chunk);
    }
  }
  try {
    // A failure on either side surfaces in the iteration.
    yield* pipeline(Readable.from(counted()), unpacker, () => {});
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) throw cause;
    const fault = code === 'Z_BUF_ERROR' ? 'truncated' : 'damaged';
    throw new SolwireError('INVALID_FILE', `the gzip data is ${fault}: ${message}`, { cause });
  }
  // Node stops quietly at some bytes that start no gzip member, which would lose all that follows.
  if (unpacker.bytesWritten < packedSize) {
    const problem = `the gzip data is followed by other bytes, from byte ${unpacker.bytesWritten}`;
    throw new SolwireError('INVALID_FILE', problem);
  }
}

/** The first bytes of a stream, and the whole stream again. */
async function peek(chunks: Chunks): Promise<Content> {
  let start = Buffer.alloc(0);
  while (start.length < SIGNATURE_SIZE) {
    const { done, value } = await chunks.next();
    if (done) break;
    start = Buffer.concat([start, value]);
  }
  async function* whole(): Chunks {
    try {
      yield start;
      yield* chunks;
    } finally {
      await chunks.return(undefined);
    }
  }
  return { start, chunks: whole() };
}
