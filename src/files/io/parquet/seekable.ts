import { readSync } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import type { Seekable } from './footer.js';
import { damaged } from './refusals.js';

/** Reads without waiting, since a row may need the next page of any column. */
export async function seekableOf(file: FileHandle): Promise<Seekable> {
  return {
    size: (await file.stat()).size,
    read(at, size) {
      const bytes = Buffer.allocUnsafe(size);
      for (let done = 0; done < size; ) {
        const count = readSync(file.fd, bytes, done, size - done, at + done);
        if (count === 0) throw damaged('it became shorter while it was read');
        done += count;
      }
      return bytes;
    },
  };
}
