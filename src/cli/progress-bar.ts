import type { Progress } from '../files/records/write/run.js';
import { showStatus } from './terminal.js';

const WIDTH = 24;
const REDRAW_MS = 100;

/** A bar on standard error, which must be a terminal. */
export function progressBar(): { show(progress: Progress): void; clear(): void } {
  let drawnAt = Number.NEGATIVE_INFINITY;
  return {
    show(progress) {
      if (performance.now() - drawnAt < REDRAW_MS) return;
      drawnAt = performance.now();
      showStatus(progressText(progress));
    },
    clear: () => showStatus(''),
  };
}

function progressText({ bytesRead, totalBytes, ...counts }: Progress): string {
  const records = Object.values(counts).reduce((sum, count) => sum + count);
  const done = `${records} records, ${(bytesRead / 2 ** 20).toFixed(0)} MB`;
  if (!totalBytes) return done;
  const share = Math.min(bytesRead / totalBytes, 1);
  const bar = '#'.repeat(Math.floor(share * WIDTH)).padEnd(WIDTH, '-');
  return `[${bar}] ${Math.floor(100 * share)}%  ${done}`;
}
