import type { Token } from '../../inspect/protocols/wording.js';
import { readTokens } from '../../inspect/review/token-list.js';
import { withoutFence } from '../../intake/fence.js';
import { inFile } from '../io/io-failure.js';
import { readTextFile } from '../io/text-file.js';

/** The tokens in some files of standard token lists. */
export async function loadTokens(paths: readonly string[]): Promise<Token[]> {
  const lists: Token[][] = [];
  for (const path of paths) {
    const text = await readTextFile(path);
    try {
      lists.push(readTokens(withoutFence(text)));
    } catch (error) {
      throw inFile(path, error);
    }
  }
  return lists.flat();
}
