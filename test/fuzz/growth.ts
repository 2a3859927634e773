// Input ten times as long must take about ten times as long. This is timed, so CI does not run it.
import { READERS } from './hostile-shapes.js';
import { refusal } from './outcome.js';

/**
 * Linear work gives a ratio of 10 and then 3, and quadratic work 100 and then 9. The second step is
 * taken to clear a shape that only left a fast path, or a cache, during the first.
 */
const STEPS = [
  { sizes: [1000, 10_000], worstRatio: 20 },
  { sizes: [10_000, 30_000], worstRatio: 5.5 },
];
/** In milliseconds. Less is mostly noise, and more is too slow whatever the ratio. */
const [NEGLIGIBLE, HOPELESS] = [10, 10_000];
const ATTEMPTS = 3;

/** Processor time, on which other processes have less effect than on the clock. */
async function millisecondsFor(action, input) {
  const start = process.cpuUsage();
  try {
    await action(input);
  } catch (error) {
    refusal(error);
  }
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

/** What is wrong with a shape, if anything. Noise only adds time, so the best attempt counts. */
async function faultOf(action, shape) {
  const ratios = [];
  for (const { sizes, worstRatio } of STEPS) {
    const inputs = sizes.map(shape);
    let [small, large] = [Infinity, Infinity];
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      small = Math.min(small, await millisecondsFor(action, inputs[0]));
      large = Math.min(large, await millisecondsFor(action, inputs[1]));
      if (large > HOPELESS) return `${large.toFixed(0)} ms`;
      if (large < NEGLIGIBLE || large < worstRatio * small) return undefined;
    }
    ratios.push(`${small.toFixed(1)} to ${large.toFixed(1)} ms`);
  }
  return ratios.join(', then ');
}

export async function checkGrowth() {
  let [shapeCount, faults] = [0, 0];
  for (const [reader, [action, shapes]] of Object.entries(READERS)) {
    for (const [name, shape] of Object.entries(shapes)) {
      const fault = await faultOf(action, shape).catch((error) => String(error).slice(0, 200));
      shapeCount++;
      if (fault === undefined) continue;
      faults++;
      console.log(`${reader}, ${name}: ${fault}`);
    }
  }
  console.log(`growth: ${shapeCount} shapes, ${faults} faults`);
  return faults === 0;
}
