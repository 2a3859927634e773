// JSON lines need not become text to be cut apart. This takes, as bytes, the very lines that
// JsonSplitter would take unseen.
import { ByteSink } from '../../io/byte-sink.js';
import type { Block } from './batch.js';
import { LONGEST_WHOLE_LINE } from './json-splitter.js';

/** A block is never text, so it may be larger than other batches, which spreads their fixed costs. */
export const BLOCK_SIZE = 1 << 20;
const LARGEST_BLOCK = LONGEST_WHOLE_LINE + BLOCK_SIZE;

export const NEWLINE = 0x0a;
const RETURN = 0x0d;
const OPEN_ARRAY = 0x5b;
const OPEN_OBJECT = 0x7b;

export interface Cut {
  readonly lines: Uint8Array;
  readonly count: number;
  /** What follows them, if it is no such line and so must be read as text. */
  readonly rest: Uint8Array | undefined;
}

export class BlockCutter {
  private readonly sink = new ByteSink();
  /** How much of the sink was given out last time. After it lies the start of a line. */
  private given = 0;

  cut(chunk: Uint8Array): Cut {
    const { sink } = this;
    sink.bytes.copyWithin(0, this.given, sink.used);
    sink.used -= this.given;
    const seen = sink.used;
    sink.append(chunk);
    const bytes = sink.written();
    const limit = Math.min(loneReturnIn(bytes, seen), LARGEST_BLOCK);
    let [at, count] = [0, 0];
    let end = bytes.indexOf(NEWLINE, seen);
    for (; end >= 0 && end < limit && isWhole(bytes, at, end); count++) {
      at = end + 1;
      end = bytes.indexOf(NEWLINE, at);
    }
    const mayGoOn = end < 0 && limit === bytes.length && bytes.length - at <= LONGEST_WHOLE_LINE;
    this.given = mayGoOn ? at : bytes.length;
    return { lines: bytes.subarray(0, at), count, rest: mayGoOn ? undefined : bytes.subarray(at) };
  }

  /** The last line, if it has no end. */
  rest(): Uint8Array {
    return this.sink.written().subarray(this.given);
  }
}

function isWhole(bytes: Buffer, from: number, end: number): boolean {
  const last = bytes[bytes[end - 1] === RETURN ? end - 2 : end - 1];
  return last !== OPEN_OBJECT && last !== OPEN_ARRAY && end - from <= LONGEST_WHOLE_LINE;
}

/** The first carriage return that may end a line by itself, or else the end. */
function loneReturnIn(bytes: Buffer, from: number): number {
  let at = bytes.indexOf(RETURN, from);
  while (at >= 0 && bytes[at + 1] === NEWLINE) at = bytes.indexOf(RETURN, at + 2);
  return at < 0 ? bytes.length : at;
}

/** The text that the splitter makes of a line. It is empty if there is none. */
export function textOfLine(line: string): string {
  return line.replace(/^[\s,]+/, '').trimEnd();
}

export function visitLines(
  { bytes, line }: Block,
  visit: (text: string, line: number) => void,
): void {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let from = 0, number = line; from < buffer.length; number++) {
    const end = buffer.indexOf(NEWLINE, from);
    const text = textOfLine(buffer.toString('utf8', from, end));
    if (text !== '') visit(text, number);
    from = end + 1;
  }
}
