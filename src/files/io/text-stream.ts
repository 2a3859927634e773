import { StringDecoder } from 'node:string_decoder';
import type { Charset } from '../../bytes/charset.js';
import { charsetOfFile } from './file-text.js';

/** How much is read into one batch. More would outlive garbage collections, which copy it. */
export const CHUNK_SIZE = 1 << 18;

/** Text is handled in slices, since V8 maps fresh pages for each string over 128 kB, which is slow. */
export const SLICE_SIZE = 1 << 16;

/** A chunk's bytes last only until the next is asked for. */
export type Chunks = AsyncGenerator<Uint8Array>;

/** The first bytes of a stream, and all of it. */
export interface Content {
  readonly start: Uint8Array;
  readonly chunks: Chunks;
}

/**
 * Turns chunks into slices of text with LF line ends, decoded from UTF-8 or UTF-16. Invalid bytes
 * become U+FFFD, which no field that is read accepts.
 */
export class Slicer {
  readonly charset: Charset;
  private readonly decoder: Decoder;
  private afterReturn = false;

  constructor(start: Uint8Array) {
    this.charset = charsetOfFile(start);
    this.decoder = decoderFor(this.charset);
  }

  slices(chunk: Uint8Array): string[] {
    const slices: string[] = [];
    for (let at = 0; at < chunk.length; at += SLICE_SIZE) {
      slices.push(this.withLineFeeds(this.decoder.write(chunk.subarray(at, at + SLICE_SIZE))));
    }
    return slices;
  }

  end(): string {
    return this.decoder.end();
  }

  private withLineFeeds(text: string): string {
    const rest = this.afterReturn && text.startsWith('\n') ? text.slice(1) : text;
    if (text !== '') this.afterReturn = text.endsWith('\r');
    return rest.includes('\r') ? rest.replace(/\r\n?/g, '\n') : rest;
  }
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
