import { existsSync } from 'node:fs';
import { unexpected } from '../errors.js';
import { artifactOf } from '../storage/artifact.js';
import { inFile } from './io-failure.js';
import { readTextFile } from './text-file.js';

/**
 * Loads one contract's layout for `storage` or `checkUpgrade`, with its ABI and AST, from a JSON
 * file or by compiling a `.sol` file. `FILE:Name` chooses among several contracts.
 */
export async function readLayoutFile(source: string): Promise<object> {
  if (typeof source !== 'string') throw unexpected('the path of a file', source);
  const named = existsSync(source) ? null : /^(.*?\.(?:sol|json)):(.+)$/i.exec(source);
  const [, path = source, contract] = named ?? [];
  if (/\.sol$/i.test(path)) {
    return (await import('../solidity/layout.js')).compileLayout(path, contract);
  }
  const text = await readTextFile(path, { lossy: true });
  try {
    return artifactOf(text, contract);
  } catch (error) {
    throw inFile(path, error);
  }
}
