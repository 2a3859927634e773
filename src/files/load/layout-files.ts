import { existsSync } from 'node:fs';
import { unexpected } from '../../errors.js';
import { artifactOf } from '../../storage/layout/artifact.js';
import { inFile } from '../io/io-failure.js';
import { readTextFile } from '../io/text-file.js';

/**
 * Loads one contract's layout for `storage` or `checkUpgrade`, with its ABI and AST, from a JSON
 * file or by compiling a `.sol` file. `FILE:Name` chooses among several contracts.
 */
export async function readLayoutFile(source: string): Promise<object> {
  if (typeof source !== 'string') throw unexpected('the path of a file', source);
  const named = existsSync(source) ? null : /^(.*?\.(?:sol|json)):(.+)$/i.exec(source);
  const [, path = source, contract] = named ?? [];
  const output = /\.sol$/i.test(path)
    ? await (await import('../../solidity/compile.js')).compileLayouts(path)
    : await readTextFile(path, { lossy: true });
  try {
    return artifactOf(output, contract);
  } catch (error) {
    throw inFile(path, error);
  }
}
