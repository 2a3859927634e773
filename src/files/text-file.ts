import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { SolwireError, show } from '../errors.js';

/** Reads a whole file, or standard input for `-`. */
export async function readFileBytes(path: string): Promise<Uint8Array> {
  try {
    return await (path === '-' ? buffer(process.stdin) : readFile(path));
  } catch (cause) {
    const problem = `cannot read ${show(path)}: ${(cause as NodeJS.ErrnoException).code}`;
    throw new SolwireError('IO_FAILED', problem, { cause });
  }
}

/** Like `readFileBytes`, as text: UTF-8 or UTF-16, less any byte-order mark. */
export async function readTextFile(path: string): Promise<string> {
  const bytes = await readFileBytes(path);
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}
