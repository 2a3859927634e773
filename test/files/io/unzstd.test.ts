import { expect, test } from 'vitest';
import { unzstd } from '../../../src/files/io/unzstd.js';

/** By RFC 8878: a frame with a window of 128 MB, and then some blocks. */
async function* frame(blocks) {
  yield Buffer.from(`28b52ffd0088${blocks}`, 'hex');
}
const [RAW_A, LAST_RAW_B, RESERVED] = ['08000061', '09000062', '070000'];

test('streams that are damaged or left unfinished do not use up the memory', async () => {
  // WebAssembly has 4 GB at most.
  for (let i = 0; i < 40; i++) {
    await expect(unzstd(frame(RESERVED)).next()).rejects.toThrow('damaged');
    for await (const _ of unzstd(frame(RAW_A))) break;
  }
  let text = '';
  for await (const bytes of unzstd(frame(RAW_A + LAST_RAW_B))) text += Buffer.from(bytes);
  expect(text).toBe('ab');
});
