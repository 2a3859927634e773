import { type Charset, charsetOf } from '../../bytes/charset.js';
import { SolwireError } from '../../errors.js';

/** How many bytes `charsetOfFile` looks at. */
export const SIGNATURE_SIZE = 4;

/** Files that people take for text, by their first bytes, each with the way out. */
const NOT_TEXT = [
  ['504b0304', 'a zip archive or a workbook; unpack it, or save it as CSV'],
  ['d0cf11e0', 'an Excel workbook; save it as CSV'],
  ['50415231', 'Parquet; export it as JSON lines or CSV'],
  ['1f8b', 'compressed with gzip; unpack it'],
  ['28b52ffd', 'compressed with zstd; unpack it'],
  ['fd377a58', 'compressed with xz; unpack it'],
  ['fffe0000', 'UTF-32; save it as UTF-8'],
  ['0000feff', 'UTF-32; save it as UTF-8'],
] as const;

/** The character set of a file that starts with these bytes. It refuses one that is not text. */
export function charsetOfFile(bytes: Uint8Array): Charset {
  const start = Buffer.from(bytes.subarray(0, SIGNATURE_SIZE)).toString('hex');
  const other = NOT_TEXT.find(([signature]) => start.startsWith(signature));
  if (other) throw new SolwireError('INVALID_FILE', `the file is ${other[1]}`);
  return charsetOf(bytes);
}

export interface TextOptions {
  /**
   * Turns invalid bytes into U+FFFD rather than refusing them. It suits a reader that uses only
   * ASCII, to which the code page of a title or a comment makes no difference.
   */
  readonly lossy?: boolean;
}

/** Bytes as text: UTF-8 or UTF-16, less any byte-order mark. */
export function decodeText(bytes: Uint8Array, { lossy = false }: TextOptions = {}): string {
  const encoding = charsetOfFile(bytes);
  try {
    return new TextDecoder(encoding, { fatal: !lossy }).decode(bytes);
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'ERR_ENCODING_INVALID_ENCODED_DATA') {
      throw new SolwireError('LIMIT_EXCEEDED', 'the file is too large to read whole', { cause });
    }
    const text = new TextDecoder(encoding).decode(bytes);
    const line = 1 + countLineBreaks(text, 0, text.indexOf('\ufffd'));
    const problem = `line ${line} is not valid ${encoding.toUpperCase()}; save the file as UTF-8`;
    throw new SolwireError('INVALID_UTF8', problem, { cause });
  }
}

/** How many lines end in a range of text, with LF, CRLF or CR. */
export function countLineBreaks(text: string, from: number, end: number): number {
  let count = 0;
  for (let at = from; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x0a || (code === 0x0d && text.charCodeAt(at + 1) !== 0x0a)) count++;
  }
  return count;
}
