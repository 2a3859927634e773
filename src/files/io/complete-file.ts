// Output is written under a hidden name and renamed at the end, so that a crash, a full disk or
// Ctrl-C leaves nothing that looks finished and spoils nothing that was there.
import { rmSync } from 'node:fs';
import { type FileHandle, open, readlink, realpath, rename, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { SolwireError } from '../../errors.js';
import { show } from '../../text.js';
import { Behind } from './behind.js';
import { ByteSink } from './byte-sink.js';
import { ioFailure } from './io-failure.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** Waking the thread that writes costs as much as copying a few hundred kB. */
const WRITE_SIZE = 4 << 20;
const SYNC_SIZE = 16 << 20;

export type Content = string | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** Writes a file that appears, or replaces an earlier one, only when it is complete. */
export async function writeCompleteFile(path: string, content: Content): Promise<void> {
  try {
    const earlier = await stat(path).catch(() => undefined);
    if (earlier?.isDirectory()) {
      throw new SolwireError('IO_FAILED', `cannot write ${show(path)}: it is a folder`);
    }
    // A device or a pipe, such as /dev/null, must be written to and not replaced.
    if (earlier && !earlier.isFile()) {
      return await withFile(path, 'w', async (file) => {
        for await (const bytes of bytesIn(content)) await writeFully(file, [bytes]);
      });
    }
    const target = await behindLinks(path);
    await withDraft(dirname(target), basename(target), async (draft) => {
      await withFile(draft, 'wx', async (file) => {
        if (earlier) await file.chmod(earlier.mode);
        await writeDurably(file, content);
      });
      await rename(draft, target);
    });
  } catch (error) {
    throw ioFailure('write', path, error);
  }
}

/** Lends a hidden path in a folder. Whatever is left there is removed, however the work ends. */
export async function withDraft(
  folder: string,
  name: string,
  work: (draft: string) => Promise<void>,
): Promise<void> {
  const unique = Math.random().toString(36).slice(2, 10);
  const draft = join(folder, `.${name.slice(0, 40)}.${unique}.partial`);
  const discard = (): void => {
    process.off('exit', discard);
    for (const signal of SIGNALS) process.off(signal, interrupt);
    rmSync(draft, { recursive: true, force: true, maxRetries: 3 });
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    // A program that handles the signal itself decides whether to go on.
    if (process.listeners(signal).some((listener) => !('discardsDraft' in listener))) return;
    discard();
    process.kill(process.pid, signal);
  };
  interrupt.discardsDraft = true;
  process.on('exit', discard);
  for (const signal of SIGNALS) process.prependListener(signal, interrupt);
  try {
    await work(draft);
  } finally {
    discard();
  }
}

/** Opens a file for the length of some work. */
export async function withFile<Result>(
  path: string,
  flags: string,
  work: (file: FileHandle) => Promise<Result>,
): Promise<Result> {
  const file = await open(path, flags);
  try {
    return await work(file);
  } finally {
    await file.close();
  }
}

/**
 * Fills one buffer while another is written. It has the disk catch up along the way, so that little
 * is left to wait for at the end.
 */
async function writeDurably(file: FileHandle, content: Content): Promise<void> {
  const [writing, syncing] = [new Behind(), new Behind()];
  let [filled, spare] = [new ByteSink(), new ByteSink()];
  let unsynced = 0;
  async function swap(): Promise<void> {
    const bytes = filled.written();
    await writing.start(() => writeFully(file, [bytes]));
    [filled, spare] = [spare, filled];
    filled.used = 0;
    unsynced += bytes.length;
    if (unsynced < SYNC_SIZE) return;
    unsynced = 0;
    await syncing.start(() => file.datasync());
  }
  await syncing.during(() =>
    writing.during(async () => {
      for await (const bytes of bytesIn(content)) {
        filled.append(bytes);
        if (filled.used >= WRITE_SIZE) await swap();
      }
      await swap();
    }),
  );
  await file.datasync();
}

async function* bytesIn(content: Content): AsyncGenerator<Uint8Array> {
  for await (const part of typeof content === 'string' ? [content] : content) {
    yield typeof part === 'string' ? Buffer.from(part) : part;
  }
}

/** A write may stop short, as on a disk that is nearly full. The next one then says why. */
export async function writeFully(file: FileHandle, pieces: readonly Uint8Array[]): Promise<void> {
  for (let left = pieces; left.length > 0; ) {
    let done = (await file.writev(left)).bytesWritten;
    left = left.flatMap((piece) => {
      done -= piece.length;
      return done < 0 ? piece.subarray(Math.max(0, piece.length + done)) : [];
    });
  }
}

/** The file that a path leads to, even if it does not exist yet, so that a link stays a link. */
async function behindLinks(path: string): Promise<string> {
  return realpath(path).catch(async () =>
    resolve(dirname(path), await readlink(path).catch(() => basename(path))),
  );
}
