import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { decodeText, type TextOptions } from './file-text.js';
import { inFile, ioFailure } from './io-failure.js';

/** Reads a whole file, or standard input for `-`. */
export async function readFileBytes(path: string): Promise<Uint8Array> {
  try {
    return await (path === '-' ? buffer(process.stdin) : readFile(path));
  } catch (cause) {
    throw ioFailure('read', path, cause);
  }
}

/** Like `readFileBytes`, as text: UTF-8 or UTF-16, less any byte-order mark. */
export async function readTextFile(path: string, options?: TextOptions): Promise<string> {
  const bytes = await readFileBytes(path);
  try {
    return decodeText(bytes, options);
  } catch (error) {
    throw inFile(path, error);
  }
}
