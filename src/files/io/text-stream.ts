import { pipeline, Readable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { createGunzip } from 'node:zlib';
import type { Charset } from '../../bytes/charset.js';
import { SolwireError } from '../../errors.js';
import { charsetOfFile, SIGNATURE_SIZE } from './file-text.js';

/** How much is read into one batch. More would outlive garbage collections, which copy it. */
export const CHUNK_SIZE = 1 << 18;

/** Text is handled in slices, since V8 maps fresh pages for each string over 128 kB, which is slow. */
export const SLICE_SIZE = 1 << 16;

/** A chunk's bytes last only until the next is asked for. */
type Chunks = AsyncGenerator<Uint8Array>;

/**
 * Each chunk as slices of text with LF line ends: unpacked if it is gzip, and decoded from UTF-8 or
 * UTF-16. Invalid bytes become U+FFFD, which no field that is read accepts.
 */
export async function* slicesOf(source: Chunks): AsyncGenerator<string[]> {
  let [start, chunks] = await peek(source);
  if (start[0] === 0x1f && start[1] === 0x8b) [start, chunks] = await peek(gunzip(chunks));
  let decoder: Decoder | undefined;
  let afterReturn = false;
  function withLineFeeds(text: string): string {
    const rest = afterReturn && text.startsWith('\n') ? text.slice(1) : text;
    if (text !== '') afterReturn = text.endsWith('\r');
    return rest.includes('\r') ? rest.replace(/\r\n?/g, '\n') : rest;
  }
  for await (const chunk of chunks) {
    // Refusing the encoding within the loop closes the source.
    decoder ??= decoderFor(charsetOfFile(start));
    const slices: string[] = [];
    for (let at = 0; at < chunk.length; at += SLICE_SIZE) {
      slices.push(withLineFeeds(decoder.write(chunk.subarray(at, at + SLICE_SIZE))));
    }
    yield slices;
  }
  yield [decoder?.end() ?? ''];
}

interface Decoder {
  write(bytes: Uint8Array): string;
  end(): string;
}

function decoderFor(encoding: Charset): Decoder {
  // Much faster than a streaming TextDecoder.
  if (encoding === 'utf-8') return new StringDecoder();
  const decoder = new TextDecoder(encoding);
  return { write: (bytes) => decoder.decode(bytes, { stream: true }), end: () => decoder.decode() };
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
async function peek(chunks: Chunks): Promise<[Uint8Array, Chunks]> {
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
  return [start, whole()];
}
