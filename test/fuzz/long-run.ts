// npm run fuzz -- [target… | growth] [--cases N] [--seed N]
import { inspect, parseArgs } from 'node:util';
import { checkGrowth } from './growth.js';
import { fuzz } from './outcome.js';
import { TARGETS } from './targets.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { cases: { type: 'string', default: '1e6' }, seed: { type: 'string', default: '2' } },
});
const known = [...Object.keys(TARGETS), 'growth'];
const unknown = positionals.find((name) => !known.includes(name));
if (unknown) throw new Error(`${unknown} is none of ${known.join(', ')}`);

// Most cases end in an error, and collecting its stack would take most of the time.
Error.stackTraceLimit = 0;

async function run(name) {
  if (name === 'growth') return checkGrowth();
  const start = performance.now();
  const { ran, accepted, findings } = await fuzz(TARGETS[name], +values.cases, +values.seed);
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(
    `${name}: ${ran} cases, ${accepted} accepted, ${findings.length} faults, ${seconds} s`,
  );
  for (const { number, input, error } of findings) {
    const shown = inspect(input, {
      depth: null,
      breakLength: Infinity,
      compact: true,
      maxStringLength: 900,
    });
    console.log(`\ncase ${number}: ${shown}\n${String(error).slice(0, 700)}\n`);
  }
  return findings.length === 0;
}

for (const name of positionals.length > 0 ? positionals : known) {
  if (!(await run(name))) process.exitCode = 1;
}
