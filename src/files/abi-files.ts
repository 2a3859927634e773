import { existsSync } from 'node:fs';
import { SolwireError, show } from '../errors.js';
import { readAbi } from '../schema/abi.js';
import type { Item } from '../schema/item.js';
import { readTextFile } from './text-file.js';

/** Reads an `--abi` argument: a file, or the ABI itself. */
export async function loadAbi(source: string): Promise<Item[]> {
  if (source !== '-' && !existsSync(source) && /[([{]/.test(source)) return readAbi(source);
  const text = await readTextFile(source);
  try {
    return readAbi(text);
  } catch (error) {
    if (!(error instanceof SolwireError)) throw error;
    throw new SolwireError(error.code, `${show(source)}: ${error.message}`, { cause: error });
  }
}
