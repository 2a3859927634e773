// Each process writes its unfinished files in a folder of its own, which tells who made it. So one
// can clear what a killed process left, and leave alone what a running one is writing.
import { readlinkSync } from 'node:fs';
import { mkdir, readdir, rename, rm, stat, utimes } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { withDraft } from '../../io/complete-file.js';
import { fingerprintOf } from './fingerprint.js';

const HEARTBEAT = 30_000;
/** A process on another machine is taken for dead when its folder was not touched for this long. */
const LONGEST_SILENCE = 15 * 60_000;

/** Lends a folder within another, after removing those of processes that are gone. */
export async function withWorkroom(
  folder: string,
  work: (room: string) => Promise<void>,
): Promise<void> {
  const machine = machineId();
  await withDraft(folder, `${machine}-${process.pid}`, async (room) => {
    await clearAbandoned(folder, machine, room);
    await mkdir(room);
    const touch = () => utimes(room, new Date(), new Date()).catch(() => {});
    const heartbeat = setInterval(touch, HEARTBEAT);
    try {
      await work(room);
    } finally {
      clearInterval(heartbeat);
    }
  });
}

async function clearAbandoned(folder: string, machine: string, spare: string): Promise<void> {
  for (const name of await readdir(folder)) {
    const [, maker, pid] = /^\.(\w+)-(\d+)\.\w*\.partial$/.exec(name) ?? [];
    const stats = maker && (await stat(join(folder, name)).catch(() => undefined));
    if (!stats) continue;
    const isSilent = Date.now() - stats.mtimeMs > LONGEST_SILENCE;
    if (!isSilent && (maker !== machine || isRunning(Number(pid)))) continue;
    // It goes in one step, so a maker that is alive after all fails, and publishes no part of it.
    await rename(join(folder, name), spare).catch(() => {});
    await rm(spare, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Containers may share a host's name, but number their processes apart. */
function machineId(): string {
  let namespace = '';
  try {
    namespace = readlinkSync('/proc/self/ns/pid');
  } catch {
    // Only Linux has these.
  }
  return fingerprintOf([hostname(), namespace]).slice(0, 12);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
