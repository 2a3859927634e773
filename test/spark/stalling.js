// Runs solwire, and notes its own id in a file. The third run to start gives half of its output
// and then waits, so that the test kills an executor in the midst of a task, on any machine.
import { spawnSync } from 'node:child_process';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';

const [runs, ...args] = process.argv.slice(2);
appendFileSync(runs, `${process.pid}\n`);
const stalls = readFileSync(runs, 'utf8').split('\n')[2] === String(process.pid);
const stdio = ['inherit', stalls ? 'pipe' : 'inherit', 'inherit'];
const { status, stdout } = spawnSync(process.execPath, args, { stdio, maxBuffer: 1 << 28 });
process.exitCode = status ?? 1;
if (stalls) {
  process.stdout.write(stdout.subarray(0, stdout.length / 2), () => {
    writeFileSync(`${runs}.stalled`, '');
    setTimeout(() => process.exit(1), 60_000);
  });
}
