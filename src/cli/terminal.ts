// All that the commands print passes through here, so that users' text stays text.
import { toJson } from '../bytes/to-json.js';
import { escapeInvisible } from '../text.js';

/** Escapes all that a terminal would act on, but for line breaks. */
export function safeLines(text: string): string {
  return text.split('\n').map(escapeInvisible).join('\n');
}

/** Prints a result on standard output. */
export function print(text: string): void {
  write(`${safeLines(text)}\n`);
}

/** Prints one line for each entry, so that text from a file cannot pass for a line of its own. */
export function printLines(lines: readonly string[]): void {
  print(lines.map(escapeInvisible).join('\n'));
}

/** Prints a long result piece by piece, no faster than it is read. */
export async function printPieces(pieces: Iterable<string>): Promise<void> {
  for (const piece of pieces) {
    write(safeLines(piece));
    await new Promise((resolve) => process.stdout.write('', resolve));
  }
}

/** Prints a result as JSON. A `bigint` becomes a decimal string. */
export function printJson(value: unknown): void {
  print(toJson(value, 2));
}

/** Prints a remark, a warning or an error on standard error. */
export function note(text: string): void {
  process.stderr.write(`${safeLines(text)}\n`);
}

/** Writes text that is already safe, such as coloured text, to standard output. */
export function write(text: string): void {
  standardOutput().write(text);
}

/** Like `write`, for bulk output: it settles once the reader has taken the bytes. */
export function writeAndWait(bytes: Uint8Array): Promise<void> {
  return new Promise((resolve) => {
    // After a failure it never settles, since `stopWriting` ends the process.
    standardOutput().write(bytes, (error) => error || resolve());
  });
}

/** Rewrites the current line of standard error, which must be a terminal. */
export function showStatus(text: string): void {
  const width = (process.stderr.columns || 80) - 1;
  process.stderr.write(`\r${escapeInvisible(text).slice(0, width).padEnd(width)}\r`);
}

/** Whether output may be coloured. */
export function usesColour(): boolean {
  return process.stdout.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}

function standardOutput(): NodeJS.WriteStream {
  const { stdout } = process;
  return stdout.listeners('error').includes(stopWriting) ? stdout : stdout.on('error', stopWriting);
}

function stopWriting({ code }: NodeJS.ErrnoException): void {
  // EPIPE only means that a reader such as `head` has seen enough.
  if (code !== 'EPIPE') note(`error: cannot write the output: ${code}`);
  process.exit(code === 'EPIPE' ? 0 : 1);
}
